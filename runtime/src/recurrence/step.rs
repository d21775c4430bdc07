//! One step of the recurrence, in one form, ready to run on any arithmetic.
//!
//! A step sends the sums S_k^(j) of Section 3 of the paper to the S_(k+1)^(j). The field form
//! holds x = α^((2p)^k) + ᾱ^((2p)^k) in their place, and sends it to G_2p(x).

use std::ops::Range;

use rug::Integer;

use crate::arithmetic::Arithmetic;
use crate::modulus::Modulus;
use crate::ring::Ring;
use crate::script::Script;
use crate::slot::Slot;
use crate::stepper::Iteration;
use crate::table::Table;
use crate::workload::{Algebra, Workload};

/// Replaces the elements of a state by the next ones.
type Rule = Box<dyn FnMut(&mut dyn Ring<Element = Slot>, &mut [Slot]) + Send>;

/// A step on the d sums, or on one element of Z[ζ+1/ζ] with d coordinates.
pub struct Step {
    rule: Rule,
    workload: Workload,
    degree: usize,
}

impl Step {
    /// The flat form of a table, where it is compiled in.
    pub fn flat<T: Table>() -> Option<Self> {
        let (polynomials, degree) = (T::FLAT?, T::CRITERION.p as usize / 2);
        let (script, outputs) = Script::flat(polynomials, degree).expect("a table is checked");
        Some(Self::on_sums(script, outputs))
    }

    /// The staged form of a table.
    pub fn staged<T: Table>() -> Self {
        let rule: Rule = Box::new(|mut ring, sums| T::staged_step(&mut ring, sums));
        Self::new(rule, Algebra::Integers, T::CRITERION.p as usize / 2)
    }

    /// The field form of a table.
    pub fn field<T: Table>() -> Self {
        Self::chain(T::CRITERION.p, |mut ring, state| {
            T::field_step(&mut ring, state)
        })
    }

    /// The step in the field for `p` that this `rule` takes.
    pub(crate) fn chain(p: u32, rule: fn(&mut dyn Ring<Element = Slot>, &mut [Slot])) -> Self {
        Self::new(Box::new(rule), Algebra::field(p), 1)
    }

    /// The step on the sums that a script holds, whose values `outputs` are the next sums.
    pub fn on_sums(script: Script, outputs: Vec<usize>) -> Self {
        let sums = outputs.len();
        Self::new(Box::new(script.into_step(outputs)), Algebra::Integers, sums)
    }

    /// The step in the field for `p` that a script holds, whose value `output` is the next x.
    pub fn in_field(p: u32, script: Script, output: usize) -> Self {
        let rule = Box::new(script.into_step(vec![output]));
        Self::new(rule, Algebra::field(p), 1)
    }

    fn new(mut rule: Rule, algebra: Algebra, elements: usize) -> Self {
        let workload = Workload::of(algebra, elements, &mut rule);
        let degree = elements * algebra.degree();
        Self {
            rule,
            workload,
            degree,
        }
    }

    /// d, the number of sums.
    pub(super) fn degree(&self) -> usize {
        self.degree
    }

    /// What it asks of an arithmetic.
    pub fn workload(&self) -> &Workload {
        &self.workload
    }

    /// Replaces the elements of `state` by the next ones.
    pub(super) fn apply(&mut self, ring: &mut dyn Ring<Element = Slot>, state: &mut [Slot]) {
        (self.rule)(ring, state);
    }

    /// The least prime that M shares with a constant that the step divides by.
    pub fn shared_factor(&self, modulus: &Modulus) -> Option<u64> {
        let common = |&divisor: &u64| {
            let divisor = Integer::from(divisor);
            modulus.remainder(&divisor).gcd(&divisor)
        };
        let shared = self.workload.divisors.iter().map(common).find(|g| *g > 1)?;
        let shared = shared.to_u64_wrapping();
        (2..=shared).find(|&q| shared.is_multiple_of(q))
    }
}

impl Iteration for Step {
    fn advance(&mut self, ring: &mut dyn Arithmetic, state: &mut [Slot], steps: Range<u64>) -> u64 {
        self.apply(ring, state);
        steps.start + 1
    }
}
