//! Ways to time a run.

use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use cyclolucas::{Error, Event, Number, Prover};
use cyclolucas_runtime::InstructionSet;

/// An instruction set, as the tables, cyclolucas and genefer call it.
pub struct Simd {
    pub name: &'static str,
    pub ours: &'static str,
    pub genefer: Option<&'static str>,
}

/// The vector instructions of this machine, the widest first.
pub fn instruction_sets() -> Vec<Simd> {
    let describe = |set| match set {
        InstructionSet::Avx512 => ("AVX-512", "avx512", Some("512")),
        InstructionSet::Avx2 => ("AVX2", "avx2", Some("fma")),
        _ => ("portable", "portable", None),
    };
    let mut sets: Vec<_> = InstructionSet::available().map(describe).collect();
    sets.reverse();
    sets.truncate((sets.len() - 1).max(1));
    sets.into_iter()
        .map(|(name, ours, genefer)| Simd {
            name,
            ours,
            genefer,
        })
        .collect()
}

/// `cyclolucas test` on one number.
pub fn ours(number: &str, threads: u32) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cyclolucas"));
    command.args(["test", number, "--threads", &threads.to_string()]);
    command
}

/// The wall time of a whole process, which must print `expected`.
pub fn process(command: &mut Command, expected: &str) -> Result<f64> {
    let start = Instant::now();
    let output = command
        .output()
        .with_context(|| format!("cannot run {command:?}"))?;
    let seconds = start.elapsed().as_secs_f64();
    let printed = String::from_utf8_lossy(&output.stdout);
    ensure!(printed.contains(expected), "{command:?} gave {output:?}");
    Ok(seconds)
}

/// The least time of each of `N` rivals, which take turns for `rounds`.
pub fn least<const N: usize>(
    rounds: u32,
    mut time: impl FnMut(usize) -> Result<f64>,
) -> Result<[f64; N]> {
    let mut times = [f64::INFINITY; N];
    for _ in 0..rounds {
        for (rival, least) in times.iter_mut().enumerate() {
            *least = least.min(time(rival)?);
        }
    }
    Ok(times)
}

/// Like [`least`], but in its turn a rival repeats for about as long as the slowest needs, and its
/// mean counts. A short run would else find a quiet moment more often than a long one.
pub fn equal_turns<const N: usize>(
    rounds: u32,
    mut time: impl FnMut(usize) -> Result<f64>,
) -> Result<[f64; N]> {
    let first: [f64; N] = least(1, &mut time)?;
    let longest = first.into_iter().fold(0.0, f64::max);
    least(rounds, |rival| {
        let repeats = (longest / first[rival]).round();
        let times = (0..repeats as u32).map(|_| time(rival));
        Ok(times.sum::<Result<f64>>()? / repeats)
    })
}

/// The median ratio of the times of two rivals, which take turns to go first. Neighbouring turns
/// meet the same noise.
pub fn median_ratio(rounds: u32, mut time: impl FnMut(usize) -> Result<f64>) -> Result<f64> {
    let ratios = (0..rounds as usize).map(|round| {
        let mut times = [0.0; 2];
        for rival in [round % 2, 1 - round % 2] {
            times[rival] = time(rival)?;
        }
        Ok(times[0] / times[1])
    });
    Ok(median(ratios.collect::<Result<_>>()?))
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// A run through the library, stopped after some progress events.
pub enum Sample {
    /// It ended first, after this many seconds.
    Whole(f64),
    /// The least time for a step between two events.
    Step(f64),
}

pub fn sample(prover: &Prover, number: &Number, events: u32) -> Result<Sample> {
    let stop = Arc::new(AtomicBool::new(false));
    let prover = prover.clone().stop_flag(stop.clone());
    let (mut last, mut seen, mut least) = (None, 0, f64::INFINITY);
    let start = Instant::now();
    let outcome = prover.test_with(number, |event| {
        let Event::Progress { step, .. } = event else {
            return;
        };
        let now = Instant::now();
        if let Some((time, before)) = last.replace((now, step)).filter(|last| last.1 < step) {
            least = least.min((now - time).as_secs_f64() / (step - before) as f64);
            // The first steps of a seed with periodic digits run on smaller digits.
            seen += u32::from(step > 8);
            stop.store(seen >= events, Ordering::Relaxed);
        }
    });
    match outcome {
        Ok(_) => Ok(Sample::Whole(start.elapsed().as_secs_f64())),
        Err(Error::Stopped { .. }) => Ok(Sample::Step(least)),
        Err(error) => Err(error.into()),
    }
}

impl Sample {
    /// The time of the whole run, or an estimate of it.
    pub fn seconds(&self, number: &Number) -> f64 {
        match *self {
            Self::Whole(seconds) => seconds,
            Self::Step(seconds) => seconds * f64::from(number.r() - 1),
        }
    }
}
