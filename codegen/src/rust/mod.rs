//! Rust: built with quote, parsed by syn and laid out by prettyplease.
//!
//! [`crate::read_back`] reads what is emitted here, and refuses any construct that it does not know.

mod compact;
mod constants;
mod families;
pub mod family;
mod flat;
mod index;
mod program;
mod source;
mod standalone;
mod step;
mod table;

pub use index::index;
pub use program::program;
pub use standalone::standalone;
pub use table::{Contents, FlatForm, MAX_FLAT_P, MAX_LISTED_FLAT_P, text_file};
