//! Integers as signed 32-bit digits, lowest first: the value is Σ digit_k·2^(32k).
//!
//! A linear combination with small factors is taken digit by digit in 64-bit lanes with no carry,
//! which suits vector instructions. The carries wait for the division that follows it.

use super::limits::MAX_PARTIAL_P;
use super::operator;

/// Lanes are summed in groups of this many, so a reader may run this far past a record.
pub(super) const GROUP: usize = 8;

// So a lane stays below 2^62, which leaves room for the remainder and the carry in `divide`.
const _: () = assert!(operator::total_factor_bound(MAX_PARTIAL_P) < 1 << 31);

/// Adds `factor` times the first digits to the lanes.
#[inline(always)]
pub(super) fn add_multiple(lanes: &mut [i64], factor: i32, digits: &[i32]) {
    let digits = &digits[..lanes.len()];
    for (lane, &digit) in lanes.iter_mut().zip(digits) {
        // It cannot wrap, by the bound above. A checked sum would not be vectorised.
        *lane = lane.wrapping_add(i64::from(digit).wrapping_mul(i64::from(factor)));
    }
}

/// Why [`divide`] has no quotient.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Failure {
    Inexact,
    /// The quotient needs more digits.
    Overflow,
}

/// Sets `quotient` to Σ lane_k·2^(32k) / `divisor`, for 0 < `divisor` < 2^29. Uses up the lanes.
#[inline(always)]
pub(super) fn divide(lanes: &mut [i64], divisor: i64, quotient: &mut [i32]) -> Result<(), Failure> {
    let mut remainder = 0;
    for lane in lanes.iter_mut().rev() {
        let dividend = (remainder << 32) + *lane;
        (*lane, remainder) = (dividend / divisor, dividend % divisor);
    }
    let mut carry = 0;
    for (digit, lane) in quotient.iter_mut().zip(lanes) {
        let value = *lane + carry;
        *digit = value as i32;
        carry = (value - i64::from(*digit)) >> 32;
    }
    match (remainder, carry) {
        (0, 0) => Ok(()),
        (0, _) => Err(Failure::Overflow),
        _ => Err(Failure::Inexact),
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::flat::Coefficient;
    use crate::flat::decimal::Decimal;

    fn digit() -> impl Strategy<Value = i32> {
        prop_oneof![any::<i32>(), Just(i32::MIN), Just(i32::MAX), -1..=1]
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn division_is_exact_or_says_why_not(
            digits in prop::collection::vec(digit(), 1..9),
            divisor in 2..1i64 << 22,
        ) {
            let product: Vec<i64> = digits.iter().map(|&d| i64::from(d) * divisor).collect();
            let mut quotient = vec![0; digits.len()];
            prop_assert_eq!(divide(&mut product.clone(), divisor, &mut quotient), Ok(()));
            prop_assert_eq!(&quotient, &digits);

            let mut off_by_one = product.clone();
            off_by_one[0] += 1;
            prop_assert_eq!(divide(&mut off_by_one, divisor, &mut quotient), Err(Failure::Inexact));

            let mut too_long = product;
            too_long[digits.len() - 1] += divisor << 32;
            prop_assert_eq!(divide(&mut too_long, divisor, &mut quotient), Err(Failure::Overflow));
        }

        #[test]
        fn a_coefficient_reads_as_the_value_of_its_digits(
            digits in prop::collection::vec(digit(), 1..20),
        ) {
            let value = digits.iter().rfold(BigInt::ZERO, |high, &digit| (high << 32) + digit);
            let coefficient = Coefficient::new(&digits);
            let mut text = Vec::new();
            Decimal::default().write(&digits, &mut text);
            prop_assert_eq!(text, value.to_string().into_bytes());
            prop_assert_eq!(coefficient.to_i128(), i128::try_from(&value).ok());
            prop_assert_eq!(coefficient.to_bigint(), value);
        }
    }
}
