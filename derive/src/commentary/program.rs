//! The commentary that stands beside a [`Program`](crate::Program).

use std::collections::BTreeMap;

use super::formula::Formula;
use super::text::{Paragraph, Text};
use crate::program::{Assignment, Name, Stage};

/// What one stage computes, with an indexed formula for each of its quantities.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    /// A few words.
    pub title: Text,
    /// The rest.
    pub paragraphs: Vec<Paragraph>,
}

impl Explanation {
    /// The stage that this explains, which holds it in plain text with a line for each paragraph.
    pub(crate) fn stage(&self, assignments: Vec<Assignment>) -> Stage {
        let lines: Vec<String> = self.paragraphs.iter().map(Paragraph::to_string).collect();
        Stage {
            title: self.title.to_string(),
            explanation: lines.join("\n"),
            assignments,
        }
    }
}

/// The explanations and the symbols of a program.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Commentary {
    /// One for each stage, in their order.
    pub explanations: Vec<Explanation>,
    pub(crate) symbols: BTreeMap<Name, Formula>,
}

impl Commentary {
    /// The symbol of an input or an assignment of the program: one letter, with its subscripts.
    pub fn symbol(&self, name: &Name) -> &Formula {
        &self.symbols[name]
    }
}
