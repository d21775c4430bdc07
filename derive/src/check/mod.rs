//! Compares a step or a criterion with its definition in Section 3 of Deng and Huang's paper.
//!
//! Nothing here calls the derivations: this module shares only their data types. Both sides are
//! evaluated at a seeded random point modulo a seeded random prime q of 256 bits, so by the lemma
//! of Schwartz and Zippel a wrong step passes with a chance below 2^-128. docs/verification.md
//! gives the argument in full.
//!
//! Every derivation checks its result here before it returns, and cyclolucas-codegen checks what it
//! reads back from the Rust that it emits.

mod auxiliary;
mod criterion;
mod definition;
mod failure;
mod flat;
mod prime_field;
mod program;

pub use auxiliary::auxiliary_seed;
pub use criterion::{Constants, criterion, targets};
pub use failure::{CheckFailure, Part};
pub use flat::FlatCheck;
pub use prime_field::modulus;
pub use program::{field_step, staged_step};
