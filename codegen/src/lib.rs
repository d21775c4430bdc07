//! Turns the criteria and recurrences of [`cyclolucas_derive`] into text.
//!
//! [`table()`] emits the whole test for one π, which `cyclolucas-runtime` runs on rug's integers.
//! [`family::table`] does so for a family such as 7·6^n − 1. The modules [`criterion`] and [`family`]
//! print those tests in every other format.
//!
//! [`Recurrence::render`] prints one step in any [`Format`]. This crate and `cyclolucas-derive` are
//! pure Rust, so the build script of another crate can use them without a C compiler:
//!
//! ```no_run
//! // build.rs
//! use cyclolucas_codegen::{Format, Recurrence};
//!
//! fn main() -> Result<(), Box<dyn std::error::Error>> {
//!     let source = Recurrence::staged(5)?.render(Format::Rust);
//!     let out_dir = std::path::PathBuf::from(std::env::var("OUT_DIR")?);
//!     std::fs::write(out_dir.join("p5.rs"), source)?;
//!     Ok(())
//! }
//! ```
//!
//! The emitted file depends on nothing, not even on `std`. It declares a trait `Ring`, and a step
//! that is generic over it:
//!
//! ```ignore
#![doc = include_str!("../examples/using/integers.rs")]
//! ```

mod build;
mod clause;
pub mod criterion;
mod description;
mod error;
pub mod family;
mod format;
#[doc(hidden)]
pub mod internal;
mod json;
mod latex;
mod layout;
mod lean;
mod notation;
mod overview;
mod plain;
mod proposition;
mod read_back;
mod recurrence;
mod rust;
mod scripts;
mod slice;
mod statement;
mod table;
mod text;

pub use error::Error;
pub use format::Format;
pub use recurrence::Recurrence;
pub use table::table;
