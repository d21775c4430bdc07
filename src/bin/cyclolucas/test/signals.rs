//! Turns SIGINT and SIGTERM into a request to save and stop.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use std::{io, process, thread};

use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::iterator::Signals;

use crate::output::tell;

/// Schedulers often send a signal twice, so one that follows this soon is the same request.
const GRACE: Duration = Duration::from_secs(2);
/// How long a run that has nothing left to save may take to end by itself.
const PATIENCE: Duration = Duration::from_millis(500);

/// Watches for signals.
pub struct Watch {
    signalled: Arc<AtomicBool>,
    unsaved: Arc<()>,
}

/// Held by a proof that has made progress, so that the process waits for its save.
pub struct Unsaved {
    _count: Arc<()>,
}

impl Watch {
    /// Sets `stop` on a signal. Setting up a huge number cannot look at that flag, so the process
    /// is ended, with `advice`, once nothing is unsaved. A later signal ends it in any case.
    pub fn start(stop: Arc<AtomicBool>, advice: &'static str) -> io::Result<Self> {
        // A caught SIGXFSZ makes a write past the limit on file sizes an error like a full disk.
        signal_hook::flag::register(SIGXFSZ, Arc::default())?;
        let mut signals = Signals::new([SIGINT, SIGTERM])?;
        let watch = Self {
            signalled: Arc::default(),
            unsaved: Arc::default(),
        };
        let (signalled, unsaved) = (watch.signalled.clone(), Arc::downgrade(&watch.unsaved));
        thread::Builder::new().spawn(move || {
            signals.forever().next();
            signalled.store(true, Ordering::SeqCst);
            stop.store(true, Ordering::SeqCst);
            let (first, mut last_unsaved) = (Instant::now(), Instant::now());
            let message = loop {
                thread::sleep(PATIENCE / 10);
                if signals.pending().count() > 0 && first.elapsed() > GRACE {
                    break "without saving; the same command resumes from any earlier checkpoint";
                }
                // The watch itself holds one count.
                if unsaved.strong_count() != 1 {
                    last_unsaved = Instant::now();
                } else if last_unsaved.elapsed() > PATIENCE {
                    break advice;
                }
            };
            tell("stopped", message);
            process::exit(1);
        })?;
        Ok(watch)
    }

    pub fn signalled(&self) -> bool {
        self.signalled.load(Ordering::SeqCst)
    }

    pub fn unsaved(&self) -> Unsaved {
        Unsaved {
            _count: self.unsaved.clone(),
        }
    }
}
