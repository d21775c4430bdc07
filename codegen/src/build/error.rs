//! Why the build cannot go on.

use std::io;
use std::path::PathBuf;

use cyclolucas_derive::CheckFailure;

use crate::error::Error;

/// Why the build cannot go on.
#[derive(Debug, thiserror::Error)]
pub enum BuildError {
    /// An environment variable is missing or wrong.
    #[error("{0}")]
    Setting(String),
    /// A table cannot be derived, or the derivation gives a wrong one.
    #[error("the table for p = {0} cannot be derived: {1}")]
    Table(u32, Error),
    /// The emitted Rust is wrong.
    #[error("the emitted Rust is wrong, and was not written: {0}")]
    Emitted(#[from] CheckFailure),
    /// A file cannot be written.
    #[error("cannot write {}: {}", .0.display(), .1)]
    Write(PathBuf, io::Error),
}
