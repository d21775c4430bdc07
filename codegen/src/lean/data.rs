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
    text += &statement("", "/-- The inputs have the numbers $list. -/", inputs);
    text += "def program : List Line := [\n";
    for stage in &program.stages {
        text += &format!("\n{}", comment("  -- ", &[&stage.title]));
        for (assignment, number) in stage.assignments.iter().zip(&mut numbers) {
            let left = format!("  -- {number}: {} = ", names[number]);
            text += &fill(&left, "  --     ", PLAIN.sum(&assignment.sum, &names));
            text += &statement("  ", "$list,", line(&assignment.sum));
        }
    }
    let outputs = values(&program.outputs);
    text + "]\n\n" + &statement("", "def outputs : List Nat := $list", outputs)
}

/// A `Line`.
pub fn line(sum: &Sum) -> Pieces {
    let product = |(c, a, b): &(_, Value, Value)| format!("({c}, {}, {})", a.0, b.0);
    let multiples = sum.multiples.iter().map(|(c, a)| format!("({c}, {})", a.0));
    let mut line = enclose("⟨[$list],", listed(sum.products.iter().map(product)));
    line.extend(enclose("[$list],", listed(multiples)));
    line.push(format!("{}, {}⟩", sum.constant, sum.divisor));
    line
}

/// A list of the numbers of `values`.
pub fn values(values: &[Value]) -> Pieces {
    enclose("[$list]", listed(values.iter().map(|Value(number)| number)))
}

/// The definition of `polynomials`.
pub fn polynomials(polynomials: &[Vec<Term>]) -> String {
    let mut text = "/-! ## The step -/\n\n\
        /-- For each new sum, its terms: a coefficient, and the exponents of s_1, …, s_d. -/\n\
        def polynomials : List (List (Int × List Nat)) := [\n"
        .to_owned();
    for terms in polynomials {
        let term = |term: &Term| format!("({}, {:?})", term.coefficient, term.exponents);
        let terms = listed(terms.iter().map(term));
        text += &fill("  ", "   ", enclose("[$list],", terms));
    }
    text + "]\n"
}
