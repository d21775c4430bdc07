//! Fills lines with formulas and prose.

use std::fmt::Display;

/// The column at which formulas and comments are broken.
const WIDTH: usize = 96;

/// A space at which no line breaks. [`comment`] prints it as an ordinary one.
pub const TIE: &str = "\u{a0}";

/// A formula, as the pieces between which a line may break.
pub type Pieces = Vec<String>;

/// Puts texts at the two ends of `formula`, where no line breaks.
pub fn enclose(before: &str, mut formula: Pieces, after: &str) -> Pieces {
    if formula.is_empty() {
        formula.push(String::new());
    }
    let last = formula.len() - 1;
    formula[0].insert_str(0, before);
    formula[last].push_str(after);
    formula
}

/// A list with commas, which may break after each.
pub fn listed(items: impl IntoIterator<Item = impl Display>) -> Pieces {
    let mut list: Pieces = items.into_iter().map(|item| format!("{item},")).collect();
    if let Some(last) = list.last_mut() {
        last.pop();
    }
    list
}

/// Joins `pieces` into full lines, the first after `first` and the others after `rest`.
pub fn fill(first: &str, rest: &str, pieces: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut text = first.to_owned();
    let mut column = first.chars().count();
    for (index, piece) in pieces.into_iter().enumerate() {
        let width = piece.as_ref().chars().count();
        if index > 0 && column + 1 + width > WIDTH {
            text.push('\n');
            text.push_str(rest);
            column = rest.chars().count();
        } else if index > 0 {
            text.push(' ');
            column += 1;
        }
        text.push_str(piece.as_ref());
        column += width;
    }
    text + "\n"
}

/// `formula` between two texts, at `indent`. Further lines are indented by four more.
pub fn statement(indent: &str, before: &str, formula: Pieces, after: &str) -> String {
    let rest = format!("{indent}    ");
    fill(indent, &rest, enclose(before, formula, after))
}

/// Paragraphs of prose, with `marker` before each line. One that is indented by a [`TIE`] is an
/// equation, whose further lines are indented more.
pub fn comment(marker: &str, paragraphs: &[impl AsRef<str>]) -> String {
    let filled = |text: &str| {
        let hanging = if text.starts_with(TIE) { "    " } else { "" };
        fill(marker, &format!("{marker}{hanging}"), phrases(text)).replace(TIE, " ")
    };
    let paragraphs: Vec<String> = paragraphs.iter().map(|p| filled(p.as_ref())).collect();
    paragraphs.join(&format!("{}\n", marker.trim_end()))
}

/// The words of `text`, with a sign tied to the words beside it, where a break would read badly.
fn phrases(text: &str) -> Vec<String> {
    let is_sign = |word: &str| ["+", "−", "±", "∓"].contains(&word);
    let words: Vec<&str> = text.split_ascii_whitespace().collect();
    let runs = words.chunk_by(|a, b| is_sign(a) || is_sign(b));
    runs.map(|run| run.join(" ")).collect()
}

/// A count and its noun, such as "1 product" or "122,881 terms".
pub fn counted(count: usize, noun: &str) -> String {
    let mut digits = count.to_string();
    for index in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(index, ',');
    }
    format!("{digits} {noun}{}", if count == 1 { "" } else { "s" })
}
