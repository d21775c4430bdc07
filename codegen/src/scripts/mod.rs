//! The languages in which a step is a script that defines `recurrence(S)`, and the whole test one
//! that also defines `is_prime`.
//!
//! `skeleton.rs` lays out every form of the step once, and `theorem.rs` states the test around it, in
//! the terms of `code.rs`. Each language is a table of its syntax, which `language.rs` explains.

mod code;
mod gp;
mod language;
mod magma;
mod printer;
mod python;
mod skeleton;
pub mod stream;
mod theorem;

pub use gp::GP;
pub use magma::MAGMA;
pub use python::PYTHON;
pub use skeleton::script;
pub use theorem::test_script;
