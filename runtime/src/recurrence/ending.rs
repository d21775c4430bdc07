//! The congruences (i) and (ii) of Theorem 3.1, which read the verdict from S_(r−1).

use std::ops::ControlFlow;

use rug::Integer;

use super::field::{self, sums_of_state};
use crate::modulus::Modulus;
use crate::progress::Observer;
use crate::workload::Algebra;

/// The two cases of Theorem 3.1, by the residue symbol (εM/π) for M = h·(2p)^r + ε.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// The symbol is ζ^l, and the target of S^(j) is a_j.
    I,
    /// The symbol is −ζ^l, and the target of S^(j) is (−1)^j·a_j.
    II,
}

impl Case {
    /// The sign of the symbol.
    fn sign(self) -> i32 {
        match self {
            Self::I => 1,
            Self::II => -1,
        }
    }
}

/// Where a sequence ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// On the target of its case: with the side condition, M is prime.
    Target,
    /// On x = ±2, where a prime ends only if its symbol is ±1.
    Two,
    /// Anywhere else: M is composite.
    Other,
}

/// The last state of a sequence, compared with the targets.
#[derive(Clone, PartialEq, Eq)]
pub struct End {
    /// Where it lies.
    pub ending: Ending,
    /// Its sums. Where x itself was compared, there is only the first.
    pub sums: Vec<Integer>,
}

impl End {
    /// Reads the values of the `last` state. Only the field form can do without `targets`.
    pub(super) fn of(
        modulus: &Modulus,
        algebra: Algebra,
        last: &[Integer],
        targets: Option<&[i128]>,
        case: Case,
        observer: &mut Observer,
    ) -> ControlFlow<(), Self> {
        let Some(targets) = targets else {
            assert!(algebra.is_field(), "sums need targets");
            let ending = Ending::of_element(modulus, last, case);
            let sums = vec![field::trace(modulus, last)];
            return ControlFlow::Continue(Self { ending, sums });
        };
        let sums = sums_of_state(modulus, algebra, last, observer)?;
        let ending = Ending::of_sums(modulus, &sums, targets, case);
        ControlFlow::Continue(Self { ending, sums })
    }
}

impl Ending {
    /// Compares the last sums with the targets a_1, …, a_d, signed as `case` asks.
    pub fn of_sums(modulus: &Modulus, sums: &[Integer], targets: &[i128], case: Case) -> Self {
        let m = modulus.value();
        let degree = sums.len() as u32;
        let twos = (1..=degree).map(|j| Integer::from(degree).binomial(j) << j);
        let are_twos = |sign| are_signed(m, sums, twos.clone(), sign);
        if are_signed(m, sums, targets.iter().map(|&a| a.into()), case.sign()) {
            Self::Target
        } else if are_twos(1) || are_twos(-1) {
            Self::Two
        } else {
            Self::Other
        }
    }

    /// Compares the last x with the η_l = ζ^l + ζ^−l, whose sums are the a_j, or in case (ii) with
    /// the −η_l.
    fn of_element(modulus: &Modulus, x: &[Integer], case: Case) -> Self {
        let is = |coordinate: &Integer, c: i32| coordinate.is_congruent(&c.into(), modulus.value());
        let mut nonzero = x.iter().filter(|coordinate| !coordinate.is_zero());
        if nonzero.next().is_some_and(|first| is(first, case.sign())) && nonzero.next().is_none() {
            Self::Target
        } else if [2, -2].iter().any(|&c| x.iter().all(|x| is(x, c))) {
            Self::Two
        } else {
            Self::Other
        }
    }
}

/// Whether the sums are those of some roots with the sums `expected`, each root times `sign`.
fn are_signed(
    m: &Integer,
    sums: &[Integer],
    expected: impl Iterator<Item = Integer>,
    sign: i32,
) -> bool {
    let mut pairs = (1..).zip(sums).zip(expected);
    pairs.all(|((j, sum), expected)| sum.is_congruent(&(expected * sign.pow(j)), m))
}
