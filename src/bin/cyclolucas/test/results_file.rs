//! What a search takes from its results file, and adds to it.

use std::io;
use std::path::PathBuf;
use std::sync::Mutex;
use std::sync::Once;
use std::sync::atomic::{AtomicU64, Ordering};

use anyhow::{Context, ensure};
use cyclolucas::results::{Results, Writer};
use cyclolucas::{Prover, Report};

use super::args::Args;
use super::screen::Screen;
use crate::input::Given;
use crate::output::tell;

pub struct ResultsFile {
    path: PathBuf,
    /// What the file held when the search started.
    pub earlier: Results,
    /// Absent while the file cannot be opened. Each result tries again.
    writer: Mutex<Option<Writer>>,
    lock_warning: Once,
    recalled: AtomicU64,
    unrecorded: AtomicU64,
}

impl ResultsFile {
    /// Opens the results file, if the search has one.
    ///
    /// A file named by `--results` must be usable. Trouble with the one in the checkpoint folder
    /// is reported, and like trouble with a checkpoint it keeps no number from its verdict.
    pub fn open(args: &Args) -> anyhow::Result<Option<Self>> {
        let Some(path) = args.results_file() else {
            return Ok(None);
        };
        let is_named = args.results.is_some();
        let earlier = match Results::read(path.is_file().then_some(&path)) {
            Err(error) if !is_named => {
                tell("warning", error);
                Results::default()
            }
            earlier => earlier?,
        };
        for damage in earlier.damage() {
            let is_refused = is_named && damage.is_other_kind_of_file();
            ensure!(!is_refused, "{damage}; name a new file");
            tell("warning", damage);
        }
        let writer = is_named.then(|| Writer::open(&path)).transpose();
        let writer = writer.with_context(|| format!("cannot write to {}", path.display()))?;
        Ok(Some(Self {
            path,
            earlier,
            writer: Mutex::new(writer),
            lock_warning: Once::new(),
            recalled: AtomicU64::new(0),
            unrecorded: AtomicU64::new(0),
        }))
    }

    /// The stored result that stands in for a proof, if there is one.
    pub fn recall(&self, given: &Given, prover: &Prover, screen: &Screen) -> Option<Report> {
        let recalled = self.earlier.recall(&given.number, prover);
        let report = recalled.unwrap_or_else(|error| {
            screen.tell(
                "warning",
                given.say(format!("testing it again, as {error}")),
            );
            None
        })?;
        self.recalled.fetch_add(1, Ordering::Relaxed);
        Some(report)
    }

    /// Whether the file had any result for this number.
    pub fn names(&self, given: &Given) -> bool {
        !matches!(self.earlier.merged(&given.number), Ok(None))
    }

    /// Stores a result. Its checkpoints go only when it is safe.
    pub fn record(&self, given: &Given, report: &Report, prover: &Prover, screen: &Screen) {
        let path = self.path.display();
        let mut slot = self.writer.lock().expect("no writer panics");
        let appended = self.opened(&mut slot).and_then(|writer| {
            writer.append(report, prover, &given.input)?;
            if let Some(cause) = writer.lock_failure() {
                let advice = "results go in without the lock, so give each process its own file";
                let warn =
                    || screen.tell("warning", format!("cannot lock {path}: {cause}; {advice}"));
                self.lock_warning.call_once(warn);
            }
            Ok(())
        });
        drop(slot);
        match appended {
            Ok(()) => report.remove_checkpoints(),
            Err(error) if self.unrecorded.fetch_add(1, Ordering::Relaxed) == 0 => {
                screen.tell("warning", format!("cannot write to {path}: {error}"));
            }
            Err(_) => {}
        }
    }

    fn opened<'a>(&self, slot: &'a mut Option<Writer>) -> io::Result<&'a mut Writer> {
        match slot {
            Some(writer) => Ok(writer),
            None => Ok(slot.insert(Writer::open(&self.path)?)),
        }
    }

    /// Says what the file did, and returns whether it has every result.
    pub fn close(self) -> bool {
        let path = self.path.display();
        let recalled = self.recalled.into_inner();
        if recalled > 0 {
            tell("note", format!("results taken from {path}: {recalled}"));
        }
        let unrecorded = self.unrecorded.into_inner();
        if unrecorded > 0 {
            let message = format!("results printed but not recorded in {path}: {unrecorded}");
            tell("error", message);
        }
        unrecorded == 0
    }
}
