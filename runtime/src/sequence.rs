//! The loop that runs a recurrence, and goes back to a good state when round-off grows.

use std::ops::ControlFlow;
use std::time::Instant;

use rug::Integer;

use crate::fft::{Fft, Pace};
use crate::gmp::Gmp;
use crate::ring::Slot;
use crate::{Invariant, Modulus, Plan, Recurrence, Ring};

/// The FFT keeps a state this often, to go back to when its watch trips.
const STEPS_BETWEEN_GOOD_STATES: u64 = 32;

/// The sequence at one step: the d sums, or the d coordinates of x, each in 0..M.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    /// k, the number of steps behind it.
    pub step: u64,
    /// The sums or coordinates.
    pub values: Vec<Integer>,
}

/// Called with k after each good step. It breaks to end the call early.
pub type Observer<'a> = dyn FnMut(u64) -> ControlFlow<()> + 'a;

/// A recurrence modulo M on one arithmetic.
pub struct Sequence<'a> {
    modulus: &'a Modulus,
    recurrence: Recurrence,
    plan: Option<Plan>,
    threads: usize,
    retreats: u32,
}

/// How a stretch of steps on the FFT ended.
enum Stretch {
    Ended(ControlFlow<()>),
    /// The watch tripped on the way to this step.
    Tripped(u64),
}

impl<'a> Sequence<'a> {
    /// A sequence on the FFT with `plan`, or else on GMP. The recurrence must have no
    /// [shared factor](Recurrence::shared_factor) with M.
    pub fn new(
        modulus: &'a Modulus,
        recurrence: Recurrence,
        plan: Option<Plan>,
        threads: usize,
    ) -> Self {
        Self {
            modulus,
            recurrence,
            plan,
            threads,
            retreats: 0,
        }
    }

    /// What the Jacobi check needs of one of its states.
    pub fn invariant(&self, state: &State) -> Invariant {
        Invariant::of(self.modulus, &self.recurrence, &state.values)
    }

    /// How often round-off has sent it to smaller digits or to GMP.
    pub fn retreats(&self) -> u32 {
        self.retreats
    }

    /// Advances `state` to step `end`, or to the step at which `observer` breaks.
    pub fn advance(&mut self, state: &mut State, end: u64, observer: &mut Observer) {
        let _ = self.advance_with(self.plan, state, end, observer);
    }

    /// Regular digits trip the watch now and then: a rational seed has periodic ones. So the
    /// safer arithmetic only gets past the place, and stays twice as long each time.
    fn advance_with(
        &mut self,
        plan: Option<Plan>,
        state: &mut State,
        end: u64,
        observer: &mut Observer,
    ) -> ControlFlow<()> {
        let Some(plan) = plan else {
            return self.on_gmp(state, end, observer);
        };
        while state.step < end {
            match self.on_fft(plan, state, end, observer) {
                Stretch::Ended(flow) => return flow,
                Stretch::Tripped(step) => {
                    let stay = 1 << self.retreats.min(32);
                    self.retreats = self.retreats.saturating_add(1);
                    let safer = plan.with_smaller_digits(self.modulus, &self.recurrence);
                    self.advance_with(safer, state, end.min(step + stay), observer)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn on_gmp(&mut self, state: &mut State, end: u64, observer: &mut Observer) -> ControlFlow<()> {
        let mut ring = Gmp::new(self.modulus, self.recurrence.is_field());
        let degree = self.recurrence.degree();
        let elements = state.values.chunks(degree);
        let mut elements: Vec<Slot> = elements.map(|element| ring.load(element)).collect();
        let mut flow = ControlFlow::Continue(());
        while state.step < end && flow.is_continue() {
            self.recurrence.apply(&mut ring, &mut elements);
            state.step += 1;
            flow = observer(state.step);
        }
        for (values, element) in state.values.chunks_mut(degree).zip(elements) {
            values.clone_from_slice(ring.coordinates(element));
        }
        flow
    }

    /// Leaves `state` at the last step that the watch approved and the ring still holds.
    fn on_fft(
        &mut self,
        plan: Plan,
        state: &mut State,
        end: u64,
        observer: &mut Observer,
    ) -> Stretch {
        let threads = plan.useful_threads(self.threads);
        let Some(mut ring) = Fft::new(self.modulus, &self.recurrence, plan) else {
            return Stretch::Ended(self.on_gmp(state, end, observer));
        };
        let degree = self.recurrence.degree();
        let elements = state.values.chunks(degree);
        let mut elements: Vec<Slot> = elements.map(|element| ring.load(element)).collect();
        let (mut good, mut good_step) = (Vec::with_capacity(elements.len()), state.step);
        let mut step = state.step;
        let mut pace = (threads > 1).then(|| Pace::new(threads, Instant::now()));
        let stretch = loop {
            self.recurrence.apply(&mut ring, &mut elements);
            step += 1;
            if !ring.is_sound() {
                break Stretch::Tripped(step);
            }
            let flow = observer(step);
            let is_last = step == end || flow.is_break();
            if is_last || step.is_multiple_of(STEPS_BETWEEN_GOOD_STATES) {
                ring.release(&good);
                ring.retain(&elements);
                good.clone_from(&elements);
                good_step = step;
            }
            if is_last {
                break Stretch::Ended(flow);
            }
            if let Some(threads) = pace.as_mut().and_then(|pace| pace.step(Instant::now())) {
                ring.set_threads(threads);
            }
        };
        ring.set_threads(1);
        if good.is_empty() {
            return stretch;
        }
        // Reading a good element is a transform too, and is watched afresh.
        ring.reset_watch();
        let mut values = vec![Integer::new(); state.values.len()];
        for (values, &element) in values.chunks_mut(degree).zip(&good) {
            ring.read(element, values);
        }
        if !ring.is_sound() {
            return Stretch::Tripped(step);
        }
        *state = State {
            step: good_step,
            values,
        };
        stretch
    }
}
