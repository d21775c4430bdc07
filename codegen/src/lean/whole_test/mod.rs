//! The whole test in Lean, from the seed to the verdict, for both signs.
//!
//! The `.lean` files of this folder are the same for every π. They reduce the theorems to the
//! staged step's `recurrence_correct` and to a few identities in Z[ζ], which Lean's kernel checks.
//! The Rust here adds the constants and the certificate as data.

use std::fmt::Display;

use cyclolucas_derive::Criterion;
use cyclolucas_derive::internal::Certificate;
use num_bigint::BigUint;
use num_integer::Integer;

use super::stages::BY_KERNEL;
use super::{CHEBYSHEV, POLYNOMIALS, PREAMBLE, PROGRAMS, SUMS, SYMMETRIC, TRACES};
use crate::error::Error;
use crate::layout::{TIE, listed, statement};
use crate::notation::PLAIN;
use crate::recurrence::Recurrence;
use crate::statement::exponent_of_norm;

const DEFINITIONS: &str = include_str!("Definitions.lean");

/// Each builds on those before it.
const LEMMAS: [&str; 11] = [
    include_str!("Rings.lean"),
    include_str!("Primes.lean"),
    include_str!("RootsOfUnity.lean"),
    include_str!("Multiplier.lean"),
    include_str!("Cyclotomic.lean"),
    include_str!("Sequence.lean"),
    include_str!("Sufficiency.lean"),
    include_str!("GaussSums.lean"),
    include_str!("Necessity.lean"),
    include_str!("Verdicts.lean"),
    include_str!("Evaluation.lean"),
];

/// The file that defines `test`, and ends with the theorems on it.
pub fn test(criterion: &Criterion) -> Result<String, Error> {
    let p = criterion.p;
    let certificate = Certificate::derive(&criterion.pi)?;
    let recurrence = Recurrence::staged(p)?;
    let program = recurrence.program().expect("a staged step is a program");
    let step = super::staged(p, program, &recurrence.outline);
    let theorems = theorems(p, &certificate);

    let pi = PLAIN.pi(&criterion.pi, "ζ").join(TIE);
    let about = format!(
        "Deng and Huang's test for M{TIE}={TIE}h·{}^r ± 1 with π{TIE}={TIE}{pi}, and its proof, \
         written by cyclolucas. Check it with `lean FILE`; it needs no library. `test` is \
         `Criterion.test` on the constants that follow it, and the file ends with these theorems:",
        2 * p
    );
    let statements = String::from_iter(theorems.iter().map(|t| t.statement.clone() + "\n"));
    let header = super::header(&[about], &statements);
    let constants = constants(criterion, &certificate, &recurrence);
    let mut parts = vec![&header, PREAMBLE, step.definitions, DEFINITIONS];
    parts.extend([&step.data, &constants, "/-! ## Sums of roots -/\n", SUMS]);
    parts.extend([CHEBYSHEV, POLYNOMIALS, SYMMETRIC, PROGRAMS, TRACES]);
    let others: Vec<_> = step.lemmas.iter().filter(|l| !parts.contains(l)).collect();
    parts.extend(others);
    let mut text = parts.join("\n") + &step.ending();
    for part in LEMMAS.into_iter().chain([&*checks(&certificate)]) {
        text += &format!("\n{part}");
    }
    for Claim { statement, proof } in theorems {
        text += &format!("\n{statement} :=\n{proof}");
    }
    Ok(text)
}

/// One field of a structure, whose value is a list.
fn list(name: &str, items: impl IntoIterator<Item = impl Display>) -> String {
    statement("  ", &format!("{name} := [$list]"), listed(items))
}

/// The definitions of `criterion` and `test`.
fn constants(criterion: &Criterion, certificate: &Certificate, step: &Recurrence) -> String {
    let Criterion { p, norm, .. } = criterion;
    // Newton's identities in G_h divide by 1, …, d.
    let divisors = (1..=p / 2).fold(step.common_multiple_of_divisors(), |multiple, k| {
        multiple.lcm(&BigUint::from(k))
    });
    let seed = criterion.seed.iter().map(|sum| {
        let exponent = exponent_of_norm(criterion, sum.denom());
        format!("({}, {exponent})", sum.numer())
    });
    format!(
        "/-! ## The constants -/\n\n\
         def criterion : Criterion where\n  p := {p}\n  norm := {norm}\n  divisors := {divisors}\n\
         {}{}{}{}  program := program\n  outputs := outputs\n\n\
         /-- `none` where the number is not covered, or this π does not serve it. -/\n\
         def test (r h : Nat) (plus : Bool) : Option Bool := criterion.test r h plus\n",
        list("seed", seed),
        list("targets", &criterion.targets),
        list("caseI", &certificate.case_i),
        list("caseII", &certificate.case_ii),
    )
}

/// The certificate, and a theorem for each check of it, so that a failure names what is wrong.
fn checks(certificate: &Certificate) -> String {
    let Certificate {
        generator, unit, ..
    } = certificate;
    let logarithms = certificate.logarithms.iter();
    format!(
        "/-! ## The certificate -/\n\n\
         def certificate : Certificate where\n{}  generator := {generator}\n{}{}  unit := {unit}\n\n{}",
        list("alpha", &certificate.alpha),
        list("logarithms", logarithms.map(|pair| format!("{pair:?}"))),
        list("delta", &certificate.delta),
        include_str!("Checks.lean"),
    )
}

struct Claim {
    statement: String,
    proof: String,
}

fn theorems(p: u32, certificate: &Certificate) -> Vec<Claim> {
    let (base, norm) = (2 * p, certificate.norm);
    let number = format!("if plus then h * {base} ^ r + 1 else h * {base} ^ r - 1");
    let correct = Claim {
        statement: format!(
            "theorem test_correct (r h : Nat) (plus verdict : Bool) \
             (answer : test r h plus = some verdict) :\n    \
             verdict = true ↔ IsPrime ({number})"
        ),
        proof: "  valid.test_correct answer\n".to_owned(),
    };
    // That power is the square of the symbol.
    let answers = Claim {
        statement: format!(
            "theorem test_answers (r h M : Nat) (plus : Bool)\n    \
             (number : M = {number})\n    \
             (covered : 2 ≤ r ∧ 1 ≤ h ∧ M < {p} ^ (2 * r)) \
             (served : M ≠ {norm} ∧ M ^ {} % {norm} ≠ 1) :\n    (test r h plus).isSome",
            (norm - 1) / p as usize
        ),
        proof: "  valid.test_answers cases_checked number covered served\n".to_owned(),
    };
    let by_powers =
        format!("valid.paper_correct (powers := [$list]) cases_checked {BY_KERNEL} positive");
    let paper = certificate.powers.as_ref().map(|powers| Claim {
        statement: format!(
            "theorem paper_correct (n : Nat) (positive : 1 ≤ n) :\n    \
             IsPrime ({base} ^ 2 ^ n + 1) ↔ test (2 ^ n) 1 true = some true"
        ),
        proof: statement("  ", &by_powers, listed(powers)),
    });
    [correct, answers].into_iter().chain(paper).collect()
}
