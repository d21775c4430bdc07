//! The two operations that need a long division, and so work on digits one at a time.

use super::radix::Radix;

/// M = top·B^place + 1, inside a transform that is long enough for whole products.
///
/// This serves the multipliers h that are too large to hide in the weights of the digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Padding {
    pub top: i64,
    pub place: usize,
}

impl Padding {
    /// The length in which no product wraps round, though carries add `reach` digits to each
    /// factor and to the result.
    pub fn least_length(&self, base: u64, reach: usize) -> usize {
        let digits = self.place + (self.top as u64).ilog(base) as usize + 2;
        2 * (digits + reach) + reach + 1
    }

    /// Reduces modulo M: each top·B^place that the high digits hold becomes −1.
    pub fn fold(&self, base: u64, digits: &mut [i64]) {
        let mut rest = 0;
        for j in (self.place..digits.len()).rev() {
            let quotient;
            (quotient, rest) = divide_step(rest, base, std::mem::take(&mut digits[j]), self.top);
            digits[j - self.place] -= quotient;
        }
        self.add_at_place(rest.into(), base, digits);
    }

    fn add_at_place(&self, mut value: i128, base: u64, digits: &mut [i64]) {
        for digit in &mut digits[self.place..] {
            if value == 0 {
                break;
            }
            *digit += (value % i128::from(base)) as i64;
            value /= i128::from(base);
        }
    }
}

/// Divides by a unit modulo M. `complement` maps the remainder of the digits to the t for which
/// their value plus t·M is a multiple of `divisor`.
pub fn divide(
    digits: &mut [i64],
    bases: &[u64],
    padding: Option<Padding>,
    divisor: i64,
    complement: impl FnOnce(u64) -> u64,
) {
    let steps = digits.iter().zip(bases).rev();
    let rest = steps.fold(0, |rest, (&digit, &base)| {
        divide_step(rest, base, digit, divisor).1
    });
    let multiple = complement(rest.rem_euclid(divisor) as u64) as i64;
    digits[0] += multiple;
    let mut rest = multiple;
    if let Some(padding) = padding {
        let high = i128::from(std::mem::take(&mut rest)) * i128::from(padding.top);
        padding.add_at_place(high, bases[0], digits);
    }
    for (digit, &base) in digits.iter_mut().zip(bases).rev() {
        (*digit, rest) = divide_step(rest, base, *digit, divisor);
    }
}

/// The base of every digit.
pub fn bases(radix: &Radix) -> Vec<u64> {
    (0..radix.length).map(|digit| radix.base(digit)).collect()
}

/// The quotient and remainder of rest·base + digit, rounded towards zero.
#[inline(always)]
fn divide_step(rest: i64, base: u64, digit: i64, divisor: i64) -> (i64, i64) {
    let dividend = i128::from(rest) * i128::from(base) + i128::from(digit);
    match i64::try_from(dividend) {
        Ok(dividend) => (dividend / divisor, dividend % divisor),
        Err(_) => {
            let divisor = i128::from(divisor);
            ((dividend / divisor) as i64, (dividend % divisor) as i64)
        }
    }
}
