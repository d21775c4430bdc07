//! Reads emitted Rust back with syn, and has [`cyclolucas_derive::internal::check`] compare it with the
//! definitions.
//!
//! This is the text that rustc will see, so a fault of the printer is caught like one of the
//! derivation. Nothing here calls the printer. The reader knows the few constructs that a step is
//! made of, and any other is a failure.

mod constants;
mod family;
mod flat;
mod standalone;
mod step;
mod syntax;
mod table;

pub use family::check_family;
pub use standalone::check_standalone;
pub use table::{Compilation, check_lone_table, check_table};
