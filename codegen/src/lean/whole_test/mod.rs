//! A whole test in Lean, from the seed to the verdict, for both signs.
//!
//! The `.lean` files of this folder are the same for every test, those of `pi/` for every π, and
//! those of `family/` for every family. They reduce the theorems to the staged step's
//! `recurrence_correct` and to a few identities in Z\[ζ\], which Lean's kernel checks. The Rust here
//! adds the constants and the certificate as data.

mod family;
mod pi;

use std::fmt::Display;

use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::BigRational;

use super::stages::BY_KERNEL;
use super::{CHEBYSHEV, POLYNOMIALS, PREAMBLE, PROGRAMS, SUMS, SYMMETRIC, TRACES};
use crate::layout::{Pieces, listed, statement};
use crate::recurrence::Recurrence;
use crate::statement::exponent_of;
pub use family::family;
pub use pi::test;

const DEFINITIONS: &str = include_str!("Definitions.lean");

/// Each builds on those before it.
const LEMMAS: [&str; 11] = [
    include_str!("Scope.lean"),
    include_str!("Rings.lean"),
    include_str!("Primes.lean"),
    include_str!("RootsOfUnity.lean"),
    include_str!("Multiplier.lean"),
    include_str!("Cyclotomic.lean"),
    include_str!("Sequence.lean"),
    include_str!("Sufficiency.lean"),
    include_str!("GaussSums.lean"),
    include_str!("Necessity.lean"),
    include_str!("Evaluation.lean"),
];

const BEFORE_CHECKS: &str = "/-! ## The certificate -/

-- Room for long lists here, and for a large number in any theorem that is added below.
set_option maxRecDepth 1000000
set_option exponentiation.threshold 100000
";

/// What differs between the test from a π and that of a family, in the order of the file.
struct WholeTest {
    /// The opening paragraph, which announces the theorems.
    about: String,
    definitions: &'static str,
    constants: String,
    lemmas: &'static [&'static str],
    /// The certificate, and a theorem for each check of it.
    checks: String,
    theorems: Vec<Claim>,
}

struct Claim {
    statement: String,
    proof: String,
}

impl WholeTest {
    /// The file, around the proof of the `staged` step.
    fn file(self, staged: &Recurrence) -> String {
        let program = staged.program().expect("a staged step is a program");
        let step = super::staged(staged.p, program, &staged.outline);
        let statements = self.theorems.iter().map(|t| t.statement.clone() + "\n");
        let header = super::header(&[self.about], &String::from_iter(statements));
        let mut parts = vec![&header, PREAMBLE, step.definitions, DEFINITIONS];
        parts.extend([self.definitions, &step.data]);
        parts.extend(["/-! ## The constants -/\n", &self.constants]);
        parts.extend(["/-! ## Sums of roots -/\n", SUMS]);
        parts.extend([CHEBYSHEV, POLYNOMIALS, SYMMETRIC, PROGRAMS, TRACES]);
        let others: Vec<_> = step.lemmas.iter().filter(|l| !parts.contains(l)).collect();
        parts.extend(others);
        let mut text = parts.join("\n") + &step.ending();
        for part in [&LEMMAS, self.lemmas, &[BEFORE_CHECKS, &self.checks]].concat() {
            text += &format!("\n{part}");
        }
        for Claim { statement, proof } in self.theorems {
            text += &format!("\n{statement} :=\n{proof}");
        }
        text
    }
}

/// One field of a structure, whose value is a list.
fn list(indent: &str, name: &str, items: impl IntoIterator<Item = impl Display>) -> String {
    statement(indent, &format!("{name} := [$list]"), listed(items))
}

fn logarithms(indent: &str, pairs: &[(usize, usize)]) -> String {
    let pairs = pairs.iter().map(|pair| format!("{pair:?}"));
    list(indent, "logarithms", pairs)
}

/// A multiple of the divisors of the `step`, and of 1, …, d, by which Newton's identities divide.
fn divisors(step: &Recurrence) -> BigUint {
    (1..=step.p / 2).fold(step.common_multiple_of_divisors(), |multiple, k| {
        multiple.lcm(&BigUint::from(k))
    })
}

/// Each of the `sums` a/ℓ^k as the pair (a, k).
fn seed(sums: &[BigRational], prime: &BigUint) -> Pieces {
    let pair =
        |sum: &BigRational| format!("({}, {})", sum.numer(), exponent_of(prime, sum.denom()));
    sums.iter().map(pair).collect()
}
