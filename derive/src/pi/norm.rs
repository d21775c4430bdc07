//! The norm of an element of Z[ζ], given by its p coefficients of 1, ζ, …, ζ^(p−1).
//!
//! It is the product of the p − 1 conjugates, computed by Kronecker's substitution.

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use crate::integer_root::IntegerRoot;
use crate::limits::MAX_NORM_BITS;

/// The exponents and coefficients of the terms that are not zero.
pub(super) fn terms(coefficients: &[i64]) -> impl Iterator<Item = (usize, i64)> {
    let terms = coefficients.iter().copied().enumerate();
    terms.filter(|&(_, coefficient)| coefficient != 0)
}

/// The norm, or `None` if it might exceed [`MAX_NORM_BITS`].
pub(super) fn norm(coefficients: &[i64]) -> Option<BigUint> {
    let p = coefficients.len();
    let bits = bound(coefficients).bits();
    if bits > MAX_NORM_BITS {
        return None;
    }
    let ring = IntegerRoot::new(p, bits);
    let terms: Vec<(usize, i64)> = terms(coefficients).collect();
    let product = (1..p).fold(BigInt::one(), |product, k| {
        let times = |&(i, c): &(usize, i64)| ring.times_power(&product * c, i * k);
        ring.reduce(terms.iter().map(times).sum())
    });
    ring.integer(&product).to_biguint()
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
