//! The outer pass: the last inverse butterflies, the change to coordinates, the carries, the change
//! back and the first forward butterflies, on a few columns at a time.
//!
//! A carry runs along a lane from column to column. Each member starts its columns with nothing to
//! carry, and holds the first few back until it learns what the lanes before it have ended on.

use std::cell::Cell;
use std::ops::Range;

use super::butterfly::{self, Complex};
use super::carry::{Carrier, Task};
use super::grid::Grid;
use super::lanes::{Lanes, MOST_WIDTH};
use super::shape::Vectors;
use super::team::Member;
use super::{Domain, Tables};

/// One member's outer pass.
pub struct Columns<'a, S: Lanes> {
    pub lanes: S,
    pub tables: &'a Tables,
    /// What the element holds before and after.
    pub domains: [Domain; 2],
    /// An integer to add to it.
    pub constant: f64,
    /// The element, of which only the columns `own` are touched.
    pub cells: &'a [Cell<Complex<S>>],
    pub own: Range<usize>,
    /// Space for [`Shape::desk_columns`](super::Shape::desk_columns).
    pub space: &'a Vectors<S>,
    /// The carries that this member ends on, and those of the member before it.
    pub ends: [&'a Vectors<S>; 2],
}

impl<S: Lanes> Columns<'_, S> {
    /// Normalises the columns in place, and returns the largest round-off and coefficient.
    /// All members must call it together.
    pub fn normalise(&self, member: Member) -> [f64; 2] {
        let (shape, own, [from, to]) = (self.tables.shape, &self.own, self.domains);
        let vectors = 2 * shape.rows();
        let (carries, rest) = self.space.split_at(vectors);
        let (spare, rest) = rest.split_at(vectors);
        let (held, chunk) = rest.split_at(vectors * shape.reach);
        let mut carrier = Carrier::new(self.lanes, &self.tables.places, carries);
        if own.start == 0 {
            carrier.bring_in(self.constant);
        }
        let task = |from, to| Task {
            from,
            to,
            sheds: true,
        };

        self.load(own.start, held, spare);
        carrier.carry(own.start, held, task(from, Domain::Digits));
        let mut unstored = (0, &chunk[..0]);
        for first in (own.start + shape.reach..own.end).step_by(shape.chunk) {
            self.store(unstored.0, unstored.1, spare);
            let chunk = &chunk[..vectors * shape.chunk.min(own.end - first)];
            self.load(first, chunk, spare);
            carrier.carry(first, chunk, task(from, to));
            unstored = (first, chunk);
        }
        carrier.hand_on(self.ends[0]);
        let meeting = member.arrive();
        self.store(unstored.0, unstored.1, spare);
        member.wait_for(meeting);

        carrier.take_over(self.ends[1], own.start == 0);
        let (lower, last) = held.split_at(held.len() - vectors);
        let again = task(Domain::Digits, to);
        carrier.carry(own.start, lower, again);
        carrier.carry(
            own.start + shape.reach - 1,
            last,
            Task {
                sheds: false,
                ..again
            },
        );
        self.store(own.start, held, spare);
        carrier.largest()
    }

    /// Fills `chunk` with the coordinates of the columns from `first` on.
    fn load(&self, first: usize, chunk: &Vectors<S>, spare: &Vectors<S>) {
        if self.domains[0] == Domain::Digits {
            return self.copy::<false, false>(first, chunk);
        }
        self.copy::<false, true>(first, chunk);
        self.tables
            .to_coordinates
            .multiply(self.lanes, chunk, spare);
    }

    /// Undoes [`Self::load`].
    fn store(&self, first: usize, chunk: &Vectors<S>, spare: &Vectors<S>) {
        if chunk.is_empty() {
            return;
        }
        if self.domains[1] == Domain::Digits {
            return self.copy::<true, false>(first, chunk);
        }
        self.tables.to_embeddings.multiply(self.lanes, chunk, spare);
        self.copy::<true, true>(first, chunk);
    }

    /// Copies from `chunk` to the element, going `FORWARD`, or else the other way. A `SPECTRUM`
    /// passes two butterflies: one across the rows, and one across what were the lanes.
    #[inline(never)]
    fn copy<const FORWARD: bool, const SPECTRUM: bool>(&self, first: usize, chunk: &Vectors<S>) {
        let s = self.lanes;
        s.enter(
            #[inline(always)]
            || {
                let (shape, segments) = (self.tables.shape, 2 * S::WIDTH);
                let (stride, degree) = (shape.stride(), shape.degree);
                let count = chunk.len() / (degree * segments);
                let axes = [(degree, stride), (count, 1), (S::WIDTH, degree * stride)];
                let element = Grid::new(&self.cells[first..], axes);
                let axes = [
                    (degree, segments),
                    (count, degree * segments),
                    (segments, 1),
                ];
                let chunk = Grid::new(chunk, axes);
                let twiddles = &self.tables.twiddles.outer.view()[..2 * (S::WIDTH - 1)];
                let (across_rows, across_lanes) = twiddles.split_at(S::WIDTH - 1);
                let twiddles = if FORWARD {
                    [across_rows, across_lanes]
                } else {
                    [across_lanes, across_rows]
                };
                for embedding in 0..degree {
                    for j in 0..count {
                        let in_chunk = |segment: usize| chunk.at([embedding, j, segment]);
                        let mut x = [butterfly::splat(s, [0.0; 2]); MOST_WIDTH];
                        let x = &mut x[..S::WIDTH];
                        for k in 0..S::WIDTH {
                            let cell = element.at([embedding, j, k]);
                            if FORWARD {
                                x[k] = [in_chunk(2 * k).get(), in_chunk(2 * k + 1).get()];
                            } else {
                                x[k] = cell.get();
                                // There are more rows than the processor follows by itself.
                                s.prefetch(cell.as_ptr().wrapping_add(count));
                            }
                        }
                        if SPECTRUM {
                            butterfly::run::<S, FORWARD>(s, twiddles[0], &[], &mut *x);
                            butterfly::transpose(s, x);
                            butterfly::run::<S, FORWARD>(s, twiddles[1], &[], &mut *x);
                        }
                        for k in 0..S::WIDTH {
                            if FORWARD {
                                element.at([embedding, j, k]).set(x[k]);
                            } else {
                                in_chunk(2 * k).set(x[k][0]);
                                in_chunk(2 * k + 1).set(x[k][1]);
                            }
                        }
                    }
                }
            },
        );
    }
}
