//! Reads Pocklington's theorem off the result u = a^((M−1)/(2·p^K)) of the long power.
//!
//! No check of the long power covers these last steps, so each is done twice.

use std::ops::ControlFlow;

use cyclolucas_runtime::internal::power::{Exponentiator, Power};
use cyclolucas_runtime::internal::{Modulus, Observer};
use rug::Integer;

#[cfg(test)]
use crate::prover::faults::{self, Place};

/// What one base shows of M.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    Prime,
    /// y_0 ≠ 1: M fails Fermat's test.
    Composite,
    /// M passes Fermat's test, but breaks Euler's criterion, and so is composite.
    Pseudoprime,
    /// M is composite, and has this factor.
    Factor(Integer),
    /// Every y_k with k ≤ K is 1, or the twos are needed and the base has the symbol 1. So another
    /// base is needed.
    Undecided,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Evidence {
    /// The low 64 bits of y_0 = a^(M−1) mod M.
    pub fermat_res64: u64,
    pub finding: Finding,
}

/// What `u` shows, or `None` where the two computations of it differ.
pub fn read(
    modulus: &Modulus,
    power: &Power,
    u: &Integer,
    exponentiator: &mut Exponentiator,
    observer: &mut Observer,
) -> ControlFlow<(), Option<Evidence>> {
    let Power { base, exponent } = power;
    let mut raise = |e: u64| {
        let y = exponentiator.raise(u, e, observer)?;
        #[cfg(test)]
        let y = faults::at(Place::LastSteps, y);
        ControlFlow::Continue(y)
    };

    // y_k = u^(2·p^(K−k)), from k = 0 up to the first that is not 1.
    let exponent_of = |k: u32| 2 * u64::from(modulus.p()).pow(exponent.depth - k);
    let mut ys = Vec::new();
    for k in 0..=exponent.depth {
        ys.push(raise(exponent_of(k))?);
        if ys[ys.len() - 1] != 1 {
            break;
        }
    }
    let half = match exponent.needs_twos {
        true => Some(raise(exponent_of(0) / 2)?),
        false => None,
    };

    let decide = || decide(modulus, *base, u, &ys, half.as_ref());
    let outcome = decide();
    let powers = (0..=exponent.depth).map(exponent_of).zip(&ys);
    for (e, y) in powers.chain(half.iter().map(|half| (exponent_of(0) / 2, half))) {
        if !exponentiator.confirm_power(u, e, y, observer)? {
            return ControlFlow::Continue(None);
        }
    }
    ControlFlow::Continue((decide() == outcome).then_some(outcome))
}

/// The theorem, for y_0, …, y_k, of which only the last may differ from 1. Where the twos are needed,
/// `half` is a^((M−1)/2).
fn decide(
    modulus: &Modulus,
    base: u32,
    u: &Integer,
    ys: &[Integer],
    half: Option<&Integer>,
) -> Evidence {
    let (y_0, y_k) = (&ys[0], &ys[ys.len() - 1]);
    let finding = if *y_0 != 1 {
        Finding::Composite
    } else if *y_k != 1 {
        let shared = modulus.gcd(&Integer::from(y_k - 1));
        #[cfg(test)]
        let shared = faults::at(Place::Gcd, shared);
        match half {
            _ if shared != 1 => Finding::Factor(shared),
            Some(half) if Integer::from(half + 1) != *modulus.value() => {
                by_eulers_criterion(modulus, base, half)
            }
            _ => Finding::Prime,
        }
    } else {
        // u² = y_K = 1, so u is its own p^K-th power.
        by_eulers_criterion(modulus, base, u)
    };
    Evidence {
        fermat_res64: y_0.to_u64_wrapping(),
        finding,
    }
}

/// For a base that proves nothing else: whether `half` = a^((M−1)/2) is the Jacobi symbol (a/M).
///
/// A Carmichael number can have y_K = 1 for every base up to its least factor. Like any composite,
/// it breaks this criterion for at least half of all bases, so the search for a base ends soon.
fn by_eulers_criterion(modulus: &Modulus, base: u32, half: &Integer) -> Finding {
    let symbol = Integer::from(base).jacobi(modulus.value());
    match half.is_congruent(&symbol.into(), modulus.value()) {
        true => Finding::Undecided,
        false => Finding::Pseudoprime,
    }
}
