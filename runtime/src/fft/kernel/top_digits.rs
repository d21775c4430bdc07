//! Reduces the carry out of the top digit modulo M.
//!
//! That carry t has the place value P_N = (M − ε)·v/h, in the notation of [`DigitSystem`]. With
//! t·v = q·h + s and |s| ≤ h/2 it is congruent to s·P_N/v − ε·q. So −ε·q enters the lowest digit, and
//! s·P_N/v is spread over the top ones. For h = 1 this is the usual wrapping around, with q = t.

use crate::fft::digits::{DigitSystem, digits_of_fraction};

/// What to add to one of the top digits.
pub struct Addend {
    pub digit: f64,
    pub weight: f64,
}

pub struct TopDigits {
    h: i64,
    overhang: i64,
    /// ε.
    sign: i64,
    /// From the last digit down. There are none for h = 1.
    bases: Vec<u64>,
    weights: Vec<f64>,
}

impl TopDigits {
    /// `weights` are those of one period.
    pub fn new(system: &DigitSystem, weights: &[f64]) -> Self {
        let bases = system.top_bases();
        Self {
            h: system.h as i64,
            overhang: system.overhang as i64,
            sign: system.sign.value().into(),
            weights: Vec::from_iter(weights.iter().rev().cycle().take(bases.len()).copied()),
            bases,
        }
    }

    /// Returns q, and calls `add` with the addend of each top digit and the number of digits above.
    ///
    /// It also adds `constant` to the value. The digits are those of the value over h, and 1/h is
    /// −ε·P_N/v.
    pub fn reduce(&self, carry: f64, constant: i64, mut add: impl FnMut(usize, Addend)) -> f64 {
        let constant = self.sign * constant;
        if self.h == 1 {
            return carry - constant as f64;
        }
        let excess = i128::from(carry as i64) * i128::from(self.overhang) - i128::from(constant);
        let quotient = (excess + i128::from(self.h / 2)).div_euclid(self.h.into());
        let remainder = (excess - quotient * i128::from(self.h)) as i64;
        let digits = digits_of_fraction(remainder, self.overhang, &self.bases);
        for (above, (digit, &weight)) in digits.zip(&self.weights).enumerate() {
            let digit = digit as f64;
            add(above, Addend { digit, weight });
        }
        // One that does not fit is far beyond what the round-off watch lets pass.
        i64::try_from(quotient).unwrap_or(i64::MAX) as f64
    }
}
