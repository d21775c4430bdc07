//! Vectors of doubles, for each instruction set.
//!
//! A value of a type that implements [`Lanes`] proves that the processor has its instructions.

use bytemuck::Pod;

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
    /// a·b − c.
    fn mul_sub(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// c − a·b.
    fn neg_mul_add(self, a: Self::Vector, b: Self::Vector, c: Self::Vector) -> Self::Vector;
    /// max(largest, |a|), for a `largest` that is not negative.
    fn max_abs(self, largest: Self::Vector, a: Self::Vector) -> Self::Vector;
    /// The last lane of `before`, then all lanes of `a` but the last.
    fn shift_in(self, before: Self::Vector, a: Self::Vector) -> Self::Vector;
    /// Transposes `WIDTH` vectors.
    fn transpose(self, rows: &mut [Self::Vector]);
    /// Asks for the cache line of `place`.
    #[inline(always)]
    fn prefetch<T>(self, _place: *const T) {}
}

/// Plain Rust on pairs, which compilers map to SSE2 or NEON.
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
    fn mul_sub(self, a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> [f64; 2] {
        self.sub(self.mul(a, b), c)
    }
    #[inline(always)]
    fn neg_mul_add(self, a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> [f64; 2] {
        self.sub(c, self.mul(a, b))
    }
    #[inline(always)]
    fn max_abs(self, largest: [f64; 2], a: [f64; 2]) -> [f64; 2] {
        let max = |x: f64, y: f64| if x > y { x } else { y };
        [max(largest[0], a[0].abs()), max(largest[1], a[1].abs())]
    }
    #[inline(always)]
    fn shift_in(self, before: [f64; 2], a: [f64; 2]) -> [f64; 2] {
        [before[1], a[0]]
    }
    #[inline(always)]
    fn transpose(self, rows: &mut [[f64; 2]]) {
        (rows[0][1], rows[1][0]) = (rows[1][0], rows[0][1]);
    }
}
