//! The languages in which a step is a script that defines `recurrence(S)`.
//!
//! `skeleton.rs` lays out every form once. Each other file is the table of one language's syntax.

mod gp;
mod language;
mod magma;
mod python;
mod skeleton;

pub use gp::GP;
pub use magma::MAGMA;
pub use python::PYTHON;
pub use skeleton::script;
