//! Arithmetic in Z[ζ]. An element is held as p coefficients of 1, ζ, …, ζ^(p−1).

use num_bigint::BigInt;
use num_traits::Zero;

use crate::Pi;

/// (−ζ)^k.
pub(crate) fn unit(p: usize, k: usize) -> Vec<BigInt> {
    let mut unit = vec![BigInt::ZERO; p];
    unit[k % p] = if k.is_multiple_of(2) { 1 } else { -1 }.into();
    unit
}

/// σ_c(π).
pub(super) fn conjugate(pi: &Pi, c: i32) -> Vec<BigInt> {
    let mut image = vec![BigInt::ZERO; pi.p() as usize];
    for (i, &coefficient) in (0..).zip(pi.coefficients()) {
        image[(i * c).rem_euclid(pi.p() as i32) as usize] = coefficient.into();
    }
    image
}

/// The product in Z[ζ]. It is quickest with the sparser factor first. Its last coefficient is 0, so
/// equal products look the same.
pub(crate) fn multiply(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let p = a.len();
    let mut product = vec![BigInt::ZERO; p];
    for (i, a) in a.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        for (j, b) in b.iter().enumerate() {
            product[(i + j) % p] += a * b;
        }
    }
    // Taking off a multiple of 1 + ζ + … + ζ^(p−1) = 0 keeps the coefficients short.
    let last = product[p - 1].clone();
    product.into_iter().map(|c| c - &last).collect()
}
