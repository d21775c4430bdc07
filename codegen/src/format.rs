//! The languages, and the printer of each. A new language is named here and nowhere else.

use crate::recurrence::Recurrence;
use crate::{gp, json, latex, magma, python, rust, text};

/// A language that a recurrence can be printed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Plain Unicode text, for reading.
    Text,
    /// A whole LaTeX document.
    Latex,
    /// A PARI/GP script that defines `recurrence(S)`.
    Gp,
    /// A Python module that defines `recurrence(S)`.
    Python,
    /// A Magma script that defines `recurrence(S)`.
    Magma,
    /// A Rust module that depends on nothing, generic over its own trait `Ring`.
    Rust,
    /// One line of JSON.
    Json,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Text,
        Self::Latex,
        Self::Gp,
        Self::Python,
        Self::Magma,
        Self::Rust,
        Self::Json,
    ];
}

impl Recurrence {
    /// The step as a whole file: the same bytes on every run and machine.
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => text::recurrence(self),
            Format::Latex => latex::recurrence(self),
            Format::Gp => gp::recurrence(self),
            Format::Python => python::recurrence(self),
            Format::Magma => magma::recurrence(self),
            Format::Rust => rust::standalone(self),
            Format::Json => json::recurrence(self),
        }
    }
}
