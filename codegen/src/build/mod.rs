//! The build script of cyclolucas.

mod error;
mod files;
mod mirror;
mod settings;
mod tables;
mod tables_crate;

pub use error::BuildError;
pub use files::Files;
pub use mirror::{Mirror, faults};
pub use settings::{Selection, Settings};
pub use tables::Emitted;
