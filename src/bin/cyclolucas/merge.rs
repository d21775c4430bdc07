//! `cyclolucas merge`.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::ensure;
use cyclolucas::Verdict;
use cyclolucas::results::{Results, ResultsError};

use crate::input::{self, Reading};
use crate::multipliers::{self, Occurrence, Primes};
use crate::output::{Style, print_report, tell};

/// Join results files, and name what is missing or disagrees
///
/// Prints one result for each number. The exit code is 1 if a number of the list has no result, if
/// two results disagree, or if there is a damaged line and no list to show that nothing was lost.
#[derive(clap::Args)]
pub struct Args {
    /// Results files of `test`, such as run/*.results
    #[arg(value_name = "RESULTS", required = true)]
    results: Vec<PathBuf>,

    /// The list that was tested: keep to its order, and name the numbers without a result
    #[arg(long, short, value_name = "PATH")]
    file: Option<PathBuf>,

    /// As in `test`: a number is not missing once its multiplier has given a prime
    #[arg(long, requires = "file")]
    one_prime_per_multiplier: bool,

    /// Print a line of JSON for each number
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    let on_note = |note: input::ListNote| {
        if !(args.one_prime_per_multiplier && note.asks_for_one_prime_per_multiplier()) {
            tell("note", note);
        }
    };
    let list = args.file.as_deref().map(|path| input::list(path, on_note));
    let list = list.transpose()?;
    let results = Results::read(&args.results)?;
    for damage in results.damage() {
        ensure!(!damage.is_other_kind_of_file(), "{damage}");
        tell("warning", damage);
    }
    let mut merge = Merge {
        results: &results,
        style: if args.json { Style::Json } else { Style::Text },
        has_failed: list.is_none() && !results.damage().is_empty(),
    };
    match list {
        Some(list) if args.one_prime_per_multiplier => {
            let primes = Primes::new(results.multipliers_with_a_prime()?);
            merge.print_list(list, Some(primes))?;
        }
        Some(list) => merge.print_list(list, None)?,
        None => merge.print_all()?,
    }
    Ok(ExitCode::from(u8::from(merge.has_failed)))
}

struct Merge<'a> {
    results: &'a Results,
    style: Style,
    has_failed: bool,
}

impl Merge<'_> {
    fn print_all(&mut self) -> anyhow::Result<()> {
        for number in self.results.numbers() {
            let number = number?;
            match self.results.merged(&number) {
                Ok(Some(report)) => print_report(&report, None, self.style)?,
                Ok(None) => self.complain(format!("{number}: missing from the results")),
                Err(error @ ResultsError::Disagreement { .. }) => {
                    self.complain(format!("{number}: {error}"));
                }
                Err(error) => return Err(error.into()),
            }
        }
        Ok(())
    }

    fn print_list(
        &mut self,
        list: impl Iterator<Item = Reading>,
        primes: Option<Primes>,
    ) -> anyhow::Result<()> {
        let mut left_out = 0;
        for (position, entry) in list.enumerate() {
            let Ok(given) = entry.map_err(|refusal| self.complain(refusal)) else {
                continue;
            };
            let occurrence = primes.as_ref().map(|_| Occurrence::new(&given, position));
            let rule = primes.as_ref().zip(occurrence.as_ref());
            let is_needless =
                rule.is_some_and(|(primes, occurrence)| primes.has_one_before(occurrence));
            let may_be_missing =
                rule.is_some_and(|(primes, occurrence)| primes.has_one_recorded(occurrence));
            match self.results.merged(&given.number) {
                Ok(Some(report)) if !is_needless => {
                    print_report(&report, Some(&given), self.style)?;
                    if let (Some((primes, occurrence)), Verdict::Prime) = (rule, report.verdict) {
                        primes.add(occurrence);
                    }
                }
                Ok(_) if is_needless || may_be_missing => left_out += 1,
                Ok(_) => self.complain(given.say("missing from the results")),
                Err(error @ ResultsError::Disagreement { .. }) => self.complain(given.say(error)),
                Err(error) => return Err(error.into()),
            }
        }
        if left_out > 0 {
            tell("note", multipliers::summary(left_out));
        }
        Ok(())
    }

    fn complain(&mut self, message: String) {
        self.has_failed = true;
        tell("error", message);
    }
}
