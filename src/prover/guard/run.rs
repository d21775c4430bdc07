//! What the guard needs of the long computation of a proof.

use std::ops::ControlFlow;

use cyclolucas_runtime::internal::{Backend, Check, Observer, State};

use super::monitor::Monitor;
use crate::checkpoint::Identity;

/// A long computation in steps, whose states can be checked. A `Break` is a stop.
pub trait Run {
    /// What its last state says.
    type End;

    /// The name of its check, such as "Jacobi check".
    const CHECK: &'static str;

    /// Its name for a checkpoint.
    fn identity(&self) -> Identity;

    /// The number of its steps.
    fn steps(&self) -> u64;

    /// The number of values in a state.
    fn values(&self) -> usize;

    /// The state at step 0.
    fn start(&mut self, monitor: &mut Monitor) -> ControlFlow<(), State>;

    /// Advances `state` to step `end`, or to the step at which `observer` breaks.
    fn advance(&mut self, state: &mut State, end: u64, observer: &mut Observer);

    /// Checks a state, which may come from a file. Until the next [`Self::reset`] the states come
    /// in the order of their steps.
    fn check(&mut self, state: &State, monitor: &mut Monitor) -> ControlFlow<(), Check>;

    /// What the last state says, or `None` where a fault struck while it was read. The state is
    /// checked afterwards, so that no fault fits between the two.
    fn conclude(
        &mut self,
        last: &State,
        monitor: &mut Monitor,
    ) -> ControlFlow<(), Option<Self::End>>;

    /// Comes after a failure: it drops, or computes again, all that the fault may have struck.
    fn reset(&mut self);

    /// Moves to smaller digits or to GMP for good, if it is not on GMP yet.
    fn move_to_safer_backend(&mut self) -> Option<Backend>;
}
