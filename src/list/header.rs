//! The headers, each of which says how the lines below it are read.

use super::error::Fault;
use super::ranges::Grid;
use super::template::{Template, Value};

/// The bit of a NewPGen mask that stands for h·b^r+1.
const PLUS_ONE: u32 = 0x1;
/// The bits of a NewPGen mask that tell only how the list was sieved.
const SIEVE_BITS: u32 = 0x100 | 0x400;

/// How to read the lines up to the next header.
pub(super) enum Block {
    Plain,
    /// ABC and NewPGen.
    Rows(Template),
    /// ABCD, with the values of the last candidate.
    Differences(Template, Vec<Value>),
    /// ABC2.
    Ranges(Grid),
    /// Below a bad header, whose rows must not pass for plain numbers or for those of another.
    Refused,
}

/// The block that `line` opens, or `None` if it is no header.
pub(super) fn parse(line: &str) -> Option<Result<Block, Fault>> {
    if line.starts_with(|c: char| c.is_ascii_digit()) && line.matches(':').count() >= 3 {
        return Some(newpgen(line));
    }
    let (keyword, rest) = line.split_at(line.find(|c: char| !c.is_ascii_alphanumeric())?);
    Some(match keyword.to_ascii_uppercase().as_str() {
        "ABC" => Template::parse(rest).map(Block::Rows),
        "ABCD" => abcd(rest),
        "ABC2" => Template::parse(rest).map(|template| Block::Ranges(Grid::new(template))),
        _ => return None,
    })
}

fn abcd(text: &str) -> Result<Block, Fault> {
    let parts = text.strip_suffix(']').and_then(|t| t.rsplit_once('['));
    let expected = "the first values in brackets, as in ABCD 5*6^$a+1 [17]";
    let (expression, first) = parts.ok_or_else(|| Fault::syntax(text, expected))?;
    let template = Template::parse(expression)?;
    let values = template.row(first)?;
    Ok(Block::Differences(template, values))
}

fn newpgen(line: &str) -> Result<Block, Fault> {
    let fields: Vec<&str> = line.split(':').map(str::trim).collect();
    let is_plus_one = |mask: &str| mask.parse().is_ok_and(|m: u32| m & !SIEVE_BITS == PLUS_ONE);
    let base = match fields[..] {
        [_, "P" | "p", _, base] => Value::parse(base),
        [_, "P" | "p", _, base, mask] if is_plus_one(mask) => Value::parse(base),
        _ => None,
    };
    let expected = "a NewPGen header for h*b^r+1, with mode P and mask 1, as in 1000000:P:0:6:257";
    let base = base.ok_or_else(|| Fault::syntax(line, expected))?;
    Template::parse(&format!("$a*{base}^$b+1")).map(Block::Rows)
}
