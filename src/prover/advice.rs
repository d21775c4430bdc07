//! Tells the user of a long recurrence that Pocklington's test would be much faster.

use std::time::{Duration, Instant};

use super::event::Event;

/// The steps are timed between so many pairs of progress events, which takes two seconds or more.
/// The median counts, since set-up and round-off slow the first steps down.
const TIMINGS: usize = 40;
/// A shorter recurrence is not worth a word.
const LEAST_TIME_LEFT: Duration = Duration::from_secs(60);

/// Times the first steps of a recurrence, from its events.
#[derive(Default)]
pub struct Advice {
    /// The step of the last progress event, and when it came.
    last: Option<(u64, Instant)>,
    seconds_per_step: Vec<f64>,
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
        let (earlier_step, then) = self.last.replace((step, now))?;
        if step <= earlier_step || self.seconds_per_step.len() == TIMINGS {
            return None;
        }
        let seconds = (now - then).as_secs_f64() / (step - earlier_step) as f64;
        self.seconds_per_step.push(seconds);
        if self.seconds_per_step.len() < TIMINGS {
            return None;
        }

        self.seconds_per_step.sort_by(f64::total_cmp);
        let median = self.seconds_per_step[TIMINGS / 2];
        let time_of = |steps: f64| Duration::try_from_secs_f64(median * steps).ok();
        let recurrence = time_of((steps - step) as f64)?;
        let pocklington = time_of(steps as f64 * share()?)?;
        let pays = recurrence > LEAST_TIME_LEFT && pocklington < recurrence / 2;
        pays.then_some(Event::FasterMethod {
            recurrence,
            pocklington,
        })
    }
}

#[cfg(test)]
mod tests {
    use std::ops::Range;

    use super::*;

    /// The advice during a recurrence of four steps a second, after a set-up of a minute.
    fn advice_during(run: Range<u64>, share: f64) -> Vec<Event> {
        let (start, steps, mut advice) = (Instant::now(), run.end, Advice::default());
        let first = run.start;
        let at = |step| {
            let set_up = if step > first { 60_000 } else { 0 };
            let now = start + Duration::from_millis(set_up + 250 * step);
            advice.after(&Event::Progress { step, steps }, now, || Some(share))
        };
        run.filter_map(at).collect()
    }

    #[test]
    fn a_long_recurrence_gets_one_advice() {
        let expected = Event::FasterMethod {
            recurrence: Duration::from_millis(250 * (400 - 40)),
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
