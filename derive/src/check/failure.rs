//! What a check reports.

use std::fmt;

/// The part of the test for one p that is checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// π, the seeds, the targets and the classes.
    Criterion,
    /// The flat form of the step.
    Flat,
    /// The staged form of the step.
    Staged,
    /// The field form of the step.
    Field,
    /// The source of a table as a whole.
    Table,
}

impl Part {
    /// The failure of this part for `p`.
    pub fn fails(self, p: u32, reason: impl Into<String>) -> CheckFailure {
        CheckFailure {
            p,
            part: self,
            reason: reason.into(),
        }
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Criterion => "the criterion",
            Self::Flat => "the flat form",
            Self::Staged => "the staged form",
            Self::Field => "the field form",
            Self::Table => "the table",
        })
    }
}

/// A step or a criterion differs from its definition: a fault of cyclolucas or of the machine,
/// never of the input. The message names p, the form and the first thing that is wrong.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{part} for p = {p} fails its check: {reason}")]
pub struct CheckFailure {
    p: u32,
    part: Part,
    reason: String,
}
