//! Runs a sequence in stretches, and checks and saves the state after each.

#[cfg(test)]
mod faults;

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use cyclolucas_runtime::recurrence::{Check, Invariant, Sequence};
use cyclolucas_runtime::{Modulus, State};
use rug::Integer;

use super::Prover;
use crate::checkpoint::Store;
use crate::{Error, Event};

const TIME_BETWEEN_PROGRESS_EVENTS: Duration = Duration::from_millis(50);
/// The run gives up after this many tries at one stretch.
const MOST_TRIES: u32 = 8;

pub struct Guard<'a> {
    prover: &'a Prover,
    modulus: &'a Modulus,
    store: Option<Store>,
    listener: &'a mut dyn FnMut(Event),
    steps: u64,
    last_progress: Instant,
    /// The checkpoint, once one was read or written.
    pub saved: Option<PathBuf>,
    /// Why the last save failed, so that a full disk is reported once.
    save_error: Option<std::io::ErrorKind>,
    /// The last proper factor of M that a check showed.
    pub factor: Option<Integer>,
}

impl<'a> Guard<'a> {
    pub fn new(
        prover: &'a Prover,
        modulus: &'a Modulus,
        store: Option<Store>,
        listener: &'a mut dyn FnMut(Event),
    ) -> Self {
        Self {
            prover,
            modulus,
            store,
            listener,
            steps: u64::from(modulus.r()) - 1,
            last_progress: Instant::now(),
            saved: None,
            save_error: None,
            factor: None,
        }
    }

    /// The newest saved state that is whole and belongs to this run.
    pub fn resume(&mut self) -> Result<Option<State>, Error> {
        let Some(store) = &self.store else {
            return Ok(None);
        };
        let state = store.load(self.modulus, &mut |text| {
            (self.listener)(Event::Notice(text))
        })?;
        self.saved = store.exists().then(|| store.path().to_owned());
        Ok(state)
    }

    /// The state at step r − 1.
    pub fn run(&mut self, sequence: &mut Sequence, mut good: State) -> Result<State, Error> {
        let mut invariant = sequence.invariant(&good);
        self.progress(good.step);
        while good.step < self.steps {
            let Some(checked) = self.checked_stretch(sequence, &good, &invariant)? else {
                return Err(self.stopped(good.step));
            };
            (good, invariant) = checked;
            let is_last = good.step == self.steps;
            if !is_last || self.saved.is_some() {
                self.save(&good);
            }
            if !is_last && self.prover.proceed().is_break() {
                return Err(self.stopped(good.step));
            }
            self.note_factor(&invariant, is_last);
        }
        self.note_factor(&invariant, true);
        Ok(good)
    }

    /// A later state that passed the check, or `None` where a stop came before one did.
    fn checked_stretch(
        &mut self,
        sequence: &mut Sequence,
        good: &State,
        reference: &Invariant,
    ) -> Result<Option<(State, Invariant)>, Error> {
        let mut unconfirmed: Option<State> = None;
        for _ in 0..MOST_TRIES {
            let mut state = good.clone();
            match &unconfirmed {
                Some(first) => self.compute(sequence, &mut state, first.step, Duration::MAX),
                None => self.compute(sequence, &mut state, self.steps, self.prover.interval),
            }
            let invariant = sequence.invariant(&state);
            let check = reference.check(&invariant, self.modulus);
            let is_stopped = self.prover.proceed().is_break();
            let first = unconfirmed.take().filter(|first| first.step == state.step);
            let is_repeat = first.as_ref() == Some(&state);
            if first.is_some() && !is_repeat || check == Check::Failed {
                let (from, to) = (good.step, state.step);
                self.notice(format!(
                    "the Jacobi check found an error between steps {from} and {to}; \
                     they are computed again"
                ));
            }
            match check {
                Check::Passed => return Ok(Some((state, invariant))),
                Check::Blind if is_repeat => return Ok(Some((state, invariant))),
                _ if is_stopped => return Ok(None),
                Check::Blind => unconfirmed = Some(state),
                Check::Failed => {}
            }
        }
        Err(Error::Unreliable(format!(
            "the Jacobi check failed in {MOST_TRIES} tries from step {}",
            good.step
        )))
    }

    /// Advances to step `end`, for `time` at most, or until the stop flag is set.
    fn compute(&mut self, sequence: &mut Sequence, state: &mut State, end: u64, time: Duration) {
        let start = Instant::now();
        #[cfg(test)]
        faults::inject(sequence, state, end, self.modulus);
        sequence.advance(state, end, &mut |progress| {
            let now = Instant::now();
            if now - self.last_progress >= TIME_BETWEEN_PROGRESS_EVENTS {
                self.progress(progress.done);
            }
            if now - start >= time {
                return ControlFlow::Break(());
            }
            self.prover.proceed()
        });
    }

    fn save(&mut self, state: &State) {
        let Some(store) = &self.store else { return };
        let path = store.path().to_owned();
        match store.save(state, self.modulus) {
            Ok(()) => (self.saved, self.save_error) = (Some(path), None),
            Err(error) if self.save_error == Some(error.kind()) => {}
            Err(error) => {
                self.save_error = Some(error.kind());
                self.notice(format!(
                    "cannot save the checkpoint {}: {error}; what was saved before is kept, and \
                     each later checkpoint is tried",
                    path.display()
                ));
            }
        }
    }

    fn note_factor(&mut self, invariant: &Invariant, is_last: bool) {
        let Some(factor) = invariant.factor(self.modulus) else {
            return;
        };
        if self.factor.replace(factor.clone()).is_none() && !is_last {
            self.notice(format!(
                "found the factor {factor}; the run goes on to its residue"
            ));
        }
    }

    fn stopped(&self, step: u64) -> Error {
        Error::Stopped {
            step,
            steps: self.steps,
            saved: self.saved.clone(),
        }
    }

    fn progress(&mut self, step: u64) {
        self.last_progress = Instant::now();
        let steps = self.steps;
        (self.listener)(Event::Progress { step, steps });
    }

    fn notice(&mut self, text: String) {
        (self.listener)(Event::Notice(text));
    }
}
