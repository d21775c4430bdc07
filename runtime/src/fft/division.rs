//! The two operations that need a long division, and so work on digits one at a time: the division
//! by a constant of the staged form, and the last reduction of a zero-padded product.

use super::digits::{DigitSystem, digits_of_fraction};

/// M = coefficient·P_digit + sign, in the digits of a zero-padded product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LeadingTerm {
    pub coefficient: i64,
    pub digit: usize,
    pub sign: i64,
}

/// The few digits of M − ε that are not 0.
pub struct LeadingDigits {
    /// ε.
    sign: i64,
    /// The number of the lowest.
    pub first: usize,
    pub digits: Vec<i64>,
}

impl LeadingDigits {
    /// Where M is the modulus of the convolution. The top digit takes all that is left.
    pub fn of_weighted(system: &DigitSystem) -> Self {
        let mut bases = system.top_bases();
        if bases.is_empty() {
            bases.push(system.base(system.length - 1));
        }
        let (h, overhang) = (system.h as i64, system.overhang as i64);
        let mut digits: Vec<i64> = digits_of_fraction(h, overhang, &bases).collect();
        digits.reverse();
        let first = system.length - digits.len();
        let sign = system.sign.value().into();
        Self {
            sign,
            first,
            digits,
        }
    }

    /// Where every digit has this `base`.
    pub fn of_padded(leading: LeadingTerm, base: u64) -> Self {
        let base = base as i64;
        let higher_part = |&rest: &i64| (rest >= base).then_some(rest / base);
        let parts = std::iter::successors(Some(leading.coefficient), higher_part);
        Self {
            sign: leading.sign,
            first: leading.digit,
            digits: parts.map(|rest| rest % base).collect(),
        }
    }
}

/// Reduces modulo M. Each M − ε that the digits hold becomes −ε.
pub fn reduce(digits: &mut [i64], bases: &[u32], leading: LeadingTerm) {
    let mut division = LongDivision::by(leading.coefficient);
    for j in (leading.digit..digits.len()).rev() {
        let quotient = division.next_quotient(bases[j], std::mem::take(&mut digits[j]).into());
        digits[j - leading.digit] -= leading.sign * quotient;
    }
    add_from(leading.digit, division.remainder, digits, bases);
}

/// Divides by a unit modulo M, which is below 2^61. `complement` maps the remainder of the digits
/// to the t for which their value plus t·M is a multiple of `divisor`.
pub fn divide(
    digits: &mut [i64],
    bases: &[u32],
    leading: &LeadingDigits,
    divisor: i64,
    complement: impl FnOnce(u64) -> u64,
) {
    let mut trial = LongDivision::by(divisor);
    for (&digit, &base) in digits.iter().zip(bases).rev() {
        trial.next_quotient(base, digit.into());
    }
    let t = complement(trial.remainder.rem_euclid(divisor) as u64) as i64;
    digits[0] += leading.sign * t;
    let mut division = LongDivision::by(divisor);
    for (j, (digit, &base)) in digits.iter_mut().zip(bases).enumerate().rev() {
        let of_modulus = leading.digits.get(j.wrapping_sub(leading.first));
        let multiple = of_modulus.map_or(0, |&digit| i128::from(t) * i128::from(digit));
        *digit = division.next_quotient(base, i128::from(*digit) + multiple);
    }
}

/// Adds `value` times the place value of digit `first`. The top digit takes all that is left.
fn add_from(first: usize, mut value: i64, digits: &mut [i64], bases: &[u32]) {
    let top = digits.len() - 1;
    for (digit, &base) in digits[first..top].iter_mut().zip(&bases[first..]) {
        if value == 0 {
            return;
        }
        *digit += value % i64::from(base);
        value /= i64::from(base);
    }
    digits[top] += value;
}

/// A division of signed digits from the top down, rounded towards zero.
struct LongDivision {
    divisor: i64,
    remainder: i64,
}

impl LongDivision {
    fn by(divisor: i64) -> Self {
        Self {
            divisor,
            remainder: 0,
        }
    }

    /// Takes in the next lower digit, and returns that of the quotient.
    #[inline(always)]
    fn next_quotient(&mut self, base: u32, digit: i128) -> i64 {
        let dividend = i128::from(self.remainder) * i128::from(base) + digit;
        if let Ok(dividend) = i64::try_from(dividend) {
            self.remainder = dividend % self.divisor;
            return dividend / self.divisor;
        }
        self.remainder = (dividend % i128::from(self.divisor)) as i64;
        (dividend / i128::from(self.divisor)) as i64
    }
}
