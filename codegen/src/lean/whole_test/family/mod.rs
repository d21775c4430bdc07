//! The test of a family, from the seeds of its auxiliary primes.

use cyclolucas_derive::internal::{FamilyCertificate, SeedCertificate};
use cyclolucas_derive::{AuxiliarySeed, Family, FamilyCriterion};

use super::{Claim, WholeTest, divisors, list, logarithms, seed};
use crate::error::Error;
use crate::layout::{listed, statement};
use crate::recurrence::Recurrence;

/// The file that defines `member`, and ends with the theorem on it.
pub fn family(criterion: &FamilyCriterion) -> Result<String, Error> {
    let FamilyCriterion { family, from, .. } = criterion;
    let certificate = FamilyCertificate::derive(criterion)?;
    let step = Recurrence::staged(family.p())?;
    let test = WholeTest {
        about: format!(
            "A test for the family {family} by Deng and Huang's recurrence, and its proof, written \
             by cyclolucas. Check it with `lean FILE`; it needs no library. `member` is `verdict` \
             on the constants that follow it, and the file ends with this theorem:"
        ),
        definitions: include_str!("Definitions.lean"),
        constants: constants(criterion, &step),
        lemmas: &[
            include_str!("Necessity.lean"),
            include_str!("Verdicts.lean"),
            include_str!("Cover.lean"),
        ],
        checks: checks(criterion, &certificate),
        theorems: vec![Claim {
            statement: format!(
                "theorem family_correct (n : Nat) (covered : {from} ≤ n) : \
                 IsPrime ({}) ↔ member n = true",
                number(family)
            ),
            proof: "  (number_eq n ▸ family.correct seeded size_checked periods_checked \
                    cover_checked covered :)\n"
                .to_owned(),
        }],
    };
    Ok(test.file(&step))
}

/// The member for n.
fn number(family: &Family) -> String {
    let multiple = match family.k() {
        k if *k == 1u32.into() => String::new(),
        k => format!("{k} * "),
    };
    let exponent = if family.is_papers() { "2 ^ n" } else { "n" };
    let sign = if family.sign() == 1 { '+' } else { '-' };
    format!("{multiple}{} ^ {exponent} {sign} 1", family.base())
}

/// The definitions of `cover` and `member`.
fn constants(criterion: &FamilyCriterion, step: &Recurrence) -> String {
    let FamilyCriterion { family, from, .. } = criterion;
    let row = |AuxiliarySeed { prime, sums, .. }: &AuxiliarySeed| {
        let sums = listed(seed(sums, &(*prime).into()));
        statement("  ", &format!("recurrence {prime} [$list],"), sums)
    };
    format!(
        "def recurrence (ℓ : Nat) (seed : List (Int × Nat)) : Recurrence where\n  \
         p := {}\n  ℓ := ℓ\n  divisors := {}\n  seed := seed\n\
         {}  program := program\n  outputs := outputs\n\n\
         /-- The auxiliary primes with their seeds, in the order in which they are tried. -/\n\
         def cover : List Recurrence := [\n{}]\n\n\
         /-- Whether the member for n is prime, if n ≥ {from}. -/\n\
         def member (n : Nat) : Bool := verdict cover ({}) {}\n",
        family.p(),
        divisors(step),
        list("  ", "targets", &criterion.targets),
        String::from_iter(criterion.seeds.iter().map(row)),
        number(family),
        family.sign() == 1,
    )
}

/// The certificate, and a theorem for each check of it, so that a failure names what is wrong.
fn checks(criterion: &FamilyCriterion, certificate: &FamilyCertificate) -> String {
    let FamilyCriterion { family, from, .. } = criterion;
    let FamilyCertificate { start, r, v, seeds } = certificate;
    let primes = || criterion.seeds.iter().zip(seeds);
    let arm = |(seed, certificate): (&AuxiliarySeed, &SeedCertificate)| {
        format!(
            "  | {} => {{\n{}    generator := {}\n{}  }}\n",
            seed.prime,
            list("    ", "alpha", &seed.alpha),
            certificate.generator,
            logarithms("    ", &certificate.logarithms),
        )
    };
    let periods = primes().map(|(seed, own)| format!("    | {} => {}\n", seed.prime, own.period));
    format!(
        "def certificate : (ℓ : Nat) → SeedCertificate\n{}  | _ => ⟨[], 0, []⟩\n\n\
         def family : Family where\n  k := {}\n  b := {}\n  plus := {}\n  doubles := {}\n  \
         first := {from}\n  start := {start}\n  r := {r}\n  v := {v}\n  period\n{}    | _ => 0\n\n\
         theorem number_eq (n : Nat) : family.number n = {} := by\n  \
         simp [Family.number, Family.middle, Family.exponent, family]\n\n{}",
        String::from_iter(primes().map(arm)),
        family.k(),
        family.base(),
        family.sign() == 1,
        family.is_papers(),
        String::from_iter(periods),
        number(family),
        include_str!("Checks.lean"),
    )
}
