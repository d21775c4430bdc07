//! Turns the conclusions of a search into results and messages.

use std::ops::ControlFlow;
use std::sync::Once;

use cyclolucas::{Error, Method, ProofMethod, Report, Verdict};

use super::args::Args;
use super::memory::Refusal;
use super::search::{Conclusion, Search};
use crate::input::Given;
use crate::multipliers::Occurrence;
use crate::output::print_report;

/// A candidate that a worker has finished with.
pub struct Finished {
    pub given: Given,
    pub occurrence: Option<Occurrence>,
    pub conclusion: Conclusion,
}

/// Prints the conclusions, which come in the order of the list, and decides when to end early.
pub struct Delivery<'a> {
    args: &'a Args,
    search: &'a Search,
    base_hint: Once,
    pub tally: Tally,
}

/// What the closing messages and the exit code depend on.
#[derive(Default)]
pub struct Tally {
    pub has_entries: bool,
    pub has_errors: bool,
    pub has_stopped_on_prime: bool,
    pub left_out: u64,
    pub output_error: Option<anyhow::Error>,
}

impl<'a> Delivery<'a> {
    pub fn new(args: &'a Args, search: &'a Search) -> Self {
        Self {
            args,
            search,
            base_hint: Once::new(),
            tally: Tally::default(),
        }
    }

    pub fn deliver(&mut self, finished: Result<Finished, String>) -> ControlFlow<()> {
        self.tally.has_entries = true;
        let Finished {
            given,
            occurrence,
            mut conclusion,
        } = match finished {
            Ok(finished) => finished,
            Err(refusal) => {
                self.complain(refusal);
                return ControlFlow::Continue(());
            }
        };
        // Every earlier candidate is settled by now, so the output does not depend on timing.
        if self.search.is_needless(occurrence.as_ref()) {
            conclusion.discard();
            conclusion = Conclusion::LeftOut;
        }
        match conclusion {
            Conclusion::Verdict(report) => return self.print(&report, &given),
            Conclusion::Failed(error @ Error::Stopped { .. }) => {
                self.search.screen.tell("note", given.say(error));
            }
            Conclusion::Failed(error) => self.complain(given.say(error)),
            Conclusion::NoMemory(Refusal::Stopped) => {}
            Conclusion::NoMemory(refusal) => self.complain(given.say(refusal)),
            Conclusion::LeftOut => self.tally.left_out += 1,
        }
        ControlFlow::Continue(())
    }

    fn print(&mut self, report: &Report, given: &Given) -> ControlFlow<()> {
        let (args, screen) = (self.args, &self.search.screen);
        if let Err(error) = screen.without_bars(|| print_report(report, Some(given), args.style()))
        {
            self.tally.output_error = Some(error);
            return ControlFlow::Break(());
        }
        if self.search.results.is_none() {
            report.remove_checkpoints();
        }
        let names_base_alone = args.fermat_base.is_some() && args.method == ProofMethod::Auto;
        if names_base_alone && report.method == Method::Recurrence {
            let hint = "the recurrence has no Fermat base; add --method pocklington or both";
            self.base_hint
                .call_once(|| screen.tell("note", given.say(hint)));
        }
        if args.stop_on_prime && report.verdict == Verdict::Prime {
            self.tally.has_stopped_on_prime = true;
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    }

    fn complain(&mut self, message: String) {
        self.tally.has_errors = true;
        self.search.screen.tell("error", message);
    }
}
