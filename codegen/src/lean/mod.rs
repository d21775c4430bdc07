//! Lean 4: one file that states what a step computes and proves it, with no library.
//!
//! The `.lean` files of this folder are the same for every p. They hold the definitions, and
//! lemmas that reduce each stage to an identity of integer polynomials, which Lean's kernel then
//! multiplies out. The Rust here adds the step as data, and a theorem for each of its stages.
//! `whole_test/` goes on from there to the verdicts.

mod data;
mod stages;
mod whole_test;

use cyclolucas_derive::Program;
use cyclolucas_derive::flat::Term;
use cyclolucas_derive::internal::Outline;

use crate::layout::{comment, listed, statement};
use crate::recurrence::{Recurrence, Step};
use stages::BY_KERNEL;
pub use whole_test::{family, test};

const PREAMBLE: &str = include_str!("Preamble.lean");
const SUMS: &str = include_str!("Sums.lean");
const PROGRAM_DEFINITIONS: &str = include_str!("ProgramDefinitions.lean");
const FLAT_DEFINITIONS: &str = include_str!("FlatDefinitions.lean");
const CHEBYSHEV: &str = include_str!("Chebyshev.lean");
const POLYNOMIALS: &str = include_str!("Polynomials.lean");
const SYMMETRIC: &str = include_str!("Symmetric.lean");
const FLAT: &str = include_str!("Flat.lean");
const PROGRAMS: &str = include_str!("Programs.lean");
const TRACES: &str = include_str!("Traces.lean");
const STAGES: &str = include_str!("Stages.lean");

/// What differs between the forms.
struct StepProof {
    /// The definitions that the statement needs, besides those of every form.
    definitions: &'static str,
    /// The lemmas that the proof needs, likewise.
    lemmas: Vec<&'static str>,
    /// The step as data.
    data: String,
    /// The theorems on its stages.
    stages: String,
    /// The theorem `recurrence_correct`, from after its name to before its proof.
    statement: String,
    /// Its proof.
    tactics: String,
}

impl StepProof {
    fn theorem(&self) -> String {
        format!("theorem recurrence_correct {}", self.statement)
    }

    /// What follows the lemmas and the data.
    fn ending(&self) -> String {
        format!("{}\n{} := by\n", self.stages, self.theorem()) + &self.tactics
    }
}

/// The comment that opens a file: paragraphs, and then the statements that they announce.
fn header(about: &[String], statements: &str) -> String {
    let indented = |line| format!("    {line}\n");
    let quoted: String = statements.lines().map(indented).collect();
    format!("/-\n{}\n{quoted}-/\n", comment("", about))
}

/// The file for the whole step, also where `recurrence` was cut down to one sum.
pub fn recurrence(recurrence: &Recurrence) -> String {
    let recurrence = recurrence.whole();
    let p = recurrence.p;
    let proof = match &recurrence.step {
        Step::Flat(polynomials) => flat(p, polynomials),
        Step::Staged(program) => staged(p, program, &recurrence.outline),
        Step::Field(chain) => field(p, chain),
    };
    let title = recurrence.title();
    let about = [
        format!("{title}, and its proof, written by cyclolucas."),
        "Check it with `lean FILE`; it needs no library. Only the definitions below, the step \
         itself and this last theorem have to be read:"
            .to_owned(),
    ];
    let header = header(&about, &proof.theorem());
    let mut parts = vec![&header, PREAMBLE, SUMS, proof.definitions];
    parts.extend([CHEBYSHEV, POLYNOMIALS, SYMMETRIC]);
    parts.extend(&proof.lemmas);
    parts.push(&proof.data);
    parts.join("\n") + &proof.ending()
}

fn flat(p: u32, polynomials: &[Vec<Term>]) -> StepProof {
    let (d, base) = (p / 2, 2 * p);
    StepProof {
        definitions: FLAT_DEFINITIONS,
        lemmas: vec![FLAT],
        data: data::polynomials(polynomials),
        stages: String::new(),
        statement: format!(
            "(xs : List R) (length : xs.length = {d}) :\n    \
             polynomials.map (evaluate (sums xs)) = sums (xs.map (G {base}))"
        ),
        tactics: format!("  exact flat_correct length {BY_KERNEL}\n"),
    }
}

fn staged(p: u32, program: &Program, outline: &Outline) -> StepProof {
    let (d, base) = (p / 2, 2 * p);
    let mut divisors: Vec<u64> = program.assignments().map(|a| a.sum.divisor).collect();
    divisors.sort_unstable();
    divisors.dedup();
    let units = "(units : ∀ k : Nat, k ∈ [$list] → (k : R) * inverse k = 1) :";
    let units = statement("    ", units, listed(divisors));
    let (lemmas, theorems) = match outline {
        Outline::Direct => (vec![PROGRAMS], stages::by_expansion(p, d as usize)),
        Outline::Traces(outline) => (
            vec![PROGRAMS, TRACES, STAGES],
            stages::by_traces(p, outline),
        ),
    };
    StepProof {
        definitions: PROGRAM_DEFINITIONS,
        lemmas,
        data: data::program(program),
        stages: theorems,
        statement: format!(
            "(xs : List R) (length : xs.length = {d}) (inverse : Nat → R)\n{units}    \
             step program outputs inverse (sums xs) = sums (xs.map (G {base}))"
        ),
        tactics: format!(
            "  exact new_sums ⟨inverse, units_of_divisors units {BY_KERNEL}, xs, length⟩\n"
        ),
    }
}

/// The chain is a program on the one sum of one root, and divides by nothing.
fn field(p: u32, chain: &Program) -> StepProof {
    let base = 2 * p;
    StepProof {
        definitions: PROGRAM_DEFINITIONS,
        lemmas: vec![PROGRAMS],
        data: data::program(chain),
        stages: stages::by_expansion(p, 1),
        statement: format!("(x : R) : step program outputs (fun _ => 1) [x] = [G {base} x]"),
        tactics: format!(
            "  rw [← sums_singleton x, ← sums_singleton (G {base} x)]\n  \
             exact new_sums ⟨fun _ => 1, units_of_divisors one_is_unit {BY_KERNEL}, [x], rfl⟩\n"
        ),
    }
}
