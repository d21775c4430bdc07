//! Arithmetic modulo M = h·(2p)^r+1, and the loop that runs a recurrence to a verdict.

mod ring;
mod table;

pub use ring::{Ring, Sum};
pub use table::{Criterion, Polynomial, Table};
