//! Estimates of the time that a program takes, for choosing among equal programs.

use crate::{Program, Sum};

/// One program serves both arithmetics, so a gain of a tenth counts the same on either.
pub(super) fn running_time(program: &Program) -> u64 {
    on_gmp(program) * on_fft(program)
}

/// In hundredths of a product. A reduction modulo M costs about two products.
fn on_gmp(program: &Program) -> u64 {
    total(program, |sum| match sum.products.len() as u64 {
        0 => 5,
        products => 100 * products + 200,
    })
}

/// In hundredths of a transform and its inverse, which every assignment takes. A division takes
/// about three more, and a long coefficient one more for every 20 bits.
fn on_fft(program: &Program) -> u64 {
    total(program, |sum| {
        let bits = sum.multiples.iter().map(|(c, _)| c.unsigned_abs().ilog2());
        let passes = 1 + bits.max().unwrap_or(0) / 20 + if sum.divisor > 1 { 3 } else { 0 };
        100 * u64::from(passes) + 12 * sum.products.len() as u64
    })
}

fn total(program: &Program, cost: impl Fn(&Sum) -> u64) -> u64 {
    program.assignments().map(|a| cost(&a.sum)).sum()
}
