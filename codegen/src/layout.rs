//! Fills lines with formulas and prose.

use std::fmt::Display;

use cyclolucas_derive::internal::in_words;

/// The column at which formulas and comments are broken.
const WIDTH: usize = 96;

/// A space at which no line breaks. [`comment`] prints it as an ordinary one.
pub const TIE: &str = "\u{a0}";

/// A formula, as the pieces between which a line may break.
pub type Pieces = Vec<String>;

/// `formula` in the hole `$list` of `template`, in which no line breaks.
pub fn enclose(template: &str, mut formula: Pieces) -> Pieces {
    let (before, after) = template.split_once("$list").expect("it has that hole");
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
    fill_to(WIDTH, first, rest, &Vec::from_iter(pieces))
}

/// The same, with lines of at most `limit` characters.
pub fn fill_to(limit: usize, first: &str, rest: &str, pieces: &[impl AsRef<str>]) -> String {
    let mut text = first.to_owned();
    let mut column = first.chars().count();
    for (index, piece) in pieces.iter().enumerate() {
        let width = piece.as_ref().chars().count();
        if index > 0 && column + 1 + width > limit {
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

/// The lines of `formula` in its `template`, at `indent`. Further lines are indented by four more.
pub fn statement(indent: &str, template: &str, formula: Pieces) -> String {
    fill(indent, &format!("{indent}    "), enclose(template, formula))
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
    let plural = if count == 1 { "" } else { "s" };
    format!("{} {noun}{plural}", in_words(&count.into()))
}
