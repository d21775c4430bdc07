//! Tells the user when the method `Fastest` would be much faster. It goes by the estimates alone.

use std::time::Duration;

use cyclolucas_runtime::Sign;

use super::event::Event;
use super::job::Job;
use super::pocklington;

/// A smaller saving is not worth a word, in nanoseconds.
const LEAST_SAVING: f64 = 1e9;
/// Nor is a method that takes more than this share of the time.
const MOST_SHARE: f64 = 0.5;
/// A proof that is under way is worth a word only with more than a minute to go.
const LEAST_TIME_LEFT: f64 = 60e9;

/// The times of some proofs in nanoseconds: as they are run, and by the method `Fastest`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Times {
    pub ours: f64,
    pub fastest: f64,
}

impl Times {
    pub fn are_worth_a_word(self) -> bool {
        self.ours - self.fastest >= LEAST_SAVING && self.fastest <= MOST_SHARE * self.ours
    }

    /// The note for a search, if there is one. An estimate has one significant digit.
    pub fn note(self) -> Option<String> {
        self.are_worth_a_word().then(|| {
            let factor = self.ours / self.fastest;
            let unit = 10_f64.powi(factor.log10() as i32);
            format!(
                "--method fastest would take about 1/{} of the time, and its verdicts are proved too",
                (factor / unit).round() * unit
            )
        })
    }
}

/// The event for a recurrence that still needs the time `ours`, if there is one.
pub fn in_a_recurrence(job: &Job, ours: f64) -> Option<Event> {
    if ours <= LEAST_TIME_LEFT || job.number.sign() == Sign::Minus {
        return None;
    }
    let fastest = pocklington::cost(job).ok()?;
    let times = Times { ours, fastest };
    times.are_worth_a_word().then(|| Event::FasterMethod {
        recurrence: Duration::from_secs_f64(ours / 1e9),
        pocklington: Duration::from_secs_f64(fastest / 1e9),
    })
}
