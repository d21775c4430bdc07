//! Reads the last state of a sequence, S_(r−1).

use rug::Integer;

use crate::Modulus;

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
    /// Compares the last sums with a_j, or with (−1)^j·a_j where the symbol is `negative`.
    pub fn of_sums(modulus: &Modulus, sums: &[Integer], targets: &[i128], negative: bool) -> Self {
        let are = |targets: &mut dyn Iterator<Item = Integer>, negative: bool| {
            (1..).zip(sums).zip(targets).all(|((j, sum), target)| {
                let target = if negative && j % 2 == 1 {
                    -target
                } else {
                    target
                };
                sum.is_congruent(&target, modulus.value())
            })
        };
        // The sums of d twos.
        let twos = || (1..).map(|j| Integer::from(sums.len()).binomial(j) << j);
        if are(&mut targets.iter().map(|&a| a.into()), negative) {
            Self::Target
        } else if are(&mut twos(), false) || are(&mut twos(), true) {
            Self::Two
        } else {
            Self::Other
        }
    }

    /// Compares the last x with the η_l, or with the −η_l where the symbol is `negative`.
    pub fn of_element(modulus: &Modulus, x: &[Integer], negative: bool) -> Self {
        let is = |coordinate: &Integer, c: i32| coordinate.is_congruent(&c.into(), modulus.value());
        let mut nonzero = x.iter().filter(|coordinate| !coordinate.is_zero());
        let unit = if negative { -1 } else { 1 };
        if nonzero.next().is_some_and(|first| is(first, unit)) && nonzero.next().is_none() {
            Self::Target
        } else if [2, -2].iter().any(|&c| x.iter().all(|x| is(x, c))) {
            Self::Two
        } else {
            Self::Other
        }
    }
}
