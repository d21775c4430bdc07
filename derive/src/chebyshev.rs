//! The polynomials G_m and F of Section 3 of the paper.
//!
//! G_m(x) is 2·T_m(x/2) for Chebyshev's polynomial T_m. Coefficients run from the highest power down.

use num_bigint::BigInt;

/// G_m, for m ≥ 1. Its coefficient of x^(m−2k) is (−1)^k·m/(m−k)·C(m−k, k).
pub(crate) fn chebyshev(m: usize) -> Vec<BigInt> {
    let mut coefficients = vec![BigInt::ZERO; m + 1];
    coefficients[0] = 1.into();
    for k in 1..=m / 2 {
        let factor = (m - 2 * k + 2) * (m - 2 * k + 1);
        coefficients[2 * k] = -&coefficients[2 * k - 2] * factor / (k * (m - k));
    }
    coefficients
}

/// F = 1 + G_1 + … + G_d, the minimal polynomial of ζ + 1/ζ.
pub(crate) fn minimal_polynomial(d: usize) -> Vec<BigInt> {
    let mut sum = vec![BigInt::ZERO; d + 1];
    sum[d] = 1.into();
    for m in 1..=d {
        for (total, coefficient) in sum[d - m..].iter_mut().zip(chebyshev(m)) {
            *total += coefficient;
        }
    }
    sum
}
