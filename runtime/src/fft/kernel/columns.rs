//! The outer pass: the last inverse butterfly, the rounding, the carries and the first forward
//! butterfly, all on one column at a time.
//!
//! A column of one coordinate is eight vectors of digits, from the eight segments of the number.
//! Carries do not ripple. In each round every digit sheds its excess and takes its neighbour's, so
//! a digit depends only on the `rounds` digits below it. A thread can therefore start anywhere,
//! after a dry run on a copy of the columns before its first: the halo.

use std::cell::Cell;
use std::ops::Range;

use super::butterfly::{self, Complex};
use super::lanes::Lanes;
use super::{Domain, ROWS, SEGMENTS, Tables, Watch};

/// Adding and subtracting this rounds a double below 2^51 to an integer.
const ROUNDER: f64 = (3_u64 << 51) as f64;

/// How far ahead in each row to ask for memory: there are more rows than the processor follows.
const PREFETCH_BYTES: usize = 256;

/// The vectors of one column of one coordinate, lowest segment first.
pub type Column<S> = [<S as Lanes>::Vector; SEGMENTS];

/// For each column of a layout with mixed digits: 1/weight, base, 1/base and weight.
type Radices<S> = [Column<S>; 4];

/// Rows of complex vectors, `stride` apart.
#[derive(Clone, Copy)]
pub struct Grid<'a, S: Lanes> {
    pub cells: &'a [Cell<Complex<S>>],
    pub stride: usize,
}

/// One thread's outer pass.
pub struct Columns<'a, S: Lanes> {
    pub lanes: S,
    pub tables: &'a Tables,
    pub from: Domain,
    pub to: Domain,
    /// For each coordinate a column of embeddings, one of digits, and one of carries per round.
    pub scratch: &'a [Cell<Column<S>>],
}

impl<S: Lanes> Columns<'_, S> {
    /// Normalises `columns` of `grid` in place. `halo` holds the columns before them.
    pub fn normalise(&self, grid: Grid<S>, halo: Grid<S>, columns: Range<usize>) -> Watch {
        match (self.tables.shape.degree > 1, self.tables.radices.is_some()) {
            (false, false) => self.sweep::<false, false>(grid, halo, columns),
            (false, true) => self.sweep::<false, true>(grid, halo, columns),
            (true, false) => self.sweep::<true, false>(grid, halo, columns),
            (true, true) => self.sweep::<true, true>(grid, halo, columns),
        }
    }

    #[inline(never)]
    fn sweep<const FIELD: bool, const MIXED: bool>(
        &self,
        grid: Grid<S>,
        halo: Grid<S>,
        columns: Range<usize>,
    ) -> Watch {
        let s = self.lanes;
        s.enter(
            #[inline(always)]
            || {
                let shape = &self.tables.shape;
                let mut largest = [s.splat(0.0); 2];
                let first = (columns.start + shape.columns - halo.stride) % shape.columns;
                for j in 0..halo.stride {
                    self.carry_column::<FIELD, MIXED>(halo, j, first + j, &mut largest);
                }
                if columns.start == 0 {
                    self.pass_carries_to_next_segments();
                }
                for j in columns {
                    let digits = self.carry_column::<FIELD, MIXED>(grid, j, j, &mut largest);
                    if FIELD {
                        self.store_coordinates(grid, j);
                    } else {
                        self.store(grid, 0, j, digits);
                    }
                }
                let [round_off, magnitude] = largest.map(|vector| {
                    let lanes: &[f64] = bytemuck::cast_slice(std::slice::from_ref(&vector));
                    lanes.iter().copied().fold(0.0, f64::max)
                });
                Watch {
                    round_off,
                    magnitude,
                }
            },
        )
    }

    /// Each segment continues the one below, and the top wraps round with a change of sign.
    #[inline(always)]
    fn pass_carries_to_next_segments(&self) {
        let (s, shape) = (self.lanes, &self.tables.shape);
        for cell in &self.scratch[2 * shape.degree..][..shape.degree * shape.rounds] {
            let [a, b, c, d, e, f, g, top] = cell.get();
            cell.set([s.sub(s.splat(0.0), top), a, b, c, d, e, f, g]);
        }
    }

    /// Turns column `j` of `grid`, which is column `place` of the number, into balanced digits.
    /// Those of a single coordinate are returned; several go to the scratch space.
    #[inline(always)]
    fn carry_column<const FIELD: bool, const MIXED: bool>(
        &self,
        grid: Grid<S>,
        j: usize,
        place: usize,
        largest: &mut [S::Vector; 2],
    ) -> Column<S> {
        let place = match &self.tables.radices {
            Some(radices) if MIXED => place % radices.view::<Radices<S>>().len(),
            _ => 0,
        };
        if !FIELD {
            return self.carry::<MIXED>(self.load(grid, 0, j), 0, place, largest);
        }
        let degree = self.tables.shape.degree;
        let (values, digits) = self.scratch.split_at(degree);
        for (embedding, cell) in values.iter().enumerate() {
            cell.set(self.load(grid, embedding, j));
        }
        for (coordinate, cell) in digits[..degree].iter().enumerate() {
            let column = match self.from {
                Domain::Digits => values[coordinate].get(),
                Domain::Spectrum => self.mix(&self.tables.to_coordinates, coordinate, values),
            };
            cell.set(self.carry::<MIXED>(column, coordinate, place, largest));
        }
        [self.lanes.splat(0.0); SEGMENTS]
    }

    #[inline(always)]
    fn store_coordinates(&self, grid: Grid<S>, j: usize) {
        let degree = self.tables.shape.degree;
        let digits = &self.scratch[degree..][..degree];
        for embedding in 0..degree {
            let column = match self.to {
                Domain::Digits => digits[embedding].get(),
                Domain::Spectrum => self.mix(&self.tables.to_embeddings, embedding, digits),
            };
            self.store(grid, embedding, j, column);
        }
    }

    /// One row of a d × d matrix times d columns.
    #[inline(always)]
    fn mix(&self, matrix: &[f64], row: usize, columns: &[Cell<Column<S>>]) -> Column<S> {
        let s = self.lanes;
        let entries = &matrix[row * columns.len()..][..columns.len()];
        let mut total = columns[0].get();
        for value in &mut total {
            *value = s.mul(s.splat(entries[0]), *value);
        }
        for (&entry, column) in entries[1..].iter().zip(&columns[1..]) {
            let (entry, column) = (s.splat(entry), column.get());
            for k in 0..SEGMENTS {
                total[k] = s.mul_add(entry, column[k], total[k]);
            }
        }
        total
    }

    #[inline(always)]
    fn load(&self, grid: Grid<S>, embedding: usize, j: usize) -> Column<S> {
        let (s, twiddles) = (self.lanes, &self.tables.twiddles.outer);
        let mut x = [butterfly::splat(s, [0.0; 2]); ROWS];
        for (row, value) in x.iter_mut().enumerate() {
            let cell = &grid.cells[(ROWS * embedding + row) * grid.stride + j];
            *value = cell.get();
            for line in (0..size_of::<Complex<S>>()).step_by(64) {
                s.prefetch(cell.as_ptr().wrapping_byte_add(PREFETCH_BYTES + line));
            }
        }
        if self.from == Domain::Spectrum {
            butterfly::inverse(s, &mut x, &[], |k| butterfly::splat(s, twiddles[k]));
        }
        let [[a, e], [b, f], [c, g], [d, h]] = x;
        [a, b, c, d, e, f, g, h]
    }

    #[inline(always)]
    fn store(&self, grid: Grid<S>, embedding: usize, j: usize, column: Column<S>) {
        let (s, twiddles) = (self.lanes, &self.tables.twiddles.outer);
        let [a, b, c, d, e, f, g, h] = column;
        let mut x = [[a, e], [b, f], [c, g], [d, h]];
        if self.to == Domain::Spectrum {
            butterfly::forward(s, &mut x, &[], |k| butterfly::splat(s, twiddles[k]));
        }
        for (row, value) in x.iter().enumerate() {
            grid.cells[(ROWS * embedding + row) * grid.stride + j].set(*value);
        }
    }

    /// Rounds one coordinate's column to integers, and carries.
    #[inline(always)]
    fn carry<const MIXED: bool>(
        &self,
        mut x: Column<S>,
        coordinate: usize,
        place: usize,
        [round_off, magnitude]: &mut [S::Vector; 2],
    ) -> Column<S> {
        let (s, tables) = (self.lanes, self.tables);
        let radices: Option<&Radices<S>> = match &tables.radices {
            Some(radices) if MIXED => Some(&radices.view()[place]),
            _ => None,
        };
        let rounder = s.splat(ROUNDER);
        if self.from == Domain::Spectrum {
            for k in 0..SEGMENTS {
                let scale = radices.map_or(s.splat(tables.scale), |radices| radices[0][k]);
                let integer = s.sub(s.mul_add(x[k], scale, rounder), rounder);
                *round_off = s.max_abs(*round_off, s.neg_mul_add(x[k], scale, integer));
                *magnitude = s.max_abs(*magnitude, integer);
                x[k] = integer;
            }
        }
        let (degree, rounds) = (tables.shape.degree, tables.shape.rounds);
        for cell in &self.scratch[2 * degree + coordinate * rounds..][..rounds] {
            let carries = Cell::as_array_of_cells(cell);
            for k in 0..SEGMENTS {
                let (base, reciprocal) = match radices {
                    Some(radices) => (radices[1][k], radices[2][k]),
                    None => (s.splat(tables.base), s.splat(tables.reciprocal)),
                };
                let excess = s.sub(s.mul_add(x[k], reciprocal, rounder), rounder);
                let incoming = s.shift_in(carries[k].replace(excess), excess);
                x[k] = s.add(s.neg_mul_add(excess, base, x[k]), incoming);
            }
        }
        if let (Some(radices), Domain::Spectrum) = (radices, self.to) {
            for k in 0..SEGMENTS {
                x[k] = s.mul(x[k], radices[3][k]);
            }
        }
        x
    }
}
