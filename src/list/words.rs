//! What a line that gave no candidate may have been, judged by its words.

use crate::number::Number;

/// How the lines start that PFGW, LLR and PRST print around their results, and our own messages.
const PROGRESS_REPORTS: [&str; 22] = [
    "PFGW Version",
    "Recognized ",
    "Output logging to",
    "No factoring at all",
    "Primality testing ",
    "Running N-1 test",
    "Running N+1 test",
    "Calling Brillhart",
    "Calling N-1 BLS",
    "Calling N+1 BLS",
    "Generic modular reduction",
    "Special modular reduction",
    "Base factorized as",
    "Base prime factor",
    "Starting N-1 prime test",
    "Starting probable prime test",
    "Starting Proth prime test",
    "PRST version",
    "Fermat probabilistic test of",
    "Pocklington test of",
    "Gerbicz-Li check enabled",
    "note: results taken from",
];

/// The runs of letters and digits.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| !c.is_alphanumeric());
    words.filter(|word| !word.is_empty())
}

/// Whether three letters stand in a row, which they do in prose and in no row of numbers.
pub(super) fn has_prose(text: &str) -> bool {
    let text = text.replace("\\cdot", "").replace("\\times", "");
    let mut runs = text.split(|c: char| !c.is_alphabetic());
    runs.any(|run| run.chars().count() >= 3)
}

/// Whether `text` has a sign for a power or a product, which no row of values has.
pub(super) fn has_operator(text: &str) -> bool {
    text.contains(|c| "^*×·⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c))
}

/// Whether another prover printed this line between its results.
pub(super) fn is_progress_report(line: &str) -> bool {
    let names_a_transform = line.starts_with("Using ") && line.contains("FFT");
    names_a_transform || PROGRESS_REPORTS.iter().any(|start| line.starts_with(start))
}

/// Whether the line is a section name or a time, in square brackets: `[Worker #1]`.
pub(super) fn is_section(line: &str) -> bool {
    let inner = line.strip_prefix('[').and_then(|l| l.strip_suffix(']'));
    inner.is_some_and(|inner| has_prose(inner) && !inner.contains(['^', '$', '[', '"']))
}

/// Whether the line opens or closes a block of Markdown, from which the list was copied.
pub(super) fn is_fence(text: &str) -> bool {
    let language = text.strip_prefix("```");
    language.is_some_and(|language| language.chars().all(char::is_alphabetic))
}

/// Whether the line is Excel's `sep=;`, which here has lost any delimiter that pads cells.
pub(super) fn names_a_delimiter(text: &str) -> bool {
    text.eq_ignore_ascii_case("sep=") || text.eq_ignore_ascii_case("sep=|")
}

/// Whether the line is a ruler such as `-----` or `|---|---|`.
pub(super) fn is_ruler(text: &str) -> bool {
    text.len() >= 3 && text.chars().all(|c| "-=_*~+|:,; \t".contains(c))
}

/// Whether the line is prose that holds no candidate, no variable and no line of work.
pub(super) fn is_title(text: &str) -> bool {
    let is_work = |(key, _): (&str, &str)| key.len() >= 3 && !key.contains(' ');
    let is_setting = text.split_once('=').is_some_and(is_work) && !text.starts_with('=');
    let has_candidate = text.split([' ', '\t', ',', ';', '"']).any(may_be_candidate);
    let is_garbled = text.contains(|c: char| c.is_control() && c != '\t');
    has_prose(text) && !text.contains('$') && !is_setting && !has_candidate && !is_garbled
}

/// Whether a word of prose is a number of our form, or looks like one.
fn may_be_candidate(word: &str) -> bool {
    let word = word.trim_matches(|c: char| !c.is_numeric());
    let is_year = word.len() == 4 && word.starts_with("20");
    let has_variable = word.contains(['n', 'r']);
    has_operator(word) && word.contains(['+', '-']) && !has_variable
        || !is_year && word.parse::<Number>().is_ok()
}

/// Whether a bad line may have been meant as a header, and so may change what the next rows mean.
/// A row with a slip of the finger, such as `1l9` or `5 17 x`, may not.
pub(super) fn may_be_header(text: &str) -> bool {
    if text.contains(['$', ':', '=', '\0']) {
        return true;
    }
    // Only a spreadsheet's failed formula starts with a hash and is no comment.
    if !text.contains(char::is_alphabetic) || text.starts_with('#') {
        return false;
    }
    let count = words(text).count();
    let has_digit = text.contains(|c: char| c.is_ascii_digit());
    let is_phrase = has_prose(text) && has_digit;
    match words(text).next() {
        _ if has_operator(text) => true,
        // A NewPGen header has at least four fields.
        Some(first) if first.starts_with(|c: char| c.is_ascii_digit()) => count >= 4,
        _ => is_phrase || !has_digit && count >= 2,
    }
}
