//! Digits of mixed sizes, in which a product modulo h·b^r+1 is a negacyclic convolution.
//!
//! Digit j > 0 of N has the place value P_j = h·b^⌈rj/N⌉, and P_0 = 1. Weighted by
//! P_j / (h·b^r)^(j/N), the digits are the coefficients of a polynomial modulo x^N + 1.

use std::collections::BTreeMap;

use num_integer::Integer as _;
use rug::Integer;
use rug::ops::Pow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Radix {
    pub h: u64,
    pub b: u64,
    pub r: u64,
    /// N, at most r.
    pub length: usize,
}

impl Radix {
    /// The number of digits after which bases and weights repeat.
    pub fn period(&self) -> usize {
        match self.h {
            1 => self.size_period(),
            _ => self.length,
        }
    }

    /// The number of digits after which the powers of b in the bases repeat.
    fn size_period(&self) -> usize {
        self.length / self.length.gcd(&(self.r as usize))
    }

    fn exponent(&self, digit: usize) -> u64 {
        (self.r * digit as u64).div_ceil(self.length as u64)
    }

    /// P_(j+1) / P_j.
    pub fn base(&self, digit: usize) -> u64 {
        let size = self.exponent(digit + 1) - self.exponent(digit);
        self.b.pow(size as u32) * if digit == 0 { self.h } else { 1 }
    }

    pub fn weight(&self, digit: usize) -> f64 {
        let length = self.length as u64;
        let excess = self.exponent(digit) * length - self.r * digit as u64;
        let rest = (length - digit as u64) % length;
        // The power would magnify the rounding of its exponent by ln(base).
        let power = |base: u64, share: u64| {
            let (base, share, length) = (base as f64, share as f64, length as f64);
            let exponent = share / length;
            let lost = (-exponent).mul_add(length, share) / length;
            let power = base.powf(exponent);
            power + power * lost * base.ln()
        };
        power(self.b, excess) * power(self.h, rest)
    }

    /// The root mean square of the weighted bases. For h > 1 it is a bound, which is reached where
    /// the shares of b and of h in the weights fall together.
    pub fn typical_base(&self) -> f64 {
        // The mean of x^(2t) for t = 0, 1/steps, 2/steps, … below 1.
        let mean_square = |x: f64, steps: f64| match x * x {
            1.0 => 1.0,
            square => (square - 1.0) / (steps * (square.powf(steps.recip()) - 1.0)),
        };
        let (b, h, length) = (self.b as f64, self.h as f64, self.length as f64);
        let period = self.size_period() as f64;
        let mixing =
            mean_square(b * h, period) * mean_square(h.powf(period.recip()), length / period);
        self.mean_base() * mixing.sqrt()
    }

    /// The variance of those coefficients of a product that have the weight 1, over the mean of all.
    /// It is above 1 where the products of the largest digits land on them.
    pub fn crowding(&self) -> f64 {
        let (period, length) = (self.size_period(), self.length as u64);
        // The weighted digits have the variances ρ^i for i < period. Two of them meet on such a
        // coefficient where their i add up to `meeting`, modulo the period.
        let excess = self.exponent(2) * length - 2 * self.r;
        let (meeting, period) = ((excess * period as u64 / length) as f64, period as f64);
        let square = (self.b * self.b) as f64;
        let rho = square.powf(period.recip());
        let pairs = rho.powf(meeting) * (meeting + 1.0 + (period - 1.0 - meeting) * square);
        period * pairs * ((rho - 1.0) / (square - 1.0)).powi(2)
    }

    /// The geometric mean of the bases, by which each digit divides a weighted carry.
    pub fn mean_base(&self) -> f64 {
        (self.b as f64).powf(self.r as f64 / self.length as f64)
    }
}

/// Converts between integers and digits by halving, in the time of a few products.
pub struct Converter {
    radix: Radix,
    powers: BTreeMap<u64, Integer>,
}

impl Converter {
    pub fn new(radix: Radix) -> Self {
        Self {
            radix,
            powers: BTreeMap::new(),
        }
    }

    /// Writes the digits of a value in 0..=h·b^r.
    pub fn write_digits(&mut self, value: &Integer, digits: &mut [i64]) {
        let (high, low) = value.clone().div_rem(self.radix.h.into());
        self.split(high, 0, digits);
        digits[0] = digits[0] * self.radix.h as i64 + low.to_i64_wrapping();
    }

    /// The value of signed digits, which it changes.
    pub fn value(&mut self, digits: &mut [i64]) -> Integer {
        let lowest = std::mem::take(&mut digits[0]);
        self.join(0, digits) * self.radix.h + lowest
    }

    fn split(&mut self, value: Integer, first: usize, digits: &mut [i64]) {
        if value == 0 || digits.len() == 1 {
            return digits.fill(value.to_i64_wrapping());
        }
        let half = digits.len() / 2;
        let (high, low) = value.div_rem_ref(self.ratio(first, half)).into();
        drop(value);
        self.split(low, first, &mut digits[..half]);
        self.split(high, first + half, &mut digits[half..]);
    }

    fn join(&mut self, first: usize, digits: &[i64]) -> Integer {
        if let [digit] = digits {
            return Integer::from(*digit);
        }
        let half = digits.len() / 2;
        let high = self.join(first + half, &digits[half..]) * self.ratio(first, half);
        high + self.join(first, &digits[..half])
    }

    /// The power of b between digit `first` and the one `count` above it.
    fn ratio(&mut self, first: usize, count: usize) -> &Integer {
        let radix = self.radix;
        let exponent = radix.exponent(first + count) - radix.exponent(first);
        let power = || Integer::from(radix.b).pow(exponent as u32);
        self.powers.entry(exponent).or_insert_with(power)
    }
}
