//! Arithmetic modulo M = h·(2p)^r+1, and the loop that runs a recurrence or a power on it.
//!
//! This crate's interface is what generated code needs: [`Ring`], [`Sum`], and [`Table`] with its
//! data. To prove numbers, use the `cyclolucas` crate. The items hidden here serve that crate
//! alone, which pins this one's exact version.

mod arithmetic;
mod backend;
mod check;
#[doc(hidden)]
pub mod cost;
mod fft;
mod flat;
mod galois;
mod gmp;
#[doc(hidden)]
pub mod memory;
mod modulus;
#[doc(hidden)]
pub mod power;
mod progress;
#[doc(hidden)]
pub mod recurrence;
mod ring;
mod script;
mod slot;
mod stepper;
mod table;
mod trial_division;
mod tuning;
mod workload;

pub use ring::{Ring, Sum};
pub use table::{Criterion, Polynomial, Table};
#[doc(hidden)]
pub use {
    backend::Backend,
    check::Check,
    fft::{InstructionSet, Plan},
    modulus::Modulus,
    progress::{Observer, Progress, unobserved},
    script::Script,
    stepper::State,
    trial_division::trial_division,
    tuning::{LEAST_BITS_FOR_FFT, LEAST_COST_FOR_FFT},
    workload::{Algebra, Workload},
};
