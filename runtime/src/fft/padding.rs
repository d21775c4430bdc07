//! Reduces a zero-padded product modulo M = k·B^D + ε, where B is the base of every digit.
//!
//! As with weights, the digits of x are those of x/k modulo M, so a product must be multiplied by
//! k. That spares the long division: cut at digit D, a product is low + B^D·high, and k times that
//! is k·low − ε·high modulo M. Only the few digits that this leaves above M are divided by k.

use super::division::{LeadingDigits, LeadingTerm};

pub struct Folder {
    /// k, D and ε.
    pub leading: LeadingTerm,
    /// The digits of k, the lowest first.
    multiplier: Vec<i64>,
    /// Space for a result.
    folded: Vec<i64>,
}

impl Folder {
    /// For `length` digits in `base`.
    pub fn new(leading: LeadingTerm, base: u64, length: usize) -> Self {
        Self {
            leading,
            multiplier: LeadingDigits::of_padded(leading, base).digits,
            folded: vec![0; length],
        }
    }

    /// Adds the digits that stand for `constant`. They are those of −ε·constant·B^D.
    pub fn add_constant(&self, digits: &mut [i64], constant: i64) {
        digits[self.leading.digit] -= self.leading.sign * constant;
    }

    /// Multiplies balanced digits by k, modulo M. It does not carry, so they grow to about B².
    pub fn fold(&mut self, digits: &mut Vec<i64>) {
        let (low, high) = digits.split_at(self.leading.digit);
        let (lower_part, top) = self.folded.split_at_mut(high.len());
        for (folded, high) in lower_part.iter_mut().zip(high) {
            *folded = -self.leading.sign * high;
        }
        top.fill(0);
        for (shift, factor) in self.multiplier.iter().enumerate() {
            for (folded, low) in self.folded[shift..].iter_mut().zip(low) {
                *folded += factor * low;
            }
        }
        std::mem::swap(digits, &mut self.folded);
    }
}
