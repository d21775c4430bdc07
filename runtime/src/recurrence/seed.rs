//! What the theorem needs of a seed, and the seeds that a table holds.

use std::ops::ControlFlow;

use rug::Integer;
use rug::ops::{Pow, RemRounding};

use super::ending::Case;
use super::symbol::ClassOfM;
use crate::modulus::Modulus;
use crate::progress::Observer;
use crate::table::{AuxiliarySeed, Criterion};

/// An α in Q(ζ) with α·ᾱ = 1, whose denominator is a power of one prime. In the paper it is
/// (π/π̄)^γ, and that prime is the norm of π. For an auxiliary prime it is the p-th power of g/ḡ,
/// where g is a Gauss sum.
pub trait Seed {
    /// The class of M modulo the prime, or why this seed does not serve M.
    fn class_of(&self, modulus: &Modulus) -> Result<ClassOfM, &'static str>;

    /// The coordinates of x = α + ᾱ modulo M, which the prime must not divide.
    fn element(&self, modulus: &Modulus, observer: &mut Observer) -> ControlFlow<(), Vec<Integer>>;

    /// The sums of the conjugates of x, likewise, where they are known without work.
    fn known_sums(&self, _: &Modulus) -> Option<Vec<Integer>> {
        None
    }

    /// Whether it is that of an auxiliary prime.
    fn is_auxiliary(&self) -> bool {
        false
    }
}

/// A table has the exact rational numbers.
impl Seed for Criterion {
    fn class_of(&self, modulus: &Modulus) -> Result<ClassOfM, &'static str> {
        ClassOfM::of(modulus, decimal(self.norm))
    }

    fn element(&self, modulus: &Modulus, _: &mut Observer) -> ControlFlow<(), Vec<Integer>> {
        ControlFlow::Continue(residues(modulus.value(), self.field_seed))
    }

    fn known_sums(&self, modulus: &Modulus) -> Option<Vec<Integer>> {
        Some(residues(modulus.value(), self.seed))
    }
}

/// It serves the same M as a π of that norm. Its character has the order p, so there is no case (ii).
impl Seed for AuxiliarySeed {
    fn class_of(&self, modulus: &Modulus) -> Result<ClassOfM, &'static str> {
        Ok(match ClassOfM::of(modulus, self.prime.into())? {
            ClassOfM::Symbol(_) => ClassOfM::Symbol(Case::I),
            zero => zero,
        })
    }

    fn element(&self, modulus: &Modulus, _: &mut Observer) -> ControlFlow<(), Vec<Integer>> {
        let (m, p) = (modulus.value(), modulus.p());
        let inverse = Integer::from(self.prime).pow(p - 2).invert(m);
        let inverse = inverse.expect("the prime is coprime to M");
        let at = |i: u32| {
            self.alpha
                .get(i as usize)
                .copied()
                .map_or(Integer::ZERO, decimal)
        };
        // 1 = −η_1 − … − η_d.
        let coordinate = |i: u32| ((at(i) + at(p - i) - at(0) * 2_u32) * &inverse).rem_euc(m);
        ControlFlow::Continue((1..=p / 2).map(coordinate).collect())
    }

    fn is_auxiliary(&self) -> bool {
        true
    }
}

/// An integer of a table.
pub(crate) fn decimal(digits: &str) -> Integer {
    digits.parse().expect("a table is in decimal")
}

/// Each numerator over its denominator, in 0..m.
fn residues(m: &Integer, fractions: &[(&str, &str)]) -> Vec<Integer> {
    let quotient = |&(numerator, denominator): &(&str, &str)| {
        let inverse = decimal(denominator).invert(m);
        (decimal(numerator) * inverse.expect("the norm of π is coprime to M")).rem_euc(m)
    };
    fractions.iter().map(quotient).collect()
}
