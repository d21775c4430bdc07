//! LaTeX documents for pdflatex, with no package beyond amsmath and geometry.
//!
//! A formula is a paragraph of inline terms, so TeX itself breaks it across lines and pages.

mod prose;

use cyclolucas_derive::{Criterion, Name, Program};
use num_bigint::BigInt;

use crate::criterion::{self, Block};
use crate::layout::{Formula, comment, counted, enclose, fill, listed};
use crate::notation::Notation;
use crate::recurrence::{Recurrence, Step};
use prose::prose;

const LATEX: Notation = Notation {
    times: "\\,",
    minus: "-",
    power: ["^{", "}"],
    name,
    quotient: |divisor| {
        [
            format!("\\tfrac{{1}}{{{divisor}}}\\bigl("),
            "\\bigr)".to_owned(),
        ]
    },
};

/// The names in a program are words, which need a dot between them.
const WORDS: Notation = Notation {
    times: "\\cdot ",
    ..LATEX
};

/// TeX holds a whole paragraph in its fixed memory.
const TERMS_IN_A_PARAGRAPH: usize = 600;

/// The longest numerator that is set above a fraction bar.
const DIGITS_IN_A_FRACTION: usize = 70;

const PREAMBLE: &str = r"% Written by cyclolucas. Compile it with pdflatex.
\documentclass[a4paper]{article}
\usepackage[margin=25mm]{geometry}
\usepackage{amsmath}
\setlength{\parindent}{0pt}
\setlength{\parskip}{5pt}
\raggedright
\newenvironment{formula}
  {\par\leftskip=5em \parindent=-3em \parskip=2pt \lineskiplimit=2pt \lineskip=2pt}{\par}
";

fn name(name: &Name) -> String {
    let indices: Vec<String> = name.indices.iter().map(u32::to_string).collect();
    match indices.is_empty() {
        true => prose::word(&name.stem),
        false => format!("{}_{{{}}}", prose::word(&name.stem), indices.join(",")),
    }
}

fn document(title: &str, body: &str) -> String {
    let title = prose(title);
    format!(
        "{PREAMBLE}\\begin{{document}}\n\\begin{{center}}\\Large {title}\\end{{center}}\n\n\
         {body}\\end{{document}}\n"
    )
}

fn paragraph(text: &str) -> String {
    comment("", &[prose(text)]) + "\n"
}

/// `left`, which ends in a relation, and then the pieces of `right`.
fn formula(left: &str, right: &[String]) -> String {
    let mut text = "\\begin{formula}\n".to_owned();
    for (place, pieces) in right.chunks(TERMS_IN_A_PARAGRAPH).enumerate() {
        let mut pieces: Formula = pieces.iter().map(|piece| inline(piece)).collect();
        match place {
            0 => pieces.insert(0, format!("${left}$")),
            _ => text += "\\par\\noindent\n",
        }
        text += &fill("", "", pieces);
    }
    text + "\\end{formula}\n"
}

/// A term keeps the space after its sign although it starts a formula.
fn inline(piece: &str) -> String {
    match piece.split_once(' ') {
        Some((sign @ ("+" | "-"), term)) => format!("${sign}\\:{term}$"),
        _ => format!("${piece}$"),
    }
}

pub fn recurrence(recurrence: &Recurrence) -> String {
    let about = recurrence.description();
    let body = about.iter().map(|text| paragraph(text)).collect::<String>() + &step(recurrence);
    document(&recurrence.title(), &body)
}

fn step(recurrence: &Recurrence) -> String {
    match &recurrence.step {
        Step::Flat(polynomials) => {
            let names = LATEX.sums(recurrence.d());
            let sums = recurrence.sums.clone().zip(polynomials);
            sums.map(|(j, terms)| {
                let size = counted(terms.len(), "term");
                paragraph(&format!("The new s_{j} has {size}."))
                    + &formula(&format!("s'_{{{j}}} ="), &LATEX.polynomial(terms, &names))
            })
            .collect()
        }
        Step::Staged(program) => stages(
            program,
            recurrence.sums.clone().map(|j| format!("s_{{{j}}}")),
        ),
        Step::Field(chain) => stages(chain, LATEX.ends(chain).0),
    }
}

fn stages(program: &Program, states: impl IntoIterator<Item = String>) -> String {
    let names = LATEX.names(program);
    let mut text = String::new();
    for stage in &program.stages {
        text += &format!("\n\\subsubsection*{{\\boldmath {}}}\n", prose(&stage.title));
        text += &paragraph(&stage.explanation);
        for assignment in &stage.assignments {
            let left = format!("{} =", name(&assignment.name));
            text += &formula(&left, &WORDS.sum(&assignment.sum, &names));
        }
    }
    text += "\nThe new state is\\nopagebreak\n";
    for (state, output) in states.into_iter().zip(LATEX.ends(program).1) {
        text += &formula(&format!("{state}' ="), &[output]);
    }
    text
}

pub fn criterion(criterion: &Criterion, forms: &[Recurrence]) -> String {
    let mut body = String::new();
    for block in criterion::statement(criterion) {
        body += &match block {
            Block::Heading(title) => format!("\n\\section{{{title}}}\n"),
            Block::Prose(text) => paragraph(&text),
            Block::Pi => formula(
                "\\pi =",
                &LATEX.series(criterion.pi.coefficients(), "\\zeta"),
            ),
            Block::Gamma => {
                let terms = criterion.gamma.iter();
                let terms = terms.map(|&(k, c)| (k.into(), vec![format!("\\sigma_{{{c}}}")]));
                formula("\\gamma =", &LATEX.join(terms))
            }
            Block::Seed => seed(criterion),
            Block::Classes(classes) => {
                let modulus = format!("\\pmod{{{}}}", breakable(&criterion.norm));
                formula("M \\equiv", &enclose("", listed(classes), &modulus))
            }
            Block::Targets(left) => formula(&prose::math(&left), &listed(&criterion.targets)),
            Block::Recurrence => forms.iter().map(subsection).collect(),
        };
    }
    document(&criterion::title(criterion), &body)
}

fn subsection(recurrence: &Recurrence) -> String {
    let (form, cost) = (recurrence.form(), recurrence.cost());
    let about = match recurrence.step {
        Step::Flat(_) => "The polynomials, multiplied out.",
        Step::Staged(_) => "The polynomials, through named intermediate quantities.",
        Step::Field(_) => "Keep x_1 alone, and take the sums of its conjugates at the end.",
    };
    let about = paragraph(&format!("{about} Cost: {cost}."));
    format!(
        "\n\\subsection{{The {form} form}}\n{about}{}",
        step(recurrence)
    )
}

fn seed(criterion: &Criterion) -> String {
    let norm = BigInt::from(criterion.norm.clone());
    let sums = (1..).zip(&criterion.seed).map(|(j, sum)| {
        let sign = if sum.numer() < &BigInt::ZERO { "-" } else { "" };
        let above = sum.numer().magnitude().to_string();
        let below = as_power(sum.denom(), &norm).unwrap_or_else(|| breakable(sum.denom()));
        let right = match above.len() <= DIGITS_IN_A_FRACTION {
            true => format!("{sign}\\dfrac{{{above}}}{{{below}}}"),
            false => format!("{sign}{}\\,/\\,{below}", breakable(above)),
        };
        format!("\\begin{{formula}}\n$S_0^{{({j})}} = {right}$\n\\end{{formula}}\n")
    });
    sums.collect()
}

/// `number` as base^k, if it is such a power.
fn as_power(number: &BigInt, base: &BigInt) -> Option<String> {
    let (mut power, mut exponent) = (base * base, 2);
    while &power < number {
        power *= base;
        exponent += 1;
    }
    (&power == number).then(|| format!("{base}^{{{exponent}}}"))
}

/// The digits of `number`, with a place to break after every ten.
fn breakable(number: impl ToString) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits
        .as_bytes()
        .rchunks(10)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();
    groups.join("\\,\\allowbreak%\n")
}
