//! The G_p stage for d = 2 and 3, from the identity 2 − G_p(z) = (2 − z)·F(z)².
//!
//! F is the polynomial of Section 3 of the paper. The identity gives the new polynomial at 2 and at
//! −2, from the norms of F(z) and F(−z). For d = 3 the trace of G_p is the third datum. Negating the
//! roots negates the t_j of odd j, so the two norms are the sum and the difference of an even and an
//! odd part, and share all their products.

use super::builder::Builder;
use super::expression::{Expression, alternate};
use super::horner::{self, Horner, is_odd};
use super::points::Point;
use super::symmetric::{Symmetric, norm, trace};
use crate::chebyshev::{chebyshev, minimal_polynomial};
use crate::commentary::letters::{D, F, G, I, J, K, P, X, Z, ZETA};
use crate::commentary::{Explanation, Formula, Paragraph};
use crate::label::{DOUBLED_SUM, Family, NEW_SUM};
use crate::{prose, text};

/// The largest d for which two values and a trace determine the new sums.
pub(super) const MAX_DEGREE: usize = 3;

/// The even part of the norm of F(z), and the odd part.
const PART: Family = Family::new("part", 'N');
/// The norms of F(z) and of F(−z).
const NORM: Family = Family::new("norm", 'R');
/// Their squares.
const NORM_SQUARED: Family = Family::new("norm_squared", 'Q');
/// The even part of those squares, and half the odd part.
const SQUARE: Family = Family::new("square", 'Q');
/// The linear forms in the t_j that come from the factors 2 ± z.
const EDGE: Family = Family::new("edge", 'L');
/// The products of the 2 − G_p(z) and of the 2 + G_p(z).
const VALUE: Family = Family::new("value", 'V');

/// One way from the norms to the last two sums.
#[derive(Clone, Copy, Debug)]
pub(super) enum Finish {
    /// Seven products.
    WithoutDivision,
    /// Four products, which give the new polynomial at 2 and −2.
    ByValues,
}

/// The terms of a norm that keep their sign when the roots are negated, and those that change it.
struct Parts {
    even: Expression,
    odd: Expression,
}

/// The a and b for which the product of the 2 + z is b + 2·a, and that of the 2 − z is ±(b − 2·a).
/// In the sums of the z, the last term of a is the sum d − 1, and that of b is the sum d.
struct Halves {
    a: Expression,
    b: Expression,
}

impl Halves {
    fn of(sums: &[Expression]) -> Self {
        let half = |skipped| {
            let terms = sums.iter().rev().skip(skipped).step_by(2).enumerate();
            terms.map(|(i, sum)| sum.times(1 << (2 * i))).sum()
        };
        Self {
            a: half(1),
            b: half(0),
        }
    }
}

/// The sums of the G_p of the roots whose sums are `t`.
pub(super) fn apply(builder: &mut Builder, finish: Finish, t: &[Expression]) -> Vec<Expression> {
    let d = t.len() - 1;
    let mut horner = Horner::new(t);
    let parts = parts_of_norm(builder, &mut horner, d);

    let mut e = vec![Expression::constant(1)];
    if d == 3 {
        builder.stage(explain_trace());
        let trace = horner.evaluate(builder, &trace(&chebyshev(2 * d + 1), d));
        e.push(builder.assign(NEW_SUM.label(&[1]), trace));
    }

    // Unknown sums count as 0 for now, so this is what the known ones contribute.
    let known = Halves::of(&[&e[..], &[Expression::default(), Expression::default()]].concat());
    let new = match finish {
        Finish::WithoutDivision => without_division(builder, t, parts),
        Finish::ByValues => by_values(builder, t, parts),
    };
    e.push(builder.assign(NEW_SUM.label(&[d - 1]), new.a - known.a));
    e.push(builder.assign(NEW_SUM.label(&[d]), new.b - known.b));
    e
}

fn explain_norms(d: usize) -> Explanation {
    let minimal = F.of(X).equals(1 + K.sum(1, D, G.at(K).of(X)));
    let mut paragraphs = vec![
        prose!(
            "Let {} be a primitive root of unity of order {}, and let {} be the minimal \
             polynomial of {}. These equations define {} and {} as polynomials in the {}:",
            ZETA,
            P,
            minimal,
            ZETA + 1 / ZETA,
            PART.at(0),
            PART.at(1),
            DOUBLED_SUM.at(J)
        ),
        (PART.at(0) + PART.at(1))
            .equals(I.product(1, D, F.of(Z.at(I))))
            .displayed(),
        (PART.at(0) - PART.at(1))
            .equals(I.product(1, D, F.of(-Z.at(I))))
            .displayed(),
    ];
    // The norm has the degree d, and Horner's rule starts at degree 3.
    paragraphs.extend((d > 2).then(horner::explanation));
    Explanation {
        title: text!("Norms"),
        paragraphs,
    }
}

fn parts_of_norm(builder: &mut Builder, horner: &mut Horner, d: usize) -> Parts {
    builder.stage(explain_norms(d));
    let (mut even, mut odd) = (Symmetric::default(), Symmetric::default());
    for (monomial, coefficient) in norm(&minimal_polynomial(d), d).terms() {
        let part = if is_odd(monomial) {
            &mut odd
        } else {
            &mut even
        };
        part.add_term(monomial.clone(), coefficient.clone());
    }
    let mut assign = |parity: usize, part: Symmetric| {
        let part = horner.evaluate(builder, &part);
        builder.assign(PART.label(&[parity]), part)
    };
    Parts {
        even: assign(0, even),
        odd: assign(1, odd),
    }
}

fn explain_trace() -> Explanation {
    let trace = I.sum(1, D, G.at(P).of(Z.at(I)));
    Explanation {
        title: text!("Trace"),
        paragraphs: vec![
            prose!(
                "The first new sum is written in the {} in the same way:",
                DOUBLED_SUM.at(J)
            ),
            NEW_SUM.at(1).equals(trace).displayed(),
        ],
    }
}

/// The identity that both finishes start from, then their own `formulas`.
fn explain_finish(formulas: Vec<Paragraph>) -> Explanation {
    let identity = (2 + G.at(P).of(X)).equals((2 + X) * F.of(-X).pow(2));
    let start = prose!(
        "Take the identity {} at {} and at {}, and multiply over {}. With {}, that gives the new \
         sums {}:",
        identity,
        X.equals(Z.at(I)),
        X.equals(-Z.at(I)),
        I,
        NEW_SUM.at(0).equals(1),
        NEW_SUM.at(J)
    );
    Explanation {
        title: text!("The new sums"),
        paragraphs: [vec![start], formulas].concat(),
    }
}

fn formulas_by_values() -> Vec<Paragraph> {
    let both = || K.between(1, 2);
    let at_two = |sums: Family| {
        let power = Formula::from(2).pow(D - J);
        J.sum(0, D, Formula::sign(J * K) * power * sums.at(J))
    };
    let value = VALUE.at(K).equals(EDGE.at(K) * NORM_SQUARED.at(K));
    vec![
        (NORM
            .at(K)
            .equals(PART.at(0) - Formula::sign(K) * PART.at(1)))
        .for_all(both()),
        (NORM_SQUARED.at(K).equals(NORM.at(K).pow(2))).for_all(both()),
        EDGE.at(K).equals(at_two(DOUBLED_SUM)).for_all(both()),
        value.equals(at_two(NEW_SUM)).for_all(both()),
    ]
}

/// The halves of the new sums.
fn by_values(builder: &mut Builder, t: &[Expression], Parts { even, odd }: Parts) -> Halves {
    builder.stage(explain_finish(formulas_by_values()));
    let mut value = |k: usize, polynomial: &[Expression]| {
        let norm = builder.assign(NORM.label(&[k]), even.clone() - odd.clone().signed(k));
        let square = builder.assign(NORM_SQUARED.label(&[k]), &norm * &norm);
        let edge = builder.assign(EDGE.label(&[k]), Point::integer(2).evaluate(polynomial));
        builder.assign(VALUE.label(&[k]), &edge * &square)
    };
    let below = value(1, &alternate(t)).signed(t.len() - 1);
    let above = value(2, t);
    Halves {
        a: (above.clone() - below.clone()).over(4),
        b: (above + below).over(2),
    }
}

fn formulas_without_division() -> Vec<Paragraph> {
    let a = |sums: Family| sums.at(D - 1) + 4 * sums.at(D - 3);
    let b = |sums: Family| sums.at(D) + 4 * sums.at(D - 2);
    let (t, e) = (DOUBLED_SUM, NEW_SUM);
    vec![
        (SQUARE.at(0).equals(PART.at(0).pow(2) + PART.at(1).pow(2))).displayed(),
        SQUARE.at(1).equals(PART.at(0) * PART.at(1)).displayed(),
        (a(e).equals(a(t) * SQUARE.at(0) - b(t) * SQUARE.at(1))).displayed(),
        (b(e).equals(b(t) * SQUARE.at(0) - 4 * a(t) * SQUARE.at(1))).displayed(),
        prose!(
            "A factor of {} or {} that needs a name is called {}.",
            SQUARE.at(0),
            SQUARE.at(1),
            EDGE.at(K)
        ),
    ]
}

/// The halves of the new sums.
fn without_division(builder: &mut Builder, t: &[Expression], Parts { even, odd }: Parts) -> Halves {
    builder.stage(explain_finish(formulas_without_division()));
    let squares = builder.assign(SQUARE.label(&[0]), &even * &even + &odd * &odd);
    let cross = builder.assign(SQUARE.label(&[1]), &even * &odd);
    let Halves { a, b } = Halves::of(t);
    // The factor 4 goes into an operand, where it adds nothing to the round-off of a transform.
    let mut edges = 0;
    let [a, b, four_a] = [a.clone(), b, a.times(4)].map(|edge| {
        edges += usize::from(!edge.is_simple());
        builder.assign(EDGE.label(&[edges]), edge)
    });
    Halves {
        a: &a * &squares - &b * &cross,
        b: &b * &squares - &four_a * &cross,
    }
}
