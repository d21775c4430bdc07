//! The arithmetic of Deng and Huang's test, Theorem 3.1 of arXiv 1307.1840, modulo M.
//!
//! | File | Its part of the theorem |
//! |---|---|
//! | `side_condition` | no x with x^(p−1) ≡ 1 (mod p^r) and 1 < x < p^r divides M |
//! | `seed` | the sums S_0^(j), from π |
//! | `step`, `sequence` | the sums S_k^(j) |
//! | `ending` | the comparison of S_(r−1)^(j) with the targets, in case (i) or (ii) |
//! | `field`, `newton` | the sums of the conjugates of an element of Z[ζ+1/ζ] |
//! | `jacobi` | none: a check that guards a run against faults |
//! | `any_modulus` | none: a step over the integers, or modulo a number of any form |

mod any_modulus;
mod ending;
pub mod field;
mod jacobi;
mod newton;
mod seed;
mod sequence;
mod side_condition;
mod step;

pub use any_modulus::next_sums;
pub use ending::{Case, Ending};
pub use jacobi::JacobiCheck;
pub use seed::Seed;
pub use sequence::Sequence;
pub use side_condition::side_condition;
pub use step::Step;
