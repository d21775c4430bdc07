//! Standard error: messages, and on a terminal a bar for the search and one for each long proof.

use std::fmt::Display;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use cyclolucas::search::Progress;
use indicatif::{FormattedDuration, MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};

use crate::output::say;

/// A shorter proof or search shows no bar.
const DELAY: Duration = Duration::from_millis(500);
const TEMPLATE: &str =
    "{msg:20!} {wide_bar} {percent:>3}%  {prefix} {pos}/{len}  {eta_precise} left";
const SEARCH_TEMPLATE: &str = "{prefix} {wide_bar} {percent:>3}%  {msg}";
/// For a search whose length is not known.
const COUNT_TEMPLATE: &str = "{prefix}, {elapsed_precise} so far";

/// Keeps what is printed from running into the bars.
#[derive(Clone, Default)]
pub struct Screen(MultiProgress);

impl Screen {
    /// Takes the bars away while `print` runs.
    pub fn without_bars<T>(&self, print: impl FnOnce() -> T) -> T {
        self.0.suspend(print)
    }

    pub fn say(&self, line: impl Display) {
        self.without_bars(|| say(line));
    }

    /// The bar for a proof or a search that starts now. It shows once that has lasted a while.
    pub fn bar(&self, title: String) -> Bar {
        Bar {
            screen: self.clone(),
            title,
            started: Instant::now(),
            shown: OnceLock::new(),
        }
    }
}

/// The bar of one proof, or of the search. It leaves the screen when it is dropped.
pub struct Bar {
    screen: Screen,
    title: String,
    started: Instant,
    shown: OnceLock<ProgressBar>,
}

impl Bar {
    /// The bar in this style, if it is due. It first appears below at most so many `others`.
    fn due(&self, template: &str, others: usize) -> Option<&ProgressBar> {
        if self.started.elapsed() < DELAY || self.screen.0.is_hidden() {
            return None;
        }
        let bar = self.shown.get_or_init(|| {
            let bar = ProgressBar::hidden()
                .with_message(self.title.clone())
                .with_elapsed(self.started.elapsed())
                .with_finish(ProgressFinish::AndClear);
            self.screen.0.insert(others, bar)
        });
        bar.set_style(ProgressStyle::with_template(template).expect("a valid template"));
        Some(bar)
    }

    /// Shows that `done` of the `total` parts of a proof's phase are done.
    pub fn update(&self, phase: &'static str, done: u64, total: u64) {
        if let Some(bar) = self.due(TEMPLATE, usize::MAX) {
            let is_new_phase = bar.prefix() != phase || bar.length() != Some(total);
            bar.set_prefix(phase);
            bar.set_length(total);
            bar.set_position(done);
            if is_new_phase {
                // Steps from a checkpoint or from before another phase must not count as speed.
                bar.reset_eta();
            }
        }
    }

    /// Shows the progress of the search, above the bars of its proofs.
    pub fn update_search(&self, progress: Progress) {
        let template = progress.share.map_or(COUNT_TEMPLATE, |_| SEARCH_TEMPLATE);
        if let Some(bar) = self.due(template, 0) {
            let left = progress.time_left.map(FormattedDuration);
            bar.set_prefix(progress.to_string());
            bar.set_length(1000);
            bar.set_position((progress.share.unwrap_or(0.0) * 1000.0) as u64);
            bar.set_message(left.map_or_else(String::new, |time| format!("{time} left in all")));
        }
    }

    pub fn clear(&self) {
        self.shown.get().map(ProgressBar::finish_and_clear);
    }
}
