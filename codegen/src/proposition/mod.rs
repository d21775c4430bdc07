//! A test as one proposition, short enough for a paper. Text and LaTeX both set it.
//!
//! This file has the sentences that the test of a family and the test from π share.

pub mod family;
pub mod pi;

use cyclolucas_derive::internal::commentary::letters::{D, G, I, J, K, M, S, X};
use cyclolucas_derive::internal::commentary::{Formula, Operator, Paragraph, Text};
use cyclolucas_derive::internal::{prose, text};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::description::{definition_of_g, enumeration};
use crate::statement::{NUMBER, R, TARGET, excluded_divisor, sum};

pub struct Proposition<'a> {
    /// The prime of its recurrence.
    pub p: u32,
    pub title: Text,
    pub claim: Vec<Part<'a>>,
    /// What follows it: where it comes from, and what it leaves out.
    pub remarks: Vec<Paragraph>,
}

/// A part of the claim. The long formulas are left to the printer, which must break them.
pub enum Part<'a> {
    Paragraph(Paragraph),
    /// The sums s_j of a seed, whose denominators are powers of this prime.
    Seed(BigUint, &'a [BigRational]),
    /// A left side, and the integers that it equals or, under a modulus, may be congruent to.
    Integers {
        left: Formula,
        integers: Vec<BigInt>,
        modulus: Option<BigUint>,
    },
    /// Two columns. The first row holds their headings.
    Table(Vec<[Text; 2]>),
}

impl From<Paragraph> for Part<'_> {
    fn from(paragraph: Paragraph) -> Self {
        Self::Paragraph(paragraph)
    }
}

/// Introduces the x_i, in a sentence that is still to say which seed.
fn roots(p: u32) -> Text {
    match p / 2 {
        1 => text!("Let {} be the seed {}", X.at(1), S.at(1)),
        d => text!(
            "Let {} be the numbers whose elementary symmetric sums {} are the seed",
            enumeration(d as usize, |i| X.at(i)),
            enumeration(d as usize, |j| S.at(j)),
        ),
    }
}

/// Defines S_k^(j), for the start G_`start`.
fn sequence(p: u32, start: Option<Formula>) -> Part<'static> {
    let power = Formula::from(2 * p).pow(K);
    let index = start.map_or(power.clone(), |start| start * power);
    Part::Paragraph(prose!(
        "Let {} for {} be the elementary symmetric sum of degree {} of the {}, where {} is the \
         polynomial with {}. These sums are rational, and those for {} are polynomials in those for {}.",
        sum(K, J),
        J.between(1, D),
        J,
        G.at(index).of(X.at(I)),
        G.at(M),
        definition_of_g(),
        K + 1,
        K,
    ))
}

fn side_condition(p: u32) -> Text {
    text!("no {} divides {}", excluded_divisor(p), NUMBER)
}

/// "S_(r−1)^(j) ≡ `target` modulo M for every j".
fn ends_on(target: Formula) -> Text {
    let congruence = sum(R - 1, J).relate(Operator::Congruent, target);
    text!("{} modulo {} for every {}", congruence, NUMBER, J)
}

fn targets(targets: &[i128]) -> Part<'static> {
    Part::Integers {
        left: enumeration(targets.len(), |j| TARGET.at(j)),
        integers: targets.iter().map(|&a| a.into()).collect(),
        modulus: None,
    }
}
