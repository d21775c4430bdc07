//! The size of an expansion, without running it.

use num_bigint::{BigInt, BigUint};

use super::{Error, MAX_PARTIAL_P};
use crate::primality::is_odd_prime;

/// For each sum, the number of monomials that its flat polynomial can have.
///
/// This bounds the number of terms closely, as only a few coefficients are zero. It takes well
/// under a second.
///
/// # Errors
///
/// If p is not an odd prime, or is above [`MAX_PARTIAL_P`]. The message then gives the order of
/// magnitude.
pub fn term_bounds(p: u32) -> Result<Vec<BigUint>, Error> {
    if !is_odd_prime(p) {
        return Err(Error::NotOddPrime { p });
    }
    if p > MAX_PARTIAL_P {
        return Err(Error::PrimeTooLarge { p });
    }
    let (d, n) = (p as usize / 2, 2 * p as usize);
    let counts = monomials_by_weight(d, n);
    let up_to = |weight| counts[..=weight].iter().step_by(2).sum::<BigInt>();
    Ok((1..=d).map(|j| up_to(j * n).into_parts().1).collect())
}

/// The coefficients of the Gaussian binomial Π_(a=1..d) (1 − q^(n+a)) / (1 − q^a), which count the
/// monomials of degree at most n.
fn monomials_by_weight(d: usize, n: usize) -> Vec<BigInt> {
    let mut counts = vec![BigInt::ZERO; d * n + 1];
    counts[0] = 1.into();
    for a in 1..=d {
        for weight in (n + a..=a * n).rev() {
            let (lower, rest) = counts.split_at_mut(weight);
            rest[0] -= &lower[weight - n - a];
        }
        for weight in a..=a * n {
            let (lower, rest) = counts.split_at_mut(weight);
            rest[0] += &lower[weight - a];
        }
    }
    counts
}

/// A count with thousands separators or, if it is long, rounded up to two digits.
pub(super) fn in_words(count: &BigUint) -> String {
    let digits = count.to_string();
    if digits.len() > 15 {
        let unit = BigUint::from(10u32).pow(digits.len() as u32 - 2);
        let leading = ((count + &unit - 1u32) / unit).to_string();
        let exponent = digits.len() + leading.len() - 3;
        return format!("{}.{}·10^{exponent}", &leading[..1], &leading[1..2]);
    }
    let groups = digits.as_bytes().rchunks(3).rev();
    let groups: Vec<_> = groups.map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// The order of magnitude of the whole expansion, at once for any p.
///
/// Half of the C(n+d, d) monomials have even weight, and the weights are symmetric about their
/// middle, so the d sums have about (d+1)/4 · C(n+d, d) terms. The factorials are Stirling's.
pub(super) fn whole_size_in_words(p: u32) -> String {
    let (d, n) = (f64::from(p / 2), 2.0 * f64::from(p));
    let factorial =
        |k: f64| k * (k / std::f64::consts::E).log10() + (std::f64::consts::TAU * k).log10() / 2.0;
    let digits = ((d + 1.0) / 4.0).log10() + factorial(n + d) - factorial(n) - factorial(d);
    format!("about 10^{digits:.0}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_counts_are_rounded_up() {
        let words = |count: u64| in_words(&count.into());
        assert_eq!(words(57), "57");
        assert_eq!(words(1_603_760), "1,603,760");
        assert_eq!(words(1_200_000_000_000_001), "1.3·10^15");
        assert_eq!(words(9_950_000_000_000_000), "1.0·10^16");
    }

    #[test]
    fn the_estimate_has_the_magnitude_of_the_count() {
        for p in [19, 47, MAX_PARTIAL_P] {
            let count: BigUint = term_bounds(p).unwrap().iter().sum();
            let digits = num_traits::ToPrimitive::to_f64(&count).unwrap().log10();
            assert_eq!(whole_size_in_words(p), format!("about 10^{digits:.0}"));
        }
    }
}
