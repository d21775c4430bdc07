//! The exact seed: α + ᾱ, where α = (π/π̄)^γ, and the symmetric sums S_0^(j) of its conjugates, as
//! Section 3 of the paper defines them.
//!
//! An element of Z[ζ] is held as p coefficients of 1, ζ, …, ζ^(p−1), and a real one as d
//! coordinates on η_1, …, η_d. Below, ℓ is the norm of π. By Stickelberger's theorem the α of an
//! auxiliary prime ℓ has poles of the same orders, so it gets its sums here too.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::cyclotomic::{conjugate, multiply, unit};
use super::gamma::gamma;
use crate::Pi;
use crate::integer_root::IntegerRoot;

/// The root x_1 = α + ᾱ, as a real integer of Z[ζ] over ℓ^(p−2).
pub(crate) struct Root {
    numerator: Vec<BigInt>,
    norm: BigInt,
}

impl Root {
    /// From ℓ^(p−2)·α and ℓ.
    pub fn of(alpha: &[BigInt], norm: BigInt) -> Self {
        let p = alpha.len();
        // 1 = −η_1 − … − η_d.
        let coordinate = |i: usize| &alpha[i] + &alpha[p - i] - 2 * &alpha[0];
        Self {
            numerator: (1..=p / 2).map(coordinate).collect(),
            norm,
        }
    }

    /// The coordinates on η_1, …, η_d.
    pub fn coordinates(&self) -> Vec<BigRational> {
        let denominator = self.norm.pow(2 * self.numerator.len() as u32 - 1);
        let over = |numerator: &BigInt| BigRational::new(numerator.clone(), denominator.clone());
        self.numerator.iter().map(over).collect()
    }

    /// The elementary symmetric sums of the d conjugates.
    pub fn symmetric_sums(&self) -> Vec<BigRational> {
        let d = self.numerator.len();
        let p = 2 * d + 1;
        let power = |exponent: usize| self.norm.pow(exponent as u32);
        // Each conjugate of α lies on the unit circle, so no sum exceeds (1 + 2·ℓ^(p−2))^d.
        let ring = IntegerRoot::new(p, (power(p - 2).bits() + 2) * d as u64);
        let mut sums = vec![BigInt::one()];
        for k in 1..=d {
            let terms = (1..).zip(&self.numerator).flat_map(|(i, c)| {
                [i * k, (p - i) * k].map(|exponent| ring.times_power(c.clone(), exponent))
            });
            let conjugate = ring.reduce(terms.sum());
            sums.push(BigInt::ZERO);
            for j in (1..=k).rev() {
                sums[j] = ring.reduce(&sums[j - 1] * &conjugate + &sums[j]);
            }
        }
        // At a prime above ℓ the conjugates have poles of the different orders p − 2, p − 4, …, 1. So
        // the j-th sum has the denominator ℓ^(j·(p−1−j)) in lowest terms, and needs no slow gcd.
        let in_lowest_terms = |j: usize| {
            let numerator = ring.integer(&sums[j]) / power(j * (j - 1));
            BigRational::new_raw(numerator, power(j * (p - 1 - j)))
        };
        (1..=d).map(in_lowest_terms).collect()
    }
}

/// ℓ^(p−2)·α. As ℓ is the product of all conjugates of π, that is the square of the product, over the
/// terms k·σ_c of γ, of σ_c(π)^((p−2+k)/2)·σ_−c(π)^((p−2−k)/2).
pub(super) fn scaled_alpha(pi: &Pi) -> Vec<BigInt> {
    let p = pi.p() as usize;
    let gamma = gamma(pi.p());
    // The exponents are p − 2, p − 3, …, 1, 0 in this order, so partial products supply them.
    let by_exponent = gamma.iter().rev().map(|&(_, c)| c);
    let by_exponent = by_exponent.chain(gamma.iter().map(|&(_, c)| -c));
    let mut partial = unit(p, 0);
    let mut product = partial.clone();
    for c in by_exponent.take(p - 2) {
        partial = multiply(&conjugate(pi, c), &partial);
        product = multiply(&partial, &product);
    }
    multiply(&product, &product)
}
