//! Single changes to the text of an emitted file.

use std::ops::Range;

use proptest::prelude::RngExt;
use proptest::test_runner::TestRng;
use regex_lite::Regex;

/// One kind of mistake that a derivation or a printer could make.
pub struct Kind {
    pub name: &'static str,
    /// Its first group is the text to replace.
    pattern: &'static str,
    replace: fn(&str, &mut TestRng) -> String,
    /// One of these stands in the message, so the change is caught for what it does to the table,
    /// and not because the file can no longer be read.
    pub reasons: &'static [&'static str],
}

const WRONG_VALUE: &[&str] = &["differs from"];

pub const KINDS: [Kind; 14] = [
    Kind {
        name: "a coefficient",
        pattern: r"\(-?(\d+), [a-z]",
        replace: another_number,
        reasons: WRONG_VALUE,
    },
    Kind {
        name: "a constant",
        pattern: r"\.plus\(-?(\d+)",
        replace: another_number,
        reasons: WRONG_VALUE,
    },
    Kind {
        name: "a sign",
        pattern: r"\((-?)\d+, [a-z&]",
        replace: |sign, _| if sign.is_empty() { "-" } else { "" }.to_owned(),
        reasons: WRONG_VALUE,
    },
    Kind {
        name: "an operand",
        pattern: r"\(-?\d+, (\w+, \w+)\)",
        replace: another_operand,
        reasons: &["differs from", "is not defined", "after its release"],
    },
    Kind {
        name: "a divisor",
        pattern: r"\.over\((\d+)",
        replace: another_number,
        reasons: WRONG_VALUE,
    },
    Kind {
        name: "a release before the last use",
        pattern: r"(let \w+ = ring[^;]*;\s*ring\s*\.release[^;]*;)",
        replace: |statements, _| statements.split_inclusive(';').rev().collect(),
        reasons: &["after its release"],
    },
    Kind {
        name: "a release left out, or repeated",
        pattern: r"(ring\s*\.release[^;]*;)",
        replace: |release, rng| release.repeat(2 * rng.random_range(0..2)),
        reasons: &["is never released", "is released twice"],
    },
    Kind {
        name: "two values swapped between stages",
        pattern: r"let \[((?:s|t|power|dual|giant|trace)_\w+,\s*\w+)",
        replace: |pair, _| Vec::from_iter(pair.rsplit(',')).join(","),
        reasons: &["differs from", "release"],
    },
    Kind {
        name: "two families swapped in a call",
        pattern: r"\(ring, (\w+, \w+)",
        replace: |pair, _| Vec::from_iter(pair.rsplit(',')).join(","),
        reasons: &["differs from", "release", "a name for each", "one value"],
    },
    Kind {
        name: "a digit of a seed, the norm or a class",
        pattern: r#""-?(\d+)""#,
        replace: another_digit,
        reasons: &[
            "seed",
            "α differs",
            "the norm is not",
            "the classes of case",
        ],
    },
    Kind {
        name: "a number of p, π, γ or the targets",
        pattern: r"\b(?:p|pi|gamma|targets): ((?:[^:]*\d)+)",
        replace: another_digit,
        reasons: &["it says p =", "the norm is not", "differs from"],
    },
    Kind {
        name: "a flat coefficient",
        pattern: r"\(-?(\d+), &",
        replace: another_digit,
        reasons: WRONG_VALUE,
    },
    Kind {
        name: "a flat exponent",
        pattern: r"\d, &\[([\d, ]+)\]",
        replace: another_digit,
        reasons: &["differs from", "with the exponents"],
    },
    Kind {
        name: "a line of a text of terms",
        pattern: r"(?m)^-?(\d[\d ]*)$",
        replace: another_digit,
        reasons: &["differs from", "with the exponents", "is not a term"],
    },
];

fn another_number(number: &str, rng: &mut TestRng) -> String {
    (number.parse::<u128>().unwrap() + rng.random_range(1..10)).to_string()
}

fn another_digit(text: &str, rng: &mut TestRng) -> String {
    let digits: Vec<_> = text.match_indices(|c: char| c.is_ascii_digit()).collect();
    let (at, old) = digits[rng.random_range(0..digits.len())];
    let new = (old.parse::<u32>().unwrap() + rng.random_range(1..10)) % 10;
    format!("{}{new}{}", &text[..at], &text[at + 1..])
}

/// One factor takes the place of the other. In a square, the last subscript of one grows.
fn another_operand(factors: &str, rng: &mut TestRng) -> String {
    let (a, b) = factors.split_once(", ").unwrap();
    if a != b {
        let kept = if rng.random() { a } else { b };
        return format!("{kept}, {kept}");
    }
    let (stem, subscript) = b.rsplit_once('_').unwrap_or((b, "0"));
    format!("{a}, {stem}_{}", subscript.parse::<u32>().unwrap() + 1)
}

/// A text after one change.
pub struct Changed {
    pub text: String,
    pub kind: &'static Kind,
    /// The change in words, for a failing test.
    pub description: String,
}

/// Endless changes to `text` outside its comments and conditions. The kinds that apply to it take turns.
pub fn changes<'a>(text: &'a str, rng: &'a mut TestRng) -> impl Iterator<Item = Changed> + 'a {
    let blank = |line: &str| match ["//", "#[cfg"]
        .iter()
        .any(|s| line.trim_start().starts_with(s))
    {
        true => " ".repeat(line.len()),
        false => line.to_owned(),
    };
    let code: String = text.split_inclusive('\n').map(blank).collect();
    let sites = |kind: &'static Kind| {
        let pattern = Regex::new(kind.pattern).unwrap();
        let groups = pattern.captures_iter(&code).map(|c| c.get(1).unwrap());
        let sites: Vec<Range<usize>> = groups.map(|group| group.range()).collect();
        (!sites.is_empty()).then_some((kind, sites))
    };
    let kinds: Vec<_> = KINDS.iter().filter_map(sites).collect();
    (0..).map(move |turn| {
        let (kind, sites) = &kinds[turn % kinds.len()];
        let site = sites[rng.random_range(0..sites.len())].clone();
        let new = (kind.replace)(&code[site.clone()], rng);
        let line = text[..site.start].lines().count();
        let description = format!("{} in line {line}: {new:?}", kind.name);
        let mut text = text.to_owned();
        text.replace_range(site, &new);
        Changed {
            text,
            kind,
            description,
        }
    })
}
