//! `cyclolucas test`: reads the candidates, proves them in parallel, and prints in their order.

mod args;
mod delivery;
mod memory;
mod pipeline;
mod results_file;
mod screen;
mod search;
mod signals;
mod stop;

use std::process::ExitCode;
use std::sync::{Arc, Once};

use crate::input::{self, Reading};
use crate::multipliers::{self, Occurrence, Primes};
use crate::output::tell;
pub use args::Args;
use delivery::{Delivery, Finished};
use memory::Budget;
use results_file::ResultsFile;
use screen::Screen;
use search::Search;
use signals::SignalHandler;
use stop::Stop;

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    if let Err(usage) = args.check() {
        usage.exit();
    }
    let screen = Screen::default();
    let entries = entries(&args, screen.clone())?;
    let search = prepare(&args, screen)?;
    let work = |(position, entry): (usize, Reading), threads| {
        let given = entry?;
        let occurrence = args
            .one_prime_per_multiplier
            .then(|| Occurrence::new(&given, position));
        let conclusion = search.test(&given, occurrence.as_ref(), threads);
        Ok(Finished {
            given,
            occurrence,
            conclusion,
        })
    };
    let mut delivery = Delivery::new(&args, &search);
    let deliver = |finished| delivery.deliver(finished);
    let undelivered = pipeline::run(
        entries.enumerate(),
        args.threads(),
        &search.stop,
        work,
        deliver,
    )?;
    let tally = delivery.tally;
    if tally.has_stopped_on_prime {
        undelivered
            .iter()
            .flatten()
            .for_each(|finished| finished.conclusion.discard());
    }
    if let Some(error) = tally.output_error {
        return Err(error);
    }

    if tally.left_out > 0 {
        tell("note", multipliers::summary(tally.left_out));
    }
    let is_recorded = search.results.is_none_or(ResultsFile::close);
    let was_signalled = search.signals.was_signalled();
    if was_signalled {
        tell("stopped", advice(&args));
    } else if !tally.has_entries && args.shard.is_none() {
        tell("warning", "the list has no candidates");
    }
    let has_failed = tally.has_errors || !is_recorded || was_signalled;
    Ok(ExitCode::from(u8::from(has_failed)))
}

/// The arguments and then the list, or this shard's part of them.
fn entries(
    args: &Args,
    screen: Screen,
) -> anyhow::Result<Box<dyn Iterator<Item = Reading> + Send>> {
    let is_obeyed = args.one_prime_per_multiplier;
    let on_note = move |note: input::ListNote| {
        if !(is_obeyed && note.asks_for_one_prime_per_multiplier()) {
            screen.tell("note", note);
        }
    };
    let list = args.file.as_deref().map(|path| input::list(path, on_note));
    let numbers = args.numbers.clone().into_iter().map(input::argument);
    let entries = numbers.chain(list.transpose()?.into_iter().flatten());
    Ok(match args.shard {
        Some(shard) => Box::new(shard.select(entries, args.method, |entry: &Reading| {
            entry.as_ref().ok().map(|given| &given.number)
        })),
        None => Box::new(entries),
    })
}

fn prepare(args: &Args, screen: Screen) -> anyhow::Result<Search> {
    let results = ResultsFile::open(args)?;
    let primes = match &results {
        _ if !args.one_prime_per_multiplier => None,
        Some(file) => Some(Primes::new(file.earlier.multipliers_with_a_prime()?)),
        None => Some(Primes::new(Vec::new())),
    };
    let memory = Budget::new(args.memory_bytes());
    let stop = Arc::new(Stop::default());
    Ok(Search {
        prover: args.prover(),
        results,
        primes,
        memory,
        signals: SignalHandler::start(stop.clone(), advice(args))?,
        stop,
        screen,
        method_hint: Once::new(),
        memory_hint: Once::new(),
    })
}

/// What a user is told after a signal.
fn advice(args: &Args) -> &'static str {
    match (args.checkpoint_dir(), args.results_file()) {
        (None, None) => "nothing was saved, as checkpoints are off",
        (None, Some(_)) => "the same command resumes, from the start of each unfinished number",
        (Some(_), _) => "the same command resumes",
    }
}
