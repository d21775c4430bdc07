//! Lines that name a number along with other things: results of provers, JSON and Prime95's work.

use serde_json::Value as Json;

use super::cells;
use super::error::Fault;
use super::header;
use super::line::Line;
use super::plain::is_two_numbers;
use super::value::RowValue;
use crate::number::Number;

/// The words with which PFGW, LLR, PRST, genefer and we go on after the number.
const VERBS: [&str; 7] = [
    "is",
    "has",
    "trivially",
    "factors",
    "divides",
    "certificate",
    "raw",
];
/// The length of an assignment's id in a line of Prime95's, in hexadecimal digits.
const ID_LENGTH: usize = 32;

/// The number that the line names, or `None` if it is no such line.
pub(super) fn parse(line: &Line) -> Option<Result<String, Fault>> {
    (json(line.whole))
        .or_else(|| work(line.text))
        .or_else(|| result(line.text))
}

/// `5*6^136+1 is 3-PRP! (0.0002s+0.0001s)`, perhaps after a time in square brackets.
fn result(text: &str) -> Option<Result<String, Fault>> {
    // A spreadsheet cuts such a line at its commas, and may quote the pieces.
    let text = text.strip_prefix('"').unwrap_or(text);
    let after_time = text.strip_prefix('[').and_then(|t| t.split_once("] "));
    let after_time =
        after_time.filter(|(time, _)| time.contains(char::is_alphabetic) || time.contains(':'));
    let result = after_time.map_or(text, |(_, result)| result.trim_start());
    let has_words = result.contains(char::is_alphabetic);
    if !has_words || !result.starts_with(|c: char| c.is_ascii_digit() || c == '(') {
        return None;
    }
    let mut gaps = result
        .match_indices(char::is_whitespace)
        .map(|(at, _)| result.split_at(at));
    let (number, remark) = gaps.find(|(_, rest)| {
        let word = rest.split(char::is_whitespace).nth(1);
        word.is_some_and(|word| VERBS.iter().any(|verb| verb.eq_ignore_ascii_case(word)))
    })?;
    let is_number_like = |word: &str| word.contains('^') && word.contains("+1");
    let has_second_number = remark.split_whitespace().any(is_number_like);
    Some(
        match has_second_number || is_two_numbers(number) || header::is_glued_to(remark) {
            true => Err(Fault::Joined(text.to_owned())),
            false => Ok(number.trim_end().to_owned()),
        },
    )
}

/// `PRP=k,b,n,c`, perhaps with an id before the four and more fields after them.
fn work(text: &str) -> Option<Result<String, Fault>> {
    let (kind, fields) = text.split_once('=')?;
    let is_kind = |name: &&str| kind.trim().eq_ignore_ascii_case(name);
    if !["PRP", "PRPDC"].iter().any(is_kind) {
        return None;
    }
    if fields.contains(['=', ':', '$', '^', '[']) {
        return Some(Err(Fault::Joined(text.to_owned())));
    }
    let fields = cells::unquote(fields.trim()).unwrap_or(fields);
    // Known factors stand in quotes.
    if fields.contains('"') {
        return Some(Err(Fault::Cofactor(text.to_owned())));
    }
    let mut fields = fields.split(',').map(str::trim).peekable();
    fields.next_if(|field| is_id(field));
    let parts: Option<Vec<RowValue>> = fields.take(4).map(RowValue::plain).collect();
    Some(match parts.as_deref() {
        Some([k, b, n, c]) => Ok(format!("{k}*{b}^{n}{:+}", c.integer)),
        _ => Err(Fault::syntax(text, "PRP=k,b,n,c, such as PRP=5,6,17,1")),
    })
}

fn is_id(field: &str) -> bool {
    let is_hexadecimal = field.bytes().all(|byte| byte.is_ascii_hexdigit());
    field.eq_ignore_ascii_case("N/A") || is_hexadecimal && field.len() == ID_LENGTH
}

/// A line of `test --json`, of a results file, or of Prime95's results.
fn json(line: &str) -> Option<Result<String, Fault>> {
    let object = match line.starts_with("cyclolucas-result/") {
        true => &line[line.find('{')?..],
        false => line,
    };
    let inside = object.trim_start_matches(['[', '{', ' ', '\t']);
    if !object.starts_with(['[', '{']) || !(inside.is_empty() || inside.starts_with('"')) {
        return None;
    }
    let expected =
        "one whole JSON object on each line, with the key \"number\", as `jq -c` prints it";
    let object: Json = serde_json::from_str(object).unwrap_or_default();
    if object.get("known-factors").is_some() {
        return Some(Err(Fault::Cofactor(line.to_owned())));
    }
    let number = our_number(&object).or_else(|| number_in_parts(&object));
    Some(number.ok_or_else(|| Fault::syntax(line, expected)))
}

/// The key `number`, in the spelling of the key `input` where that is the same number.
fn our_number(object: &Json) -> Option<String> {
    let number = match &object.get("report").unwrap_or(object)["number"] {
        Json::String(number) => number.clone(),
        integer => integer.as_u64()?.to_string(),
    };
    let is_same = |input: &&str| {
        input
            .parse::<Number>()
            .is_ok_and(|n| n.to_string() == number)
    };
    let input = object["input"].as_str().filter(is_same);
    Some(input.map_or(number, str::to_owned))
}

fn number_in_parts(object: &Json) -> Option<String> {
    let part = |key: &str| match &object[key] {
        Json::String(text) => RowValue::plain(text),
        integer => RowValue::plain(&integer.to_string()),
    };
    let (k, b, n, c) = (part("k")?, part("b")?, part("n")?, part("c")?);
    Some(format!("{k}*{b}^{n}{:+}", c.integer))
}
