//! Lucas–Lehmer-style primality proofs for (2p)^(2^n)+1 and h·(2p)^r+1, after Deng and Huang.
//!
//! ```
//! use cyclolucas::{Number, Prover, Verdict};
//!
//! let number: Number = "34^4+1".parse()?;
//! let report = Prover::new().test(&number)?;
//! assert_eq!(report.verdict, Verdict::Prime);
//! assert_eq!(report.res64[0], 0x146410);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Prover`] holds the options: the form, the arithmetic, checkpoints and checks.
//! A [`RecurrenceTable`] runs the recurrence for one p on integers of your own.
//!
//! For a search, [`list`] reads the candidate files that sieves write, a [`Shard`] is one machine's
//! part of a list, and [`results`] records and merges what was found.
//!
//! The default feature `cli` builds the command. The library is the same without it.

mod checkpoint;
mod error;
mod integers;
pub mod list;
mod number;
mod prover;
mod report;
pub mod results;
mod shard;
mod tables;

pub use error::Error;
pub use integers::{IntegerRing, RecurrenceTable};
#[doc(hidden)]
pub use number::parse_integer;
pub use number::{Multiplier, Number, NumberError};
pub use prover::{Arithmetic, Event, Form, ProofMethod, Prover};
pub use report::{Method, Report, Verdict};
/// The integers of [`Number::value`] and [`Prover::trace`].
pub use rug::Integer;
pub use shard::{Shard, ShardError};
#[doc(hidden)]
pub use tables::{COSTS, Costs};

/// Compiles and runs the example in the README.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
