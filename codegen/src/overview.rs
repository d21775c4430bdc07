//! Several criteria as one table, which text and LaTeX both set.

use cyclolucas_derive::Criterion;
use cyclolucas_derive::internal::commentary::letters::{D, J, P, ZETA};
use cyclolucas_derive::internal::commentary::{Accent, Formula, Operator, Paragraph, Text};
use cyclolucas_derive::internal::{prose, text};
use num_bigint::BigInt;

use crate::description::citation;
use crate::layout::{Pieces, listed};
use crate::notation::{Notation, PLAIN};
use crate::statement::{GAMMA, N, NUMBER, PI, R, SIGMA, TARGET, sum};

/// How a printer spells what a cell holds.
pub struct Spelling {
    pub notation: &'static Notation,
    pub formula: fn(&Formula) -> String,
}

pub const IN_PLAIN_TEXT: Spelling = Spelling {
    notation: &PLAIN,
    formula: Formula::to_string,
};

pub struct Column {
    pub heading: Text,
    /// One for each criterion.
    pub cells: Vec<Pieces>,
}

pub fn title() -> Text {
    let number = (2 * P).pow(Formula::from(2).pow(N)) + 1;
    text!("The primality tests for {}", NUMBER.equals(number))
}

/// How to read the table.
pub fn legend(criteria: &[Criterion]) -> Vec<Paragraph> {
    let last_sum = |target| sum(R - 1, J).relate(Operator::Congruent, target);
    let mut legend = vec![prose!(
        "Each row is an instance of Theorem 3.1 in {}. The seed comes from {}, where {} is a \
         primitive root of unity of order {}. The last columns list the classes of {} modulo the \
         norm, for {}. With {}, an {} that meets the side condition is prime exactly when, modulo \
         {} and for every {}, {} in case (i), or {} in case (ii).",
        citation(),
        (PI / PI.accented(Accent::Bar)).pow(GAMMA),
        ZETA,
        P,
        NUMBER,
        N.relate(Operator::AtLeast, 1),
        R.equals(Formula::from(2).pow(N)),
        NUMBER,
        NUMBER,
        J.between(1, D).relate(Operator::Equals, (P - 1) / 2),
        last_sum(TARGET.at(J)),
        last_sum(Formula::sign(J) * TARGET.at(J)),
    )];
    for criterion in criteria {
        legend.extend(criterion.classes_up_to_n.map(|n| {
            let (p, n) = (P.equals(criterion.p), N.relate(Operator::AtMost, n));
            prose!("For {} the lists cover {}.", p, n)
        }));
    }
    legend
}

/// The column of the undecided classes is left out where it is empty.
pub fn columns(criteria: &[Criterion], spelling: &Spelling) -> Vec<Column> {
    let Spelling { notation, formula } = *spelling;
    let column = |heading: Text, cell: &dyn Fn(&Criterion) -> Pieces| Column {
        heading,
        cells: criteria.iter().map(cell).collect(),
    };
    let number = |number: BigInt| formula(&number.into());
    let classes = |classes: &[BigInt]| listed(classes.iter().cloned().map(number));
    let sigma = |&(k, c): &(u32, i32)| (k.into(), vec![formula(&SIGMA.at(c))]);
    let mut columns = vec![
        column(P.into(), &|c| vec![c.p.to_string()]),
        column(PI.into(), &|c| notation.pi(&c.pi, &formula(&ZETA))),
        column("Norm".into(), &|c| vec![c.norm.to_string()]),
        column(GAMMA.into(), &|c| notation.join(c.gamma.iter().map(sigma))),
        column(text!("Targets {}", TARGET.at(J)), &|c| {
            listed(c.targets.iter().map(|&a| number(a.into())))
        }),
        column("Case (i)".into(), &|c| classes(&c.case_i)),
        column("Case (ii)".into(), &|c| classes(&c.case_ii)),
    ];
    if criteria.iter().any(|c| !c.undecided.is_empty()) {
        columns.push(column("Undecided".into(), &|c| classes(&c.undecided)));
    }
    columns
}
