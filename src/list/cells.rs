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
