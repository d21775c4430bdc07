//! What a list gives: candidates, and notes on how it was read.

use std::fmt;

use crate::number::{Number, abbreviate};

/// A number from a list.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Candidate {
    /// The line that gave it, counted from 1. In an ABC2 list this is the line of the header.
    pub line: u64,
    /// The number itself.
    pub number: Number,
    /// The number as the list spelt it. For a row this is the header's expression, filled in.
    pub input: String,
}

/// What [`Entries`](super::Entries) gives for a line that is not bad.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Entry {
    /// A number to test.
    Candidate(Candidate),
    /// Something that the author of the list should know.
    Note(Note),
}

/// A remark on a line, such as that it was skipped as a title. It displays the line's number too.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    line: u64,
    remark: Remark,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Remark {
    Title(String),
    ProgressReport,
    OtherCells,
    AssumedColumns(&'static str),
    EmptySequence,
    NumberInComment,
    LimitAfterRows,
    OnePrimePerMultiplier,
    OtherLimit,
}

impl Note {
    pub(super) fn new(line: u64, remark: Remark) -> Self {
        Self { line, remark }
    }

    /// The number of the line, counted from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    /// Whether the note is on a header with PFGW's option `{number_primes,$a,1}`. The list gives
    /// every row all the same; a [`Multiplier`](crate::Multiplier) tells which rows belong together.
    pub fn asks_for_one_prime_per_multiplier(&self) -> bool {
        self.remark == Remark::OnePrimePerMultiplier
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const FLAG: &str =
            "--one-prime-per-multiplier leaves a multiplier once it has given a prime";
        write!(f, "line {}: ", self.line)?;
        match &self.remark {
            Remark::Title(text) => write!(f, "skipped as a title: {}", abbreviate(text)),
            Remark::ProgressReport => {
                f.write_str("skipped, like every line on which a prover only tells its progress")
            }
            Remark::OtherCells => {
                f.write_str("only the cell with the number is read, here and on lines like it")
            }
            Remark::AssumedColumns(names) => {
                write!(
                    f,
                    "no column is named {names}, so 1 stands for it in k*b^n+c"
                )
            }
            Remark::LimitAfterRows => f.write_str(
                "check this sieve limit: if the list above lacked its last line end, \
                 its last row is now the start of the limit, and is not tested",
            ),
            Remark::NumberInComment => f.write_str(
                "the number in this comment is not tested; a line end may be missing before it",
            ),
            Remark::EmptySequence => f.write_str("no exponents follow this sequence"),
            Remark::OnePrimePerMultiplier => {
                write!(f, "number_primes has no effect in a comment; {FLAG}")
            }
            Remark::OtherLimit => write!(
                f,
                "PFGW's number_primes and number_comps have no effect here; {FLAG}"
            ),
        }
    }
}
