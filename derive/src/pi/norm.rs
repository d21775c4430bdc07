//! The norm of an element of Z[ζ], given by its p coefficients of 1, ζ, …, ζ^(p−1).

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::One;

use crate::limits::MAX_NORM_BITS;

/// The exponents and coefficients of the terms that are not zero.
pub(super) fn terms(coefficients: &[i64]) -> impl Iterator<Item = (usize, i64)> {
    let terms = coefficients.iter().copied().enumerate();
    terms.filter(|&(_, coefficient)| coefficient != 0)
}

/// The norm, or `None` if it might exceed [`MAX_NORM_BITS`].
///
/// Modulo Φ_p(B) = (B^p − 1)/(B − 1), the integer B is a root of Φ_p. So for a power of two B that
/// puts this modulus above the norm, the product of the conjugates takes only shifts and sums.
pub(super) fn norm(coefficients: &[i64]) -> Option<BigUint> {
    let p = coefficients.len();
    let bits = bound(coefficients).bits();
    if bits > MAX_NORM_BITS {
        return None;
    }
    let digit = (bits as usize).div_ceil(p - 1).max(1);
    let all_ones = |width: usize| (BigInt::one() << width) - 1;
    let mask: BigInt = all_ones(digit * p);
    let terms: Vec<(usize, i64)> = terms(coefficients).collect();
    let mut product = BigInt::one();
    for k in 1..p {
        let shifted = |&(i, c): &(usize, i64)| (&product * c) << (digit * (i * k % p));
        product = terms.iter().map(shifted).sum();
        while product.bits() > mask.bits() + 1 {
            product = (&product >> (digit * p)) + (product & &mask);
        }
    }
    product.mod_floor(&(mask / all_ones(digit))).to_biguint()
}

/// A bound on the norm: the geometric mean of the |σ(π)|² is at most their arithmetic mean.
fn bound(coefficients: &[i64]) -> BigUint {
    let p = coefficients.len();
    let sum: i128 = coefficients.iter().map(|&c| i128::from(c)).sum();
    let squares: i128 = coefficients.iter().map(|&c| i128::from(c).pow(2)).sum();
    let total = (p as i128 * squares - sum * sum).unsigned_abs();
    let (d, conjugates) = (p as u32 / 2, BigUint::from(p - 1));
    BigUint::from(total).pow(d) / conjugates.pow(d)
}
