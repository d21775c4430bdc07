//! Turns SIGINT and SIGTERM into a request to save and stop.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use std::{process, thread};

use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::iterator::Signals;

/// Schedulers often send a signal twice, so one that follows this soon is the same request.
const GRACE: Duration = Duration::from_secs(2);

/// Sets `stop` on a signal, and returns a flag that tells whether one came.
///
/// A later signal ends the process without waiting for the save.
pub fn watch(stop: Arc<AtomicBool>) -> io::Result<Arc<AtomicBool>> {
    // A caught SIGXFSZ makes a write past the limit on file sizes an error like a full disk.
    signal_hook::flag::register(SIGXFSZ, Arc::default())?;
    let mut signals = Signals::new([SIGINT, SIGTERM])?;
    let signalled = Arc::new(AtomicBool::new(false));
    let flag = signalled.clone();
    thread::Builder::new().spawn(move || {
        let mut first = None;
        for _ in signals.forever() {
            flag.store(true, Ordering::SeqCst);
            stop.store(true, Ordering::SeqCst);
            if first.get_or_insert_with(Instant::now).elapsed() > GRACE {
                process::exit(1);
            }
        }
    })?;
    Ok(signalled)
}
