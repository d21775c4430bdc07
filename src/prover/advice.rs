//! Tells the user of a long recurrence that Pocklington's test would be much faster.

use std::time::{Duration, Instant};

use super::event::Event;

/// The recurrence is timed for this long.
const TIME_OBSERVED: Duration = Duration::from_secs(2);
/// A shorter recurrence is not worth a word.
const LEAST_TIME_LEFT: Duration = Duration::from_secs(60);

/// Times the first steps of a recurrence, from its events.
pub enum Advice {
    /// The first event comes before the arithmetic is set up, so it is not timed.
    BeforeStart,
    SettingUp,
    Timing {
        since: Instant,
        first_step: u64,
    },
    Decided,
}

impl Advice {
    /// The advice, if `event` settles that there is one. `share` estimates the time of
    /// Pocklington's test over that of the whole recurrence.
    pub fn after(
        &mut self,
        event: &Event,
        now: Instant,
        share: impl FnOnce() -> Option<f64>,
    ) -> Option<Event> {
        let &Event::Progress { step, steps } = event else {
            return None;
        };
        match *self {
            Self::BeforeStart => *self = Self::SettingUp,
            Self::SettingUp => {
                *self = Self::Timing {
                    since: now,
                    first_step: step,
                }
            }
            Self::Timing { since, first_step } if now - since >= TIME_OBSERVED => {
                *self = Self::Decided;
                let time_of_a_step =
                    (now - since).as_secs_f64() / (step as f64 - first_step as f64);
                let time_of = |steps: f64| Duration::try_from_secs_f64(time_of_a_step * steps).ok();
                let recurrence = time_of((steps - step) as f64)?;
                let pocklington = time_of(steps as f64 * share()?)?;
                let pays = recurrence > LEAST_TIME_LEFT && pocklington < recurrence / 2;
                return pays.then_some(Event::FasterMethod {
                    recurrence,
                    pocklington,
                });
            }
            Self::Timing { .. } | Self::Decided => {}
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use std::ops::Range;

    use super::*;

    /// The advice during a recurrence of four steps a second.
    fn advice_during(run: Range<u64>, share: f64) -> Vec<Event> {
        let (start, steps, mut advice) = (Instant::now(), run.end, Advice::BeforeStart);
        let at = |step| {
            let now = start + Duration::from_millis(250 * step);
            advice.after(&Event::Progress { step, steps }, now, || Some(share))
        };
        run.filter_map(at).collect()
    }

    #[test]
    fn a_long_recurrence_gets_one_advice() {
        let expected = Event::FasterMethod {
            recurrence: Duration::from_millis(250 * (400 - 9)),
            pocklington: Duration::from_secs(25),
        };
        assert_eq!(advice_during(0..400, 0.25), [expected]);
    }

    #[test]
    fn a_short_recurrence_a_small_gain_and_a_run_near_its_end_get_none() {
        assert_eq!(advice_during(0..240, 0.25), []);
        assert_eq!(advice_during(0..4000, 0.6), []);
        assert_eq!(advice_during(3000..4000, 0.25), []);
    }
}
