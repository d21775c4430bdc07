//! A line that is a whole number, perhaps with thousands separators or with other cells beside it.

use super::cells;
use super::error::Fault;
use super::line::Line;
use super::value::{self, RowValue};
use super::words::{has_operator, has_prose};
use crate::number::Number;

/// Where on its line a number was found.
pub(super) enum Found {
    Alone(String),
    AmongCells(String),
}

/// The number on a line that has a sign for a power or a product.
pub(super) fn expression(line: &Line) -> Result<Found, Fault> {
    let text = line.text;
    if is_two_numbers(text) {
        return Err(Fault::Joined(text.to_owned()));
    }
    if is_number(text) {
        return Ok(Found::Alone(text.to_owned()));
    }
    let joined = without_separators(text);
    if line.is_quoted && is_number(&joined) {
        return Ok(Found::Alone(joined));
    }
    let cells = b"\t;,".iter().find_map(|&d| cell_with_number(text, d));
    match cells.transpose()? {
        // `1,234*6^99+1` may have 1 in a cell of its own.
        Some(_) if is_number(&joined) => Err(Fault::Separator(text.to_owned())),
        Some(cell) => Ok(Found::AmongCells(cell)),
        None => Ok(Found::Alone(joined)),
    }
}

/// The number on a line without such a sign, where no header has given a rule.
pub(super) fn integer(line: &Line) -> Result<String, Fault> {
    let text = line.text;
    let may_be_row = !line.is_quoted && text.contains([',', ' ']);
    match RowValue::of_cell(text, b' ') {
        Some(_) if may_be_row => Err(Fault::NoHeader(text.to_owned())),
        Some(value) => Ok(value.to_string()),
        None if (2..=4).any(|count| RowValue::of_row(text, count).is_ok()) && !is_number(text) => {
            Err(Fault::NoHeader(text.to_owned()))
        }
        None if has_prose(text) => Err(Fault::Text(text.to_owned())),
        None if text.parse::<f64>().is_ok() => Err(value::refusal(text, "an integer")),
        None => Ok(text.to_owned()),
    }
}

pub(super) fn is_number(text: &str) -> bool {
    text.parse::<Number>().is_ok()
}

/// Whether the text is two numbers that have lost the line end between them. `6^99+15*6^90+1`
/// is a sum of our form too, but far more likely it is 6^99+1 and 5*6^90+1.
pub(super) fn is_two_numbers(text: &str) -> bool {
    let Some((first, second)) = text.split_once("+1") else {
        return false;
    };
    let starts_a_number = |c: char| matches!(c, '1'..='9' | '(');
    has_operator(first)
        && second.starts_with(starts_a_number)
        && has_operator(second)
        && is_number(second)
}

/// The one cell with an operator, if the line has several cells and that one is a number.
fn cell_with_number(text: &str, delimiter: u8) -> Option<Result<String, Fault>> {
    let mut cells = cells::split(text, delimiter);
    if cells.len() < 2 {
        return None;
    }
    cells.retain(|cell| has_operator(cell));
    let is_candidate = |cell: &String| !cell.starts_with('0') && is_number(cell);
    match &cells[..] {
        [cell] if is_candidate(cell) => Some(Ok(cell.clone())),
        [_, _, ..] if cells.iter().any(is_candidate) => {
            Some(Err(Fault::syntax(text, "one number on each line")))
        }
        _ => None,
    }
}

/// The expression with the thousands separators taken out of its numerals. A point is none,
/// since PFGW reads it as a product, and nor is a plain space, which parts the values of a row.
fn without_separators(text: &str) -> String {
    let is_in_numeral = |c: char| c.is_ascii_digit() || ",'’_\u{a0}\u{2009}\u{202f}".contains(c);
    let mut joined = String::new();
    for piece in text.split_inclusive(|c| !is_in_numeral(c)) {
        let numeral = piece.trim_end_matches(|c: char| !c.is_ascii_digit());
        joined += &value::ungrouped(numeral).unwrap_or_else(|| numeral.to_owned());
        joined += &piece[numeral.len()..];
    }
    joined
}
