//! A step: first every stage as indexed formulas, then the program with each instance of them.

use cyclolucas_derive::Program;
use cyclolucas_derive::internal::commentary::letters::{J, S};
use cyclolucas_derive::internal::prose;

use super::formula::{math, paragraphs, text};
use super::long_formula::{LATEX, long_formula};
use super::page::{Extent, Heading};
use crate::error::Error;
use crate::layout::counted;
use crate::recurrence::{Recurrence, Step};

/// The largest p whose flat polynomials fit in a few lines of a document.
const MAX_PRINTED_FLAT_P: u32 = 5;

pub fn recurrence(recurrence: &Recurrence, extent: Extent) -> String {
    let body = paragraphs(&recurrence.setting()) + &form(recurrence);
    extent.wrap(&recurrence.title(), &body)
}

/// The step as a test attaches it: each form under its heading.
pub(super) fn every_form(p: u32) -> Result<String, Error> {
    let mut forms = vec![Recurrence::staged(p)?, Recurrence::field(p)?];
    if p <= MAX_PRINTED_FLAT_P {
        forms.insert(0, Recurrence::flat(p)?);
    }
    let section =
        |step: &Recurrence| Heading::Part.set(&format!("The {} form", step.form())) + &form(step);
    Ok(forms.iter().map(section).collect())
}

/// All that follows the setting.
fn form(recurrence: &Recurrence) -> String {
    let formulas = match &recurrence.step {
        Step::Flat(_) => polynomials(recurrence),
        Step::Staged(program) => {
            let new_sums = recurrence.sums.clone().map(|j| math(&S.at(j)));
            stages(recurrence) + &instances(recurrence, program, new_sums)
        }
        Step::Field(chain) => {
            let root = math(recurrence.commentary.symbol(&chain.inputs[0]));
            stages(recurrence) + &instances(recurrence, chain, [root])
        }
    };
    paragraphs(&recurrence.particulars()) + &formulas
}

fn polynomials(recurrence: &Recurrence) -> String {
    let names = LATEX.sums(recurrence.d());
    let mut latex = paragraphs(&[prose!("A prime marks the new {}.", S.at(J))]);
    for (j, terms) in recurrence.sums.clone().zip(recurrence.polynomials()) {
        let size = counted(terms.len(), "term");
        latex += &paragraphs(&[prose!("The new {} has {}.", S.at(j), size)]);
        let left = format!("{}' =", names[j - 1]);
        latex += &long_formula(&left, &LATEX.polynomial(terms, &names));
    }
    latex
}

fn stages(recurrence: &Recurrence) -> String {
    let mut latex = String::new();
    for explanation in &recurrence.commentary.explanations {
        latex += &Heading::Stage.set(&text(&explanation.title));
        latex += &paragraphs(&explanation.paragraphs);
    }
    latex
}

/// Every assignment, and then the new value of each symbol of the `state`.
fn instances(
    recurrence: &Recurrence,
    program: &Program,
    state: impl IntoIterator<Item = String>,
) -> String {
    let commentary = &recurrence.commentary;
    let assigned = program.assignments().map(|assignment| &assignment.name);
    let names = program.inputs.iter().chain(assigned);
    let symbols: Vec<String> = names.map(|name| math(commentary.symbol(name))).collect();
    let mut latex = String::new();
    for (stage, explanation) in program.stages.iter().zip(&commentary.explanations) {
        let title = text(&explanation.title);
        latex += &Heading::Stage.set(&format!("The program: {title}"));
        for assignment in &stage.assignments {
            let symbol = math(commentary.symbol(&assignment.name));
            let value = LATEX.sum(&assignment.sum, &symbols);
            // A product such as t_1·t_3 is its own symbol.
            if value != [symbol.as_str()] {
                latex += &long_formula(&format!("{symbol} ="), &value);
            }
        }
    }
    let updates = state.into_iter().zip(&program.outputs);
    let updates = updates.map(|(old, new)| format!("{old}' = {}", symbols[new.0]));
    let updates: Vec<String> = updates.map(|update| format!("${update}$")).collect();
    latex
        + &format!(
            "\n\\medskip The new state, marked by primes, is\n{}.\n",
            updates.join(",\n")
        )
}
