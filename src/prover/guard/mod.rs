//! Takes the long runs of a proof to their ends, through faults and stops.
//!
//! The guard knows stretches, checks, saves and roll-backs, and nothing of any theorem. A theorem
//! gives it a [`Run`].

mod monitor;
mod run;
mod saves;
mod stretches;

use std::ops::ControlFlow;
use std::path::PathBuf;

use cyclolucas_runtime::internal::{Observer, State};

use super::event::Event;
use super::job::Job;
use crate::checkpoint::{self, Identity, Limits, Store};
use crate::error::Error;
use crate::report::Report;
pub use monitor::Monitor;
pub use run::Run;
use saves::Saves;
use stretches::{Interruption, Stretches};

/// Guards all the runs that one number needs.
pub struct Guard<'a> {
    job: &'a Job<'a>,
    monitor: Monitor<'a>,
    /// The checkpoints of the runs so far.
    checkpoints: Vec<PathBuf>,
    /// The names that the runs of this proof have or will have for their checkpoints.
    known: Vec<PathBuf>,
    /// The last states of the runs that were too short for a save. A stop in a later run saves them.
    unsaved: Vec<(Saves<'a>, State)>,
    /// The steps of the latest run, or of the first while that is to come.
    steps: u64,
}

impl<'a> Guard<'a> {
    /// A guard whose first run will have about so many `steps`.
    pub fn new(job: &'a Job<'a>, steps: u64, listener: &'a mut dyn FnMut(Event)) -> Self {
        Self {
            job,
            monitor: Monitor::new(listener, &job.options.stop),
            checkpoints: Vec::new(),
            known: Vec::new(),
            unsaved: Vec::new(),
            steps,
        }
    }

    /// Notes a run that is to come, so that its checkpoint is not taken for that of another proof.
    pub fn expect(&mut self, identity: &Identity) {
        let folder = self.job.options.folder.as_deref();
        let path = folder.map(|folder| checkpoint::path(folder, identity));
        self.known.extend(path);
    }

    /// The outcome of `run`, from its newest good checkpoint or from its start.
    pub fn run<R: Run>(&mut self, run: &mut R) -> Result<R::End, Error> {
        let Job {
            options, modulus, ..
        } = self.job;
        self.steps = run.steps();
        self.expect(&run.identity());
        let limits = Limits {
            modulus: modulus.value(),
            values: run.values(),
            steps: run.steps(),
        };
        let folder = options.folder.as_deref();
        let mut saves = Saves::new(folder.map(|folder| Store::new(folder, run.identity(), limits)));
        if saves.path().is_none() {
            saves.mention_other_runs(&options.listing, &self.known, &mut self.monitor);
        }
        let stretches = Stretches::new(run, &mut saves, &mut self.monitor, options.interval);
        let end = stretches.run_to_the_end();
        let saved = match end {
            Err(Interruption::Stop { .. }) => saves.resumable(),
            _ => saves.path(),
        };
        self.checkpoints.extend(saved.clone());
        match end {
            Ok((last, outcome)) => {
                match saved {
                    Some(_) => saves.save_checked(&last, &mut self.monitor),
                    None => self.unsaved.push((saves, last)),
                }
                Ok(outcome)
            }
            Err(Interruption::Stop { step }) => Err(self.stopped(step, saved)),
            Err(Interruption::Error(error)) => Err(error),
        }
    }

    /// The result of `work` outside a run, which shows its progress under `name` and can be stopped.
    pub fn phase<T>(
        &mut self,
        name: &'static str,
        work: impl FnOnce(&mut Observer) -> ControlFlow<(), T>,
    ) -> Result<T, Error> {
        let result = work(&mut self.monitor.phase(name));
        result.continue_value().ok_or_else(|| self.stopped(0, None))
    }

    /// Tells the user something.
    pub fn notice(&mut self, text: String) {
        self.monitor.notice(text);
    }

    /// `report`, with the checkpoints that are to be deleted once it is stored.
    pub fn finish(self, mut report: Report) -> Report {
        report.checkpoints = self.checkpoints;
        report
    }

    /// The error for results that contradict each other. Nobody can tell which checkpoint is wrong,
    /// so all are deleted.
    pub fn unreliable(&self, reason: &str) -> Error {
        checkpoint::remove_all(&self.checkpoints);
        Error::Unreliable(reason.to_owned())
    }

    fn stopped(&mut self, step: u64, saved: Option<PathBuf>) -> Error {
        for (mut saves, last) in self.unsaved.drain(..) {
            saves.save_checked(&last, &mut self.monitor);
            self.checkpoints.extend(saves.path());
        }
        let saved = saved.or_else(|| self.checkpoints.last().cloned());
        if step > 0 && saved.is_none() {
            self.monitor.tell_of_unsaved_steps();
        }
        Error::Stopped {
            step,
            steps: self.steps,
            saved,
            checkpoints: self.checkpoints.clone(),
        }
    }
}
