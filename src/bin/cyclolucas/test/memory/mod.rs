//! Starts a proof only when there is memory for it, since GMP ends the process when it gets none.

mod limits;

use std::sync::{Condvar, Mutex};
use std::time::Duration;

use super::stop::Stop;
use limits::Room;

pub const MIB: u64 = 1 << 20;
/// A proof that needs no more is not worth a new look at the limits.
const SMALL: u64 = 2 * MIB;
/// How long a waiting proof sleeps before it looks at the limits and the stop flag again.
const PATIENCE: Duration = Duration::from_millis(200);

/// The memory that the proofs of a search share.
pub struct Budget {
    /// A figure from the user, which stands in for the limits of the system.
    named: Option<Room>,
    /// Held by the proof that is next, so that small ones cannot overtake a large one for ever.
    turn: Mutex<()>,
    account: Mutex<Account>,
    released: Condvar,
}

struct Account {
    reserved: u64,
    /// The room when it was last measured with next to nothing running.
    total: Option<Room>,
}

/// Why a proof does not start.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Refusal {
    #[error(
        "the proof needs about {} MiB of memory, and {} leaves {} MiB",
        needed.div_ceil(MIB), room.limit, room.bytes / MIB
    )]
    TooLarge { needed: u64, room: Room },
    #[error("stopped while it waited for memory")]
    Stopped,
}

/// The memory of one running proof, which goes back when this is dropped.
pub struct Reservation<'a> {
    budget: &'a Budget,
    bytes: u64,
}

impl Budget {
    /// A budget of `named` bytes, or else of what the system allows. Make it before any thread.
    pub fn new(named: Option<u64>) -> Self {
        limits::spare_address_space();
        let limit = "--memory";
        let named = named.map(|bytes| Room { bytes, limit });
        Self {
            named,
            turn: Mutex::new(()),
            account: Mutex::new(Account {
                reserved: 0,
                total: named.or_else(limits::tightest),
            }),
            released: Condvar::new(),
        }
    }

    /// Sets `needed` bytes aside, once enough other proofs have ended. `on_wait` is called before
    /// each sleep. What does not fit even alone is refused.
    pub fn reserve(
        &self,
        needed: u64,
        stop: &Stop,
        on_wait: impl Fn(),
    ) -> Result<Reservation<'_>, Refusal> {
        let _turn = self.turn.lock().expect("no holder panics");
        let mut account = self.account.lock().expect("no holder panics");
        loop {
            // Other programs take and free memory too, so a large proof measures afresh.
            let now = (needed > SMALL).then(|| self.named.or_else(limits::tightest));
            let now = now.unwrap_or(account.total);
            if account.reserved <= SMALL {
                account.total = now;
            }
            let with_others = needed.saturating_add(account.reserved);
            let is_short_now = now.filter(|room| needed > room.bytes);
            let is_short_later = account.total.filter(|room| with_others > room.bytes);
            match is_short_now.or(is_short_later) {
                None => break,
                Some(room) if account.reserved == 0 => {
                    return Err(Refusal::TooLarge { needed, room });
                }
                Some(_) if stop.is_requested() => return Err(Refusal::Stopped),
                Some(_) => {}
            }
            if let Some(room) = account.total.filter(|room| needed > room.bytes + SMALL) {
                return Err(Refusal::TooLarge { needed, room });
            }
            on_wait();
            let woken = self.released.wait_timeout(account, PATIENCE);
            account = woken.expect("no holder panics").0;
        }
        account.reserved += needed;
        Ok(Reservation {
            budget: self,
            bytes: needed,
        })
    }
}

impl Drop for Reservation<'_> {
    fn drop(&mut self) {
        if let Ok(mut account) = self.budget.account.lock() {
            account.reserved -= self.bytes;
        }
        self.budget.released.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;
    use std::thread;

    use super::*;

    #[test]
    fn a_proof_waits_for_the_others_unless_it_can_never_fit_or_is_stopped() {
        let (budget, stop) = (Budget::new(Some(100 * MIB)), Stop::default());
        let never_waits = || panic!("there is no reason to wait");
        let first = budget.reserve(60 * MIB, &stop, never_waits).unwrap();
        let _beside = budget.reserve(30 * MIB, &stop, never_waits).unwrap();
        let refusal = budget.reserve(200 * MIB, &stop, never_waits).err().unwrap();
        assert!(
            refusal
                .to_string()
                .contains("200 MiB of memory, and --memory leaves 100")
        );

        let (waits, has_waited) = mpsc::channel();
        thread::scope(|scope| {
            let second =
                scope.spawn(|| budget.reserve(60 * MIB, &stop, || waits.send(()).unwrap()));
            has_waited.recv_timeout(Duration::from_secs(60)).unwrap();
            drop(first);
            let _second = second.join().unwrap().unwrap();
            let third = budget.reserve(60 * MIB, &stop, || stop.request());
            assert_eq!(third.err(), Some(Refusal::Stopped));
        });
    }
}
