//! Plain text.

use std::iter;

use cyclolucas_derive::internal::commentary::Text;
use cyclolucas_derive::{Criterion, Program};

use crate::layout::{Pieces, comment, counted, enclose, fill, fill_to, listed};
use crate::notation::PLAIN;
use crate::overview::{self, Column};
use crate::plain::plain;
use crate::proposition::{Part, Proposition};
use crate::recurrence::{Recurrence, Step};
use crate::statement::{self, Passage};

/// Starts each line of prose under a heading.
const INDENT: &str = "   ";

/// A cell of a table goes on in the next line beyond this many characters.
const CELL_WIDTH: usize = 20;

pub fn recurrence(recurrence: &Recurrence) -> String {
    let title = recurrence.title().to_string();
    let mut text = comment("", &[vec![title], recurrence.description()].concat());
    match &recurrence.step {
        Step::Flat(polynomials) => {
            let names = PLAIN.sums(recurrence.d());
            for (j, terms) in recurrence.sums.clone().zip(polynomials) {
                text += &format!("\nThe new s_{j}, with {}\n", counted(terms.len(), "term"));
                text += &equation(&format!("s_{j}′"), PLAIN.polynomial(terms, &names));
            }
        }
        Step::Staged(program) => {
            let state = recurrence.sums.clone().map(|j| format!("s_{j}"));
            text += &stages(recurrence, program, state);
        }
        Step::Field(chain) => text += &stages(recurrence, chain, PLAIN.inputs(chain)),
    }
    text
}

/// Every stage, and then the new value of each name of the `state`.
fn stages(
    recurrence: &Recurrence,
    program: &Program,
    state: impl IntoIterator<Item = String>,
) -> String {
    let names = PLAIN.names(program);
    let mut text = String::new();
    for (number, stage) in (1..).zip(&program.stages) {
        text += &format!("\n{number}. {}\n", stage.title);
        text += &comment(INDENT, &recurrence.explanation(number - 1));
        text += &format!("\n{INDENT}The program:\n\n");
        for assignment in &stage.assignments {
            let value = PLAIN.sum(&assignment.sum, &names);
            text += &equation(&assignment.name.to_string(), value);
        }
    }
    text += "\nThe new state\n";
    for (name, output) in state.into_iter().zip(PLAIN.outputs(program)) {
        text += &equation(&format!("{name}′"), vec![output]);
    }
    text
}

fn equation(left: &str, right: Pieces) -> String {
    line(&format!("{left} ="), right)
}

fn line(start: &str, rest: Pieces) -> String {
    fill(&format!("     {start} "), "         ", rest)
}

pub fn criterion(criterion: &Criterion) -> String {
    let (p, paragraph) = (criterion.p, |text: &_| comment(INDENT, &[plain(text)]));
    let mut text = format!("{}\n", statement::title(criterion));
    for passage in statement::statement(criterion) {
        text += &match passage {
            Passage::Section(title, opening) => format!("\n{title}\n{}", paragraph(&opening)),
            Passage::Paragraph(text) => paragraph(&text),
            Passage::Pi => equation("π", PLAIN.pi(&criterion.pi, "ζ")),
            Passage::Gamma => {
                let terms = criterion.gamma.iter();
                let terms = terms.map(|&(k, c)| (k.into(), vec![signed(format!("σ_{c}"))]));
                equation("γ", PLAIN.join(terms))
            }
            Passage::Seed => (1..)
                .zip(&criterion.seed)
                .map(|(j, sum)| equation(&format!("S_0^({j})"), vec![signed(sum)]))
                .collect(),
            Passage::Classes(classes) => {
                let modulo = format!("$list (mod {})", criterion.norm);
                line("M ≡", enclose(&modulo, listed(classes.iter().map(signed))))
            }
            Passage::Targets(left) => {
                let targets = listed(criterion.targets.iter().map(signed));
                equation(&left.to_string(), targets)
            }
            Passage::Recurrence => format!("{INDENT}`cyclolucas show {p}` prints the step.\n"),
        };
    }
    text
}

pub fn proposition(proposition: &Proposition) -> String {
    let mut text = format!("{}\n\nProposition\n", proposition.title);
    let is_prose = |part: &Part| matches!(part, Part::Paragraph(_));
    for run in proposition
        .claim
        .chunk_by(|a, b| is_prose(a) && is_prose(b))
    {
        text += &match &run[0] {
            Part::Paragraph(_) => {
                let sentences = run.iter().filter_map(|part| match part {
                    Part::Paragraph(paragraph) => Some(plain(paragraph)),
                    _ => None,
                });
                comment(INDENT, &[Vec::from_iter(sentences).join(" ")])
            }
            Part::Seed(_, sums) => (1..)
                .zip(*sums)
                .map(|(j, sum)| equation(&format!("s_{j}"), vec![signed(sum)]))
                .collect(),
            Part::Integers {
                left,
                integers,
                modulus,
            } => {
                let integers = listed(integers.iter().map(signed));
                match modulus {
                    None => equation(&left.to_string(), integers),
                    Some(m) => line(
                        &format!("{left} ≡"),
                        enclose(&format!("$list (mod {m})"), integers),
                    ),
                }
            }
            Part::Table(rows) => {
                let row = |[key, entry]: &[Text; 2]| {
                    let start = format!("{:>10}   ", key.to_string());
                    fill(
                        &start,
                        &" ".repeat(start.chars().count()),
                        entry.to_string().split(' '),
                    )
                };
                rows.iter().map(row).collect()
            }
        };
    }
    text + "\nRemarks\n"
        + &comment(
            INDENT,
            &Vec::from_iter(proposition.remarks.iter().map(plain)),
        )
}

pub fn overview(criteria: &[Criterion]) -> String {
    let columns = overview::columns(criteria, &overview::IN_PLAIN_TEXT);
    let texts_of_cells = |Column { heading, cells }: &Column| -> Vec<String> {
        let cells = cells.iter().map(|cell| fill_to(CELL_WIDTH, "", "", cell));
        iter::once(heading.to_string()).chain(cells).collect()
    };
    let columns: Vec<_> = columns.iter().map(texts_of_cells).collect();
    let longest = |cells: &Vec<String>| cells.join("\n").lines().map(|l| l.chars().count()).max();
    let widths: Vec<usize> = columns.iter().filter_map(longest).collect();

    let mut paragraphs = vec![overview::title().to_string()];
    paragraphs.extend(overview::legend(criteria).iter().map(plain));
    let mut text = comment("", &paragraphs) + "\n";
    for row in 0..=criteria.len() {
        let height = columns.iter().map(|cells| cells[row].lines().count()).max();
        for index in 0..height.unwrap_or(0) {
            let padded = columns.iter().zip(&widths).map(|(cells, &width)| {
                let line = cells[row].lines().nth(index).unwrap_or("");
                format!("{line:width$}  ")
            });
            text += padded.collect::<String>().trim_end();
            text.push('\n');
        }
    }
    text
}

fn signed(number: impl ToString) -> String {
    number.to_string().replace('-', PLAIN.minus)
}
