//! What a run takes from its results file, and adds to it.

use std::io;
use std::path::PathBuf;
use std::sync::Mutex;

use anyhow::{Context, anyhow, ensure};
use cyclolucas::{Number, Report};

use super::Args;
use crate::output::tell;
use crate::results::{Index, Record, Request, Writer, disagreement};

pub struct Ledger {
    pub path: PathBuf,
    request: Request,
    earlier: Index,
    /// Absent while the file cannot be opened. Each result tries again.
    writer: Mutex<Option<Writer>>,
}

impl Ledger {
    /// Opens the results file, if the run has one.
    ///
    /// A file named by `--results` must be usable. Trouble with the one in the checkpoint folder
    /// is reported, and like trouble with a checkpoint it keeps no number from its verdict.
    pub fn open(args: &Args) -> anyhow::Result<Option<Self>> {
        let Some(path) = args.results_file() else {
            return Ok(None);
        };
        let named = args.results.is_some();
        let existing = Vec::from_iter(path.is_file().then(|| path.clone()));
        let earlier = Index::new(&existing, |damage| {
            ensure!(!(named && damage.foreign), "{damage}; name a new file");
            tell("warning", damage);
            Ok(())
        });
        let earlier = match earlier {
            Err(error) if !named => {
                tell("warning", format!("{error:#}"));
                Index::default()
            }
            earlier => earlier?,
        };
        let writer = named.then(|| Writer::open(&path)).transpose();
        let writer = writer.with_context(|| format!("cannot write to {}", path.display()))?;
        let request = Request {
            named_pi: args.pi.as_ref().map(|pi| pi.split_whitespace().collect()),
            trial_division: args.trial_division.unwrap_or(0),
            double_check: args.double_check,
            form: args.form,
            arithmetic: args.arith,
        };
        Ok(Some(Self {
            path,
            request,
            earlier,
            writer: Mutex::new(writer),
        }))
    }

    /// The stored result that stands in for a proof of `number`, if there is one.
    pub fn recall(&self, number: &Number) -> anyhow::Result<Option<Report>> {
        let found = self.earlier.find(&number.to_string())?;
        let records: Vec<Record> = found.into_iter().map(|(_, record)| record).collect();
        if let Some((.., what)) = disagreement(&records) {
            return Err(anyhow!("{} has different {what}", self.path.display()));
        }
        let answer = records.into_iter().find(|r| r.answers(&self.request));
        Ok(answer.map(|record| record.report))
    }

    pub fn store(&self, report: &Report) -> io::Result<()> {
        let record = Record {
            named_pi: self.request.named_pi.clone(),
            report: report.clone(),
        };
        let mut writer = self.writer.lock().expect("no writer panics");
        match &mut *writer {
            Some(writer) => writer.append(&record),
            None => writer.insert(Writer::open(&self.path)?).append(&record),
        }
    }
}
