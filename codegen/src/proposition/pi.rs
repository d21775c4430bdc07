//! Theorem 3.1 of Deng and Huang for one π, as their own propositions put it.

use cyclolucas_derive::Criterion;
use cyclolucas_derive::internal::commentary::letters::{J, ZETA};
use cyclolucas_derive::internal::commentary::{Formula, Operator};
use cyclolucas_derive::internal::prose;
use num_bigint::BigInt;

use super::{Part, Proposition};
use crate::clause::Clause;
use crate::description::{citation, parameters};
use crate::statement::{self, N, NUMBER, PI, R, TARGET};

pub fn proposition(criterion: &Criterion) -> Proposition<'_> {
    let p = criterion.p;
    let classes = |integers: &[BigInt]| Part::Integers {
        left: NUMBER,
        integers: integers.to_vec(),
        modulus: Some(criterion.norm.clone()),
    };
    let claim = Clause::each(|clause| match clause {
        Clause::Number => {
            let exponents = match criterion.classes_up_to_n {
                Some(last) => N.between(1, last),
                None => N.relate(Operator::AtLeast, 1),
            };
            let number = NUMBER.equals(Formula::from(2 * p).pow(R) + 1);
            let r = R.equals(Formula::from(2).pow(N));
            let setting = prose!(
                "Let {}. For {} let {} and {}.",
                parameters(p),
                exponents,
                r,
                number
            );
            let mut parts = vec![setting.into()];
            if !criterion.undecided.is_empty() {
                parts.push(prose!("Leave out the {} for which", N).into());
                parts.push(classes(&criterion.undecided));
            }
            parts
        }
        Clause::Seed => vec![
            prose!("{}, where", super::roots(p)).into(),
            Part::Seed(criterion.norm.clone(), &criterion.seed),
        ],
        // The first is part of the verdict, and a program for the step names its own divisors.
        Clause::SideCondition | Clause::Divisors | Clause::Start => vec![],
        Clause::Steps => vec![super::sequence(p, None)],
        Clause::Targets => {
            let verdict = prose!(
                "Then {} is prime if and only if {}, and {}, where",
                NUMBER,
                super::side_condition(p),
                super::ends_on(TARGET.at(J)),
            );
            let mut parts = vec![verdict.into(), super::targets(&criterion.targets)];
            if !criterion.case_ii.is_empty() {
                let target = Formula::sign(J) * TARGET.at(J);
                parts.push(prose!("But {} takes the place of {} if", target, TARGET.at(J)).into());
                parts.push(classes(&criterion.case_ii));
            }
            parts
        }
    });
    let source = prose!(
        "This is Theorem 3.1 in {}, with {} for a primitive root of unity {} of order {}.",
        citation(),
        PI.equals(element(criterion.pi.coefficients())),
        ZETA,
        Formula::from(p),
    );
    Proposition {
        p,
        title: statement::title(criterion),
        claim,
        remarks: vec![source],
    }
}

/// The polynomial in ζ with these coefficients.
fn element(coefficients: &[i64]) -> Formula {
    let terms = (0usize..).zip(coefficients).filter(|(_, c)| **c != 0);
    let sum = terms.fold(None, |sum: Option<Formula>, (i, &c)| {
        let term = match (i, c.unsigned_abs()) {
            (0, size) => size.into(),
            (_, 1) => ZETA.pow(i),
            (_, size) => Formula::from(size) * ZETA.pow(i),
        };
        Some(match (sum, c < 0) {
            (None, false) => term,
            (None, true) => -term,
            (Some(sum), false) => sum + term,
            (Some(sum), true) => sum - term,
        })
    });
    sum.expect("π is not zero")
}
