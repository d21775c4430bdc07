//! Cells, as spreadsheets and people write them.

use csv::ReaderBuilder;

/// What may stand between two cells. A space stands for any run of spaces.
pub(super) const DELIMITERS: [u8; 5] = *b"\t;|, ";

const QUOTES: [(&str, &str); 6] = [
    ("\"", "\""),
    ("=\"", "\""),
    ("'", "'"),
    ("“", "”"),
    ("„", "“"),
    ("‘", "’"),
];

/// The cells of a row, without their quotes and the blanks around them.
pub(super) fn split(row: &str, delimiter: u8) -> Vec<String> {
    let mut cells: Vec<String> = match row.contains('"') {
        true => split_quoted(row, delimiter),
        // Building a CSV reader costs more than testing a small number.
        false => row.split(char::from(delimiter)).map(bare).collect(),
    };
    if delimiter == b' ' {
        cells.retain(|cell| !cell.is_empty());
    }
    cells
}

fn split_quoted(row: &str, delimiter: u8) -> Vec<String> {
    let mut reader = ReaderBuilder::new()
        .has_headers(false)
        .delimiter(delimiter)
        .from_reader(row.as_bytes());
    let record = reader.records().next().and_then(Result::ok);
    record.iter().flatten().map(bare).collect()
}

/// Whether a quoted cell starts in `row` and does not end, so that it goes on in the next line.
pub(super) fn has_open_cell(row: &str, delimiter: u8) -> bool {
    let mut is_open = false;
    for (at, _) in row.match_indices('"') {
        // A quote within a cell is doubled, which closes the cell and opens it again.
        let can_open = at == 0 || row[..at].ends_with([char::from(delimiter), '"']);
        is_open = !is_open && can_open;
    }
    is_open
}

fn bare(cell: &str) -> String {
    let cell = cell.trim();
    unquote(cell).unwrap_or(cell).trim().to_owned()
}

/// What stands between the quotes, if `text` is one quoted cell.
pub(super) fn unquote(text: &str) -> Option<&str> {
    QUOTES.iter().find_map(|(open, close)| {
        let inner = text.strip_prefix(open)?.strip_suffix(close)?;
        (!inner.contains(close)).then_some(inner)
    })
}
