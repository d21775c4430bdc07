//! The constants of the test, from π alone.

mod classes;
mod seed;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::chebyshev::minimal_polynomial;
use crate::limits::{MAX_DERIVED_P, MAX_SEED_BITS, degree};
use crate::{Error, Pi, Result};

/// The exact constants of the test for one π.
///
/// The classes are those of M = (2p)^(2^n)+1 modulo the norm, for n ≥ 1, as sorted residues of
/// least absolute value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Criterion {
    /// The odd prime.
    pub p: u32,
    /// The element that everything else comes from.
    pub pi: Pi,
    /// The norm of π.
    pub norm: BigUint,
    /// The pairs (k, c) of γ = Σ k·σ_c.
    pub gamma: Vec<(u32, i32)>,
    /// S_0^(1), …, S_0^(d): the elementary symmetric sums of the conjugates of α + ᾱ, where
    /// α = (π/π̄)^γ.
    pub seed: Vec<BigRational>,
    /// The coordinates of α + ᾱ on η_1, …, η_d, where η_i = ζ^i + ζ^−i.
    pub field_seed: Vec<BigRational>,
    /// a_1, …, a_d.
    pub targets: Vec<i128>,
    /// The classes whose symbol is ζ^l, with l ≠ 0.
    pub case_i: Vec<BigInt>,
    /// The classes whose symbol is −ζ^l, with l ≠ 0.
    pub case_ii: Vec<BigInt>,
    /// The classes that need another π: 0, and those whose symbol is ±1.
    pub undecided: Vec<BigInt>,
    /// `None` where the three lists hold the class of every n ≥ 1. Where there are more than 1,000
    /// classes, the lists stop at this n, which is beyond any M that fits in memory.
    pub classes_up_to_n: Option<u32>,
}

impl Criterion {
    /// Derives the criterion in exact arithmetic.
    ///
    /// # Errors
    ///
    /// Where p is above [`MAX_DERIVED_P`], or the norm is so large that the seed would have more
    /// than 150,000 bits.
    pub fn derive(pi: &Pi) -> Result<Self> {
        let p = pi.p();
        let d = degree(p, MAX_DERIVED_P, "the exact criterion")?;
        let bits = pi.norm().bits() * (d * d) as u64;
        if bits > MAX_SEED_BITS {
            return Err(Error::SeedTooLarge { bits });
        }
        let root = seed::Root::derive(pi);
        let classes = classes::Classes::derive(pi);
        Ok(Self {
            p,
            pi: pi.clone(),
            norm: pi.norm().clone(),
            gamma: gamma(p),
            seed: root.symmetric_sums(),
            field_seed: root.coordinates(),
            targets: targets(p)?,
            case_i: classes.case_i,
            case_ii: classes.case_ii,
            undecided: classes.undecided,
            classes_up_to_n: classes.up_to_n,
        })
    }
}

/// The pairs (k, c) of γ = Σ k·σ_c, for an odd prime p: k = 1, 3, …, p − 2, and c is the inverse
/// of k modulo 2p of least absolute value.
pub fn gamma(p: u32) -> Vec<(u32, i32)> {
    let half = i64::from(p);
    let with_inverse = |k: u32| {
        let inverse = (1 - half..half).find(|c| (c * i64::from(k)).rem_euclid(2 * half) == 1)?;
        Some((k, inverse.try_into().ok()?))
    };
    (1..p).step_by(2).filter_map(with_inverse).collect()
}

/// The targets a_1, …, a_d: the elementary symmetric sums of the conjugates of ζ + 1/ζ.
///
/// # Errors
///
/// Unless p is an odd prime up to [`MAX_DERIVED_P`].
pub fn targets(p: u32) -> Result<Vec<i128>> {
    let d = degree(p, MAX_DERIVED_P, "the list of targets")?;
    let coefficients = minimal_polynomial(d).into_iter().enumerate().skip(1);
    coefficients
        .map(|(j, c)| if j % 2 == 0 { c } else { -c })
        .map(|target| target.try_into().map_err(|_| Error::Overflow { p }))
        .collect()
}
