//! The constants of the test in Theorem 3.1 of the paper, from π alone.

pub(crate) mod certificate;
mod classes;
pub(crate) mod cyclotomic;
mod gamma;
pub(crate) mod seed;
mod targets;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::check::{self, Constants};
use crate::degree::degree;
use crate::limits::{MAX_DERIVED_P, MAX_SEED_BITS};
use crate::{Error, Pi, Result};
pub use certificate::Certificate;
pub use gamma::gamma;
pub use targets::targets;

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
        let root = seed::Root::of(&seed::scaled_alpha(pi), pi.norm().clone().into());
        let classes = classes::Classes::derive(pi);
        let criterion = Self {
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
        };
        check::criterion(&criterion.constants())?;
        Ok(criterion)
    }

    fn constants(&self) -> Constants {
        Constants {
            p: self.p,
            pi: self.pi.coefficients().to_vec(),
            norm: self.norm.clone().into(),
            gamma: self.gamma.clone(),
            seed: self.seed.clone(),
            field_seed: self.field_seed.clone(),
            targets: self.targets.clone(),
            case_i: self.case_i.clone(),
            case_ii: self.case_ii.clone(),
        }
    }
}
