//! The Jacobi check: a cheap test that a state follows from an earlier one.
//!
//! A step multiplies f(2)·f(−2) by a square. So its Jacobi symbol stays the same over the part of M
//! that is coprime to it, and what it shares with M can only grow.

use rug::Integer;
use rug::ops::RemRounding;

use super::field;
use super::step::Step;
use crate::modulus::Modulus;

/// What the check knows of one state.
#[derive(Clone, Debug)]
pub struct Invariant {
    /// ±f(2)·f(−2) modulo M. The sign does not matter, since M ≡ 1 (mod 4).
    value: Integer,
    shared: Integer,
    is_zero_state: bool,
}

/// What the check says of a later state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    /// It may follow from the earlier one. Half of all wrong states also get here.
    Passed,
    /// It does not.
    Failed,
    /// The check is blind, as after a zeroed state. Only an identical repeat can tell.
    Blind,
}

impl Invariant {
    /// The invariant of a state of `recurrence`.
    pub(crate) fn of(modulus: &Modulus, recurrence: &Step, state: &[Integer]) -> Self {
        let at = |x: i32| {
            state
                .iter()
                .fold(Integer::from(1), |total, sum| total * x + sum)
        };
        let value = match recurrence.is_field() {
            true => field::norm_of_discriminant(modulus, state),
            false => (at(2) * at(-2)).rem_euc(modulus.value()),
        };
        Self {
            shared: value.clone().gcd(modulus.value()),
            value,
            is_zero_state: state.iter().all(Integer::is_zero),
        }
    }

    /// Checks the invariant of a later state against this one.
    pub fn check(&self, later: &Self, modulus: &Modulus) -> Check {
        if !later.shared.is_divisible(&self.shared) {
            return Check::Failed;
        }
        let (mut coprime, mut common) = (modulus.value().clone(), later.shared.clone());
        while common > 1 {
            coprime.div_exact_mut(&common);
            common.gcd_mut(&coprime);
        }
        let product = Integer::from(&self.value * &later.value);
        if product.jacobi(&coprime) != 1 {
            Check::Failed
        } else if coprime == 1 || later.is_zero_state {
            Check::Blind
        } else {
            Check::Passed
        }
    }

    /// A proper factor of M that the state shows. It is one even if the state is wrong.
    pub fn factor(&self, modulus: &Modulus) -> Option<&Integer> {
        (self.shared > 1 && self.shared < *modulus.value()).then_some(&self.shared)
    }
}
