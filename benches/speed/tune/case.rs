//! The work that the tuner times.

use std::fmt;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use cyclolucas::Form;
use cyclolucas_runtime::internal::recurrence::{Sequence, Step};
use cyclolucas_runtime::internal::{Backend, InstructionSet, Modulus, Plan, Script, State, Tuning};
use cyclolucas_runtime::{Integer, Ring, Sign, Sum};

use crate::timing::seconds;

/// The squarings in a step of [`Kind::Power`].
pub const SQUARINGS: u32 = 8;
/// Steps are timed in windows of at least this length.
const WINDOW: Duration = Duration::from_micros(500);
const WINDOWS: u32 = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Squarings modulo M, as in Pocklington's test.
    Power,
    /// The field form.
    Field,
    /// The staged form, which divides from p = 11 on.
    Staged,
}

/// Steps of one kind modulo h·(2p)^r ± 1.
#[derive(Clone, Copy)]
pub struct Case {
    pub kind: Kind,
    pub h: u64,
    pub p: u32,
    pub r: u32,
    pub sign: Sign,
}

impl Case {
    /// For (2p)^r + 1.
    pub fn new(kind: Kind, p: u32, r: u32) -> Self {
        let (h, sign) = (1, Sign::Plus);
        Self {
            kind,
            h,
            p,
            r,
            sign,
        }
    }

    pub fn modulus(self, tuning: Tuning) -> Modulus {
        let mut modulus = Modulus::with_sign(self.h.into(), self.p, self.r, self.sign);
        modulus.tuning = tuning;
        modulus
    }

    pub fn step(self) -> Step {
        let form = match self.kind {
            Kind::Power => return squarings(),
            Kind::Field => Form::Field,
            Kind::Staged => Form::Staged,
        };
        cyclolucas::internal::step(self.p, form).expect("every case has a step")
    }

    /// The FFT that the planner takes.
    pub fn fft(self, modulus: &Modulus) -> Backend {
        fastest_fft(modulus, &self.step())
    }

    /// A state with no pattern in its digits: those of square roots.
    pub fn state(self, modulus: &Modulus) -> State {
        let count = if self.kind == Kind::Power {
            1
        } else {
            modulus.degree()
        };
        let value = |i: usize| (Integer::from(modulus.value().square_ref()) / (2 + 4 * i)).sqrt();
        let values = (0..count).map(value).collect();
        State { step: 0, values }
    }

    /// The time of a step in the fastest window, in nanoseconds.
    pub fn time_step(self, modulus: &Modulus, backend: Backend, state: &State) -> f64 {
        let (mut start, mut first, mut times) = (Instant::now(), 0, Vec::new());
        let mut sequence = Sequence::new(modulus, self.step(), backend, 1);
        sequence.advance(&mut state.clone(), u64::MAX, &mut |progress| {
            // The clock takes as long as a short step.
            let steps = progress.done - first;
            if steps.is_power_of_two() && start.elapsed() >= WINDOW {
                times.push(start.elapsed().as_secs_f64() / steps as f64);
                (start, first) = (Instant::now(), progress.done);
            }
            match times.len() as u32 {
                ..WINDOWS => ControlFlow::Continue(()),
                _ => ControlFlow::Break(()),
            }
        });
        1e9 * times.into_iter().fold(f64::INFINITY, f64::min)
    }

    /// What a short proof on the FFT takes beside its steps, in nanoseconds: the plan, the tables,
    /// and the conversion to digits and back. One step is in it.
    pub fn time_set_up(self, modulus: &Modulus, state: &State) -> f64 {
        let (step, mut state) = (self.step(), state.clone());
        1e9 * seconds(|| {
            let backend = fastest_fft(modulus, &step);
            let mut sequence = Sequence::new(modulus, step, backend, 1);
            sequence.advance(&mut state, 1, &mut |_| ControlFlow::Continue(()));
        })
    }
}

fn fastest_fft(modulus: &Modulus, step: &Step) -> Backend {
    let plan = Plan::fastest(modulus, step.workload(), InstructionSet::Avx512);
    Backend::Fft(plan.expect("every case has a plan"))
}

/// [`SQUARINGS`] as one step.
fn squarings() -> Step {
    let (mut script, mut x) = (Script::new(1), 0);
    for _ in 0..SQUARINGS {
        let square = script.reduce(Sum::products(&[(1, x, x)]).plus(-2));
        script.release(&[std::mem::replace(&mut x, square)]);
    }
    Step::on_sums(script, vec![x])
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            kind,
            h,
            p,
            r,
            sign,
        } = self;
        write!(f, "{kind:?} modulo {h}*{}^{r}{sign}1", 2 * p)
    }
}
