//! The tables, for a user's own integers.

mod growth;
mod ring;

use std::fmt;
use std::sync::{Mutex, PoisonError};

use cyclolucas_derive::{self as derive, MAX_DERIVED_P, Pi};
use cyclolucas_runtime::recurrence::{Step, next_sums};
use num_bigint::BigUint;
use rug::Integer;
use rug::integer::Order;
use rug::ops::RemRounding;

use crate::error::Error;
use crate::prover::options::Form;
use crate::prover::recurrence::steps;
pub use ring::IntegerRing;

/// The recurrence for one p, with its seed and its targets, to run on an [`IntegerRing`].
///
/// With d = (p−1)/2, a step takes the d elementary symmetric sums of some x_1, …, x_d to those of
/// G_2p(x_1), …, G_2p(x_d), where G_m(u + 1/u) = u^m + u^−m.
///
/// ```
/// use cyclolucas::{Form, Integer, IntegerRing, RecurrenceTable};
///
/// let table = RecurrenceTable::new(5, Form::Staged)?;
/// let ring = IntegerRing::modulo(30)?;
/// let next = table.step(&ring, &[Integer::from(3), Integer::from(0)])?;
/// assert_eq!(next, [5, 16]); // 15125 and −30254
/// # Ok::<(), cyclolucas::Error>(())
/// ```
///
/// Deng and Huang's test (Theorem 3.1 of arXiv 1307.1840) for M = (2p)^r + 1, where r = 2^n:
///
/// ```
/// use cyclolucas::{Error, Form, Integer, IntegerRing, RecurrenceTable};
///
/// fn is_prime(p: u32, n: u32) -> Result<bool, Error> {
///     let r = 1 << n;
///     let m: Integer = Integer::from(Integer::u_pow_u(2 * p, r)) + 1;
///
///     // The side condition. The x > 1 with x^(p−1) ≡ 1 modulo p^r are the g^(p^r) for 1 < g < p.
///     let p_r = Integer::from(Integer::u_pow_u(p, r));
///     let mut roots = (2..p).filter_map(|g| Integer::from(g).pow_mod(&p_r, &p_r).ok());
///     if roots.any(|x| m.is_divisible(&x)) {
///         return Ok(false);
///     }
///
///     let (table, ring) = (RecurrenceTable::new(p, Form::Auto)?, IntegerRing::modulo(m)?);
///     let mut sums = table.seed(&ring)?;
///     for _ in 1..r {
///         sums = table.step(&ring, &sums)?;
///     }
///     table.is_target(&ring, &sums)
/// }
///
/// assert!(is_prime(17, 2)?); // 1,336,337
/// assert!(!is_prime(11, 1)?); // 485 = 5·97, although the step divides by 5
/// # Ok::<(), Error>(())
/// ```
pub struct RecurrenceTable {
    p: u32,
    form: Form,
    step: Mutex<Step>,
}

impl RecurrenceTable {
    /// The table for `p`. It is compiled in for p ≤ 19, and else derived and checked now. All forms
    /// give the same sums, and `Auto` is the staged one.
    ///
    /// # Errors
    ///
    /// Unless p is an odd prime up to 101. The flat form must be compiled in, as it is for p ≤ 11.
    pub fn new(p: u32, form: Form) -> Result<Self, Error> {
        // This also refuses a p that is no odd prime.
        if derive::targets(p).is_err() {
            return Err(Error::Refused(format!(
                "p = {p} has no table: take an odd prime up to {MAX_DERIVED_P}"
            )));
        }
        let form = if form == Form::Auto {
            Form::Staged
        } else {
            form
        };
        let step = Mutex::new(steps::step(p, form)?);
        Ok(Self { p, form, step })
    }

    /// The sums after one step.
    ///
    /// # Errors
    ///
    /// As for [`steps`](Self::steps).
    pub fn step(&self, ring: &IntegerRing, sums: &[Integer]) -> Result<Vec<Integer>, Error> {
        self.steps(ring, sums, 1)
    }

    /// The sums after `count` steps.
    ///
    /// # Errors
    ///
    /// Unless there are d sums. Over the integers also if a sum would get more than about 2^28/d²
    /// bits, which shows before any long computation.
    pub fn steps(
        &self,
        ring: &IntegerRing,
        sums: &[Integer],
        count: u64,
    ) -> Result<Vec<Integer>, Error> {
        self.check_count(sums)?;
        let modulus = ring.modulus();
        let mut sums = sums.to_vec();
        if let Some(modulus) = modulus {
            sums = sums.into_iter().map(|sum| sum.rem_euc(modulus)).collect();
        }
        let mut step = self.step.lock().unwrap_or_else(PoisonError::into_inner);
        for left in (1..=count).rev() {
            if modulus.is_none() {
                growth::check(&sums, left)?;
            }
            sums = next_sums(&mut step, modulus, &sums);
        }
        Ok(sums)
    }

    /// The seed S_0^(1), …, S_0^(d) modulo M, for the π that `cyclolucas criterion` prints. It starts
    /// the test of M = (2p)^r + 1.
    ///
    /// # Errors
    ///
    /// The seed is a list of fractions, whose denominators are powers of the norm of π. So the ring
    /// must have a modulus, which that prime does not divide.
    pub fn seed(&self, ring: &IntegerRing) -> Result<Vec<Integer>, Error> {
        let (modulus, pi) = (modulus_of(ring)?, self.pi()?);
        let quotient = |numerator: &str, denominator: &str| {
            let [numerator, denominator] = [numerator, denominator].map(decimal);
            let inverse = denominator.invert(modulus).map_err(|_| shares_norm(&pi))?;
            Ok((numerator * inverse).rem_euc(modulus))
        };
        match steps::criterion(self.p) {
            Some(compiled) => compiled
                .seed
                .iter()
                .map(|(top, bottom)| quotient(top, bottom))
                .collect(),
            None => {
                let seed = derive::Criterion::derive(&pi)?.seed;
                seed.iter()
                    .map(|s| quotient(&s.numer().to_string(), &s.denom().to_string()))
                    .collect()
            }
        }
    }

    /// Whether `sums` are the targets modulo M: the a_j where the residue symbol (M/π) is ζ^l, and the
    /// (−1)^j·a_j where it is −ζ^l.
    ///
    /// For M = (2p)^r + 1 with r ≥ 2, and the sums r − 1 steps after the [seed](Self::seed), `false`
    /// proves M composite. With the theorem's side condition, `true` proves it prime.
    ///
    /// # Errors
    ///
    /// Unless there are d sums and a modulus that the seed allows. Also where the symbol is ±1, so
    /// that this π decides nothing; that never happens for p ≤ 19 and M = (2p)^(2^n) + 1.
    pub fn is_target(&self, ring: &IntegerRing, sums: &[Integer]) -> Result<bool, Error> {
        self.check_count(sums)?;
        let (modulus, pi) = (modulus_of(ring)?, self.pi()?);
        let class = BigUint::new(modulus.to_digits(Order::Lsf)) % pi.norm();
        let symbol = pi.symbol(&class).ok_or_else(|| shares_norm(&pi))?;
        if symbol.power == 0 {
            return Err(Error::Refused(format!(
                "the residue symbol (M/π) is ±1 for π = {pi}, so there are no targets; a Prover \
                 finds another π"
            )));
        }
        let sign: i128 = if symbol.negative { -1 } else { 1 };
        let targets = (1..)
            .zip(derive::targets(self.p)?)
            .map(|(j, a)| Integer::from(sign.pow(j) * a));
        Ok(targets
            .zip(sums)
            .all(|(target, sum)| sum.is_congruent(&target, modulus)))
    }

    fn pi(&self) -> Result<Pi, Error> {
        Ok(Pi::candidates(self.p)?
            .next()
            .expect("every p has a candidate"))
    }

    fn check_count(&self, sums: &[Integer]) -> Result<(), Error> {
        let (p, given) = (self.p, sums.len());
        if given == p as usize / 2 {
            return Ok(());
        }
        Err(Error::Refused(format!(
            "the number of sums must be (p−1)/2 = {} for p = {p}, but is {given}",
            p / 2
        )))
    }
}

impl fmt::Debug for RecurrenceTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("RecurrenceTable");
        fields
            .field("p", &self.p)
            .field("form", &self.form)
            .finish_non_exhaustive()
    }
}

fn modulus_of(ring: &IntegerRing) -> Result<&Integer, Error> {
    let reason = "the seed and the targets belong to a number M: take IntegerRing::modulo(M)";
    ring.modulus()
        .ok_or_else(|| Error::Refused(reason.to_owned()))
}

fn shares_norm(pi: &Pi) -> Error {
    Error::Refused(format!(
        "the modulus is a multiple of {}, the norm of π = {pi}, so it has no seed and no targets",
        pi.norm()
    ))
}

fn decimal(digits: &str) -> Integer {
    digits.parse().expect("a seed is written in decimal")
}
