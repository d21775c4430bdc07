//! The test of a family as a proposition, and the remarks that every format makes on it.

use cyclolucas_derive::internal::commentary::letters::{I, J, P, X};
use cyclolucas_derive::internal::commentary::{Accent, Formula, Operator, Paragraph, Text};
use cyclolucas_derive::internal::{in_words, prose, text};
use cyclolucas_derive::{Classes, Family, FamilyCriterion, Obstacle};
use num_bigint::BigUint;
use num_traits::One;

use super::{Part, Proposition};
use crate::clause::Clause;
use crate::description::{citation, parameters};
use crate::plain::plain;
use crate::statement::{N, NUMBER, R, TARGET};

const PRIME: Formula = Formula::Letter('ℓ');
const A: Formula = Formula::Letter('A');
const START: Formula = Formula::Letter('t');

/// A row of the table lists no more classes than this.
const MAX_LISTED_CLASSES: usize = 40;

/// k·b^n ± 1.
pub fn member(family: &Family) -> Formula {
    value_at(family, exponent(family))
}

fn exponent(family: &Family) -> Formula {
    if family.is_papers() {
        Formula::from(2).pow(N)
    } else {
        N
    }
}

fn value_at(family: &Family, exponent: Formula) -> Formula {
    let power = Formula::from(family.base().clone()).pow(exponent);
    plus_sign(family, times(family.k().clone(), power))
}

fn times(factor: BigUint, other: Formula) -> Formula {
    if factor.is_one() {
        other
    } else {
        Formula::from(factor) * other
    }
}

fn plus_sign(family: &Family, term: Formula) -> Formula {
    if family.sign() == 1 {
        term + 1
    } else {
        term - 1
    }
}

pub fn proposition(criterion: &FamilyCriterion) -> Proposition<'_> {
    let p = criterion.family.p();
    let constant = criterion.constant_multiplier();
    let claim = Clause::each(|clause| match clause {
        Clause::Number => vec![setting(criterion).into()],
        Clause::Seed => seeds(criterion),
        // The first is part of the verdict, and a program for the step names its own divisors.
        Clause::SideCondition | Clause::Divisors => vec![],
        Clause::Start if constant.is_some() => vec![],
        Clause::Start => {
            let number = NUMBER.equals(plus_sign(&criterion.family, A * Formula::from(p).pow(R)));
            let twos =
                Formula::Word("gcd".into()).of(Formula::list([A, Formula::from(2).pow(R - 1)]));
            vec![prose!("Write {}, and put {}.", number, START.equals(A / twos)).into()]
        }
        Clause::Steps => {
            let start = constant
                .clone()
                .map_or(Some(START), |m| (!m.is_one()).then(|| m.into()));
            vec![super::sequence(p, start)]
        }
        Clause::Targets => {
            let verdict = prose!(
                "Then {} is prime if and only if {} does not divide {}, {}, and {}, where",
                NUMBER,
                PRIME,
                NUMBER,
                super::side_condition(p),
                super::ends_on(TARGET.at(J)),
            );
            vec![verdict.into(), super::targets(&criterion.targets)]
        }
    });
    Proposition {
        p,
        title: text!(
            "The primality test for {}",
            NUMBER.equals(member(&criterion.family))
        ),
        claim,
        remarks: remarks(criterion),
    }
}

fn setting(criterion: &FamilyCriterion) -> Paragraph {
    let family = &criterion.family;
    let r = match family.valuations() {
        (0, in_base) => times(in_base.into(), exponent(family)),
        (in_k, in_base) => times(in_base.into(), exponent(family)) + in_k,
    };
    prose!(
        "Let {}. For {} let {} and {}.",
        parameters(family.p()),
        N.relate(Operator::AtLeast, criterion.from),
        NUMBER.equals(member(family)),
        R.equals(r),
    )
}

/// The choice of ℓ, the table of its exponents, and each seed.
fn seeds(criterion: &FamilyCriterion) -> Vec<Part<'_>> {
    let choice = prose!(
        "Say that a prime {} serves {} if {} and {} modulo {}. {}:",
        PRIME,
        N,
        NUMBER.relate(Operator::Unequal, PRIME),
        NUMBER.pow((PRIME - 1) / P).relate(Operator::Incongruent, 1),
        PRIME,
        match criterion.is_complete() {
            true => text!(
                "Let {} be the first prime of this table that serves {}. There always is one",
                PRIME,
                N
            ),
            false => text!(
                "Suppose that a prime of this table serves {}, and let {} be the first that does",
                N,
                PRIME
            ),
        },
    );
    let headings = [
        PRIME.into(),
        text!(
            "is taken, if {}, for",
            NUMBER.relate(Operator::Unequal, PRIME)
        ),
    ];
    let rows = (criterion.seeds.iter().zip(&criterion.unserved).enumerate())
        .map(|(row, (seed, left))| [Formula::from(seed.prime).into(), exponents(row == 0, left)]);
    let table = Part::Table([headings].into_iter().chain(rows).collect());

    let mut parts = vec![choice.into(), table];
    for (row, seed) in criterion.seeds.iter().enumerate() {
        let (roots, prime) = (super::roots(criterion.family.p()), PRIME.equals(seed.prime));
        parts.push(Part::Paragraph(match row {
            0 => prose!("{} of {}. For {} it is", roots, PRIME, prime),
            _ => prose!("and for {} it is", prime),
        }));
        parts.push(Part::Seed(seed.prime.into(), &seed.sums));
    }
    parts
}

/// The exponents that a prime is taken for, if it leaves these classes.
fn exponents(
    is_first: bool,
    Classes {
        period, residues, ..
    }: &Classes,
) -> Text {
    let all = text!(
        "{} {}",
        if is_first { "every" } else { "every remaining" },
        N
    );
    let (count, period) = (residues.len(), Formula::from(*period));
    match count {
        0 => all,
        1..=MAX_LISTED_CLASSES => {
            let (first, others) = (N.relate(Operator::Congruent, residues[0]), &residues[1..]);
            let classes =
                Formula::list([first].into_iter().chain(others.iter().map(|&n| n.into())));
            text!("{} but {} modulo {}", all, classes, period)
        }
        _ => text!(
            "{} but {} classes modulo {}",
            all,
            in_words(&count.into()),
            period
        ),
    }
}

/// The paragraphs in which a program says what it rests on.
pub fn remarks_in_a_program(criterion: &FamilyCriterion) -> Vec<String> {
    let primes = Formula::list(criterion.auxiliary_primes());
    let setting = prose!(
        "A prime {} serves {} if it is not {}, and {} is no {}-th power of a unit modulo {}. The test \
         starts from the first of its auxiliary primes that does: {}.",
        PRIME,
        NUMBER,
        NUMBER,
        NUMBER,
        P,
        PRIME,
        primes,
    );
    [setting]
        .iter()
        .chain(&remarks(criterion))
        .map(plain)
        .collect()
}

fn remarks(criterion: &FamilyCriterion) -> Vec<Paragraph> {
    let (family, gauss_sum) = (&criterion.family, || Formula::Letter('g'));
    let alpha = Formula::Letter('α');
    let mut remarks = vec![prose!(
        "The seed of {} is the sums of the conjugates {} of {}, where {} for a Gauss sum {} of order {} \
         modulo {}. The recurrence is that of Theorem 3.1 in {}, and these seeds go beyond that paper.",
        PRIME,
        X.at(I),
        alpha.clone() + 1 / alpha.clone(),
        alpha.equals((gauss_sum() / gauss_sum().accented(Accent::Bar)).pow(P)),
        gauss_sum(),
        P,
        PRIME,
        citation(),
    )];
    let last = criterion.unserved.last().expect("a test has a seed");
    remarks.push(match last.residues.len() as u64 {
        0 if family.is_papers() => prose!(
            "The test is complete: {} is squared from each {} to the next, and {} serves until the \
             residues repeat.",
            NUMBER - 1,
            N,
            PRIME,
        ),
        0 => prose!(
            "The test is complete: the members repeat modulo its primes with the period {}, and one \
             of them serves each {} of a period.",
            Formula::from(last.period),
            N,
        ),
        count => prose!(
            "The test is incomplete: its primes leave about one {} in {}. {}",
            N,
            in_words(&(last.period / count).into()),
            match &criterion.obstacle {
                Some(obstacle) => why_no_cover(family, obstacle),
                None => text!("The search for primes that serve every {} gave up; they may exist.", N),
            },
        ),
    });
    let factor = family.shared_factor();
    if !factor.is_one() {
        let factor = Formula::from(factor);
        remarks.push(prose!(
            "Note that {} divides every member, so none above {} is prime.",
            factor.clone(),
            factor,
        ));
    }
    remarks
}

fn why_no_cover(family: &Family, Obstacle { exponent, root, .. }: &Obstacle) -> Text {
    let numerator = Formula::from(root.numer().clone());
    let root = match root.is_integer() {
        true => numerator,
        false => numerator / root.denom().clone(),
    };
    text!(
        "No finite set of primes serves every {}. At {} the value {} is a {}-th power, so no auxiliary prime \
         {} serves the {} modulo the order of {} modulo {}.",
        N,
        N.equals(*exponent),
        value_at(family, (*exponent).into()).equals(root.pow(family.p())),
        P,
        PRIME,
        N.relate(Operator::Congruent, *exponent),
        Formula::from(family.base().clone()),
        PRIME,
    )
}
