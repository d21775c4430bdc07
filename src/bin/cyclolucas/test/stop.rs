//! The request to end a search, which reaches every proof in it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, Weak};

/// Each proof has a stop flag of its own, so that one can also be ended alone.
#[derive(Default)]
pub struct Stop {
    is_requested: AtomicBool,
    flags: Mutex<Vec<Weak<AtomicBool>>>,
}

impl Stop {
    pub fn request(&self) {
        let flags = self.flags.lock().expect("no holder panics");
        self.is_requested.store(true, Ordering::SeqCst);
        for flag in flags.iter().filter_map(Weak::upgrade) {
            flag.store(true, Ordering::SeqCst);
        }
    }

    pub fn is_requested(&self) -> bool {
        self.is_requested.load(Ordering::SeqCst)
    }

    /// A flag for one proof, which a request sets, even an earlier one.
    pub fn new_flag(&self) -> Arc<AtomicBool> {
        let mut flags = self.flags.lock().expect("no holder panics");
        let flag = Arc::new(AtomicBool::new(self.is_requested()));
        flags.retain(|flag| flag.strong_count() > 0);
        flags.push(Arc::downgrade(&flag));
        flag
    }
}
