//! Lists of candidates, as sieves, provers and spreadsheets write them.
//!
//! The formats are plain numbers, ABC, ABCD, ABC2, NewPGen, srsieve's own, tables with named
//! columns, the result lines of provers, and Prime95's work lines. `docs/lists.md` shows each.

// From bytes to candidates:
//
// lines, line     decode the text, and part each line from its comment
// interpreter     decides what a line is, and keeps the rule of the last header
// header          the headers, with `template`, `ranges` and `columns` for what they hold
// records, plain  lines that need no header
// cells, value    split a row, and read its integers
// words           tells titles and possible headers from other text

mod cells;
mod columns;
mod entry;
mod error;
mod header;
mod interpreter;
mod line;
mod lines;
mod open_row;
mod plain;
mod ranges;
mod records;
mod template;
#[cfg(test)]
mod tests;
mod value;
mod words;

use std::io::Read;

pub use entry::{Candidate, Entry, Note};
pub use error::ListError;
use interpreter::Interpreter;
use lines::Lines;

/// The candidates of a list, read as they are needed.
///
/// The format and the encoding are told from the text. A bad line gives an error, and the
/// iterator goes on with the next line; it ends after an error of the reader. After a line
/// that may have been a header, each row is an error until the next good header.
///
/// ```
/// use cyclolucas::list::Candidates;
///
/// let mut list = Candidates::new("ABCD 5*6^$a+1 [17]\n119\noops\n".as_bytes());
/// assert_eq!(list.next().unwrap()?.number.r(), 17);
/// assert_eq!(list.next().unwrap()?.number.r(), 136);
/// assert_eq!(list.next().unwrap().unwrap_err().line(), 3);
/// # Ok::<(), cyclolucas::list::ListError>(())
/// ```
pub struct Candidates<R>(Entries<R>);

impl<R: Read> Candidates<R> {
    /// Reads a list from `reader`, which needs no buffer of its own.
    pub fn new(reader: R) -> Self {
        Self(Entries::new(reader))
    }
}

impl<R: Read> Iterator for Candidates<R> {
    type Item = Result<Candidate, ListError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.find_map(|entry| match entry {
            Ok(Entry::Candidate(candidate)) => Some(Ok(candidate)),
            Ok(Entry::Note(_)) => None,
            Err(error) => Some(Err(error)),
        })
    }
}

/// Like [`Candidates`], with notes on what was skipped or assumed.
///
/// ```
/// use cyclolucas::list::{Entries, Entry};
///
/// let mut list = Entries::new("My candidates\nk,b,n,c\n30,6,16,1\n".as_bytes());
/// assert!(matches!(list.next(), Some(Ok(Entry::Note(note))) if note.line() == 1));
/// let Some(Ok(Entry::Candidate(candidate))) = list.next() else { panic!() };
/// assert_eq!(candidate.input, "30*6^16+1");
/// assert_eq!(candidate.number.to_string(), "5*6^17+1");
/// ```
pub struct Entries<R> {
    lines: Lines<R>,
    interpreter: Interpreter,
}

impl<R: Read> Entries<R> {
    /// Reads a list from `reader`, which needs no buffer of its own.
    pub fn new(reader: R) -> Self {
        Self {
            lines: Lines::new(reader),
            interpreter: Interpreter::new(),
        }
    }
}

impl<R: Read> Iterator for Entries<R> {
    type Item = Result<Entry, ListError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(entry) = self.interpreter.pop() {
                return Some(entry);
            }
            let Some(line) = self.lines.next() else {
                self.interpreter.finish();
                return self.interpreter.pop();
            };
            self.interpreter.read(self.lines.number(), line);
        }
    }
}
