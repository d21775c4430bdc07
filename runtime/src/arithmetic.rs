//! What a run needs of an arithmetic, such as GMP's integers or the FFT.
//!
//! A new one implements [`Arithmetic`]. "Adding to it" in `docs/architecture.md` lists the other
//! files that it touches.

use rug::Integer;

use crate::ring::{Ring, Sum};
use crate::slot::Slot;

/// A ring modulo M that takes integers in, gives them back, and knows whether it can be trusted.
pub(crate) trait Arithmetic: Ring<Element = Slot> {
    /// The element with these coordinates in 0..M.
    fn load(&mut self, coordinates: &[Integer]) -> Slot;

    /// Writes the coordinates of `element`, in 0..M.
    fn read(&mut self, element: Slot, coordinates: &mut [Integer]);

    /// Keeps `elements` through their next release.
    fn retain(&mut self, elements: &[Slot]);

    /// Replaces x by c·x² for each c of `factors` in turn, and returns the last value.
    ///
    /// These are the steps of a left-to-right binary power: c is the base where the exponent has a
    /// 1, and else 1. No c exceeds the workload's `largest_factor`. The call releases `x`, which
    /// keeps its value if it was retained.
    fn square_and_multiply(&mut self, mut x: Slot, factors: &[u32]) -> Slot {
        for &factor in factors {
            let next = self.reduce(Sum::products(&[(factor.into(), x, x)]));
            self.release(&[x]);
            x = next;
        }
        x
    }

    /// Whether every result so far is right, as far as the arithmetic can tell. An exact one has
    /// nothing to watch.
    fn is_sound(&mut self) -> bool {
        true
    }

    /// Forgets that a result was unsound. Only elements from before that result may be used.
    fn reset_watch(&mut self) {}

    /// Shares each product among up to this many threads from now on, if it can.
    fn set_threads(&mut self, _threads: usize) {}
}
