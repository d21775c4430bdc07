//! The constants of one plan, laid out for the passes.

use super::buffer::Constants;
use super::embedding::Circulant;
use super::twiddles::Twiddles;
use super::{ROWS, SEGMENTS};
use crate::fft::radix::Radix;
use crate::field::galois_cycle;

/// Complex numbers between rows: an odd number of pairs of cache lines, so that the rows of a
/// column fall into different sets of the cache.
const PADDING: usize = 56;

/// How an element lies in its buffer.
///
/// The N digits of a coordinate are N/2 complex numbers, the low half as real parts and the high
/// half as imaginary parts. These are cut into four rows of `columns` complex vectors.
#[derive(Clone, Copy)]
pub struct Shape {
    /// Doubles in a vector.
    pub width: usize,
    pub columns: usize,
    /// Coordinates of an element.
    pub degree: usize,
    /// Rounds of carrying.
    pub rounds: usize,
}

impl Shape {
    /// Complex vectors from one row to the next.
    pub fn stride(&self) -> usize {
        self.columns + PADDING / self.width
    }

    /// Columns that a dry run needs to find the carries.
    pub fn halo(&self) -> usize {
        self.rounds.div_ceil(self.width)
    }

    /// Doubles in rows of `stride` complex vectors, for all coordinates.
    pub fn doubles(&self, stride: usize) -> usize {
        self.degree * SEGMENTS * stride * self.width
    }

    /// The place in a buffer of each digit of the coordinate at `position`, lowest first.
    pub fn places(self, position: usize) -> impl Iterator<Item = usize> {
        (0..SEGMENTS).flat_map(move |segment| {
            let row = ROWS * position + segment % ROWS;
            (0..self.columns).flat_map(move |column| {
                let start = (2 * (row * self.stride() + column) + segment / ROWS) * self.width;
                start..start + self.width
            })
        })
    }
}

pub struct Tables {
    pub shape: Shape,
    pub twiddles: Twiddles,
    /// Undoes the factor that a forward and an inverse transform leave.
    pub scale: f64,
    /// The base and its reciprocal, where all digits share one.
    pub base: f64,
    pub reciprocal: f64,
    /// Otherwise, for each column until they repeat: 1/weight with any missing scale, base, 1/base and weight.
    pub radices: Option<Constants>,
    /// The matrices of the field. The second includes `scale`.
    pub to_embeddings: Circulant,
    pub to_coordinates: Circulant,
    /// Where the coordinates of η_1, …, η_d lie, in the order that the matrices need.
    pub positions: Vec<usize>,
}

impl Tables {
    pub fn new(shape: Shape, radix: &Radix) -> Self {
        let scale = 2.0 / radix.length as f64;
        let base = radix.base(0) as f64;
        let [to_embeddings, to_coordinates] = Circulant::pair(shape.degree, scale);
        let mut positions = vec![0; shape.degree];
        for (position, i) in galois_cycle(2 * shape.degree + 1).into_iter().enumerate() {
            positions[i - 1] = position;
        }
        let missing = if shape.degree == 1 { scale } else { 1.0 };
        Self {
            shape,
            twiddles: Twiddles::new(&shape),
            scale,
            base,
            reciprocal: base.recip(),
            radices: (!radix.is_uniform()).then(|| mixed_radices(&shape, radix, missing)),
            to_coordinates,
            positions,
            to_embeddings,
        }
    }
}

fn mixed_radices(shape: &Shape, radix: &Radix, scale: f64) -> Constants {
    let width = shape.width;
    let period = radix.period();
    let columns = (period >> period.trailing_zeros().min(width.ilog2())).min(shape.columns);
    Constants::new(4 * columns * SEGMENTS * width, |table| {
        for index in 0..columns * SEGMENTS * width {
            let (segment, column) = (index / width / columns, index / width % columns);
            let digit = (segment * shape.columns + column) * width + index % width;
            let (weight, base) = (radix.weight(digit), radix.base(digit) as f64);
            let entries = [scale / weight, base, base.recip(), weight];
            for (kind, entry) in entries.into_iter().enumerate() {
                table[((4 * column + kind) * SEGMENTS + segment) * width + digit % width] = entry;
            }
        }
    })
}
