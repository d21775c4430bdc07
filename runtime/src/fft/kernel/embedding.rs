//! The change between the coordinates of an element of Z[ζ+1/ζ] and its d real embeddings.
//!
//! Number both by the powers of a generator g of the Galois group. Then the a-th embedding of the
//! b-th basis element is 2·cos(2π·g^(a+b)/p), so the matrix is a circulant, and so is its inverse.

use super::buffer::Constants;
use super::lanes::{Lanes, MOST_WIDTH};
use super::shape::{Shape, Vectors};
use super::twiddles::root;
use crate::galois::galois_cycle;

/// The d × d matrix whose entry (a, b) depends on a + b modulo d.
pub struct Circulant {
    /// Two periods, so that each row is a slice.
    entries: Vec<f64>,
    /// One period as vectors. For d = 2h: (entry k ± entry (k + h))/2, the h sums first.
    constants: Constants,
}

impl Circulant {
    /// The matrix that gives the coordinates, and the one that gives the embeddings.
    pub fn pair(shape: &Shape) -> [Self; 2] {
        let (degree, p) = (shape.degree, 2 * shape.degree + 1);
        let cosines: Vec<f64> = galois_cycle(p)
            .iter()
            .map(|&i| 2.0 * root(i, p)[0])
            .collect();
        // The matrix E is symmetric, its rows add up to −1, and E² = p·I − 2·J.
        let inverse = cosines.iter().map(|entry| (entry - 2.0) / p as f64);
        [inverse.collect(), cosines].map(|period: Vec<f64>| {
            let pairs = || period.iter().zip(&period[degree / 2..]);
            let halves = pairs()
                .map(|(a, b)| (a + b) / 2.0)
                .chain(pairs().map(|(a, b)| (a - b) / 2.0));
            Self {
                constants: match degree % 2 {
                    0 => Constants::splat(shape.width, halves),
                    _ => Constants::splat(shape.width, period.iter().copied()),
                },
                entries: period.repeat(2),
            }
        })
    }

    /// Multiplies `columns` by the matrix, in place. `spare` has room for one of them.
    pub fn multiply<S: Lanes>(&self, s: S, columns: &Vectors<S>, spare: &Vectors<S>) {
        match self.entries.len() / 2 {
            // The digits are those of the value itself.
            1 => {}
            2 => self.in_registers::<S, 2>(s, columns),
            3 => self.in_registers::<S, 3>(s, columns),
            5 => self.in_registers::<S, 5>(s, columns),
            6 => self.in_registers::<S, 6>(s, columns),
            8 => self.in_registers::<S, 8>(s, columns),
            9 => self.in_registers::<S, 9>(s, columns),
            _ => self.in_memory(s, columns, spare),
        }
    }

    #[inline(never)]
    fn in_registers<S: Lanes, const D: usize>(&self, s: S, columns: &Vectors<S>) {
        s.enter(
            #[inline(always)]
            || {
                let (constants, segments): (&[S::Vector; D], usize) =
                    (&self.constants.view()[0], 2 * S::WIDTH);
                // A copy stays in registers. The split matrix of an even d has none to spare.
                let copy = *constants;
                let constants = if D % 2 == 1 { &copy } else { constants };
                let mut x = [s.splat(0.0); D];
                for column in columns.chunks_exact(D * segments) {
                    for k in 0..segments {
                        for c in 0..D {
                            x[c] = column[c * segments + k].get();
                        }
                        apply(s, constants, &mut x);
                        for c in 0..D {
                            column[c * segments + k].set(x[c]);
                        }
                    }
                }
            },
        );
    }

    #[inline(never)]
    fn in_memory<S: Lanes>(&self, s: S, columns: &Vectors<S>, spare: &Vectors<S>) {
        s.enter(
            #[inline(always)]
            || {
                let segments = 2 * S::WIDTH;
                for column in columns.chunks_exact(spare.len()) {
                    for (copy, cell) in spare.iter().zip(column) {
                        copy.set(cell.get());
                    }
                    for (a, cells) in column.chunks_exact(segments).enumerate() {
                        let mut total = [s.splat(0.0); 2 * MOST_WIDTH];
                        for (&entry, x) in
                            self.entries[a..].iter().zip(spare.chunks_exact(segments))
                        {
                            for k in 0..segments {
                                total[k] = s.mul_add(s.splat(entry), x[k].get(), total[k]);
                            }
                        }
                        for k in 0..segments {
                            cells[k].set(total[k]);
                        }
                    }
                }
            },
        );
    }
}

/// The matrix times x, in registers. For an even d it splits into a cyclic and a negacyclic matrix
/// of half the size, on the sums and the differences of the two halves of x.
#[inline(always)]
fn apply<S: Lanes, const D: usize>(s: S, constants: &[S::Vector; D], x: &mut [S::Vector; D]) {
    if D % 2 == 1 {
        let input = *x;
        for a in 0..D {
            x[a] = row_times(s, constants, a, &input, false);
        }
        return;
    }
    let (half, mut input) = (D / 2, *x);
    for b in 0..half {
        (input[b], input[b + half]) = (s.add(x[b], x[b + half]), s.sub(x[b], x[b + half]));
    }
    for a in 0..half {
        let sum = row_times(s, &constants[..half], a, &input[..half], false);
        let difference = row_times(s, &constants[half..], a, &input[half..], true);
        (x[a], x[a + half]) = (s.add(sum, difference), s.sub(sum, difference));
    }
}

#[inline(always)]
fn row_times<S: Lanes>(
    s: S,
    period: &[S::Vector],
    a: usize,
    x: &[S::Vector],
    is_negacyclic: bool,
) -> S::Vector {
    let mut total = s.mul(period[a], x[0]);
    for b in 1..x.len() {
        let entry = period[(a + b) % x.len()];
        total = match is_negacyclic && a + b >= x.len() {
            true => s.neg_mul_add(entry, x[b], total),
            false => s.mul_add(entry, x[b], total),
        };
    }
    total
}
