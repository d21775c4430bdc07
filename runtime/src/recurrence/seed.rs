//! What the theorem needs of a seed, and the seed that a table holds.

use std::ops::ControlFlow;

use rug::Integer;
use rug::ops::RemRounding;

use super::symbol::ClassOfM;
use crate::modulus::Modulus;
use crate::progress::Observer;
use crate::table::Criterion;

/// An α in Q(ζ) with α·ᾱ = 1, whose denominator is a power of one prime. In the paper it is
/// (π/π̄)^γ, and that prime is the norm of π.
pub trait Seed {
    /// The class of M modulo the prime, or why this seed does not serve M.
    fn class_of(&self, modulus: &Modulus) -> Result<ClassOfM, &'static str>;

    /// The coordinates of x = α + ᾱ modulo M, which the prime must not divide.
    fn element(&self, modulus: &Modulus, observer: &mut Observer) -> ControlFlow<(), Vec<Integer>>;

    /// The sums of the conjugates of x, likewise, where they are known without work.
    fn known_sums(&self, _: &Modulus) -> Option<Vec<Integer>> {
        None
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
