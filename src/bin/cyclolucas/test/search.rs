//! Takes one candidate from the list to its conclusion. Several workers do so at once.

use std::io::{self, IsTerminal};
use std::sync::atomic::Ordering;
use std::sync::{Arc, Once};
use std::time::Duration;

use cyclolucas::{Error, Event, Prover, Report, Verdict};
use indicatif::HumanDuration;

use super::memory::{Budget, Refusal};
use super::results_file::ResultsFile;
use super::screen::Screen;
use super::signals::SignalHandler;
use super::stop::Stop;
use crate::input::Given;
use crate::multipliers::{Occurrence, Primes};

/// What became of a candidate.
pub enum Conclusion {
    Verdict(Box<Report>),
    /// The prover gave no verdict.
    Failed(Error),
    /// The proof did not start.
    NoMemory(Refusal),
    /// Its multiplier has given a prime.
    LeftOut,
}

impl Conclusion {
    /// Deletes the checkpoints of a proof that nobody will ask for again.
    pub fn discard(&self) {
        match self {
            Self::Verdict(report) => report.remove_checkpoints(),
            Self::Failed(error) => error.remove_checkpoints(),
            Self::NoMemory(_) | Self::LeftOut => {}
        }
    }
}

/// What the workers share.
pub struct Search {
    pub prover: Prover,
    pub results: Option<ResultsFile>,
    /// Present under `--one-prime-per-multiplier`.
    pub primes: Option<Primes>,
    pub memory: Budget,
    pub stop: Arc<Stop>,
    pub signals: SignalHandler,
    pub screen: Screen,
    pub method_hint: Once,
    pub memory_hint: Once,
}

impl Search {
    /// Whether a prime earlier in the list has made this candidate needless.
    pub fn is_needless(&self, occurrence: Option<&Occurrence>) -> bool {
        let rule = self.primes.as_ref().zip(occurrence);
        rule.is_some_and(|(primes, occurrence)| primes.has_one_before(occurrence))
    }

    pub fn test(
        &self,
        given: &Given,
        occurrence: Option<&Occurrence>,
        threads: usize,
    ) -> Conclusion {
        if self.is_needless(occurrence) {
            return Conclusion::LeftOut;
        }
        let rule = self.primes.as_ref().zip(occurrence);
        let results = self.results.as_ref();
        let conclusion =
            match results.and_then(|file| file.recall(given, &self.prover, &self.screen)) {
                Some(report) => Conclusion::Verdict(Box::new(report)),
                // A number that was recorded under other options is being checked, so it is tested.
                None if rule
                    .is_some_and(|(primes, occurrence)| primes.has_one_recorded(occurrence))
                    && !results.is_some_and(|file| file.names(given)) =>
                {
                    Conclusion::LeftOut
                }
                None => self.prove(given, occurrence, threads),
            };
        if let (Some((primes, occurrence)), Conclusion::Verdict(report)) = (rule, &conclusion)
            && report.verdict == Verdict::Prime
        {
            primes.add(occurrence);
        }
        conclusion
    }

    fn prove(&self, given: &Given, occurrence: Option<&Occurrence>, threads: usize) -> Conclusion {
        let stop_flag = self.stop.new_flag();
        let prover = self.prover.clone().threads(threads);
        let prover = prover.stop_flag(stop_flag.clone());
        let needed = prover.memory_estimate(&given.number);
        let _memory = match self
            .memory
            .reserve(needed, &self.stop, || self.tell_of_wait())
        {
            Ok(reservation) => reservation,
            Err(refusal) => return Conclusion::NoMemory(refusal),
        };

        let mut bar = self.screen.bar(given.name());
        let (mut first_step, mut unsaved) = (None, None);
        let result = prover.test_with(&given.number, |event| {
            if self.is_needless(occurrence) {
                stop_flag.store(true, Ordering::Relaxed);
            }
            match event {
                Event::Progress { step, steps } => {
                    if *first_step.get_or_insert(step) != step {
                        unsaved.get_or_insert_with(|| self.signals.unsaved_work());
                    }
                    bar.update("step", step, steps);
                }
                Event::Phase {
                    name, done, total, ..
                } => bar.update(name, done, total),
                Event::FasterMethod {
                    recurrence,
                    pocklington,
                } => self.tell_of_faster_method(given, recurrence, pocklington),
                Event::Notice(message) => self.screen.tell("note", given.say(message)),
                _ => {}
            }
        });
        match result {
            Ok(report) => {
                // At once, so that the result does not wait for slower ones before it in the list.
                if let Some(file) = &self.results {
                    file.record(given, &report, &self.prover, &self.screen);
                }
                Conclusion::Verdict(Box::new(report))
            }
            Err(error) => Conclusion::Failed(error),
        }
    }

    fn tell_of_wait(&self) {
        let message = "there is not memory for a proof on every thread, so fewer run at a time";
        self.memory_hint
            .call_once(|| self.screen.tell("note", message));
    }

    /// A script has made its choice, so only a person at a terminal is told.
    fn tell_of_faster_method(&self, given: &Given, recurrence: Duration, pocklington: Duration) {
        if io::stderr().is_terminal() {
            let message = format!(
                "the recurrence will take about {}; --method pocklington would prove it in about {}",
                HumanDuration(recurrence),
                HumanDuration(pocklington)
            );
            self.method_hint
                .call_once(|| self.screen.tell("note", given.say(message)));
        }
    }
}
