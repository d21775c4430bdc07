//! Decides, by the clock, whether a team of threads is worth having.
//!
//! A team meets every few microseconds. On a busy machine, or across distant caches, it can be far
//! slower than one thread, and nothing but a measurement shows it.

use std::time::{Duration, Instant};

/// Steps are timed over at least this long.
const WINDOW: Duration = Duration::from_millis(8);
/// A team is dismissed after losing this many windows in a row.
const MOST_LOSSES: u32 = 2;
/// The most windows on one thread before a team is tried again.
const LONGEST_REST: u32 = 512;

enum Mode {
    Alone { windows_left: u32 },
    Team { losses: u32 },
}

pub struct Pace {
    threads: usize,
    mode: Mode,
    /// The time of a step on one thread, when last seen.
    alone: Duration,
    /// The windows on one thread after the next dismissal.
    rest: u32,
    start: Instant,
    steps: u32,
}

impl Pace {
    /// Starts on one thread, and may ask for `threads`.
    pub fn new(threads: usize, now: Instant) -> Self {
        Self {
            threads,
            // The first window pays for cold memory.
            mode: Mode::Alone { windows_left: 2 },
            alone: Duration::MAX,
            rest: 2,
            start: now,
            steps: 0,
        }
    }

    /// Notes the end of `steps` more steps. Returns the number of threads to go on with, if it changes.
    pub fn step(&mut self, steps: u32, now: Instant) -> Option<usize> {
        self.steps += steps;
        if now - self.start < WINDOW {
            return None;
        }
        let time = (now - self.start) / self.steps;
        (self.start, self.steps) = (now, 0);
        let (mode, change) = match self.mode {
            Mode::Alone { windows_left: 1 } => {
                self.alone = time;
                (Mode::Team { losses: 0 }, Some(self.threads))
            }
            Mode::Alone { windows_left } => {
                let windows_left = windows_left - 1;
                (Mode::Alone { windows_left }, None)
            }
            Mode::Team { .. } if time < self.alone => {
                self.rest = (self.rest - 1).max(2);
                (Mode::Team { losses: 0 }, None)
            }
            Mode::Team { losses } if losses + 1 < MOST_LOSSES => {
                (Mode::Team { losses: losses + 1 }, None)
            }
            Mode::Team { .. } => {
                let windows_left = self.rest;
                self.rest = (4 * self.rest).min(LONGEST_REST);
                (Mode::Alone { windows_left }, Some(1))
            }
        };
        self.mode = mode;
        change
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The simulated time of 100,000 steps that take 100 µs alone, and `team` µs on two threads.
    fn seconds(team: u64) -> f64 {
        let start = Instant::now();
        let (mut pace, mut now, mut threads) = (Pace::new(2, start), start, 1);
        for _ in 0..100_000 {
            now += Duration::from_micros(if threads == 1 { 100 } else { team });
            threads = pace.step(1, now).unwrap_or(threads);
        }
        (now - start).as_secs_f64()
    }

    #[test]
    fn a_fast_team_stays_and_a_slow_one_costs_little() {
        assert!(seconds(60) < 6.1);
        assert!(seconds(130) < 10.1);
        assert!(seconds(30_000) < 10.5);
    }
}
