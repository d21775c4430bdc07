//! The test from an element π, for M = h·(2p)^r ± 1.

use cyclolucas_derive::Criterion;
use cyclolucas_derive::internal::Certificate;

use super::{BY_KERNEL, Claim, WholeTest, divisors, list, logarithms, seed};
use crate::error::Error;
use crate::layout::{TIE, listed, statement};
use crate::notation::PLAIN;
use crate::recurrence::Recurrence;

/// The file that defines `test`, and ends with the theorems on it.
pub fn test(criterion: &Criterion) -> Result<String, Error> {
    let p = criterion.p;
    let certificate = Certificate::derive(&criterion.pi)?;
    let step = Recurrence::staged(p)?;
    let pi = PLAIN.pi(&criterion.pi, "ζ").join(TIE);
    let test = WholeTest {
        about: format!(
            "Deng and Huang's test for M{TIE}={TIE}h·{}^r ± 1 with π{TIE}={TIE}{pi}, and its \
             proof, written by cyclolucas. Check it with `lean FILE`; it needs no library. `test` \
             is `Criterion.test` on the constants that follow it, and the file ends with these \
             theorems:",
            2 * p
        ),
        definitions: include_str!("Definitions.lean"),
        constants: constants(criterion, &certificate, &step),
        lemmas: &[
            include_str!("Necessity.lean"),
            include_str!("Verdicts.lean"),
        ],
        checks: checks(&certificate),
        theorems: theorems(p, &certificate),
    };
    Ok(test.file(&step))
}

/// The definitions of `criterion` and `test`.
fn constants(criterion: &Criterion, certificate: &Certificate, step: &Recurrence) -> String {
    let Criterion { p, norm, .. } = criterion;
    format!(
        "def criterion : Criterion where\n  p := {p}\n  ℓ := {norm}\n  divisors := {}\n\
         {}{}{}{}  program := program\n  outputs := outputs\n\n\
         /-- `none` where the number is not covered, or this π does not serve it. -/\n\
         def test (r h : Nat) (plus : Bool) : Option Bool := criterion.test r h plus\n",
        divisors(step),
        list("  ", "seed", seed(&criterion.seed, norm)),
        list("  ", "targets", &criterion.targets),
        list("  ", "caseI", &certificate.case_i),
        list("  ", "caseII", &certificate.case_ii),
    )
}

/// The certificate, and a theorem for each check of it, so that a failure names what is wrong.
fn checks(certificate: &Certificate) -> String {
    let Certificate {
        generator, unit, ..
    } = certificate;
    format!(
        "def certificate : Certificate where\n{}  generator := {generator}\n{}{}  unit := {unit}\n\n{}",
        list("  ", "alpha", &certificate.alpha),
        logarithms("  ", &certificate.logarithms),
        list("  ", "delta", &certificate.delta),
        include_str!("Checks.lean"),
    )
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
