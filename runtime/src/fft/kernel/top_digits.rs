//! Reduces the carry out of the top digit modulo M = h·b^r + 1.
//!
//! That carry c has the place value b^(r+e), in the notation of [`DigitSystem`]. With
//! c·b^e = q·h + s and |s| ≤ h/2 it is congruent to s·b^r − q. So −q enters the lowest digit, and
//! s·b^r is spread over the top ones. For h = 1 this is the usual change of sign, with q = c.

use crate::fft::digits::DigitSystem;

struct TopDigit {
    base: i64,
    weight: f64,
}

/// What to add to one of the top digits.
pub struct Addend {
    pub digit: f64,
    pub weight: f64,
}

pub struct TopDigits {
    h: i64,
    /// b^e.
    overhang: i128,
    /// b^r, in units of the lowest of the digits.
    power: i64,
    /// The lowest first. There are none for h = 1.
    digits: Vec<TopDigit>,
}

impl TopDigits {
    pub fn new(system: &DigitSystem) -> Self {
        let (h, leading) = (system.h as i64, system.leading_term());
        let first = if h == 1 { system.length } else { leading.digit };
        let describe = |digit| TopDigit {
            base: system.base(digit) as i64,
            weight: system.weight(digit),
        };
        Self {
            h,
            overhang: i128::from(system.b).pow(system.extra_powers),
            power: leading.coefficient / h,
            digits: (first..system.length).map(describe).collect(),
        }
    }

    /// Returns q, and calls `add` with the index and the addend of each top digit.
    ///
    /// It also adds `constant` to the value. The digits are those of the value over h, and 1/h is
    /// −b^r.
    pub fn reduce(&self, carry: f64, constant: i64, mut add: impl FnMut(usize, Addend)) -> f64 {
        if self.h == 1 {
            return carry - constant as f64;
        }
        let excess = i128::from(carry as i64) * self.overhang - i128::from(constant);
        let quotient = (excess + i128::from(self.h / 2)).div_euclid(self.h.into());
        let remainder = (excess - quotient * i128::from(self.h)) as i64;
        let mut rest = remainder * self.power;
        for (index, &TopDigit { base, weight }) in self.digits.iter().enumerate() {
            let is_last = index + 1 == self.digits.len();
            let digit = if is_last { rest } else { rest % base } as f64;
            add(index, Addend { digit, weight });
            rest /= base;
        }
        // One that does not fit is far beyond what the round-off watch lets pass.
        i64::try_from(quotient).unwrap_or(i64::MAX) as f64
    }
}
