//! Lists of candidates in the plain, ABC, ABCD, ABC2 and NewPGen formats.

mod error;
mod header;
mod lines;
mod ranges;
mod template;
#[cfg(test)]
mod tests;

use std::io::Read;
use std::mem;

use crate::number::Number;
use error::Fault;
pub use error::ListError;
use header::Block;
use lines::Lines;
use template::Value;

/// A number from a list.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Candidate {
    /// The line that gave it, counted from 1. In an ABC2 list this is the line of the header.
    pub line: u64,
    /// The number itself.
    pub number: Number,
}

/// The candidates of a list, read as they are needed.
///
/// The format and the encoding are told from the text. A bad line gives an error, and the
/// iterator goes on with the next line; it ends after an error of the reader.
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
pub struct Candidates<R> {
    lines: Lines<R>,
    block: Block,
    header_line: u64,
    /// A header that has closed an unfinished block, and waits until that has been reported.
    held: Option<String>,
}

impl<R: Read> Candidates<R> {
    /// Reads a list from `reader`, which needs no buffer of its own.
    pub fn new(reader: R) -> Self {
        Self {
            lines: Lines::new(reader),
            block: Block::Plain,
            header_line: 0,
            held: None,
        }
    }

    /// Ends the current block. An ABC2 header that still lacks a range is an error.
    fn close_block(&mut self) -> Option<ListError> {
        let Block::Ranges(grid) = mem::replace(&mut self.block, Block::Plain) else {
            return None;
        };
        let fault = Fault::MissingRange(grid.missing()?);
        Some(ListError::new(self.header_line, fault))
    }

    /// Takes in a header, and gives the expression that it stands for, if any.
    fn header(&mut self, header: Result<Block, Fault>) -> Result<Option<String>, Fault> {
        self.header_line = self.lines.number();
        self.block = Block::Refused;
        self.block = header?;
        Ok(match &self.block {
            Block::Differences(template, values) => Some(template.fill(values)),
            _ => None,
        })
    }

    /// Takes in any other line, and gives the expression that it stands for, if any.
    fn row(&mut self, text: String) -> Result<Option<String>, Fault> {
        Ok(Some(match &mut self.block {
            Block::Rows(template) => template.fill(&template.row(&text)?),
            Block::Differences(template, values) => {
                let differences = template.row(&text);
                let differences = differences.map_err(|e| Fault::Difference(Box::new(e)))?;
                for (value, difference) in values.iter_mut().zip(differences) {
                    value.integer += difference.integer;
                }
                template.fill(values)
            }
            Block::Ranges(grid) if ranges::is_range(&text) => {
                return grid.define(&text).map(|()| None);
            }
            Block::Refused if ranges::is_range(&text) || Value::parse_all(&text).is_some() => {
                return Err(Fault::RefusedHeader(self.header_line));
            }
            Block::Plain | Block::Ranges(_) | Block::Refused => text,
        }))
    }
}

impl<R: Read> Iterator for Candidates<R> {
    type Item = Result<Candidate, ListError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Block::Ranges(grid) = &mut self.block
                && let Some(expression) = grid.next_expression()
            {
                return Some(candidate(self.header_line, Ok(expression)));
            }
            let expression = match self.held.take().map(Ok).or_else(|| self.lines.next()) {
                None => return self.close_block().map(Err),
                Some(Err(fault)) => Err(fault),
                Some(Ok(text)) => match header::parse(&text) {
                    None => self.row(text),
                    Some(header) => {
                        if let Some(error) = self.close_block() {
                            self.held = Some(text);
                            return Some(Err(error));
                        }
                        self.header(header)
                    }
                },
            };
            if let Some(expression) = expression.transpose() {
                return Some(candidate(self.lines.number(), expression));
            }
        }
    }
}

fn candidate(line: u64, expression: Result<String, Fault>) -> Result<Candidate, ListError> {
    match expression.and_then(|text| Ok(text.parse()?)) {
        Ok(number) => Ok(Candidate { line, number }),
        Err(fault) => Err(ListError::new(line, fault)),
    }
}
