//! What can be wrong with a line of a list.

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
    /// The text of the error, since an `io::Error` would make the reader not `UnwindSafe`.
    #[error("cannot read the list: {0}")]
    Io(String),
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
    #[error(
        "{}: a line with variables is a header, and must start with ABC, ABCD or ABC2",
        abbreviate(.0)
    )]
    Keyword(String),
    #[error(
        "{}: this sequence is not of the form h*(2p)^n+1, such as 5*6^n+1",
        abbreviate(.0)
    )]
    Sequence(String),
    #[error(
        "{}: this looks like two lines in one; end each file with a line end before joining them",
        abbreviate(.0)
    )]
    Joined(String),
    #[error(
        "{}: a whole number among rows may start with the end of a row; \
         put it in a list of its own, or in brackets",
        abbreviate(.0)
    )]
    AmongRows(String),
    #[error(
        "{}: a row of values needs a header above it, such as ABC $a*6^$b+1 or k,b,n,c; \
         one integer needs its digits without separators",
        abbreviate(.0)
    )]
    NoHeader(String),
    #[error(
        "{}: this can be read in two ways; write integers without thousands separators or decimals",
        abbreviate(.0)
    )]
    Separator(String),
    #[error(
        "{}: scientific notation may have lost digits; save the column as text or as integers",
        abbreviate(.0)
    )]
    Scientific(String),
    #[error(
        "{}: known factors make this a cofactor, which is not of the form h*(2p)^r+1",
        abbreviate(.0)
    )]
    Cofactor(String),
    #[error(
        "{}: this is text, not a candidate or a header; a comment starts with #",
        abbreviate(.0)
    )]
    Text(String),
    #[error("a quoted cell starts here and does not end")]
    OpenQuote,
    #[error("not tested, since {0}")]
    NoRule(Doubt),
    #[error("the list holds only text; a candidate is a number such as 5*6^17+1")]
    OnlyText,
    #[error("this ABC2 header got no range for ${0}; add a line such as `{0}: from 1 to 10`")]
    MissingRange(char),
}

/// Why nobody can tell what the rows below some line mean.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub(super) enum Doubt {
    #[error("the header on line {0} was refused")]
    RefusedHeader(u64),
    #[error("line {0} may have been meant as a header")]
    PossibleHeader(u64),
    #[error("the difference on line {0} is unknown")]
    LostDifference(u64),
    #[error("line {0} starts another list, and no header has followed")]
    OtherList(u64),
}

impl Fault {
    pub(super) fn syntax(given: &str, expected: impl Into<String>) -> Self {
        Self::Syntax {
            given: given.to_owned(),
            expected: expected.into(),
        }
    }
}
