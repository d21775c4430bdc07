//! The tables, for a user's own integers. This picks the step and the seed for a p; the runtime crate
//! does the arithmetic.

use std::fmt;
use std::sync::{Mutex, PoisonError};

use cyclolucas_derive::{self as derive, MAX_DERIVED_P, Pi};
use cyclolucas_runtime as runtime;
use cyclolucas_runtime::internal::recurrence::{
    ClassOfM, Ending, Seed, Step, check_count, sums_after, sums_of_state,
};
use cyclolucas_runtime::internal::{Algebra, Modulus, unobserved};
use rug::Integer;

use crate::error::Error;
use crate::options::Form;
use crate::prover::recurrence::seed::PiSeed;
use crate::prover::recurrence::steps;

/// The integers, or the integers modulo any M ≥ 1, on rug's [`Integer`].
///
/// A [`RecurrenceTable`] takes any integers as its sums. Modulo M it returns them in 0..M.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IntegerRing(runtime::IntegerRing);

impl IntegerRing {
    /// Z, where results are exact.
    pub fn integers() -> Self {
        Self(runtime::IntegerRing::integers())
    }

    /// Z/M. It need not be coprime to anything.
    ///
    /// # Errors
    ///
    /// If `modulus` is below 1.
    pub fn modulo(modulus: impl Into<Integer>) -> Result<Self, Error> {
        let ring = runtime::IntegerRing::modulo(modulus);
        ring.map(Self).map_err(refusal)
    }
}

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
/// The whole test, with its side condition, is that of a [`Prover`](crate::Prover).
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
        let mut step = self.step.lock().unwrap_or_else(PoisonError::into_inner);
        sums_after(&mut step, &ring.0, sums, count).map_err(refusal)
    }

    /// The seed S_0^(1), …, S_0^(d) modulo M, for the π that `cyclolucas criterion` prints. It starts
    /// the test of M = (2p)^r + 1.
    ///
    /// # Errors
    ///
    /// The seed is a list of fractions, whose denominators are powers of the norm of π. So the ring
    /// must have a modulus, which that prime does not divide.
    pub fn seed(&self, ring: &IntegerRing) -> Result<Vec<Integer>, Error> {
        let (modulus, seed) = self.seed_modulo(ring)?;
        Ok(unobserved(|observer| {
            let x = seed.element(&modulus, observer)?;
            sums_of_state(&modulus, Algebra::field(self.p), &x, observer)
        }))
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
        check_count(self.p as usize / 2, sums).map_err(refusal)?;
        let (modulus, seed) = self.seed_modulo(ring)?;
        let Ok(ClassOfM::Symbol(case)) = seed.class_of(&modulus) else {
            return Err(Error::Refused(format!(
                "the residue symbol (M/π) is ±1 for π = {}, so there are no targets; a Prover \
                 finds another π",
                seed.pi
            )));
        };
        Ok(Ending::of_sums(&modulus, sums, &derive::targets(self.p)?, case) == Ending::Target)
    }

    /// M, and the seed of the first π if it exists modulo M.
    fn seed_modulo(&self, ring: &IntegerRing) -> Result<(Modulus, PiSeed), Error> {
        let reason = "the seed and the targets belong to a number M: take IntegerRing::modulo(M)";
        let m = ring.0.modulus().ok_or(Error::Refused(reason.to_owned()))?;
        let first = Pi::candidates(self.p)?.next();
        let seed = PiSeed::new(first.expect("every p has a candidate"));
        let (norm, pi) = (seed.norm(), &seed.pi);
        if m.is_divisible(&norm) {
            return Err(Error::Refused(format!(
                "the modulus is a multiple of {norm}, the norm of π = {pi}, so it has no seed and no targets"
            )));
        }
        Ok((Modulus::new(Integer::from(m - 1), self.p, 0), seed))
    }
}

impl fmt::Debug for RecurrenceTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("RecurrenceTable");
        fields.field("p", &self.p).field("form", &self.form);
        fields.finish_non_exhaustive()
    }
}

/// A failure of the runtime crate, as this crate reports it.
fn refusal(error: runtime::Error) -> Error {
    Error::Refused(error.to_string())
}
