//! Takes one run to its end in stretches, each of which is checked and may be rolled back.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use cyclolucas_runtime::internal::{Backend, Check, State};

use super::monitor::Monitor;
use super::run::Run;
use super::saves::Saves;
use crate::error::Error;

/// A run gives up after this many tries at one stretch.
const MOST_TRIES: u32 = 8;
/// After each so many failures of one stretch, the run moves to a safer arithmetic.
const FAILURES_PER_ARITHMETIC: u32 = 2;
/// A stretch lasts at least this many times as long as the check before it.
const STRETCH_PER_CHECK: u32 = 100;

/// Why a run ends early.
pub enum Interruption {
    /// The stop flag was set, with so many steps done.
    Stop {
        step: u64,
    },
    Error(Error),
}

/// A state that the run may go back to.
struct Trusted {
    state: State,
    /// What the check said of it. The start is not checked, since it can be computed again.
    check: Option<Check>,
}

/// Where a stretch ended.
enum Reached<End> {
    Middle(Trusted),
    End(State, End),
}

pub struct Stretches<'a, 'b, 'c, R> {
    run: &'a mut R,
    saves: &'a mut Saves<'b>,
    monitor: &'a mut Monitor<'c>,
    /// The time between saves.
    interval: Duration,
    time_of_last_check: Duration,
}

impl<'a, 'b, 'c, R: Run> Stretches<'a, 'b, 'c, R> {
    pub fn new(
        run: &'a mut R,
        saves: &'a mut Saves<'b>,
        monitor: &'a mut Monitor<'c>,
        interval: Duration,
    ) -> Self {
        Self {
            run,
            saves,
            monitor,
            interval,
            time_of_last_check: Duration::ZERO,
        }
    }

    /// The last state, which has been checked, and what it says.
    pub fn run_to_the_end(mut self) -> Result<(State, R::End), Interruption> {
        let mut trusted = self.resume_or_start()?;
        self.monitor.step(trusted.state.step, self.run.steps());
        loop {
            match self.stretch(trusted)? {
                Reached::End(last, outcome) => return Ok((last, outcome)),
                Reached::Middle(reached) => trusted = reached,
            }
            self.saves.save_checked(&trusted.state, self.monitor);
            unless_stopped(self.monitor.proceed(), trusted.state.step)?;
        }
    }

    /// The newest saved state that passes the check, or else the start.
    fn resume_or_start(&mut self) -> Result<Trusted, Interruption> {
        for file in &self.saves.files() {
            let loaded = self.saves.load(file, self.monitor);
            let Some(state) = loaded.map_err(Interruption::Error)? else {
                continue;
            };
            // A fault in the check itself must not cost a good checkpoint, so it gets a second one.
            for _ in 0..2 {
                if unless_stopped(self.check(&state), state.step)? == Check::Passed {
                    let notice = format!("resuming at step {} from {}", state.step, file.display());
                    self.monitor.notice(notice);
                    let check = Some(Check::Passed);
                    return Ok(Trusted { state, check });
                }
                self.run.reset();
            }
            self.saves.set_aside(file, &state, R::CHECK, self.monitor);
        }
        self.saves.start_afresh(self.monitor);
        self.start()
    }

    fn start(&mut self) -> Result<Trusted, Interruption> {
        let state = unless_stopped(self.run.start(self.monitor), 0)?;
        Ok(Trusted { state, check: None })
    }

    /// Goes on from `trusted` until a later state has passed the check.
    fn stretch(&mut self, mut trusted: Trusted) -> Result<Reached<R::End>, Interruption> {
        // A state to which the check was blind. The next try must end on the very same.
        let mut unconfirmed: Option<State> = None;
        let mut failures = 0;
        for _ in 0..MOST_TRIES {
            let mut state = trusted.state.clone();
            match &unconfirmed {
                Some(first) => self.advance(&mut state, first.step, Duration::MAX),
                None => self.advance_until_a_check_is_due(&mut state),
            }
            let ControlFlow::Continue((check, outcome)) = self.examine(&state) else {
                // A stop does not wait for the check, which comes when the state is loaded.
                self.saves.save_unchecked(&state, self.monitor);
                return Err(Interruption::Stop { step: state.step });
            };
            let is_repeat = unconfirmed.take().map(|first| first == state);
            if check == Check::Failed || is_repeat == Some(false) {
                failures += 1;
                self.report_failure(trusted.state.step, state.step, failures);
            }
            match (check, is_repeat) {
                (Check::Passed, _) | (Check::Blind, Some(true)) => {
                    let check = Some(check);
                    return Ok(match outcome {
                        Some(outcome) => Reached::End(state, outcome),
                        None => Reached::Middle(Trusted { state, check }),
                    });
                }
                (Check::Blind, _) => unconfirmed = Some(state),
                (Check::Failed, _) => {}
            }
            trusted = self.roll_back(trusted)?;
        }
        Err(Interruption::Error(Error::Unreliable(format!(
            "the {} failed in {MOST_TRIES} tries from step {}",
            R::CHECK,
            trusted.state.step
        ))))
    }

    /// Advances and saves, interval by interval, until the end, a stop, or the time for a check.
    fn advance_until_a_check_is_due(&mut self, state: &mut State) {
        let (start, steps) = (Instant::now(), self.run.steps());
        loop {
            self.advance(state, steps, self.interval);
            let is_due = start.elapsed() >= self.time_of_last_check * STRETCH_PER_CHECK;
            if is_due || state.step >= steps || self.monitor.proceed().is_break() {
                return;
            }
            self.saves.save_unchecked(state, self.monitor);
        }
    }

    /// Advances to step `end`, for `time` at most, or until the stop flag is set.
    fn advance(&mut self, state: &mut State, end: u64, time: Duration) {
        let (start, steps) = (Instant::now(), self.run.steps());
        #[cfg(test)]
        crate::prover::faults::on_the_way(state, end, |state, step| {
            self.run
                .advance(state, step, &mut |_| ControlFlow::Continue(()));
        });
        self.run.advance(state, end, &mut |progress| {
            let now = Instant::now();
            if self.monitor.is_progress_due(now) {
                self.monitor.step(progress.done, steps);
            }
            if now - start >= time {
                return ControlFlow::Break(());
            }
            self.monitor.proceed()
        });
    }

    /// What the check says of `state`, and if it is the last one its outcome.
    fn examine(&mut self, state: &State) -> ControlFlow<(), (Check, Option<R::End>)> {
        self.monitor.proceed()?;
        if state.step > self.run.steps() {
            return ControlFlow::Continue((Check::Failed, None));
        }
        if state.step < self.run.steps() {
            return ControlFlow::Continue((self.check(state)?, None));
        }
        ControlFlow::Continue(match self.run.conclude(state, self.monitor)? {
            Some(outcome) => (self.check(state)?, Some(outcome)),
            None => (Check::Failed, None),
        })
    }

    fn check(&mut self, state: &State) -> ControlFlow<(), Check> {
        let start = Instant::now();
        let check = self.run.check(state, self.monitor)?;
        self.time_of_last_check = start.elapsed();
        ControlFlow::Continue(check)
    }

    /// Tells of the failure of a stretch, and moves to a safer arithmetic if it is one of several.
    fn report_failure(&mut self, from: u64, to: u64, failures: u32) {
        let safer = failures.is_multiple_of(FAILURES_PER_ARITHMETIC);
        let arithmetic = match safer.then(|| self.run.move_to_safer_backend()).flatten() {
            Some(Backend::Fft(_)) => ", and from now on with smaller digits",
            Some(Backend::Gmp) => ", and from now on by GMP",
            None => "",
        };
        self.monitor.notice(format!(
            "the {} found an error between steps {from} and {to}; they are computed \
             again{arithmetic}",
            R::CHECK
        ));
    }

    /// The state from which to try again. The fault may have struck `trusted` itself.
    fn roll_back(&mut self, trusted: Trusted) -> Result<Trusted, Interruption> {
        self.saves.discard_unchecked();
        self.run.reset();
        let Some(earlier) = trusted.check else {
            return self.start();
        };
        if unless_stopped(self.check(&trusted.state), trusted.state.step)? == earlier {
            return Ok(trusted);
        }
        self.run.reset();
        self.resume_or_start()
    }
}

fn unless_stopped<T>(work: ControlFlow<(), T>, step: u64) -> Result<T, Interruption> {
    work.continue_value().ok_or(Interruption::Stop { step })
}
