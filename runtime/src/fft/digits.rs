//! Digits of mixed sizes, in which a product modulo M = h·b^r + 1 is a negacyclic convolution.
//!
//! These are the weights of Crandall and Fagin's irrational-base transform. N digits cover
//! b^(r+e), for a small e ≥ 0 that makes room for h. Digit j has the place value
//! P_j = b^⌈(r+e)·j/N⌉. Multiplied by the weights P_j / (h·b^r)^(j/N), the digits are the
//! coefficients of a polynomial modulo x^N + 1.
//!
//! Where a product wraps around, b^r becomes −1/h. So the digits of a product are integers only
//! after a multiplication by h, and to make up for that, the digits of x are those of x/h modulo M.
//! GWnum, George Woltman's library, does the same.

use num_integer::Integer as _;

/// The digits that stand for residues modulo h·b^r + 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DigitSystem {
    pub h: u64,
    pub b: u64,
    pub r: u64,
    /// e. The round-off is least where b^e is near h, unless N divides r.
    pub extra_powers: u32,
    /// N. Where it exceeds r + e, some digits have the base 1 and are always 0. That lowers the
    /// weights, and so serves a b that is too large for two of them in a digit.
    pub length: usize,
}

/// M − 1 = coefficient·P_digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LeadingTerm {
    pub coefficient: i64,
    pub digit: usize,
}

impl DigitSystem {
    /// r + e.
    pub fn powers(&self) -> u64 {
        self.r + u64::from(self.extra_powers)
    }

    /// The exponent of b in P_digit.
    pub fn exponent(&self, digit: usize) -> u64 {
        (self.powers() * digit as u64).div_ceil(self.length as u64)
    }

    /// P_(digit+1) / P_digit, which is the least base or b times that.
    pub fn base(&self, digit: usize) -> u64 {
        let powers = self.exponent(digit + 1) - self.exponent(digit);
        self.b.pow(powers as u32)
    }

    pub fn least_base(&self) -> u64 {
        self.b.pow((self.powers() / self.length as u64) as u32)
    }

    /// The geometric mean of the bases, by which each digit divides a weighted carry.
    pub fn mean_base(&self) -> f64 {
        (self.b as f64).powf(self.powers() as f64 / self.length as f64)
    }

    /// The number of digits after which the bases repeat.
    pub fn period(&self) -> usize {
        self.length / self.length.gcd(&(self.powers() as usize))
    }

    /// Whether the bases and the weights repeat after so many digits.
    pub fn repeats_after(&self, digits: usize) -> bool {
        self.h == 1 && digits.is_multiple_of(self.period())
    }

    pub fn weight(&self, digit: usize) -> f64 {
        let length = self.length as u64;
        let excess = self.exponent(digit) * length - self.r * digit as u64;
        fractional_power(self.b, excess, length) / fractional_power(self.h, digit as u64, length)
    }

    /// h·b^r, on the highest digit whose place value divides b^r.
    pub fn leading_term(&self) -> LeadingTerm {
        let digit = (self.r * self.length as u64 / self.powers()) as usize;
        let digit = digit.min(self.length - 1);
        let power = self.b.pow((self.r - self.exponent(digit)) as u32);
        LeadingTerm {
            coefficient: (self.h * power) as i64,
            digit,
        }
    }

    /// The largest factor that a carry can multiply by. Up to the mean base, what is carried is no
    /// larger than a coefficient; up to 2^20, factor·digit is far below 2^53.
    pub fn largest_factor(&self) -> u32 {
        (self.mean_base() as u32).min(1 << 20)
    }
}

/// base^(numerator/denominator), to the precision of a double.
fn fractional_power(base: u64, numerator: u64, denominator: u64) -> f64 {
    if base == 1 {
        return 1.0;
    }
    let (base, numerator, denominator) = (base as f64, numerator as f64, denominator as f64);
    let exponent = numerator / denominator;
    // The power would magnify the rounding of its exponent by ln(base).
    let lost = (-exponent).mul_add(denominator, numerator) / denominator;
    let power = base.powf(exponent);
    power + power * lost * base.ln()
}
