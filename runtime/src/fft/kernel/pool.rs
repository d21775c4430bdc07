//! A pool of threads that share one multiplication, with a barrier between its phases.
//!
//! A multiplication takes microseconds, less than waking a sleeping thread, so the workers spin.
//! `tests/pool.rs` runs this file under loom, which tries every order of its operations.

use std::sync::atomic::Ordering;

use crossbeam_utils::CachePadded;

use super::sync::{Arc, AtomicUsize, RwLock, pause, thread};

type Work<'a> = dyn Fn(Worker<'_>) + Sync + 'a;

/// A count that only one thread raises.
#[derive(Default)]
struct Counter(CachePadded<AtomicUsize>);

impl Counter {
    /// Returns the new count.
    fn raise(&self) -> usize {
        let count = self.0.load(Ordering::Relaxed) + 1;
        self.0.store(count, Ordering::Release);
        count
    }

    /// What its thread wrote before raising it to `count` is visible afterwards.
    fn wait_for(&self, count: usize) {
        let mut pauses = 0_u32;
        while self.0.load(Ordering::Acquire) < count {
            pause(pauses);
            pauses = pauses.saturating_add(1);
        }
    }
}

struct Shared {
    /// The work while [`ThreadPool::run`] lends it. An order without any dismisses the pool.
    work: RwLock<Option<&'static Work<'static>>>,
    /// How often the caller has set the work.
    orders: Counter,
    /// How many of those each helper has completed.
    completions: Box<[Counter]>,
    /// How many barriers each worker has reached. The work can touch nothing else.
    arrivals: Box<[Counter]>,
}

impl Shared {
    /// Returns the number of the order.
    fn order(&self, work: Option<&'static Work<'static>>) -> usize {
        self.set_work(work);
        self.orders.raise()
    }

    fn set_work(&self, work: Option<&'static Work<'static>>) {
        *self.work.write().expect("no holder of the lock panics") = work;
    }

    fn worker(&self, index: usize) -> Worker<'_> {
        let arrivals = &self.arrivals;
        Worker { index, arrivals }
    }
}

/// One thread's handle on its pool.
#[derive(Clone, Copy)]
pub struct Worker<'a> {
    pub index: usize,
    arrivals: &'a [Counter],
}

impl Worker<'_> {
    /// Waits for all workers; what they wrote before is visible after.
    pub fn barrier(self) {
        self.wait_for(self.arrive());
    }

    /// The first half of a barrier. Returns its number.
    pub fn arrive(self) -> usize {
        self.arrivals[self.index].raise()
    }

    /// The second half: waits until all have arrived at that barrier.
    pub fn wait_for(self, barrier: usize) {
        for arrivals in self.arrivals {
            arrivals.wait_for(barrier);
        }
    }
}

/// A panic would leave the others waiting, or working on a borrow that has ended.
struct AbortOnPanic;

impl Drop for AbortOnPanic {
    fn drop(&mut self) {
        if std::thread::panicking() {
            std::process::abort();
        }
    }
}

/// The calling thread, as worker 0, and its helpers.
pub struct ThreadPool {
    shared: Arc<Shared>,
    helpers: Vec<thread::JoinHandle<()>>,
}

impl ThreadPool {
    /// A pool of `size`, or of one where the system gives no more threads.
    pub fn new(size: usize) -> Self {
        let counters = |count| (0..count).map(|_| Counter::default()).collect();
        let shared = Arc::new(Shared {
            work: RwLock::new(None),
            orders: Counter::default(),
            completions: counters(size - 1),
            arrivals: counters(size),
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
        let shared = &*self.shared;
        if self.helpers.is_empty() {
            return work(shared.worker(0));
        }
        let _guard = AbortOnPanic;
        // SAFETY: a helper uses `work` only until it completes this order. The loop below waits for
        // that whatever `work` does, and the reference is then taken back. A panic cannot skip either.
        let lent = unsafe { std::mem::transmute::<&Work<'_>, &Work<'static>>(work) };
        let order = shared.order(Some(lent));
        work(shared.worker(0));
        for completions in &shared.completions {
            completions.wait_for(order);
        }
        shared.set_work(None);
    }
}

fn help(index: usize, shared: &Shared) {
    let _guard = AbortOnPanic;
    for order in 1.. {
        shared.orders.wait_for(order);
        let Some(work) = *shared.work.read().expect("no holder of the lock panics") else {
            return;
        };
        work(shared.worker(index));
        shared.completions[index - 1].raise();
    }
}

impl Drop for ThreadPool {
    fn drop(&mut self) {
        self.shared.order(None);
        for helper in self.helpers.drain(..) {
            // A helper aborts rather than unwinds.
            let _ = helper.join();
        }
    }
}
