//! The staged step: the recurrence as a short program in the sums s_1, …, s_d.
//!
//! G_2p = G_p∘G_2, and each stage can be done in several ways. Every [`Recipe`] is built and
//! counted, and the best program wins.

mod builder;
mod cost;
mod doubling;
mod expression;
mod horner;
mod modular;
mod norms;
pub mod outline;
mod points;
mod symmetric;
mod traces;

use crate::chain::chain_step;
use crate::check;
use crate::limits::{MAX_DERIVED_P, degree};
use crate::{Error, Program, Result};
use builder::{Builder, name};
use modular::Methods;
use outline::{Outline, StagedStep};

/// The largest d for which interpolation is tried. Its constants grow faster than d!.
const MAX_INTERPOLATED_DEGREE: usize = 11;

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
        return Ok(StagedStep {
            program: chain_step(p, name("s", &[1])),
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

/// One way to build a step.
#[derive(Clone, Copy, Debug)]
struct Recipe {
    /// Whether the G_2 stage interpolates.
    doubling_by_values: bool,
    route: Route,
}

/// One way to build the G_p stage.
#[derive(Clone, Copy, Debug)]
enum Route {
    /// By the norms of F, and either through the values at ±2 or without a division.
    Norms { by_values: bool },
    /// By traces, with this many baby steps.
    Traces { stride: usize, methods: Methods },
}

impl Recipe {
    fn all(d: usize) -> Vec<Self> {
        let interpolation = match d <= MAX_INTERPOLATED_DEGREE {
            true => &[false, true][..],
            false => &[false],
        };
        let mut routes = Vec::new();
        if d <= norms::MAX_DEGREE {
            routes.extend([false, true].map(|by_values| Route::Norms { by_values }));
        } else {
            // Each level adds one method, the most gainful for its cost first.
            for level in 0..2 * interpolation.len() {
                let methods = Methods {
                    gather: level >= 1,
                    remainders_by_values: level >= 2,
                    toom_products: level >= 3,
                };
                // A baby step costs about two giant steps, so the best stride is near √(d/2).
                let strides = [0, 1].map(|more| (d / 2).isqrt() + more);
                routes.extend(strides.map(|stride| Route::Traces { stride, methods }));
            }
        }
        let recipes = |&doubling_by_values| {
            routes.iter().map(move |&route| Self {
                doubling_by_values,
                route,
            })
        };
        interpolation.iter().flat_map(recipes).collect()
    }

    /// The program, or `None` where a constant does not fit.
    fn build(self, d: usize) -> Option<StagedStep> {
        let (mut builder, s) = Builder::new(d);
        let t = match self.doubling_by_values {
            true => doubling::by_values(&mut builder, &s),
            false => doubling::by_root_squaring(&mut builder, &s),
        };
        let (e, outline) = match self.route {
            Route::Norms { by_values } => {
                (norms::apply(&mut builder, by_values, &t), Outline::Direct)
            }
            Route::Traces { stride, methods } => {
                let (e, outline) = traces::apply(&mut builder, methods, stride, &t);
                (e, Outline::Traces(outline))
            }
        };
        let program = builder.finish(&e[1..])?;
        Some(StagedStep { program, outline })
    }
}
