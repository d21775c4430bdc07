//! A pool of threads that share one multiplication, with a barrier between its phases.
//!
//! A multiplication takes microseconds, less than waking a sleeping thread, so the workers spin.

use std::cell::UnsafeCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crossbeam_utils::CachePadded;

use crate::tuning::{SPINS_AT_BARRIER, YIELDS_AT_BARRIER};

type Work<'a> = dyn Fn(Worker<'_>) + Sync + 'a;

/// The work of the moment, or `None` to dismiss the pool.
struct CurrentWork(UnsafeCell<Option<&'static Work<'static>>>);

// SAFETY: the caller writes the work only while the others wait for it to arrive at a barrier.
unsafe impl Sync for CurrentWork {}

struct Shared {
    work: CurrentWork,
    /// How many barriers each worker has reached.
    arrivals: Box<[CachePadded<AtomicUsize>]>,
}

/// One thread's handle on its pool.
#[derive(Clone, Copy)]
pub struct Worker<'a> {
    pub index: usize,
    shared: &'a Shared,
}

impl Worker<'_> {
    /// Waits for all workers; what they wrote before is visible after.
    pub fn barrier(self) {
        self.wait_for(self.arrive());
    }

    /// The first half of a barrier. Returns its number.
    pub fn arrive(self) -> usize {
        let own = &self.shared.arrivals[self.index];
        let barrier = own.load(Ordering::Relaxed) + 1;
        own.store(barrier, Ordering::Release);
        barrier
    }

    /// The second half: waits until all have arrived at that barrier.
    pub fn wait_for(self, barrier: usize) {
        for arrivals in &self.shared.arrivals {
            let mut waited = 0_u32;
            while arrivals.load(Ordering::Acquire) < barrier {
                waited = waited.saturating_add(1);
                match waited {
                    ..SPINS_AT_BARRIER => std::hint::spin_loop(),
                    SPINS_AT_BARRIER..YIELDS_AT_BARRIER => thread::yield_now(),
                    _ => thread::sleep(Duration::from_micros(100)),
                }
            }
        }
    }
}

/// A panic would leave the others waiting, or working on a borrow that has ended.
struct AbortOnPanic;

impl Drop for AbortOnPanic {
    fn drop(&mut self) {
        if thread::panicking() {
            std::process::abort();
        }
    }
}

/// The calling thread, as worker 0, and its helpers.
pub struct ThreadPool {
    shared: Arc<Shared>,
    helpers: Vec<JoinHandle<()>>,
}

impl ThreadPool {
    /// A pool of `size`, or of one where the system gives no more threads.
    pub fn new(size: usize) -> Self {
        let shared = Arc::new(Shared {
            work: CurrentWork(UnsafeCell::new(None)),
            arrivals: (0..size).map(|_| CachePadded::default()).collect(),
        });
        let mut pool = Self {
            shared,
            helpers: Vec::new(),
        };
        for index in 1..size {
            let shared = Arc::clone(&pool.shared);
            match thread::Builder::new().spawn(move || help(index, &shared)) {
                Ok(helper) => pool.helpers.push(helper),
                Err(_) => return Self::new(1),
            }
        }
        pool
    }

    pub fn size(&self) -> usize {
        self.shared.arrivals.len()
    }

    /// Runs `work` on every worker at once, and returns when all have finished.
    pub fn run(&mut self, work: &Work<'_>) {
        let caller = Worker {
            index: 0,
            shared: &self.shared,
        };
        let _guard = (self.size() > 1).then(|| AbortOnPanic);
        // SAFETY: the helpers use `work` only before the closing barrier below, which a panic
        // cannot skip. Until the caller arrives they do not read the work.
        unsafe {
            *self.shared.work.0.get() =
                Some(std::mem::transmute::<&Work<'_>, &Work<'static>>(work));
        }
        caller.arrive();
        work(caller);
        caller.barrier();
    }
}

fn help(index: usize, shared: &Shared) {
    let _guard = AbortOnPanic;
    let worker = Worker { index, shared };
    loop {
        worker.barrier();
        // SAFETY: the caller wrote the work before this barrier, and waits for the next.
        let Some(work) = (unsafe { *shared.work.0.get() }) else {
            return;
        };
        work(worker);
        worker.arrive();
    }
}

impl Drop for ThreadPool {
    fn drop(&mut self) {
        // SAFETY: no work is running, so the helpers wait and do not read the work.
        unsafe { *self.shared.work.0.get() = None };
        // Nobody must wait for the caller, or for a helper that could not be started.
        let arrivals = &self.shared.arrivals;
        for arrivals in arrivals[..1]
            .iter()
            .chain(&arrivals[1 + self.helpers.len()..])
        {
            arrivals.store(usize::MAX, Ordering::Release);
        }
        for helper in self.helpers.drain(..) {
            // A helper aborts rather than unwinds.
            let _ = helper.join();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_worker_does_each_job_and_a_pool_ends_at_any_moment() {
        for round in 0..600 {
            let (size, jobs, done) = (1 + round % 4, round % 3, AtomicUsize::new(0));
            let mut pool = ThreadPool::new(size);
            for job in 1..=jobs {
                pool.run(&|worker| {
                    done.fetch_add(1, Ordering::Relaxed);
                    worker.barrier();
                    assert_eq!(done.load(Ordering::Relaxed), job * size);
                });
            }
            drop(pool);
            assert_eq!(done.into_inner(), jobs * size);
        }
    }
}
