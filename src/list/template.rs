//! An expression in `$a`, `$b`, …, into which the values of a row go as text.

use std::fmt::Write;

use super::error::Fault;
use super::value::RowValue;
use crate::number::MAX_TEXT;

pub(super) struct Template {
    /// The text before the first variable.
    start: String,
    uses: Vec<Use>,
}

/// One use of a variable.
struct Use {
    /// 0 for `$a`, 1 for `$b`, and so on.
    variable: usize,
    /// Whether the value is the c of k·b^n+c, which is written with its sign even if it had none.
    needs_sign: bool,
    /// The text up to the next variable.
    after: String,
}

impl Template {
    pub fn parse(text: &str) -> Result<Self, Fault> {
        let text = text.trim_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
        let mut pieces = text.split('$');
        let start = pieces.next().unwrap_or_default().to_owned();
        let uses = pieces.map(|piece| {
            Some(Use {
                variable: variable(piece)?,
                needs_sign: false,
                after: piece[1..].to_owned(),
            })
        });
        let mut uses: Vec<Use> = uses.collect::<Option<_>>().unwrap_or_default();
        let Some(last) = uses.last_mut() else {
            let expected = "an expression in $a to $z, such as $a*6^$b+1";
            return Err(Fault::syntax(text, expected));
        };
        last.needs_sign = last.after.is_empty() && is_power_without_sum(&text[..text.len() - 2]);
        Ok(Self { start, uses })
    }

    /// The variables in use, with repeats.
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        self.uses.iter().map(|one| one.variable)
    }

    /// The values of a row: one for each letter up to the last in use.
    pub fn values(&self, row: &str) -> Result<Vec<RowValue>, Fault> {
        RowValue::of_row(row, self.width())
    }

    /// How many values a row has.
    pub fn width(&self) -> usize {
        self.variables().max().map_or(0, |last| last + 1)
    }

    /// The expression for a row.
    pub fn fill(&self, values: &[RowValue]) -> String {
        self.fill_with(|variable| &values[variable])
    }

    /// The expression for these values. It is cut short once it is too long to be a number.
    pub fn fill_with<'a>(&self, value_of: impl Fn(usize) -> &'a RowValue) -> String {
        let mut text = self.start.clone();
        for one in &self.uses {
            let value = value_of(one.variable);
            let written = match one.needs_sign {
                true => write!(text, "{:+}", value.integer),
                false => write!(text, "{value}{}", one.after),
            };
            written.expect("a String takes any text");
            if text.len() > MAX_TEXT {
                break;
            }
        }
        text
    }
}

/// Whether `text` is a finished product with a power in it, such as `$a*$b^$c`.
fn is_power_without_sum(text: &str) -> bool {
    let mut depth = 0;
    for c in text.chars() {
        match c {
            '(' => depth += 1,
            ')' => depth -= 1,
            '+' | '-' if depth == 0 => return false,
            _ => {}
        }
    }
    let is_finished = |c: char| c.is_ascii_alphanumeric() || c == ')';
    text.contains('^') && text.trim_end().ends_with(is_finished)
}

/// The index of the letter that `text` starts with.
pub(super) fn variable(text: &str) -> Option<usize> {
    let letter = text.bytes().next().filter(u8::is_ascii_alphabetic)?;
    Some(usize::from(letter.to_ascii_lowercase() - b'a'))
}
