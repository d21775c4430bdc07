//! What the stages and the quantities of a program mean, as data: words and formulas apart.
//!
//! A printer sets a formula in its own way, and never has to guess where one starts.

mod formula;
pub mod letters;
mod plain;
mod program;
mod text;

pub use formula::{Accent, Formula, Iteration, Operator};
pub use program::{Commentary, Explanation};
pub use text::{Paragraph, Span, Text};
