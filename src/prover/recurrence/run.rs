//! Runs the theorem under the guard: its sequence is saved, and held to the Jacobi check.

use std::ops::ControlFlow;

use cyclolucas_derive::Pi;
use cyclolucas_runtime::internal::recurrence::{Course, End, JacobiCheck, Runner, Sequence, Step};
use cyclolucas_runtime::internal::{Backend, Check, Observer, State};
use rug::Integer;

use crate::checkpoint::{Format, Identity, Pass};
use crate::error::Error;
use crate::number::Number;
use crate::options::Form;
use crate::prover::estimate::SEED;
use crate::prover::guard::{Guard, Monitor, Run};
use crate::prover::job::Job;

/// The steps from the seed to S_(r−1).
pub fn length(number: &Number) -> u64 {
    number.r().saturating_sub(1).into()
}

/// The name of a run for its checkpoints.
pub fn identity(number: &Number, pi: &Pi, form: Form, pass: Pass) -> Identity {
    Identity::new(Format::One, number.to_string(), pass)
        .named(&form.to_string(), &pi.to_string())
        .with("pi", pi.to_string())
        .with("form", form.to_string())
}

/// The prover's [`Runner`], for one pass.
pub struct Guarded<'a, 'g> {
    pub job: &'a Job<'a>,
    pub guard: &'a mut Guard<'g>,
    pub identity: Identity,
    pub backend: Backend,
    /// Takes the last proper factor of M that a check has shown.
    pub factor: &'a mut Option<Integer>,
}

impl Runner for Guarded<'_, '_> {
    type Error = Error;

    fn look_for_factor(
        &mut self,
        search: impl FnOnce(&mut Observer) -> ControlFlow<(), Option<Integer>>,
    ) -> Result<Option<Integer>, Error> {
        let found = self.guard.phase("side condition", search)?;
        #[cfg(test)]
        let found = crate::prover::faults::in_side_condition(found);
        Ok(found)
    }

    fn run(&mut self, step: Step, course: Course) -> Result<End, Error> {
        let (modulus, threads) = (&self.job.modulus, self.job.options.threads);
        let mut run = SequenceRun {
            identity: &self.identity,
            degree: modulus.degree(),
            course,
            jacobi: JacobiCheck::new(modulus, step.workload().algebra()),
            sequence: Sequence::new(modulus, step, self.backend, threads),
        };
        let end = self.guard.run(&mut run)?;
        *self.factor = run.jacobi.factor().cloned().or(self.factor.take());
        Ok(end)
    }
}

/// The course of the theorem, as the guard takes it.
struct SequenceRun<'a> {
    identity: &'a Identity,
    degree: usize,
    course: Course<'a>,
    sequence: Sequence<'a>,
    jacobi: JacobiCheck<'a>,
}

impl Run for SequenceRun<'_> {
    type End = End;

    const CHECK: &'static str = "Jacobi check";

    fn identity(&self) -> Identity {
        self.identity.clone()
    }

    fn steps(&self) -> u64 {
        self.course.length
    }

    fn values(&self) -> usize {
        self.degree
    }

    fn start(&mut self, monitor: &mut Monitor) -> ControlFlow<(), State> {
        (self.course.start)(self.sequence.backend(), &mut monitor.phase(SEED))
    }

    fn advance(&mut self, state: &mut State, end: u64, observer: &mut Observer) {
        self.sequence.advance(state, end, observer);
    }

    fn check(&mut self, state: &State, monitor: &mut Monitor) -> ControlFlow<(), Check> {
        let had_factor = self.jacobi.factor().is_some();
        let check = self.jacobi.check(state, &mut monitor.phase(Self::CHECK))?;
        if let Some(factor) = self.jacobi.factor()
            && !had_factor
            && state.step < self.steps()
        {
            monitor.notice(format!(
                "found the factor {factor}; the run goes on to its residue"
            ));
        }
        ControlFlow::Continue(check)
    }

    fn conclude(&mut self, last: &State, monitor: &mut Monitor) -> ControlFlow<(), Option<End>> {
        let values = &last.values;
        #[cfg(test)]
        let values = &crate::prover::faults::in_last_sums(values.clone());
        (self.course.end)(values, &mut monitor.phase("last sums")).map_continue(Some)
    }

    fn reset(&mut self) {
        self.jacobi.rewind();
    }

    fn move_to_safer_backend(&mut self) -> Option<Backend> {
        self.sequence.move_to_safer_backend()
    }
}
