//! A view of one exact coefficient.

use std::fmt;

use num_bigint::BigInt;

/// An integer of any size, borrowed from a running expansion. It displays in decimal.
#[derive(Clone, Copy, Debug)]
pub struct Coefficient<'a> {
    /// As in [`super::digits`], with no leading zero.
    digits: &'a [i32],
}

impl<'a> Coefficient<'a> {
    #[inline]
    pub(super) fn new(digits: &'a [i32]) -> Self {
        let highest = digits.iter().rposition(|&digit| digit != 0);
        Coefficient {
            digits: &digits[..highest.map_or(0, |index| index + 1)],
        }
    }

    #[inline]
    pub(super) fn digits(self) -> &'a [i32] {
        self.digits
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i128(self) -> Option<i128> {
        match self.digits.len() {
            0..=3 => Some((self.digits.iter()).rfold(0, |high, &d| (high << 32) + i128::from(d))),
            _ => self.to_bigint().try_into().ok(),
        }
    }

    /// The value.
    pub fn to_bigint(self) -> BigInt {
        (self.digits.iter()).rfold(BigInt::ZERO, |high, &digit| (high << 32) + digit)
    }
}

impl fmt::Display for Coefficient<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_bigint().fmt(f)
    }
}
