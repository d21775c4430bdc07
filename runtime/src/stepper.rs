//! The one loop, which takes the steps of any iteration on any arithmetic.
//!
//! It keeps a recent state inside the arithmetic. When the arithmetic reports a loss of precision,
//! the loop goes back to that state and gets past the place on a safer one.

use std::ops::{ControlFlow, Range};
use std::time::Instant;

use rug::Integer;

use crate::arithmetic::Arithmetic;
use crate::backend::Backend;
use crate::modulus::Modulus;
use crate::progress::{Observer, Progress};
use crate::slot::Slot;
use crate::thread_tuner::ThreadTuner;
use crate::workload::Workload;

/// The loop keeps a state this often, to go back to.
const STEPS_BETWEEN_SOUND_STATES: u64 = 32;

/// An iteration at one of its steps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    /// The number of steps behind it.
    pub step: u64,
    /// The coordinates of its elements, each in 0..M.
    pub values: Vec<Integer>,
}

impl State {
    /// The state at step 0.
    pub fn first(values: Vec<Integer>) -> Self {
        Self { step: 0, values }
    }
}

/// A rule that takes some elements from step to step.
pub(crate) trait Iteration {
    /// Takes the elements of `state` through the first of `steps`, or through several, and returns
    /// the step that they have reached.
    fn advance(&mut self, ring: &mut dyn Arithmetic, state: &mut [Slot], steps: Range<u64>) -> u64;
}

/// Runs iterations of one workload modulo M.
pub(crate) struct Stepper<'a> {
    modulus: &'a Modulus,
    workload: Workload,
    backend: Backend,
    threads: usize,
    /// The arithmetic of the last call, whose tables and buffers the next one uses again.
    open: Option<Box<dyn Arithmetic + 'a>>,
    retreats: u32,
}

/// How the loop ended on one arithmetic.
enum Exit {
    /// At its end, or where the observer broke.
    Sound(ControlFlow<()>),
    /// Precision was lost on the way to this step.
    Unsound { step: u64 },
}

impl<'a> Stepper<'a> {
    pub fn new(modulus: &'a Modulus, workload: Workload, backend: Backend, threads: usize) -> Self {
        Self {
            modulus,
            workload,
            backend,
            threads,
            open: None,
            retreats: 0,
        }
    }

    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// How often a loss of precision has sent it to a safer arithmetic.
    pub fn retreats(&self) -> u32 {
        self.retreats
    }

    /// Moves to a safer arithmetic for good, and returns it. There is none beyond GMP.
    pub fn move_to_safer_backend(&mut self) -> Option<Backend> {
        let safer = self.backend.safer(self.modulus, &self.workload);
        self.close();
        (std::mem::replace(&mut self.backend, safer) != safer).then_some(safer)
    }

    /// Frees the arithmetic. The next call sets it up afresh.
    pub fn close(&mut self) {
        self.open = None;
    }

    /// Advances `state` to step `end`, or to the step at which `observer` breaks.
    ///
    /// Regular digits lose precision now and then: a rational number has periodic ones. So the
    /// safer arithmetic only gets past the place, and stays twice as long each time.
    pub fn advance(
        &mut self,
        iteration: &mut dyn Iteration,
        state: &mut State,
        end: u64,
        observer: &mut Observer,
    ) -> ControlFlow<()> {
        while state.step < end {
            let step = match self.advance_while_sound(iteration, state, end, observer) {
                Exit::Sound(flow) => return flow,
                Exit::Unsound { step } => step,
            };
            let backend = self.backend.safer(self.modulus, &self.workload);
            let mut safer = Self::new(self.modulus, self.workload.clone(), backend, self.threads);
            let past = end.min(step + (1 << self.retreats.min(32)));
            safer.retreats = self.retreats.saturating_add(1);
            let flow = safer.advance(iteration, state, past, &mut |progress| {
                observer(Progress::new(progress.done, end))
            });
            self.retreats = safer.retreats;
            flow?;
        }
        ControlFlow::Continue(())
    }

    /// Leaves `state` at the last sound step that the arithmetic still holds.
    fn advance_while_sound(
        &mut self,
        iteration: &mut dyn Iteration,
        state: &mut State,
        end: u64,
        observer: &mut Observer,
    ) -> Exit {
        let open = || self.backend.open(self.modulus, &self.workload);
        let mut arithmetic = self.open.take().unwrap_or_else(open);
        let degree = self.workload.algebra.degree();
        let coordinates = state.values.chunks(degree);
        let mut elements: Vec<Slot> = coordinates.map(|x| arithmetic.load(x)).collect();
        let (mut sound, mut sound_step) = (Vec::with_capacity(elements.len()), state.step);
        let threads = self.backend.useful_threads(self.threads);
        let mut tuner = (threads > 1).then(|| ThreadTuner::new(threads, Instant::now()));
        let mut step = state.step;
        let exit = loop {
            let before = step;
            step = iteration.advance(&mut *arithmetic, &mut elements, step..end);
            if !arithmetic.is_sound() {
                break Exit::Unsound { step };
            }
            let flow = observer(Progress::new(step, end));
            let is_last = step == end || flow.is_break();
            if is_last || step - sound_step >= STEPS_BETWEEN_SOUND_STATES {
                arithmetic.release(&sound);
                arithmetic.retain(&elements);
                sound.clone_from(&elements);
                sound_step = step;
            }
            if is_last {
                break Exit::Sound(flow);
            }
            if let Some(tuner) = &mut tuner
                && let Some(threads) = tuner.step((step - before) as u32, Instant::now())
            {
                arithmetic.set_threads(threads);
            }
        };
        arithmetic.set_threads(1);
        if sound.is_empty() {
            return exit;
        }
        // Reading an element can lose precision too, and is watched afresh.
        arithmetic.reset_watch();
        let mut values = vec![Integer::new(); state.values.len()];
        for (coordinates, &element) in values.chunks_mut(degree).zip(&sound) {
            arithmetic.read(element, coordinates);
        }
        if !arithmetic.is_sound() {
            return Exit::Unsound { step };
        }
        (state.step, state.values) = (sound_step, values);
        if let Exit::Sound(_) = exit {
            arithmetic.release(&sound);
            arithmetic.release(&elements);
            self.open = Some(arithmetic);
        }
        exit
    }
}
