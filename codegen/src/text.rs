//! Plain text.

use cyclolucas_derive::{Criterion, Program};

use crate::criterion::{self, Block};
use crate::layout::{comment, counted, enclose, fill, listed};
use crate::notation::PLAIN;
use crate::recurrence::{Recurrence, Step};

pub fn recurrence(recurrence: &Recurrence) -> String {
    let mut text = comment(
        "",
        &[vec![recurrence.title()], recurrence.description()].concat(),
    );
    match &recurrence.step {
        Step::Flat(polynomials) => {
            let names = PLAIN.sums(recurrence.d());
            for (j, terms) in recurrence.sums.clone().zip(polynomials) {
                text += &format!("\nThe new s_{j}, with {}\n", counted(terms.len(), "term"));
                text += &equation(&format!("s_{j}′"), PLAIN.polynomial(terms, &names));
            }
        }
        Step::Staged(program) => {
            let states = recurrence.sums.clone().map(|j| format!("s_{j}"));
            text += &stages(program, states);
        }
        Step::Field(chain) => text += &stages(chain, PLAIN.ends(chain).0),
    }
    text
}

fn stages(program: &Program, states: impl IntoIterator<Item = String>) -> String {
    let names = PLAIN.names(program);
    let mut text = String::new();
    for (number, stage) in (1..).zip(&program.stages) {
        text += &format!("\n{number}. {}\n", stage.title);
        text += &comment("   ", &[&stage.explanation]);
        text += "\n";
        for assignment in &stage.assignments {
            let formula = PLAIN.sum(&assignment.sum, &names);
            text += &equation(&assignment.name.to_string(), formula);
        }
    }
    text += "\nThe new state\n";
    for (state, output) in states.into_iter().zip(PLAIN.ends(program).1) {
        text += &equation(&format!("{state}′"), vec![output]);
    }
    text
}

fn equation(left: &str, right: Vec<String>) -> String {
    line(&format!("{left} ="), right)
}

fn line(start: &str, formula: Vec<String>) -> String {
    fill(&format!("     {start} "), "         ", formula)
}

pub fn criterion(criterion: &Criterion) -> String {
    let p = criterion.p;
    let mut text = format!("{}\n", criterion::title(criterion));
    for block in criterion::statement(criterion) {
        text += &match block {
            Block::Heading(title) => format!("\n{title}\n"),
            Block::Prose(prose) => comment("   ", &[prose]),
            Block::Pi => equation("π", PLAIN.series(criterion.pi.coefficients(), "ζ")),
            Block::Gamma => {
                let terms = criterion.gamma.iter();
                let terms = terms.map(|&(k, c)| (k.into(), vec![signed(format!("σ_{c}"))]));
                equation("γ", PLAIN.join(terms))
            }
            Block::Seed => (1..)
                .zip(&criterion.seed)
                .map(|(j, sum)| equation(&format!("S_0^({j})"), vec![signed(sum)]))
                .collect(),
            Block::Classes(classes) => {
                let modulus = format!(" (mod {})", criterion.norm);
                line(
                    "M ≡",
                    enclose("", listed(classes.iter().map(signed)), &modulus),
                )
            }
            Block::Targets(left) => line(&left, listed(criterion.targets.iter().map(signed))),
            Block::Recurrence => format!("   `cyclolucas show {p}` prints the step.\n"),
        };
    }
    text
}

fn signed(number: impl ToString) -> String {
    number.to_string().replace('-', PLAIN.minus)
}
