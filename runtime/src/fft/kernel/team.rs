//! Threads that share one multiplication.
//!
//! A multiplication takes microseconds, less than waking a sleeping thread, so the members spin.

use std::cell::UnsafeCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, JoinHandle};
use std::time::Duration;

type Work<'a> = dyn Fn(Member<'_>) + Sync + 'a;

/// Keeps a value off the cache lines of its neighbours.
#[repr(align(128))]
#[derive(Default)]
struct Alone<T>(T);

/// The work of the moment, or `None` to dismiss the team.
struct Board(UnsafeCell<Option<&'static Work<'static>>>);

// SAFETY: the leader writes the board only while the others wait for it to arrive at a meeting.
unsafe impl Sync for Board {}

struct Shared {
    board: Board,
    /// How many meetings each member has reached.
    arrivals: Box<[Alone<AtomicUsize>]>,
}

/// One thread's place in its team.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub index: usize,
    shared: &'a Shared,
}

impl Member<'_> {
    /// Waits for all members; what they wrote before is visible after.
    pub fn meet(self) {
        self.wait_for(self.arrive());
    }

    /// The first half of a meeting. Returns its number.
    pub fn arrive(self) -> usize {
        let own = &self.shared.arrivals[self.index].0;
        let meeting = own.load(Ordering::Relaxed) + 1;
        own.store(meeting, Ordering::Release);
        meeting
    }

    /// The second half.
    pub fn wait_for(self, meeting: usize) {
        for Alone(arrivals) in &self.shared.arrivals {
            let mut waited = 0_u32;
            while arrivals.load(Ordering::Acquire) < meeting {
                waited = waited.saturating_add(1);
                match waited {
                    ..300 => std::hint::spin_loop(),
                    300..20_000 => thread::yield_now(),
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

/// The calling thread, as member 0, and its followers.
pub struct Team {
    shared: Arc<Shared>,
    followers: Vec<JoinHandle<()>>,
}

impl Team {
    /// A team of `size`, or of one where the system gives no more threads.
    pub fn new(size: usize) -> Self {
        let shared = Arc::new(Shared {
            board: Board(UnsafeCell::new(None)),
            arrivals: (0..size).map(|_| Alone::default()).collect(),
        });
        let mut team = Self {
            shared,
            followers: Vec::new(),
        };
        for index in 1..size {
            let shared = Arc::clone(&team.shared);
            match thread::Builder::new().spawn(move || follow(index, &shared)) {
                Ok(follower) => team.followers.push(follower),
                Err(_) => return Self::new(1),
            }
        }
        team
    }

    pub fn size(&self) -> usize {
        self.shared.arrivals.len()
    }

    /// Runs `work` on every member at once, and returns when all have finished.
    pub fn run(&mut self, work: &Work<'_>) {
        let leader = Member {
            index: 0,
            shared: &self.shared,
        };
        let _guard = (self.size() > 1).then(|| AbortOnPanic);
        // SAFETY: the followers use `work` only before the closing meeting below, which a panic
        // cannot skip. Until the leader arrives they do not read the board.
        unsafe {
            *self.shared.board.0.get() =
                Some(std::mem::transmute::<&Work<'_>, &Work<'static>>(work));
        }
        leader.arrive();
        work(leader);
        leader.meet();
    }
}

fn follow(index: usize, shared: &Shared) {
    let _guard = AbortOnPanic;
    let member = Member { index, shared };
    loop {
        member.meet();
        // SAFETY: the leader wrote the board before this meeting, and waits for the next.
        let Some(work) = (unsafe { *shared.board.0.get() }) else {
            return;
        };
        work(member);
        member.arrive();
    }
}

impl Drop for Team {
    fn drop(&mut self) {
        // SAFETY: no work is running, so the followers wait and do not read the board.
        unsafe { *self.shared.board.0.get() = None };
        // Nobody must wait for the leader, or for a follower that could not be started.
        let arrivals = &self.shared.arrivals;
        for Alone(arrivals) in arrivals[..1]
            .iter()
            .chain(&arrivals[1 + self.followers.len()..])
        {
            arrivals.store(usize::MAX, Ordering::Release);
        }
        for follower in self.followers.drain(..) {
            // A follower aborts rather than unwinds.
            let _ = follower.join();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_member_does_each_job_and_a_team_ends_at_any_moment() {
        for round in 0..600 {
            let (size, jobs, done) = (1 + round % 4, round % 3, AtomicUsize::new(0));
            let mut team = Team::new(size);
            for job in 1..=jobs {
                team.run(&|member| {
                    done.fetch_add(1, Ordering::Relaxed);
                    member.meet();
                    assert_eq!(done.load(Ordering::Relaxed), job * size);
                });
            }
            drop(team);
            assert_eq!(done.into_inner(), jobs * size);
        }
    }
}
