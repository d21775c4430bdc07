//! Arithmetic modulo M = h·(2p)^r+1, and the loop that runs a recurrence to a verdict.
//!
//! Generated code needs only [`Ring`], [`Sum`] and [`Table`] with its data. To prove numbers, use
//! the `cyclolucas` crate, which joins the tables to the rest of this one.

mod cost;
pub mod factor;
mod fft;
pub mod field;
mod gmp;
mod invariant;
mod modulus;
mod recurrence;
mod ring;
mod script;
mod seed;
mod sequence;
mod table;
mod verdict;

pub use fft::{InstructionSet, Plan};
pub use invariant::{Check, Invariant};
pub use modulus::Modulus;
pub use recurrence::Recurrence;
pub use ring::{Ring, Sum};
pub use script::Script;
pub use seed::Seed;
pub use sequence::{Observer, Sequence, State};
pub use table::{Criterion, Polynomial, Table};
pub use verdict::Ending;
