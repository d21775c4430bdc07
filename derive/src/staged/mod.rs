//! The staged step: the recurrence as a short program in the sums s_1, …, s_d.
//!
//! It computes the S_(k+1)^(j) of Section 3 of the paper from the S_k^(j). G_2p = G_p∘G_2, and each
//! of the two can be done in several ways. Every [`Recipe`] is built and counted, and the best
//! program wins.

mod builder;
mod cost;
mod doubling;
mod expression;
mod horner;
mod norms;
pub mod outline;
mod points;
mod polynomial;
mod quotient_ring;
mod recipe;
mod series;
mod symmetric;
mod trace_formulas;
mod traces;

use crate::chain::Chain;
use crate::check;
use crate::degree::degree;
use crate::error::{Error, Result};
use crate::label::OLD_SUM;
use crate::limits::MAX_DERIVED_P;
use crate::program::Program;
use outline::{Outline, StagedStep};
use recipe::Recipe;

/// The staged step that runs fastest. It sends the sums S_k^(1), …, S_k^(d) to those of step k + 1.
///
/// Every division is exact over the integers, and the primes of every divisor are below p.
///
/// # Errors
///
/// Unless p is an odd prime up to [`MAX_DERIVED_P`].
pub fn staged_step(p: u32) -> Result<Program> {
    Ok(StagedStep::fastest(p)?.program)
}

/// The staged step with the fewest products. It pays for them with more reductions and divisions
/// than [`staged_step`], and computes the same polynomials.
///
/// # Errors
///
/// Unless p is an odd prime up to [`MAX_DERIVED_P`].
pub fn staged_step_with_fewest_products(p: u32) -> Result<Program> {
    Ok(StagedStep::with_fewest_products(p)?.program)
}

impl StagedStep {
    /// The program of [`staged_step`], with its outline.
    pub fn fastest(p: u32) -> Result<Self> {
        best_by(p, cost::running_time)?.checked(p)
    }

    /// The program of [`staged_step_with_fewest_products`], with its outline.
    pub fn with_fewest_products(p: u32) -> Result<Self> {
        best_by(p, |step| (step.products(), cost::running_time(step)))?.checked(p)
    }

    fn checked(self, p: u32) -> Result<Self> {
        check::staged_step(p, &self.program, 1..=p as usize / 2)?;
        Ok(self)
    }
}

fn best_by<K: Ord>(p: u32, key: impl Fn(&Program) -> K) -> Result<StagedStep> {
    let d = degree(p, MAX_DERIVED_P, "the staged form")?;
    if d == 1 {
        // The one sum is the root itself.
        let Chain {
            program,
            commentary,
        } = Chain::from_input(p, OLD_SUM.label(&[1]));
        return Ok(StagedStep {
            program,
            commentary,
            outline: Outline::Direct,
        });
    }
    let steps = Recipe::all(d)
        .into_iter()
        .filter_map(|recipe| recipe.build(d));
    steps
        .min_by_key(|step| key(&step.program))
        .ok_or(Error::Overflow { p })
}
