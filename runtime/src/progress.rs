//! How a long computation tells its caller where it is, and is told to stop.

use std::ops::ControlFlow;

/// How far a computation has got, in a unit of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    /// The units done.
    pub done: u64,
    /// The units of the whole computation.
    pub total: u64,
}

impl Progress {
    /// `done` units of `total`.
    pub fn new(done: u64, total: u64) -> Self {
        Self { done, total }
    }
}

/// Hears of progress, and breaks to end the computation early.
pub type Observer<'a> = dyn FnMut(Progress) -> ControlFlow<()> + 'a;
