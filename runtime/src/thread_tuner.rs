//! Decides, by the clock, whether several threads are faster than one.
//!
//! The threads of a product reach a barrier every few microseconds. On a busy machine, or across
//! distant caches, they can be far slower than one thread, and nothing but a measurement shows it.
//! So both are timed in turn, and threads that lose are tried again ever more rarely.

use std::time::{Duration, Instant};

use crate::tuning::{LONGEST_BACK_OFF, MOST_LOST_WINDOWS, TIMING_WINDOW};

/// The fewest windows on one thread. The first pays for cold memory.
const SHORTEST_BACK_OFF: u32 = 2;

enum Mode {
    Serial { windows_left: u32 },
    Parallel { lost_windows: u32 },
}

pub struct ThreadTuner {
    threads: usize,
    mode: Mode,
    /// The time of a step on one thread, when last seen.
    serial_time: Duration,
    /// The windows on one thread after the next time that the threads lose.
    back_off: u32,
    window_start: Instant,
    window_steps: u32,
}

impl ThreadTuner {
    /// Starts on one thread, and may ask for `threads`.
    pub fn new(threads: usize, now: Instant) -> Self {
        Self {
            threads,
            mode: Mode::Serial {
                windows_left: SHORTEST_BACK_OFF,
            },
            serial_time: Duration::MAX,
            back_off: SHORTEST_BACK_OFF,
            window_start: now,
            window_steps: 0,
        }
    }

    /// Notes the end of `steps` more steps. Returns the number of threads to go on with, if that
    /// changes.
    pub fn step(&mut self, steps: u32, now: Instant) -> Option<usize> {
        self.window_steps += steps;
        let elapsed = now - self.window_start;
        if elapsed < TIMING_WINDOW {
            return None;
        }
        let time = elapsed / self.window_steps.max(1);
        (self.window_start, self.window_steps) = (now, 0);
        match &mut self.mode {
            Mode::Serial { windows_left: 1 } => {
                self.serial_time = time;
                self.mode = Mode::Parallel { lost_windows: 0 };
                return Some(self.threads);
            }
            Mode::Serial { windows_left } => *windows_left -= 1,
            Mode::Parallel { lost_windows } if time < self.serial_time => {
                *lost_windows = 0;
                self.back_off = (self.back_off - 1).max(SHORTEST_BACK_OFF);
            }
            Mode::Parallel { lost_windows } if *lost_windows + 1 < MOST_LOST_WINDOWS => {
                *lost_windows += 1;
            }
            Mode::Parallel { .. } => {
                let windows_left = self.back_off;
                self.back_off = (4 * self.back_off).min(LONGEST_BACK_OFF);
                self.mode = Mode::Serial { windows_left };
                return Some(1);
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The simulated time of 100,000 steps that take 100 µs on one thread, and `parallel` µs on two.
    fn seconds(parallel: u64) -> f64 {
        let start = Instant::now();
        let (mut tuner, mut now, mut threads) = (ThreadTuner::new(2, start), start, 1);
        for _ in 0..100_000 {
            now += Duration::from_micros(if threads == 1 { 100 } else { parallel });
            threads = tuner.step(1, now).unwrap_or(threads);
        }
        (now - start).as_secs_f64()
    }

    #[test]
    fn fast_threads_stay_and_slow_ones_cost_little() {
        assert!(seconds(60) < 6.1);
        assert!(seconds(130) < 10.1);
        assert!(seconds(30_000) < 10.5);
    }
}
