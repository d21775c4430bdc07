//! The exact mathematics of the test. Everything here returns plain data.
//!
//! Throughout, p is an odd prime, d = (p−1)/2, ζ is a primitive p-th root of unity, and G_m is the
//! polynomial with G_m(u + 1/u) = u^m + u^−m. A step sends each of d roots x_i to G_2p(x_i), and
//! the sums s_1, …, s_d are their elementary symmetric functions.
//!
//! "The paper" is Deng and Huang, *Primality test for numbers of the form (2p)^(2^n)+1*,
//! arXiv 1307.1840. Every step and criterion is compared with its definition there before it is
//! returned; see [`CheckFailure`].
//!
//! ```
//! use cyclolucas_derive::{Criterion, Pi, staged_step};
//!
//! let criterion = Criterion::derive(&Pi::parse(3, "2 + 3z")?)?;
//! assert_eq!(criterion.seed[0].to_string(), "-13/7");
//! assert_eq!(staged_step(3)?.products(), 3);
//! # Ok::<(), cyclolucas_derive::Error>(())
//! ```

mod auxiliary;
mod chain;
mod chebyshev;
mod check;
mod commentary;
mod criterion;
mod degree;
mod error;
mod family;
pub mod flat;
mod integer_root;
#[doc(hidden)]
pub mod internal;
mod label;
mod limits;
mod outline;
mod pi;
mod primality;
mod program;
mod staged;
mod tokens;

pub use auxiliary::AuxiliarySeed;
pub use chain::field_step;
pub use check::CheckFailure;
pub use criterion::{Criterion, gamma, targets};
pub use error::{Error, FamilyFault, PiFault, Result};
pub use family::{Classes, Family, FamilyCriterion, Obstacle};
pub use limits::{MAX_DERIVED_P, MAX_P};
pub use pi::{PUBLISHED_PRIMES, Pi, Symbol};
pub use program::{Assignment, Name, Program, Stage, Sum, Value};
pub use staged::{staged_step, staged_step_with_fewest_products};
