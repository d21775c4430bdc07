//! Estimates of the time that a program takes, for choosing among programs that are all right.
//!
//! The prices below are the only fitted numbers of this crate. They are rough, and only rank the
//! few recipes for one p. To fit them again:
//!
//! 1. Take an M of some 10^5 bits, where the products outweigh the overhead of a call.
//! 2. On each ring of the runtime, time `Ring::reduce` on a sum with one multiple, on sums with 1
//!    and with 10 products, and on a sum with a divisor or with a coefficient of 60 bits.
//! 3. Divide the differences by the unit that each group of prices names.
//!
//! A new price may choose another program for some p. `git diff generated/` shows that, and the
//! proofs in Lean must then be checked again.

use crate::program::{Program, Sum};

/// On GMP, in hundredths of one product of two residues.
mod gmp {
    /// A product, which is the unit.
    pub const PRODUCT: u64 = 100;
    /// The reduction modulo M of a sum with products.
    pub const REDUCTION: u64 = 200;
    /// A whole sum with no product, which needs no long reduction.
    pub const LINEAR_SUM: u64 = 5;
}

/// On the FFT, in hundredths of one transform and its inverse.
mod fft {
    /// A transform and its inverse, which is the unit. Every sum takes one.
    pub const TRANSFORMS: u64 = 100;
    /// The pointwise product of two spectra.
    pub const PRODUCT: u64 = 12;
    /// The exact division of a sum.
    pub const DIVISION: u64 = 300;
    /// The bits of a coefficient that one transform has room for. A longer one takes more of them.
    pub const COEFFICIENT_BITS: u32 = 20;
}

/// One program serves both arithmetics, so a gain of a tenth counts the same on either.
pub(super) fn running_time(program: &Program) -> u64 {
    let total = |price: fn(&Sum) -> u64| program.assignments().map(|a| price(&a.sum)).sum::<u64>();
    total(on_gmp) * total(on_fft)
}

fn on_gmp(sum: &Sum) -> u64 {
    match sum.products.len() as u64 {
        0 => gmp::LINEAR_SUM,
        products => products * gmp::PRODUCT + gmp::REDUCTION,
    }
}

fn on_fft(sum: &Sum) -> u64 {
    let bits = sum.multiples.iter().map(|(c, _)| c.unsigned_abs().ilog2());
    let transforms = 1 + bits.max().unwrap_or(0) / fft::COEFFICIENT_BITS;
    let division = if sum.divisor > 1 { fft::DIVISION } else { 0 };
    u64::from(transforms) * fft::TRANSFORMS + sum.products.len() as u64 * fft::PRODUCT + division
}
