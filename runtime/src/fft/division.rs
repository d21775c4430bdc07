//! The two operations that need a long division, and so work on digits one at a time: the division
//! by a constant of the staged form, and the last reduction of a zero-padded product.

use super::digits::LeadingTerm;

/// Reduces modulo M. Each M − 1 that the digits hold becomes −1.
pub fn reduce(digits: &mut [i64], bases: &[u32], leading: LeadingTerm) {
    let mut division = LongDivision::by(leading.coefficient);
    for j in (leading.digit..digits.len()).rev() {
        let quotient = division.next_quotient(bases[j], std::mem::take(&mut digits[j]));
        digits[j - leading.digit] -= quotient;
    }
    add_from(leading.digit, division.remainder.into(), digits, bases);
}

/// Divides by a unit modulo M, which is below 2^61. `complement` maps the remainder of the digits
/// to the t for which their value plus t·M is a multiple of `divisor`.
pub fn divide(
    digits: &mut [i64],
    bases: &[u32],
    leading: LeadingTerm,
    divisor: i64,
    complement: impl FnOnce(u64) -> u64,
) {
    let mut trial = LongDivision::by(divisor);
    for (&digit, &base) in digits.iter().zip(bases).rev() {
        trial.next_quotient(base, digit);
    }
    let t = complement(trial.remainder.rem_euclid(divisor) as u64) as i64;
    // The leading term of t·M would not fit a digit, so it is divided apart.
    let high = i128::from(t) * i128::from(leading.coefficient);
    digits[leading.digit] += (high % i128::from(divisor)) as i64;
    digits[0] += t;
    let mut division = LongDivision::by(divisor);
    for (digit, &base) in digits.iter_mut().zip(bases).rev() {
        *digit = division.next_quotient(base, *digit);
    }
    add_from(leading.digit, high / i128::from(divisor), digits, bases);
}

/// Adds `value` times the place value of digit `first`. The top digit takes all that is left.
fn add_from(first: usize, mut value: i128, digits: &mut [i64], bases: &[u32]) {
    let top = digits.len() - 1;
    for (digit, &base) in digits[first..top].iter_mut().zip(&bases[first..]) {
        if value == 0 {
            return;
        }
        *digit += (value % i128::from(base)) as i64;
        value /= i128::from(base);
    }
    digits[top] += value as i64;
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
    fn next_quotient(&mut self, base: u32, digit: i64) -> i64 {
        let dividend = i128::from(self.remainder) * i128::from(base) + i128::from(digit);
        if let Ok(dividend) = i64::try_from(dividend) {
            self.remainder = dividend % self.divisor;
            return dividend / self.divisor;
        }
        self.remainder = (dividend % i128::from(self.divisor)) as i64;
        (dividend / i128::from(self.divisor)) as i64
    }
}
