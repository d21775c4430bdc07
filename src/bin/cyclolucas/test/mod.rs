//! `cyclolucas test`.

mod args;
mod ledger;
mod pipeline;
mod progress;
mod shard;
mod signals;

use std::ops::ControlFlow;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use cyclolucas::{Error, Event, Prover, Report, Verdict};
use indicatif::MultiProgress;

use crate::input::{self, Entry, Given};
use crate::output::{print_report, tell};
pub use args::Args;
use ledger::Ledger;
use progress::Progress;
use signals::Watch;

/// What became of one entry.
enum Outcome {
    Verdict(Report),
    Refused(String),
    Stopped(String),
}

/// What the workers share.
struct Run {
    prover: Prover,
    ledger: Option<Ledger>,
    watch: Watch,
    screen: MultiProgress,
    recalled: AtomicU64,
    unrecorded: AtomicU64,
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    let entries = entries(&args)?;
    let stop = Arc::new(AtomicBool::new(false));
    let ledger = Ledger::open(&args)?;
    let advice = match (args.checkpoint_dir(), &ledger) {
        (None, None) => "nothing was saved, as checkpoints are off",
        (None, Some(_)) => "the same command resumes, from the start of each unfinished number",
        (Some(_), _) => "the same command resumes",
    };
    let run = Run {
        prover: args.prover().stop_flag(stop.clone()),
        ledger,
        watch: Watch::start(stop.clone(), advice)?,
        screen: MultiProgress::new(),
        recalled: AtomicU64::new(0),
        unrecorded: AtomicU64::new(0),
    };

    let (mut seen, mut failed, mut printed) = (false, false, Ok(()));
    let deliver = |outcome| {
        seen = true;
        match outcome {
            Outcome::Verdict(report) => {
                printed = run.screen.suspend(|| print_report(&report, args.json));
                if printed.is_ok() && run.ledger.is_none() {
                    report.remove_checkpoints();
                }
                if printed.is_err() || args.stop_on_prime && report.verdict == Verdict::Prime {
                    return ControlFlow::Break(());
                }
            }
            Outcome::Refused(message) => {
                failed = true;
                run.tell("error", message);
            }
            Outcome::Stopped(message) => run.tell("note", message),
        }
        ControlFlow::Continue(())
    };
    let work =
        |entry: Entry, threads| entry.map_or_else(Outcome::Refused, |g| run.test(&g, threads));
    pipeline::run(entries, args.threads(), &stop, work, deliver)?;
    printed?;

    failed |= !run.close_ledger();
    if run.watch.signalled() {
        tell("stopped", advice);
        failed = true;
    } else if !seen && args.shard.is_none() {
        tell("warning", "the list has no candidates");
    }
    Ok(ExitCode::from(u8::from(failed)))
}

fn entries(args: &Args) -> anyhow::Result<Box<dyn Iterator<Item = Entry> + Send>> {
    let list = args.file.as_deref().map(input::list).transpose()?;
    let numbers = args.numbers.clone().into_iter();
    let entries = (numbers.map(|text| input::argument(&text))).chain(list.into_iter().flatten());
    let cost = |entry: &Entry| Some(shard::cost(&entry.as_ref().ok()?.number));
    Ok(match args.shard {
        Some(shard) => Box::new(shard.select(entries, cost)),
        None => Box::new(entries),
    })
}

impl Run {
    fn tell(&self, kind: &str, message: String) {
        self.screen.suspend(|| tell(kind, message));
    }

    fn test(&self, given: &Given, threads: usize) -> Outcome {
        match self.ledger.as_ref().map(|l| l.recall(&given.number)) {
            Some(Ok(Some(report))) => {
                self.recalled.fetch_add(1, Ordering::Relaxed);
                return Outcome::Verdict(report);
            }
            Some(Err(e)) => self.tell("warning", given.say(format!("{e:#}; testing it again"))),
            _ => {}
        }
        let mut progress = Progress::new(&self.screen, &given.number);
        let prover = self.prover.clone().threads(threads);
        let (mut first_step, mut unsaved) = (None, None);
        let result = prover.test_with(&given.number, |event| match event {
            Event::Progress { step, steps } => {
                if *first_step.get_or_insert(step) != step {
                    unsaved.get_or_insert_with(|| self.watch.unsaved());
                }
                progress.update(step, steps);
            }
            Event::Notice(message) => self.tell("note", given.say(message)),
            _ => {}
        });
        match result {
            Ok(report) => {
                self.record(&report);
                Outcome::Verdict(report)
            }
            Err(error @ Error::Stopped { .. }) => Outcome::Stopped(given.say(error)),
            Err(error) => Outcome::Refused(given.say(error)),
        }
    }

    /// Stores a result at once, so that it does not wait for slower ones before it in the list.
    /// Its checkpoints go only when it is safe.
    fn record(&self, report: &Report) {
        let Some(ledger) = &self.ledger else { return };
        match ledger.store(report) {
            Ok(()) => report.remove_checkpoints(),
            Err(error) if self.unrecorded.fetch_add(1, Ordering::Relaxed) == 0 => {
                let path = ledger.path.display();
                self.tell("warning", format!("cannot write to {path}: {error}"));
            }
            Err(_) => {}
        }
    }

    /// Says what the results file did, and returns whether it has every result.
    fn close_ledger(&self) -> bool {
        let Some(path) = self.ledger.as_ref().map(|ledger| ledger.path.display()) else {
            return true;
        };
        let recalled = self.recalled.load(Ordering::Relaxed);
        if recalled > 0 {
            tell("note", format!("results taken from {path}: {recalled}"));
        }
        let unrecorded = self.unrecorded.load(Ordering::Relaxed);
        if unrecorded > 0 {
            let message = format!("results printed but not recorded in {path}: {unrecorded}");
            tell("error", message);
        }
        unrecorded == 0
    }
}
