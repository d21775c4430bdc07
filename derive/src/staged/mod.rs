//! The staged step: the recurrence as a short program in the sums s_1, …, s_d.
//!
//! G_2p = G_p∘G_2, and each stage can be done in several ways. Every [`Recipe`] is built and
//! counted, and the best program wins.

mod builder;
mod cost;
mod doubling;
mod expression;
mod modular;
mod norms;
mod points;
mod symmetric;
mod traces;

use crate::chain::chain_step;
use crate::limits::{MAX_DERIVED_P, degree};
use crate::{Error, Program, Result};
use builder::{Builder, name};

/// Above this d the divisors of an interpolation outgrow 64 bits.
const MAX_INTERPOLATED_DEGREE: usize = 11;

/// The staged step that runs fastest. It sends the sums S_k^(1), …, S_k^(d) to those of step k + 1.
///
/// Every division is exact over the integers, and no divisor has a prime factor above p.
///
/// # Errors
///
/// Unless p is an odd prime up to [`MAX_DERIVED_P`].
pub fn staged_step(p: u32) -> Result<Program> {
    best_by(p, cost::running_time)
}

/// The staged step with the fewest products. It pays for them with more reductions and divisions
/// than [`staged_step`], and computes the same polynomials.
///
/// # Errors
///
/// Unless p is an odd prime up to [`MAX_DERIVED_P`].
pub fn staged_step_with_fewest_products(p: u32) -> Result<Program> {
    best_by(p, |step| (step.products(), cost::running_time(step)))
}

fn best_by<K: Ord>(p: u32, key: impl Fn(&Program) -> K) -> Result<Program> {
    let d = degree(p, MAX_DERIVED_P, "the staged form")?;
    if d == 1 {
        // The one sum is the root itself.
        return Ok(chain_step(p, name("s", &[1])));
    }
    let programs = Recipe::all(d)
        .into_iter()
        .filter_map(|recipe| recipe.build(d));
    programs.min_by_key(key).ok_or(Error::Overflow { p })
}

/// One way to build a step. Each `true` saves products, and costs linear work.
#[derive(Clone, Copy, Debug)]
struct Recipe {
    /// The number of baby steps towards the traces, or `None` to go by norms.
    stride: Option<usize>,
    /// The G_2 stage interpolates.
    doubling_by_values: bool,
    /// Remainders modulo f are interpolated.
    remainders_by_values: bool,
    /// Series are multiplied by Toom's method.
    toom_products: bool,
    /// Products that share a factor are joined.
    gather: bool,
}

impl Recipe {
    fn all(d: usize) -> Vec<Self> {
        // A baby step costs about two giant steps, so the best stride is near √(d/2).
        let stride = (d / 2).isqrt();
        let strides = match d <= norms::MAX_DEGREE {
            true => vec![None],
            false => vec![Some(stride), Some(stride + 1)],
        };
        let choices = if d <= MAX_INTERPOLATED_DEGREE { 16 } else { 2 };
        let recipes = |stride| {
            (0..choices).map(move |bits| Self {
                stride,
                gather: bits & 1 != 0,
                doubling_by_values: bits & 2 != 0,
                remainders_by_values: bits & 4 != 0,
                toom_products: bits & 8 != 0,
            })
        };
        strides.into_iter().flat_map(recipes).collect()
    }

    /// The program, or `None` where a constant does not fit.
    fn build(self, d: usize) -> Option<Program> {
        let (mut builder, s) = Builder::new(d);
        let t = match self.doubling_by_values {
            true => doubling::by_values(&mut builder, &s),
            false => doubling::by_root_squaring(&mut builder, &s),
        };
        let e = match self.stride {
            Some(stride) => traces::apply(&mut builder, self, stride, &t),
            None => norms::apply(&mut builder, &t),
        };
        builder.finish(&e[1..])
    }
}
