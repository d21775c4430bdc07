//! The prover: its options, and the way from a number to a report.

mod choice;
mod guard;
mod options;
mod pi;
mod proof;
mod recurrences;
mod trace;

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use cyclolucas_derive::Pi;
use cyclolucas_runtime::{Modulus, miller_rabin, trial_division};

use crate::{Error, Method, Number, Report, Verdict};
pub use options::{Arithmetic, Form};

/// What a run tells its caller on the way.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// Sent when a run starts or resumes, and then up to twenty times a second.
    Progress {
        /// The steps done. It falls after a roll-back, and a double check starts from 0 again.
        step: u64,
        /// The steps of the whole run, r − 1.
        steps: u64,
    },
    /// Something that the user should read: a resumed run, a failed save, a roll-back.
    Notice(String),
}

/// Proves numbers prime or composite.
///
/// ```
/// use cyclolucas::{Arithmetic, Form, Prover, Verdict};
///
/// // The paper's own recurrence, on GMP.
/// let prover = Prover::new().form(Form::Flat).arithmetic(Arithmetic::Gmp);
/// let report = prover.test(&"10^(2^6)+1".parse()?)?;
/// assert_eq!(report.verdict, Verdict::Composite);
/// assert_eq!(report.res64, [0x9CB9EFFD0B9DDB59, 0x99176D0BF72DCBFF]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Prover {
    form: Form,
    arithmetic: Arithmetic,
    threads: usize,
    pi: Option<String>,
    trial_limit: u64,
    double_check: bool,
    folder: Option<PathBuf>,
    /// The time between Jacobi checks, and between checkpoints.
    interval: Duration,
    stop: Arc<AtomicBool>,
}

impl Default for Prover {
    fn default() -> Self {
        Self::new()
    }
}

impl Prover {
    /// The fastest form and arithmetic on one thread, with no checkpoints and no trial division.
    pub fn new() -> Self {
        Self {
            form: Form::Auto,
            arithmetic: Arithmetic::Auto,
            threads: 1,
            pi: None,
            trial_limit: 0,
            double_check: false,
            folder: None,
            interval: Duration::from_secs(300),
            stop: Arc::default(),
        }
    }

    /// Uses this form, or refuses the number.
    #[must_use]
    pub fn form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    /// Uses this arithmetic, or refuses the number.
    #[must_use]
    pub fn arithmetic(self, arithmetic: Arithmetic) -> Self {
        Self { arithmetic, ..self }
    }

    /// Lets the FFT share each product among up to this many threads, where that pays.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Uses this π, such as `1-z-z^3`, or refuses the number.
    #[must_use]
    pub fn pi(self, element: &str) -> Self {
        let pi = Some(element.to_owned());
        Self { pi, ..self }
    }

    /// First looks for a prime factor up to `limit`.
    #[must_use]
    pub fn trial_division(mut self, limit: u64) -> Self {
        self.trial_limit = limit;
        self
    }

    /// Computes the sequence a second time in another way, and compares.
    #[must_use]
    pub fn double_check(mut self, wanted: bool) -> Self {
        self.double_check = wanted;
        self
    }

    /// Saves the state in `folder` after each `interval` and at a stop, and resumes from it.
    /// See [`Report::remove_checkpoints`].
    #[must_use]
    pub fn checkpoints(mut self, folder: impl Into<PathBuf>, interval: Duration) -> Self {
        (self.folder, self.interval) = (Some(folder.into()), interval);
        self
    }

    /// Ends a run with [`Error::Stopped`] after the step in which `stop` is set.
    #[must_use]
    pub fn stop_flag(self, stop: Arc<AtomicBool>) -> Self {
        Self { stop, ..self }
    }

    /// Proves `number` prime or composite.
    pub fn test(&self, number: &Number) -> Result<Report, Error> {
        self.test_with(number, |_| {})
    }

    /// Like [`Self::test`], and tells `listener` of progress and notices.
    pub fn test_with(
        &self,
        number: &Number,
        mut listener: impl FnMut(Event),
    ) -> Result<Report, Error> {
        let start = Instant::now();
        let mut report = match number.is_covered() {
            true => proof::prove(self, number, &mut listener)?,
            false => self.test_small(number)?,
        };
        report.seconds = start.elapsed().as_micros() as f64 / 1e6;
        Ok(report)
    }

    /// A number that the theorem does not cover is below 2^64.
    fn test_small(&self, number: &Number) -> Result<Report, Error> {
        let mut report = Report::new(number);
        report.method = Method::MillerRabin;
        let value = number
            .value()
            .to_u64()
            .expect("the parser refuses the rest");
        if miller_rabin::is_small_prime(value) {
            report.verdict = Verdict::Prime;
        } else if let Some(factor) = self.divide_by_small_primes(&choice::modulus(number)?)? {
            (report.method, report.factor) = (Method::TrialDivision, Some(factor.to_string()));
        }
        Ok(report)
    }

    /// The π that the options name, if any.
    fn given_pi(&self, p: u32) -> Result<Option<Pi>, Error> {
        let pi = self.pi.as_deref().map(|text| Pi::parse(p, text));
        Ok(pi.transpose()?)
    }

    /// Breaks once the stop flag is set.
    fn proceed(&self) -> ControlFlow<()> {
        match self.stop.load(Ordering::Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    fn divide_by_small_primes(&self, modulus: &Modulus) -> Result<Option<u64>, Error> {
        let search = trial_division(modulus, self.trial_limit, &mut |_| self.proceed());
        unless_stopped(search, modulus)
    }
}

/// The result of work before the first step.
fn unless_stopped<T>(work: ControlFlow<(), T>, modulus: &Modulus) -> Result<T, Error> {
    work.continue_value().ok_or(Error::Stopped {
        step: 0,
        steps: u64::from(modulus.r()) - 1,
        saved: None,
    })
}
