//! Arithmetic modulo M = h·(2p)^r+1, and the loop that runs a recurrence to a verdict.
//!
//! This crate's interface is what generated code needs: [`Ring`], [`Sum`], and [`Table`] with its
//! data. To prove numbers, use the `cyclolucas` crate. The items hidden here serve that crate
//! alone, which pins this one's exact version.

mod cost;
#[doc(hidden)]
pub mod factor;
mod fft;
#[doc(hidden)]
pub mod field;
mod flat;
mod gmp;
mod invariant;
#[doc(hidden)]
pub mod miller_rabin;
mod modulus;
mod recurrence;
mod ring;
mod script;
mod seed;
mod sequence;
mod table;
mod verdict;

pub use ring::{Ring, Sum};
pub use table::{Criterion, Polynomial, Table};
#[doc(hidden)]
pub use {
    fft::{InstructionSet, Plan},
    invariant::{Check, Invariant},
    modulus::Modulus,
    recurrence::Recurrence,
    script::Script,
    seed::Seed,
    sequence::{Observer, Sequence, State},
    verdict::Ending,
};
