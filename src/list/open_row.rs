//! Joins the lines of a table's row that has line ends within a quoted cell.

use super::columns::Columns;
use super::line::Line;
use super::{header, words};

/// A quote that is still open after this many bytes is a stray one.
const LONGEST_ROW: usize = 1 << 15;

/// The lines so far of a row.
pub(super) struct OpenRow {
    /// The number of the first.
    pub line: u64,
    pub text: String,
}

impl OpenRow {
    /// Whether a quoted cell has not ended yet.
    pub fn goes_on(&self, table: &Columns) -> bool {
        table.goes_on(&Line::new(&self.text))
    }

    /// Whether `next` may belong to the open cell. A stray quote must swallow no row and no header.
    pub fn may_take(&self, next: &str, table: &Columns) -> bool {
        let line = Line::new(next);
        let ends_the_cell = next.matches('"').count() % 2 == 1 && !table.goes_on(&line);
        let is_row = matches!(table.row(&line), Some(Ok(number)) if words::has_operator(&number));
        let stands_alone = !ends_the_cell && (is_row || header::parse(&line).is_some());
        !stands_alone && self.text.len() <= LONGEST_ROW
    }
}
