//! An expression in `$a`, `$b`, …, and the values that go into it.

use std::fmt::{self, Write};

use rug::Integer;

use super::error::Fault;
use crate::number::MAX_TEXT;

/// An integer that remembers a written sign: `$b$c` with 17 and +1 is `17+1`.
#[derive(Clone)]
pub(super) struct Value {
    pub integer: Integer,
    signed: bool,
}

impl Value {
    pub fn parse(word: &str) -> Option<Self> {
        let digits = word.strip_prefix(['+', '-']).unwrap_or(word);
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        Some(Self {
            integer: word.parse().ok()?,
            signed: digits.len() < word.len(),
        })
    }

    /// The values of a row, if it holds nothing else.
    pub fn parse_all(row: &str) -> Option<Vec<Self>> {
        row.split_whitespace().map(Self::parse).collect()
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.signed {
            true => write!(f, "{:+}", self.integer),
            false => write!(f, "{}", self.integer),
        }
    }
}

pub(super) struct Template {
    start: String,
    /// Each use of a variable, with the text that follows it.
    uses: Vec<(usize, String)>,
}

impl Template {
    pub fn parse(text: &str) -> Result<Self, Fault> {
        let mut pieces = text.trim().split('$');
        let start = pieces.next().unwrap_or_default().to_owned();
        let uses = pieces.map(|piece| Some((variable(piece)?, piece[1..].to_owned())));
        match uses.collect::<Option<Vec<_>>>() {
            Some(uses) if !uses.is_empty() => Ok(Self { start, uses }),
            _ => Err(Fault::syntax(
                text,
                "an expression in $a to $z, such as $a*6^$b+1",
            )),
        }
    }

    /// The variables in use, with repeats.
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        self.uses.iter().map(|(variable, _)| *variable)
    }

    /// How many values a row has: one for each letter up to the last in use.
    pub fn width(&self) -> usize {
        self.variables().max().map_or(0, |last| last + 1)
    }

    pub fn row(&self, text: &str) -> Result<Vec<Value>, Fault> {
        let width = self.width();
        let values = Value::parse_all(text).filter(|values| values.len() == width);
        values.ok_or_else(|| match width {
            1 => Fault::syntax(text, "one integer"),
            _ => Fault::syntax(text, format!("{width} integers with spaces between them")),
        })
    }

    /// The expression for a row.
    pub fn fill(&self, values: &[Value]) -> String {
        self.fill_with(|variable| &values[variable])
    }

    /// The expression for these values. It is cut short once it is too long to be a number.
    pub fn fill_with<'a>(&self, value: impl Fn(usize) -> &'a Value) -> String {
        let mut text = self.start.clone();
        for (variable, after) in &self.uses {
            write!(text, "{}{after}", value(*variable)).expect("a String takes any text");
            if text.len() > MAX_TEXT {
                break;
            }
        }
        text
    }
}

/// The index of the letter that `text` starts with.
pub(super) fn variable(text: &str) -> Option<usize> {
    let letter = text.bytes().next().filter(u8::is_ascii_alphabetic)?;
    Some(usize::from(letter.to_ascii_lowercase() - b'a'))
}
