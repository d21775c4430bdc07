//! A step as Lean data, term for term as the emitted Rust has it.

use cyclolucas_derive::flat::Term;
use cyclolucas_derive::{Program, Sum, Value};

use crate::layout::{Pieces, comment, enclose, fill, listed, statement};
use crate::notation::PLAIN;

/// The definitions of `program` and `outputs`. A comment gives each line's number and equation.
pub fn program(program: &Program) -> String {
    let names = PLAIN.names(program);
    let mut numbers = program.inputs.len()..;
    let inputs = (0..).zip(&names[..numbers.start]);
    let inputs = listed(inputs.map(|(number, name)| format!("{number}: {name}")));
    let mut text = "/-! ## The step -/\n\n".to_owned();
    text += &statement("", "/-- The inputs have the numbers ", inputs, ". -/");
    text += "def program : List Line := [\n";
    for stage in &program.stages {
        text += &format!("\n{}", comment("  -- ", &[&stage.title]));
        for (assignment, number) in stage.assignments.iter().zip(&mut numbers) {
            let left = format!("  -- {number}: {} = ", names[number]);
            text += &fill(&left, "  --     ", PLAIN.sum(&assignment.sum, &names));
            text += &statement("  ", "", line(&assignment.sum), ",");
        }
    }
    text + "]\n\n"
        + &statement(
            "",
            "def outputs : List Nat := ",
            values(&program.outputs),
            "",
        )
}

/// A `Line`.
pub fn line(sum: &Sum) -> Pieces {
    let products = sum
        .products
        .iter()
        .map(|(c, Value(a), Value(b))| format!("({c}, {a}, {b})"));
    let multiples = sum
        .multiples
        .iter()
        .map(|(c, Value(a))| format!("({c}, {a})"));
    let mut line = enclose("⟨[", listed(products), "],");
    line.extend(enclose("[", listed(multiples), "],"));
    line.push(format!("{}, {}⟩", sum.constant, sum.divisor));
    line
}

/// A list of the numbers of `values`.
pub fn values(values: &[Value]) -> Pieces {
    enclose("[", listed(values.iter().map(|Value(number)| number)), "]")
}

/// The definition of `polynomials`.
pub fn polynomials(polynomials: &[Vec<Term>]) -> String {
    let mut text = "/-! ## The step -/\n\n\
        /-- For each new sum, its terms: a coefficient, and the exponents of s_1, …, s_d. -/\n\
        def polynomials : List (List (Int × List Nat)) := [\n"
        .to_owned();
    for terms in polynomials {
        let terms = terms
            .iter()
            .map(|term| format!("({}, {:?})", term.coefficient, term.exponents));
        text += &fill("  ", "   ", enclose("[", listed(terms), "],"));
    }
    text + "]\n"
}
