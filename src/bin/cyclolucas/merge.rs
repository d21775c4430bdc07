//! `cyclolucas merge`.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::ensure;

use crate::input;
use crate::output::{print_report, tell};
use crate::results::{Index, Record, disagreement};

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

    /// Print a line of JSON for each number
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    let list = args.file.as_deref().map(input::list).transpose()?;
    let mut failed = false;
    let index = Index::new(&args.results, |damage| {
        ensure!(!damage.foreign, "{damage}");
        failed |= list.is_none();
        tell("warning", damage);
        Ok(())
    })?;
    let mut complain = |message: String| {
        failed = true;
        tell("error", message);
    };
    match list {
        Some(list) => {
            for entry in list {
                let merged = match entry {
                    Ok(given) => merge(&index, &given.number.to_string(), args.json)?
                        .map_err(|fault| given.say(fault)),
                    Err(message) => Err(message),
                };
                merged.unwrap_or_else(&mut complain);
            }
        }
        None => {
            for number in index.numbers() {
                let number = number?;
                let merged = merge(&index, &number, args.json)?;
                merged.unwrap_or_else(|fault| complain(format!("{number}: {fault}")));
            }
        }
    }
    Ok(ExitCode::from(u8::from(failed)))
}

/// Prints the best result for `number`, or gives the reason why there is none.
fn merge(index: &Index, number: &str, json: bool) -> anyhow::Result<Result<(), String>> {
    let (paths, records): (Vec<_>, Vec<Record>) = index.find(number)?.into_iter().unzip();
    if let Some((i, j, what)) = disagreement(&records) {
        let [first, second] = [i, j].map(|at| {
            let (path, report) = (paths[at].display(), &records[at].report);
            format!("\n  {path}: {report}")
        });
        return Ok(Err(format!("the {what} disagree{first}{second}")));
    }
    let weakness = |r: &&Record| (r.report.res64.is_empty(), !r.report.double_checked);
    match records.iter().min_by_key(weakness) {
        Some(best) => print_report(&best.report, json).map(Ok),
        None => Ok(Err("missing from the results".to_owned())),
    }
}
