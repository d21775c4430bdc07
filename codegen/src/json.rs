//! JSON. Coefficients are decimal strings, since many readers round numbers above 2^53.

use cyclolucas_derive::{Assignment, Criterion, FamilyCriterion, Program, Value};
use serde_json::json;

use crate::notation::{PLAIN, decimals};
use crate::recurrence::{Recurrence, Step};

type Json = serde_json::Value;

pub fn recurrence(recurrence: &Recurrence) -> String {
    let sums: Vec<usize> = recurrence.sums.clone().collect();
    let mut line = json!({ "p": recurrence.p, "form": recurrence.form(), "sums": sums });
    line["divisors"] = decimals(&recurrence.divisors()).into();
    match &recurrence.step {
        Step::Flat(polynomials) => {
            let lists = polynomials.iter().map(|terms| {
                let pairs = terms.iter();
                let pairs = pairs.map(|t| json!([t.coefficient.to_string(), t.exponents]));
                pairs.collect::<Json>()
            });
            line["polynomials"] = lists.collect();
        }
        Step::Staged(program) | Step::Field(program) => add_program(&mut line, program),
    }
    format!("{line}\n")
}

fn add_program(line: &mut Json, program: &Program) {
    let names = PLAIN.names(program);
    let name = |Value(value)| &names[value];
    let assignment = |Assignment { name: own, sum }: &Assignment| {
        let products = sum.products.iter();
        let products = products.map(|&(c, a, b)| json!([c.to_string(), name(a), name(b)]));
        let multiples = sum.multiples.iter();
        let multiples = multiples.map(|&(c, a)| json!([c.to_string(), name(a)]));
        json!({
            "name": own.to_string(),
            "products": products.collect::<Json>(),
            "multiples": multiples.collect::<Json>(),
            "constant": sum.constant.to_string(),
            "divisor": sum.divisor.to_string(),
        })
    };
    let stages = program.stages.iter().map(|stage| {
        json!({
            "title": stage.title,
            "explanation": stage.explanation,
            "assignments": stage.assignments.iter().map(assignment).collect::<Json>(),
        })
    });
    line["products"] = program.products().into();
    line["reductions"] = program.reductions().into();
    line["inputs"] = PLAIN.inputs(program).into();
    line["stages"] = stages.collect();
    line["outputs"] = PLAIN.outputs(program).into();
}

/// Put together as text, because a norm and its classes may exceed the 64 bits of a `Json` number.
pub fn criterion(criterion: &Criterion) -> String {
    let sigmas: Vec<i32> = criterion.gamma.iter().map(|&(_, c)| c).collect();
    let mut members = vec![
        ("p", criterion.p.to_string()),
        ("pi", json!(criterion.pi.to_string()).to_string()),
        ("norm", criterion.norm.to_string()),
        ("gamma_sigmas", list(decimals(&sigmas))),
        ("targets", list(decimals(&criterion.targets))),
        ("case_i", list(decimals(&criterion.case_i))),
        ("case_ii", list(decimals(&criterion.case_ii))),
    ];
    if !criterion.undecided.is_empty() {
        members.push(("undecided", list(decimals(&criterion.undecided))));
    }
    if let Some(n) = criterion.classes_up_to_n {
        members.push(("classes_up_to_n", n.to_string()));
    }
    members.push(("seed", json!(decimals(&criterion.seed)).to_string()));
    object(members)
}

/// Likewise, since a target may exceed 64 bits.
pub fn family(criterion: &FamilyCriterion) -> String {
    let (family, seeds) = (&criterion.family, criterion.seeds.iter());
    let unserved = criterion.unserved.iter();
    let unserved = unserved.map(|left| json!({ "period": left.period, "residues": left.residues }));
    let mut members = vec![
        ("family", json!(family.to_string()).to_string()),
        ("p", family.p().to_string()),
        ("from", criterion.from.to_string()),
        (
            "auxiliary_primes",
            json!(criterion.auxiliary_primes()).to_string(),
        ),
        (
            "seeds",
            Json::from_iter(seeds.map(|seed| decimals(&seed.sums))).to_string(),
        ),
        ("targets", list(decimals(&criterion.targets))),
        ("complete", criterion.is_complete().to_string()),
        ("unserved", Json::from_iter(unserved).to_string()),
    ];
    if let Some(obstacle) = &criterion.obstacle {
        let obstacle = json!({ "exponent": obstacle.exponent, "root": obstacle.root.to_string() });
        members.push(("obstacle", obstacle.to_string()));
    } else if !criterion.is_complete() {
        members.push(("gave_up", true.to_string()));
    }
    if family.shared_factor() != 1u32.into() {
        members.push((
            "shared_factor",
            json!(family.shared_factor().to_string()).to_string(),
        ));
    }
    object(members)
}

fn list(numbers: Vec<String>) -> String {
    format!("[{}]", numbers.join(","))
}

/// One line with the `members`: each a key, and its value as JSON.
fn object(members: Vec<(&str, String)>) -> String {
    let members = members
        .iter()
        .map(|(key, value)| format!("\"{key}\":{value}"));
    format!("{{{}}}\n", Vec::from_iter(members).join(","))
}
