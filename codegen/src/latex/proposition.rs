//! A proposition for a paper. It needs amsmath and amsthm alone, and defines nothing of its own.

use cyclolucas_derive::internal::commentary::letters::S;
use num_bigint::BigUint;
use num_rational::BigRational;

use super::formula::{math, paragraphs, text};
use super::page::{Extent, grouped};
use super::step;
use crate::error::Error;
use crate::layout::{fill_to, listed};
use crate::proposition::{Part, Proposition};
use crate::statement::exponent_of;

/// The characters on a line of a display. They fit the narrow text of the standard classes.
const DISPLAY_WIDTH: usize = 50;

const PREAMBLE: &str = r"% Written by cyclolucas. Compile it with pdflatex.
\documentclass{article}
\usepackage{amsmath,amsthm}
\newtheorem{proposition}{Proposition}
\begin{document}
";

/// The proposition and its remarks, and then `with_step` its step.
pub fn proposition(
    proposition: &Proposition,
    with_step: bool,
    extent: Extent,
) -> Result<String, Error> {
    let mut body = "\\begin{proposition}\n".to_owned();
    body.extend(proposition.claim.iter().map(part));
    body += "\\end{proposition}\n";
    body += &paragraphs(&proposition.remarks);
    if with_step {
        body += &grouped(&step::every_form(proposition.p)?);
    }
    Ok(match extent {
        Extent::Document => format!("{PREAMBLE}{body}\\end{{document}}\n"),
        Extent::Fragment => format!(
            "% {}. Written by cyclolucas, for a document that loads amsmath and amsthm.\n\
             \\ifdefined\\proposition\\else\\newtheorem{{proposition}}{{Proposition}}\\fi\n{body}",
            proposition.title
        ),
    })
}

/// The claim is one paragraph, with displays in it.
fn part(part: &Part) -> String {
    match part {
        Part::Paragraph(paragraph) => paragraphs(std::slice::from_ref(paragraph))
            .trim_start()
            .to_owned(),
        Part::Seed(prime, sums) => seed(prime, sums),
        Part::Integers {
            left,
            integers,
            modulus,
        } => {
            let mut pieces = listed(integers);
            pieces.extend(modulus.iter().map(|modulus| format!("\\pmod{{{modulus}}}")));
            let relation = if modulus.is_some() { "\\equiv" } else { "=" };
            let lines = fill_to(DISPLAY_WIDTH, "", "", &pieces);
            let lines = Vec::from_iter(lines.lines().map(|line| line.replace(", ", ",\\ ")));
            display(&[equation(&math(left), relation, &lines) + "."])
        }
        Part::Table(rows) => {
            let rows = Vec::from_iter(
                rows.iter()
                    .map(|[a, b]| format!("{} & {} \\\\\n", text(a), text(b))),
            );
            format!(
                "\\begin{{center}}\n\\begin{{tabular}}{{r|p{{0.75\\linewidth}}}}\n{}\\hline\n{}\
                 \\end{{tabular}}\n\\end{{center}}\n",
                rows[0],
                rows[1..].concat()
            )
        }
    }
}

/// Each denominator is written as a power of the `prime`. A long numerator goes on over several lines.
fn seed(prime: &BigUint, sums: &[BigRational]) -> String {
    let equations = (1usize..).zip(sums).map(|(j, sum)| {
        let sign = if *sum.numer() < 0.into() { "-" } else { "" };
        let (left, above) = (math(&S.at(j)), sum.numer().magnitude().to_string());
        let below = match exponent_of(prime, sum.denom()) {
            1 => prime.to_string(),
            exponent => format!("{prime}^{{{exponent}}}"),
        };
        if above.len() <= DISPLAY_WIDTH {
            return equation(&left, "=", &[format!("{sign}\\frac{{{above}}}{{{below}}}")]);
        }
        let lines = above
            .as_bytes()
            .chunks(DISPLAY_WIDTH)
            .map(String::from_utf8_lossy);
        let mut lines = Vec::from_iter(lines.map(String::from));
        lines[0].insert_str(0, sign);
        equation(&format!("{below}\\,{left}"), "=", &lines)
    });
    // TeX holds a whole display in its memory, so a long equation has one to itself.
    let equations = Vec::from_iter(equations);
    let is_short = |equation: &String| !equation.contains('\n');
    equations
        .chunk_by(|a, b| is_short(a) && is_short(b))
        .map(display)
        .collect()
}

/// The rows of one equation, between which a page may break.
fn equation(left: &str, relation: &str, lines: &[String]) -> String {
    let rest = format!(" \\displaybreak[0] \\\\\n&\\phantom{{{{}}{relation}{{}}}}");
    format!("{left} &{relation} {}", lines.join(&rest))
}

fn display(equations: &[String]) -> String {
    format!(
        "\\begin{{align*}}\n{}\n\\end{{align*}}\n",
        equations.join(" \\\\\n")
    )
}
