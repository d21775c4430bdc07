//! Turns SIGINT, SIGTERM, SIGHUP and SIGXCPU into a request to save and stop.

use std::ffi::c_int;
use std::mem::MaybeUninit;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use std::{io, process, ptr, thread};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXCPU, SIGXFSZ};
use signal_hook::iterator::Signals;

use super::stop::Stop;
use crate::output::tell;

/// Schedulers often send a signal twice, so one that follows this soon is the same request.
const GRACE: Duration = Duration::from_secs(2);
/// How long a search that has nothing left to save may take to end by itself.
const PATIENCE: Duration = Duration::from_millis(500);

/// The thread that waits for a signal.
pub struct SignalHandler {
    was_signalled: Arc<AtomicBool>,
    /// Its count of references, less this one, is the number of proofs with unsaved work.
    unsaved: Arc<()>,
}

/// Held by a proof that has made progress, so that the process waits for its save.
pub struct UnsavedWork {
    _count: Arc<()>,
}

impl SignalHandler {
    /// Requests `stop` on a signal. Setting up a huge number cannot look at a flag, so the process
    /// is ended, with `advice`, once nothing is unsaved. A later SIGINT or SIGTERM ends it in any case.
    pub fn start(stop: Arc<Stop>, advice: &'static str) -> io::Result<Self> {
        // A caught SIGXFSZ makes a write past the limit on file sizes an error like a full disk.
        signal_hook::flag::register(SIGXFSZ, Arc::default())?;
        let mut signals = Signals::new([SIGINT, SIGTERM, SIGXCPU])?;
        // `nohup` works by ignoring SIGHUP, and a handler would undo that.
        if !is_ignored(SIGHUP) {
            signals.add_signal(SIGHUP)?;
        }
        let handler = Self {
            was_signalled: Arc::default(),
            unsaved: Arc::default(),
        };
        let was_signalled = handler.was_signalled.clone();
        let unsaved = Arc::downgrade(&handler.unsaved);
        thread::Builder::new().spawn(move || {
            signals.forever().next();
            was_signalled.store(true, Ordering::SeqCst);
            stop.request();
            let (first, mut last_unsaved) = (Instant::now(), Instant::now());
            let message = loop {
                thread::sleep(PATIENCE / 10);
                // The kernel repeats SIGXCPU each second, and a closing terminal may repeat SIGHUP.
                let insistent = signals.pending().filter(|s| [SIGINT, SIGTERM].contains(s));
                if insistent.count() > 0 && first.elapsed() > GRACE {
                    break "without saving; the same command resumes from any earlier checkpoint";
                }
                if unsaved.strong_count() != 1 {
                    last_unsaved = Instant::now();
                } else if last_unsaved.elapsed() > PATIENCE {
                    break advice;
                }
            };
            tell("stopped", message);
            process::exit(1);
        })?;
        Ok(handler)
    }

    pub fn was_signalled(&self) -> bool {
        self.was_signalled.load(Ordering::SeqCst)
    }

    pub fn unsaved_work(&self) -> UnsavedWork {
        UnsavedWork {
            _count: self.unsaved.clone(),
        }
    }
}

#[expect(unsafe_code, reason = "no safe crate reads the action of a signal")]
fn is_ignored(signal: c_int) -> bool {
    let mut action = MaybeUninit::<libc::sigaction>::zeroed();
    // SAFETY: without a new action, sigaction only writes the present one, for which there is
    // room. All zeros are a valid value too, in case it fails.
    let action = unsafe {
        libc::sigaction(signal, ptr::null(), action.as_mut_ptr());
        action.assume_init()
    };
    action.sa_sigaction == libc::SIG_IGN
}
