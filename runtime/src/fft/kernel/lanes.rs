//! Vectors of doubles, for each instruction set.
//!
//! A value of a type that implements [`Lanes`] proves that the processor has its instructions.

use bytemuck::Pod;

use super::maxima::{Maxima, larger_size};

/// Adding and subtracting this rounds a double below 2^51 to an integer.
const ROUNDER: f64 = (3_u64 << 51) as f64;
/// 2^52. Every double from here on is an integer.
const LEAST_WITHOUT_FRACTION: f64 = (1_u64 << 52) as f64;
/// The largest [`Lanes::WIDTH`].
pub const MOST_WIDTH: usize = 8;

/// An integer below 2^51, from the low bits of its sum with the rounder. This is faster than `as`,
/// which must also saturate.
#[inline(always)]
pub fn small_integer(value: f64) -> i64 {
    (value + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64
}

/// The few vector operations that the transform needs.
pub trait Lanes: Copy + Send + Sync + 'static {
    /// Doubles in a vector: 2, 4 or 8.
    const WIDTH: usize;
    type Vector: Pod;

    /// Compiles `work`, which must be inlined, for this instruction set.
    fn enter<T>(self, work: impl FnOnce() -> T) -> T;
    fn splat(self, value: f64) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// a·b + c.
    fn mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// c − a·b.
    fn neg_mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// The nearest integer. From 2^52 on, it may be a neighbour of that.
    fn round(self, a: Self::Vector) -> Self::Vector;
    /// Adds a coefficient and its round-off to a record of their sizes, which starts as zero. A NaN
    /// stays in it, as in [`larger_size`].
    fn record(
        self,
        record: Self::Vector,
        round_off: Self::Vector,
        coefficient: Self::Vector,
    ) -> Self::Vector;
    /// The largest sizes in a record, to 20 bits at least.
    fn maxima(self, record: Self::Vector) -> Maxima;
    /// The last lane of `before`, then all lanes of `a` but the last.
    fn shift_in(self, before: Self::Vector, a: Self::Vector) -> Self::Vector;
    /// Lane l of the result is lane l + `count` of `a`, modulo `WIDTH`. The count is a constant.
    fn rotate(self, a: Self::Vector, count: usize) -> Self::Vector;
    /// Transposes the matrix of `WIDTH` vectors.
    fn transpose(self, rows: &mut [Self::Vector]);
    /// The lanes of a and of b in turn.
    fn interleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// The even lanes of a, and then those of b.
    fn even_lanes(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Asks for the cache lines of the value at `address`, where that helps.
    #[inline(always)]
    fn prefetch<T>(self, _address: *const T) {}
}

/// Plain Rust on pairs, for a processor without FMA.
#[derive(Clone, Copy)]
pub struct Portable;

impl Lanes for Portable {
    const WIDTH: usize = 2;
    type Vector = [f64; 2];

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
    #[inline(always)]
    fn splat(self, value: f64) -> [f64; 2] {
        [value; 2]
    }
    #[inline(always)]
    fn add(self, a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
        [a[0] + b[0], a[1] + b[1]]
    }
    #[inline(always)]
    fn sub(self, a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
        [a[0] - b[0], a[1] - b[1]]
    }
    #[inline(always)]
    fn mul(self, a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
        [a[0] * b[0], a[1] * b[1]]
    }
    #[inline(always)]
    fn mul_add(self, a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> [f64; 2] {
        self.add(self.mul(a, b), c)
    }
    #[inline(always)]
    fn neg_mul_add(self, a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> [f64; 2] {
        self.sub(c, self.mul(a, b))
    }
    #[inline(always)]
    fn round(self, a: [f64; 2]) -> [f64; 2] {
        a.map(|a| {
            let rounder = LEAST_WITHOUT_FRACTION.copysign(a);
            a + rounder - rounder
        })
    }
    #[inline(always)]
    fn record(self, record: [f64; 2], round_off: [f64; 2], coefficient: [f64; 2]) -> [f64; 2] {
        let larger = |record, [a, b]: [f64; 2]| larger_size(record, larger_size(a, b));
        [larger(record[0], round_off), larger(record[1], coefficient)]
    }
    fn maxima(self, record: [f64; 2]) -> Maxima {
        bytemuck::cast(record)
    }
    #[inline(always)]
    fn shift_in(self, before: [f64; 2], a: [f64; 2]) -> [f64; 2] {
        [before[1], a[0]]
    }
    #[inline(always)]
    fn rotate(self, a: [f64; 2], count: usize) -> [f64; 2] {
        [a[count % 2], a[(count + 1) % 2]]
    }
    #[inline(always)]
    fn transpose(self, rows: &mut [[f64; 2]]) {
        (rows[0][1], rows[1][0]) = (rows[1][0], rows[0][1]);
    }
    #[inline(always)]
    fn interleave(self, a: [f64; 2], b: [f64; 2]) -> [[f64; 2]; 2] {
        [[a[0], b[0]], [a[1], b[1]]]
    }
    #[inline(always)]
    fn even_lanes(self, a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
        [a[0], b[0]]
    }
}
