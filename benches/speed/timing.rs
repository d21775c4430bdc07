//! Ways to time rivals on a machine whose speed changes from one second to the next.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use anyhow::{Result, ensure};
use cyclolucas::{Error, Event, Number, Prover};

/// The seconds that `work` takes.
pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    std::hint::black_box(work());
    start.elapsed().as_secs_f64()
}

/// The times of each of `N` rivals, which take turns for `rounds`.
pub fn turns<const N: usize>(
    rounds: u32,
    mut time: impl FnMut(usize) -> Result<f64>,
) -> Result<[Vec<f64>; N]> {
    let mut times = [const { Vec::new() }; N];
    for _ in 0..rounds {
        for (rival, times) in times.iter_mut().enumerate() {
            times.push(time(rival)?);
        }
    }
    Ok(times)
}

/// The least time of each rival. It suits turns of about the same length: a short one finds a quiet
/// moment more often than a long one.
pub fn least<const N: usize>(
    rounds: u32,
    time: impl FnMut(usize) -> Result<f64>,
) -> Result<[f64; N]> {
    let least = |times: Vec<f64>| times.into_iter().fold(f64::INFINITY, f64::min);
    Ok(turns(rounds, time)?.map(least))
}

/// The median over the rounds of `ours` over `theirs`. It favours neither short turns nor long ones,
/// and the turns of one round meet much the same noise.
pub fn ratio_by_round(ours: &[f64], theirs: &[f64]) -> f64 {
    median(ours.iter().zip(theirs).map(|(a, b)| a / b).collect())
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

/// A run through the library, which was stopped after some stretches unless it ended first. A
/// stretch lies between two progress events, and lasts 50 ms or one step.
pub struct Sample {
    /// The time of the whole run, if it ended.
    pub whole: Option<f64>,
    /// The steps of the whole run.
    steps: u64,
    stretches: Vec<Stretch>,
}

struct Stretch {
    seconds: f64,
    steps: u64,
}

/// The first steps of a seed with periodic digits run on smaller digits, and are not timed.
const UNTIMED_STEPS: u64 = 8;

impl Sample {
    pub fn of(prover: &Prover, number: &Number, count: usize) -> Result<Self> {
        let stop = Arc::new(AtomicBool::new(false));
        let prover = prover.clone().stop_flag(stop.clone());
        let (mut stretches, mut all_steps) = (Vec::new(), 0);
        let start = Instant::now();
        let (mut last_time, mut last_step) = (start, 0);
        let outcome = prover.test_with(number, |event| {
            let Event::Progress { step, steps } = event else {
                return;
            };
            let now = Instant::now();
            if step > last_step && last_step > UNTIMED_STEPS {
                stretches.push(Stretch {
                    seconds: (now - last_time).as_secs_f64(),
                    steps: step - last_step,
                });
                stop.store(stretches.len() >= count, Ordering::Relaxed);
            }
            (last_time, last_step, all_steps) = (now, step, steps);
        });
        let whole = match outcome {
            Ok(_) => Some(start.elapsed().as_secs_f64()),
            Err(Error::Stopped { .. }) => None,
            Err(error) => return Err(error.into()),
        };
        Ok(Self {
            whole,
            steps: all_steps,
            stretches,
        })
    }

    /// The time of a step in the fastest stretch. A run too short for any gives its mean.
    pub fn least_step(&self) -> f64 {
        let times = self.stretches.iter().map(|s| s.seconds / s.steps as f64);
        let mean = self.whole.map(|seconds| seconds / self.steps as f64);
        times.chain(mean).fold(f64::INFINITY, f64::min)
    }

    /// The time of a step over all stretches.
    pub fn mean_step(&self) -> Result<f64> {
        ensure!(!self.stretches.is_empty(), "the run is too short to sample");
        let seconds: f64 = self.stretches.iter().map(|s| s.seconds).sum();
        Ok(seconds / self.stretches.iter().map(|s| s.steps).sum::<u64>() as f64)
    }

    /// The time of the whole run, or an estimate of it.
    pub fn seconds(&self) -> f64 {
        let estimate = || self.least_step() * self.steps as f64;
        self.whole.unwrap_or_else(estimate)
    }
}
