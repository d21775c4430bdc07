//! What can be wrong with a line of a list.

use std::io;

use crate::number::{MAX_TEXT, NumberError, abbreviate};

/// A line that gave no candidate. It displays the line's number and the reason.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {fault}")]
pub struct ListError {
    line: u64,
    fault: Fault,
}

impl ListError {
    pub(super) fn new(line: u64, fault: Fault) -> Self {
        Self { line, fault }
    }

    /// The number of the line, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }
}

#[derive(Debug, thiserror::Error)]
pub(super) enum Fault {
    #[error("cannot read the list: {0}")]
    Io(#[from] io::Error),
    #[error("this is not text in UTF-8 or UTF-16; unpack the list, or save it as UTF-8")]
    NotText,
    #[error("{}: these bytes are not valid text; save the list as UTF-8", abbreviate(.0))]
    Encoding(String),
    #[error("the line is longer than {MAX_TEXT} bytes; put each candidate on a line of its own")]
    LongLine,
    #[error(transparent)]
    Number(#[from] NumberError),
    #[error("{}: expected {expected}", abbreviate(given))]
    Syntax { given: String, expected: String },
    #[error("{0}; the next rows go on from the last good one")]
    Difference(Box<Fault>),
    #[error("not tested, since the header on line {0} was refused")]
    RefusedHeader(u64),
    #[error("this ABC2 header got no range for ${0}; add a line such as `{0}: from 1 to 10`")]
    MissingRange(char),
}

impl Fault {
    pub(super) fn syntax(given: &str, expected: impl Into<String>) -> Self {
        Self::Syntax {
            given: given.to_owned(),
            expected: expected.into(),
        }
    }
}
