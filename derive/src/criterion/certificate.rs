//! What a proof of the whole test needs besides its constants: α itself, and how it is tied to a
//! Gauss sum. A proof checks all of it again, so none of it is trusted.
//!
//! Let ℓ be the norm of π, χ the inverse of its power residue symbol, and g the Gauss sum of χ.

use std::iter::successors;

use num_bigint::BigInt;

use super::cyclotomic::{conjugate, multiply, unit};
use super::gamma::gamma;
use super::seed::scaled_alpha;
use crate::limits::MAX_CERTIFIED_NORM;
use crate::{Error, Pi, Result, Symbol};

/// The certificate of one π. An element of Z\[ζ\] is its coefficients of 1, ζ, …, ζ^(p−1).
#[derive(Clone, Debug)]
pub struct Certificate {
    /// ℓ.
    pub norm: usize,
    /// Every residue modulo ℓ whose symbol is ζ^l, with l ≠ 0.
    pub case_i: Vec<usize>,
    /// Every residue whose symbol is −ζ^l, with l ≠ 0.
    pub case_ii: Vec<usize>,
    /// The residues of the (2p)^(2^n) with n ≥ 1, if π serves every (2p)^(2^n)+1.
    pub powers: Option<Vec<usize>>,
    /// ℓ^(p−2)·α.
    pub alpha: Vec<BigInt>,
    /// The least primitive root t modulo ℓ with χ(t) = −ζ.
    pub generator: usize,
    /// The pairs (j, k) with (1 + t^j)·t^k ≡ 1 modulo ℓ, for j and k below ℓ − 1.
    pub logarithms: Vec<(usize, usize)>,
    /// δ, the product of the σ_c(π̄) over the c of γ.
    pub delta: Vec<BigInt>,
    /// The k with g^2p = (−ζ)^k·α·δ^2p.
    pub unit: usize,
}

impl Certificate {
    /// Derives the certificate in exact arithmetic.
    ///
    /// # Errors
    ///
    /// Where the norm is too large for a proof to sum over its residues.
    pub fn derive(pi: &Pi) -> Result<Self> {
        let p = pi.p() as usize;
        let small = pi.norm().try_into().ok();
        let Some(norm) = small.filter(|&norm: &usize| norm <= MAX_CERTIFIED_NORM) else {
            let norm = pi.norm().clone();
            return Err(Error::NormTooLargeToProve { norm });
        };
        let symbol = |x: usize| pi.symbol(&x.into());
        let serves = |x| symbol(x).is_some_and(|symbol| symbol.power != 0);
        let (case_ii, case_i) = (1..norm)
            .filter(|&x| serves(x))
            .partition(|&x| symbol(x).is_some_and(|symbol| symbol.negative));

        let squares = successors(Some(4 * p * p % norm), |x| Some(x * x % norm));
        let mut powers: Vec<usize> = squares.take(norm).collect();
        powers.sort_unstable();
        powers.dedup();

        let wanted = Some(Symbol {
            negative: true,
            power: pi.p() - 1,
        });
        let generator = (2..norm)
            .find(|&t| symbol(t) == wanted && powers_of(t, norm).skip(1).all(|x| x != 1))
            .expect("each unit modulo 2p lifts to one modulo ℓ − 1");
        let logarithms = logarithm_pairs(norm, generator);

        let alpha = scaled_alpha(pi);
        let conjugates = gamma(pi.p()).into_iter().map(|(_, c)| conjugate(pi, -c));
        let delta = conjugates.fold(unit(p, 0), |product, a| multiply(&a, &product));
        let scale = BigInt::from(norm).pow(pi.p() - 2);
        let left = gauss_sum_power(p, norm, &logarithms);
        let left: Vec<BigInt> = left.iter().map(|c| c * &scale).collect();
        let right = (0..2 * p).fold(alpha.clone(), |product, _| multiply(&delta, &product));
        let unit = (0..2 * p)
            .find(|&k| multiply(&unit(p, k), &right) == left)
            .expect("by Stickelberger's theorem the two sides differ by a root of unity");
        Ok(Self {
            norm,
            case_i,
            case_ii,
            powers: powers.iter().all(|x| serves(x + 1)).then_some(powers),
            alpha,
            generator,
            logarithms,
            delta,
            unit,
        })
    }
}

/// t^j modulo the `prime` ℓ, for j below ℓ − 1.
fn powers_of(t: usize, prime: usize) -> impl Iterator<Item = usize> {
    successors(Some(1), move |x| Some(x * t % prime)).take(prime - 1)
}

/// The pairs (j, k) with (1 + t^j)·t^k ≡ 1 modulo the `prime`, for its primitive root t.
pub(crate) fn logarithm_pairs(prime: usize, t: usize) -> Vec<(usize, usize)> {
    let logarithm_of_inverse = |x: usize| powers_of(t, prime).position(|y| x * y % prime == 1);
    let pair = |(j, x)| Some((j, logarithm_of_inverse(1 + x)?));
    powers_of(t, prime).enumerate().filter_map(pair).collect()
}

/// g^2p, which is χ(−1)·ℓ times the Jacobi sums J(χ, χ^m) for m from 1 to 2p − 2.
fn gauss_sum_power(p: usize, norm: usize, logarithms: &[(usize, usize)]) -> Vec<BigInt> {
    let start = unit(p, norm / 2).iter().map(|c| c * norm).collect();
    (1..2 * p - 1).fold(start, |product: Vec<BigInt>, m| {
        let mut jacobi_sum = vec![BigInt::ZERO; p];
        for exponent in logarithms.iter().map(|(j, k)| j + (m + 1) * k) {
            jacobi_sum[exponent % p] += if exponent % 2 == 0 { 1 } else { -1 };
        }
        multiply(&jacobi_sum, &product)
    })
}
