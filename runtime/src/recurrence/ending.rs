//! The congruences (i) and (ii) of Theorem 3.1, which read the verdict from S_(r−1).

use rug::Integer;

use crate::modulus::Modulus;

/// The two cases of Theorem 3.1, by the residue symbol (M/π).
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

impl Ending {
    /// Compares the last sums with the targets a_1, …, a_d, signed as `case` asks.
    pub fn of_sums(modulus: &Modulus, sums: &[Integer], targets: &[i128], case: Case) -> Self {
        // Whether the sums are those of some roots with the sums `expected`, each times `sign`.
        let sums_are = |expected: &[Integer], sign: i32| {
            (1..).zip(sums).zip(expected).all(|((j, sum), expected)| {
                let signed = Integer::from(expected * sign.pow(j));
                sum.is_congruent(&signed, modulus.value())
            })
        };
        let targets: Vec<Integer> = targets.iter().map(|&a| a.into()).collect();
        let degree = sums.len() as u32;
        let sum_of_twos = |j| Integer::from(degree).binomial(j) << j;
        let twos: Vec<Integer> = (1..=degree).map(sum_of_twos).collect();
        if sums_are(&targets, case.sign()) {
            Self::Target
        } else if sums_are(&twos, 1) || sums_are(&twos, -1) {
            Self::Two
        } else {
            Self::Other
        }
    }

    /// Compares the last x with the η_l = ζ^l + ζ^−l, whose sums are the a_j, or in case (ii) with
    /// the −η_l.
    pub fn of_element(modulus: &Modulus, x: &[Integer], case: Case) -> Self {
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
