//! The shape of the generated tables.

use crate::ring::Ring;

/// Everything that the build derives for one p. Below, d = (p−1)/2 and η_i = ζ^i + ζ^−i.
///
/// An [`Evaluator`](crate::Evaluator) runs a table, and relies on the check that `cyclolucas-codegen`
/// makes of it. One that was written or changed by hand may give a wrong verdict, or a panic.
pub trait Table {
    /// π, the seed and the targets.
    const CRITERION: Criterion;

    /// The seeds that a test tries in turn where π does not serve.
    const AUXILIARY_SEEDS: &'static [AuxiliarySeed] = &[];

    /// The d flat polynomials, where they are compiled in.
    const FLAT: Option<&'static [Polynomial]>;

    /// Replaces the d sums by the next d, and releases the old ones.
    fn staged_step<R: Ring>(ring: &mut R, sums: &mut [R::Element]);

    /// Replaces the one element x of `state` by G_2p(x), and releases x.
    fn field_step<R: Ring>(ring: &mut R, state: &mut [R::Element]);
}

/// The constants of the test for one p. Long integers are in decimal.
#[derive(Clone, Copy, Debug)]
pub struct Criterion {
    /// The odd prime.
    pub p: u32,
    /// The coefficients of 1, ζ, ζ², … in π.
    pub pi: &'static [i64],
    /// The norm of π.
    pub norm: &'static str,
    /// The pairs (k, c) of γ = Σ k·σ_c.
    pub gamma: &'static [(u32, i32)],
    /// S_0^(1), …, S_0^(d), as numerator and denominator.
    pub seed: &'static [(&'static str, &'static str)],
    /// The coordinates of α + ᾱ on η_1, …, η_d, as numerator and denominator.
    pub field_seed: &'static [(&'static str, &'static str)],
    /// a_1, …, a_d.
    pub targets: &'static [i128],
    /// The classes of (2p)^(2^n)+1 modulo the norm whose symbol is ζ^l.
    pub case_i: &'static [&'static str],
    /// The classes whose symbol is −ζ^l.
    pub case_ii: &'static [&'static str],
}

/// The seed of a prime ℓ ≡ 1 (mod p): α = (g/ḡ)^p, where g is a Gauss sum of order p modulo ℓ. It
/// *serves* M if M ≠ ℓ and M^((ℓ−1)/p) ≢ 1 (mod ℓ).
#[derive(Clone, Copy, Debug)]
pub struct AuxiliarySeed {
    /// ℓ.
    pub prime: u32,
    /// The coefficients of 1, ζ, …, ζ^(p−2) in ℓ^(p−2)·α, in decimal.
    pub alpha: &'static [&'static str],
}

/// A flat polynomial in S^(1), …, S^(d), with its terms in any order.
#[derive(Clone, Copy, Debug)]
pub enum Polynomial {
    /// Each term's coefficient and d exponents.
    Terms(&'static [(i128, &'static [u8])]),
    /// A line `COEFFICIENT M1 … Md` for each term: rustc compiles a long string at once.
    Text(&'static str),
}
