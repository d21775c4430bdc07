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

/// The result of `work` under an observer that never breaks.
pub fn unobserved<T>(work: impl FnOnce(&mut Observer) -> ControlFlow<(), T>) -> T {
    let flow = work(&mut |_| ControlFlow::Continue(()));
    flow.continue_value().expect("only an observer breaks")
}

/// Tells an observer of the units of a computation as they are taken up.
pub(crate) struct Counter<'a, 'b> {
    observer: &'a mut Observer<'b>,
    progress: Progress,
}

impl<'a, 'b> Counter<'a, 'b> {
    pub fn new(observer: &'a mut Observer<'b>, total: usize) -> Self {
        let progress = Progress::new(0, total as u64);
        Self { observer, progress }
    }

    /// Comes before each unit.
    pub fn next(&mut self) -> ControlFlow<()> {
        (self.observer)(self.progress)?;
        self.progress.done = self.progress.total.min(self.progress.done + 1);
        ControlFlow::Continue(())
    }
}
