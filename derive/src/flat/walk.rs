//! The inner loop: sums what the moves bring to each monomial of a block, in turn.

use super::digits::{GROUP, add_multiple};
use super::monomials::{Monomials, Multiples};
use super::operator::{Factor, Move, ORIGINS, Shifted};

/// A set of bits for each of eight bundles, so that one vector instruction intersects them.
type CursorSets = [u64; 8];

/// All moves into one block, each at its next source.
pub(super) struct Walk<'a> {
    bundles: Vec<Bundle<'a>>,
    /// For each eight bundles and each variable: the cursors that its exponent allows, if that is
    /// 0, 1 or more.
    allowed: Vec<[CursorSets; 3]>,
    shifted: Shifted,
    record_len: usize,
}

/// Up to 64 cursors with one origin.
struct Bundle<'a> {
    origin: usize,
    cursors: Vec<Cursor<'a>>,
}

/// A move, and how far it has come among its sources.
struct Cursor<'a> {
    sources: Multiples<'a>,
    factor: Factor,
}

impl<'a> Walk<'a> {
    /// `origins` has the monomials at each of the [`ORIGINS`], where there are any.
    pub(super) fn new(
        variables: usize,
        moves: &[Move],
        origins: [Option<&'a Monomials>; ORIGINS.len()],
        record_len: usize,
    ) -> Walk<'a> {
        let (mut bundles, mut allowed) = (Vec::new(), Vec::new());
        for (origin, monomials) in origins.into_iter().enumerate() {
            let Some(monomials) = monomials else { continue };
            let moves: Vec<_> = moves.iter().filter(|m| m.origin == origin).collect();
            for moves in moves.chunks(64) {
                let (eight, lane) = (bundles.len() / 8, bundles.len() % 8);
                allowed.resize((eight + 1) * variables, [CursorSets::default(); 3]);
                for (variable, by_exponent) in (1..).zip(&mut allowed[eight * variables..]) {
                    for (bit, Move { target, .. }) in moves.iter().enumerate() {
                        let needed = target.iter().filter(|&&u| u == variable).count();
                        for sets in &mut by_exponent[needed..] {
                            sets[lane] |= 1 << bit;
                        }
                    }
                }
                let cursor = |m: &&Move| Cursor {
                    sources: monomials.multiples_of(m.source),
                    factor: m.factor,
                };
                let cursors = moves.iter().map(cursor).collect();
                bundles.push(Bundle { origin, cursors });
            }
        }
        Walk {
            bundles,
            allowed,
            shifted: Shifted::new(),
            record_len,
        }
    }

    /// Sets the lanes, whole groups of them, to the total for the next monomial. `tables` has the
    /// digits at each of the [`ORIGINS`].
    #[inline(always)]
    pub(super) fn gather(&mut self, exponents: &[u8], tables: &[&[i32]], lanes: &mut [i64]) {
        // A length known to the compiler keeps the lanes in registers.
        macro_rules! in_registers {
            ($($groups:literal)*) => {
                match lanes.len() / GROUP {
                    $($groups => {
                        let mut registers = [0; $groups * GROUP];
                        self.add(exponents, tables, &mut registers);
                        lanes.copy_from_slice(&registers);
                    })*
                    _ => {
                        lanes.fill(0);
                        self.add(exponents, tables, lanes);
                    }
                }
            };
        }
        self.shifted.set(exponents);
        in_registers!(1 2 3 4 5 6 7);
    }

    #[inline(always)]
    fn add(&mut self, exponents: &[u8], tables: &[&[i32]], lanes: &mut [i64]) {
        for (eight, bundles) in self.bundles.chunks_mut(8).enumerate() {
            let mut allowed: CursorSets = [!0; 8];
            for (by_exponent, &m) in self.allowed[eight * exponents.len()..]
                .iter()
                .zip(exponents)
            {
                let sets = &by_exponent[usize::from(m.min(2))];
                allowed = std::array::from_fn(|lane| allowed[lane] & sets[lane]);
            }
            for (bundle, &(mut bits)) in bundles.iter_mut().zip(&allowed) {
                let (table, cursors) = (tables[bundle.origin], &mut bundle.cursors[..]);
                while bits != 0 {
                    let cursor = &mut cursors[bits.trailing_zeros() as usize];
                    bits &= bits - 1;
                    let start = cursor.sources.advance() * self.record_len;
                    prefetch(table, cursor.sources.guess() * self.record_len, lanes.len());
                    add_multiple(lanes, cursor.factor.at(&self.shifted), &table[start..]);
                }
            }
        }
    }
}

/// Asks for digits ahead of their use. The processor cannot follow a hundred streams by itself.
#[inline(always)]
fn prefetch(table: &[i32], start: usize, len: usize) {
    #[cfg(target_arch = "x86_64")]
    if let Some(sse) = pulp::core_arch::x86::Sse::try_new() {
        const LINE: usize = 16;
        // From the last digit back: the first line mostly came with the record before.
        let last = table.as_ptr().wrapping_add(start + len - 1);
        for line in 0..len.div_ceil(LINE) {
            let address = last.wrapping_sub(line * LINE).cast();
            sse._mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address);
        }
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (table, start, len);
}
