//! The outer pass: the last inverse butterfly, the change to coordinates, the carries, the change
//! back and the first forward butterfly, all on one column at a time.
//!
//! A column of one coordinate is eight vectors of digits, from the eight segments of the number.
//! A thread can start anywhere, after a dry run on a copy of the columns before its first: the halo.

use std::cell::Cell;
use std::ops::Range;

use super::butterfly::{self, Complex};
use super::carry::{Carrier, Column};
use super::embedding::{self, Circulant};
use super::lanes::Lanes;
use super::{Domain, ROWS, SEGMENTS, Tables, Watch};

/// How far ahead in each row to ask for memory: there are more rows than the processor follows.
const PREFETCH_BYTES: usize = 256;
/// In place of a constant degree: read it at run time.
const ANY: usize = 0;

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
    /// For each coordinate two columns of work space, and one for each round of carrying.
    pub scratch: &'a [Cell<Column<S>>],
    pub grid: Grid<'a, S>,
    /// The columns of `grid` to work on, and a copy of those before them.
    pub own: Range<usize>,
    pub halo: Grid<'a, S>,
}

impl<S: Lanes> Columns<'_, S> {
    /// Normalises the columns in place.
    pub fn normalise(&self) -> Watch {
        match self.tables.radices {
            Some(_) => self.sweep_for_degree::<true>(),
            None => self.sweep_for_degree::<false>(),
        }
    }

    /// The degrees of p ≤ 19 get code that keeps all coordinates of `K` segments in registers.
    fn sweep_for_degree<const MIXED: bool>(&self) -> Watch {
        let is_plain = self.from == Domain::Spectrum && self.to == Domain::Spectrum;
        match self.tables.shape.degree {
            1 => self.sweep::<1, SEGMENTS, MIXED>(),
            2 if is_plain => self.sweep::<2, 4, MIXED>(),
            3 if is_plain => self.sweep::<3, 4, MIXED>(),
            5 if is_plain => self.sweep::<5, 2, MIXED>(),
            6 if is_plain => self.sweep::<6, 2, MIXED>(),
            8 if is_plain => self.sweep::<8, 1, MIXED>(),
            9 if is_plain => self.sweep::<9, 1, MIXED>(),
            _ => self.sweep::<ANY, SEGMENTS, MIXED>(),
        }
    }

    #[inline(never)]
    fn sweep<const D: usize, const K: usize, const MIXED: bool>(&self) -> Watch {
        let (s, tables) = (self.lanes, self.tables);
        s.enter(
            #[inline(always)]
            || {
                let degree = if D == ANY { tables.shape.degree } else { D };
                let (values, rest) = self.scratch.split_at(degree);
                let (digits, excesses) = rest.split_at(degree);
                let mut carrier = Carrier::<S, MIXED>::new(s, tables, excesses);
                let matrices = [
                    tables.to_coordinates.constants(),
                    tables.to_embeddings.constants(),
                ];
                let (count, halo, first) = (tables.shape.columns, self.halo.stride, self.own.start);
                for step in 0..halo + self.own.len() {
                    let (is_dry, column) = (step < halo, first + step + count - halo);
                    let column = column - if column < count { 0 } else { count };
                    let (grid, j) = if is_dry {
                        (self.halo, step)
                    } else {
                        (self.grid, column)
                    };
                    if column == 0 && !is_dry {
                        carrier.pass_to_next_segments();
                    }
                    carrier.go_to(column);
                    if D == 1 {
                        let mut x = bytemuck::cast(self.load(grid, 0, j));
                        carrier.carry::<SEGMENTS, 1, false>(&mut x, (0, 0), (self.from, self.to));
                        if !is_dry {
                            self.store(0, j, bytemuck::cast(x));
                        }
                        continue;
                    }
                    for (embedding, cell) in values.iter().enumerate() {
                        cell.set(self.load(grid, embedding, j));
                    }
                    match D {
                        ANY => self.carry_in_memory(&mut carrier, values, digits),
                        _ => {
                            self.carry_in_registers::<D, K, MIXED>(&mut carrier, values, &matrices)
                        }
                    }
                    for (embedding, cell) in values.iter().enumerate().filter(|_| !is_dry) {
                        self.store(embedding, j, cell.get());
                    }
                }
                carrier.watch()
            },
        )
    }

    /// Takes the embeddings in `values` to coordinates, carries, and takes them back.
    #[inline(always)]
    fn carry_in_registers<const D: usize, const K: usize, const MIXED: bool>(
        &self,
        carrier: &mut Carrier<S, MIXED>,
        values: &[Cell<Column<S>>],
        [to_coordinates, to_embeddings]: &[[f64; D]; 2],
    ) {
        let s = self.lanes;
        for tile in 0..SEGMENTS / K {
            let mut x = [[s.splat(0.0); D]; K];
            for k in 0..K {
                for c in 0..D {
                    x[k][c] = values[c].as_array_of_cells()[K * tile + k].get();
                }
                embedding::apply(s, to_coordinates, &mut x[k]);
            }
            carrier.carry::<K, D, true>(
                &mut x,
                (K * tile, 0),
                (Domain::Spectrum, Domain::Spectrum),
            );
            for k in 0..K {
                embedding::apply(s, to_embeddings, &mut x[k]);
                for c in 0..D {
                    values[c].as_array_of_cells()[K * tile + k].set(x[k][c]);
                }
            }
        }
    }

    /// The same for any degree, and for digits on either side.
    #[inline(always)]
    fn carry_in_memory<const MIXED: bool>(
        &self,
        carrier: &mut Carrier<S, MIXED>,
        values: &[Cell<Column<S>>],
        digits: &[Cell<Column<S>>],
    ) {
        for (c, cell) in digits.iter().enumerate() {
            let mut x = bytemuck::cast(self.mix(self.from, &self.tables.to_coordinates, c, values));
            carrier.carry::<SEGMENTS, 1, true>(&mut x, (0, c), (self.from, self.to));
            cell.set(bytemuck::cast(x));
        }
        for (embedding, cell) in values.iter().enumerate() {
            cell.set(self.mix(self.to, &self.tables.to_embeddings, embedding, digits));
        }
    }

    /// One row of a matrix times d columns. Digits need no matrix.
    #[inline(always)]
    fn mix(
        &self,
        domain: Domain,
        matrix: &Circulant,
        row: usize,
        columns: &[Cell<Column<S>>],
    ) -> Column<S> {
        if domain == Domain::Digits {
            return columns[row].get();
        }
        let s = self.lanes;
        let mut total = [s.splat(0.0); SEGMENTS];
        for (&entry, column) in matrix.row(row).iter().zip(columns) {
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
            for line in 0..size_of::<Complex<S>>().div_ceil(64) {
                s.prefetch(cell.as_ptr().wrapping_byte_add(PREFETCH_BYTES + 64 * line));
            }
        }
        if self.from == Domain::Spectrum {
            butterfly::inverse(s, &mut x, &[], |k| butterfly::splat(s, twiddles[k]));
        }
        let [[a, e], [b, f], [c, g], [d, h]] = x;
        [a, b, c, d, e, f, g, h]
    }

    #[inline(always)]
    fn store(&self, embedding: usize, j: usize, [a, b, c, d, e, f, g, h]: Column<S>) {
        let (s, twiddles, grid) = (self.lanes, &self.tables.twiddles.outer, self.grid);
        let mut x = [[a, e], [b, f], [c, g], [d, h]];
        if self.to == Domain::Spectrum {
            butterfly::forward(s, &mut x, &[], |k| butterfly::splat(s, twiddles[k]));
        }
        for (row, value) in x.iter().enumerate() {
            grid.cells[(ROWS * embedding + row) * grid.stride + j].set(*value);
        }
    }
}
