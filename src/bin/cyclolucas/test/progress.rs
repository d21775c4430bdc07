//! A bar for each long proof, where standard error is a terminal.

use std::time::{Duration, Instant};

use cyclolucas::Number;
use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};

/// A shorter proof shows no bar.
const DELAY: Duration = Duration::from_millis(500);
const TEMPLATE: &str = "{msg:20!} {wide_bar} {percent:>3}%  step {pos}/{len}  {eta_precise} left";

/// The bar of one proof. It leaves the screen when it is dropped.
pub struct Progress<'a> {
    screen: &'a MultiProgress,
    number: &'a Number,
    started: Instant,
    bar: Option<ProgressBar>,
}

impl<'a> Progress<'a> {
    pub fn new(screen: &'a MultiProgress, number: &'a Number) -> Self {
        Self {
            screen,
            number,
            started: Instant::now(),
            bar: None,
        }
    }

    pub fn update(&mut self, step: u64, steps: u64) {
        if let Some(bar) = &self.bar {
            bar.set_length(steps);
            bar.set_position(step);
        } else if self.started.elapsed() >= DELAY && !self.screen.is_hidden() {
            let bar = ProgressBar::hidden()
                .with_style(ProgressStyle::with_template(TEMPLATE).expect("a valid template"))
                .with_message(self.number.to_string())
                .with_finish(ProgressFinish::AndClear)
                .with_position(step);
            bar.set_length(steps);
            // The steps that a checkpoint brought took no time, and must not count as speed.
            bar.reset_eta();
            self.bar = Some(self.screen.add(bar));
        }
    }
}
