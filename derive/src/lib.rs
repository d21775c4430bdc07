//! The exact mathematics of the test. Everything here returns plain data.

pub mod flat;
mod program;

pub use program::{Assignment, Name, Program, Stage, Sum, Value};
