//! The G_2 stage: from the sums s_j of the roots x_i to the sums t_j of the z_i = x_i² − 2.
//!
//! Both methods rest on Graeffe's root squaring: if f has the roots x_i, then ±f(x)·f(−x) is a
//! polynomial in x² with the roots x_i². A list of sums starts with the 0-th, which is 1.

use num_bigint::BigInt;
use num_integer::binomial;

use super::builder::Builder;
use super::expression::{Expression, alternate};
use super::points::{Point, interpolate};
use crate::commentary::letters::{D, G, I, J, K, S, X, Z};
use crate::commentary::{Explanation, Formula, Paragraph};
use crate::label::{DOUBLED_SUM, Family};
use crate::{prose, text};

/// The product of the k + x_i.
const PLUS: Family = Family::new("plus", 'A');
/// The product of the k − x_i.
const MINUS: Family = Family::new("minus", 'B');
/// The product of the k² − x_i².
const DOUBLED: Family = Family::new("doubled", 'D');

/// One way to build the stage.
#[derive(Clone, Copy, Debug)]
pub(super) enum Doubling {
    /// About d²/4 products, and no division.
    ByCoefficients,
    /// d products, which give d values of the new polynomial, and an interpolation.
    ByValues,
}

impl Doubling {
    /// The sums t from the sums `s`.
    pub fn apply(self, builder: &mut Builder, s: &[Expression]) -> Vec<Expression> {
        let result = prose!(
            "Let {}, and let {} be the elementary symmetric sum of degree {} of the {}, with {}.",
            Z.at(I)
                .equals(G.at(2).of(X.at(I)))
                .equals(X.at(I).pow(2) - 2),
            DOUBLED_SUM.at(J),
            J,
            Z.at(I),
            DOUBLED_SUM.at(0).equals(1)
        );
        let method = match self {
            Self::ByCoefficients => formulas_by_coefficients(),
            Self::ByValues => formulas_by_values(),
        };
        builder.stage(Explanation {
            title: text!("The {} stage", G.at(2)),
            paragraphs: [vec![result], method].concat(),
        });
        match self {
            Self::ByCoefficients => by_coefficients(builder, s),
            Self::ByValues => by_values(builder, s),
        }
    }
}

fn formulas_by_coefficients() -> Vec<Paragraph> {
    let squared = I.sum(0, 2 * J, Formula::sign(I + J) * S.at(I) * S.at(2 * J - I));
    let weight = Formula::from(2).pow(J - I) * (D - I).choose(J - I);
    let shift = I.sum(0, J - 1, weight * DOUBLED_SUM.at(I));
    vec![
        (DOUBLED_SUM.at(J).equals(squared - shift)).for_all(J.between(1, D)),
        prose!(
            "The first sum squares the roots, by Graeffe's method. The second lowers them by 2."
        ),
    ]
}

fn by_coefficients(builder: &mut Builder, s: &[Expression]) -> Vec<Expression> {
    let d = s.len() - 1;
    let mut t = vec![Expression::constant(1)];
    for j in 1..=d {
        let squared: Expression = ((2 * j).saturating_sub(d)..=d.min(2 * j))
            .map(|i| (&s[i] * &s[2 * j - i]).signed(i + j))
            .sum();
        let shift: Expression = (0..j)
            .map(|i| t[i].times(binomial(BigInt::from(d - i), (j - i).into()) << (j - i)))
            .sum();
        t.push(builder.assign(DOUBLED_SUM.label(&[j]), squared - shift));
    }
    t
}

fn formulas_by_values() -> Vec<Paragraph> {
    let plus = J.sum(0, D, S.at(J) * K.pow(D - J));
    let minus = J.sum(0, D, Formula::sign(J) * S.at(J) * K.pow(D - J));
    let term = Formula::sign(J) * DOUBLED_SUM.at(J) * (K.pow(2) - 2).pow(D - J);
    let doubled = DOUBLED.at(K).equals(PLUS.at(K) * MINUS.at(K));
    vec![
        PLUS.at(K).equals(plus).for_all(K.between(0, D - 1)),
        MINUS.at(K).equals(minus).for_all(K.between(0, D - 1)),
        (doubled.equals(J.sum(0, D, term))).for_all(K.between(0, D - 1)),
        prose!(
            "The last equations are linear in the {}, and Lagrange's interpolation solves them.",
            DOUBLED_SUM.at(J)
        ),
    ]
}

fn by_values(builder: &mut Builder, s: &[Expression]) -> Vec<Expression> {
    let d = s.len() - 1;
    let (mut points, mut values) = (Vec::new(), Vec::new());
    for k in 0..d {
        let at = Point::integer(k as i64);
        let plus = builder.assign(PLUS.label(&[k]), at.evaluate(s));
        let minus = builder.assign(MINUS.label(&[k]), at.evaluate(&alternate(s)));
        let value = builder.assign(DOUBLED.label(&[k]), &plus * &minus);
        let point = (k * k) as i64 - 2;
        points.push(Point::integer(point));
        values.push(value - Expression::constant(BigInt::from(point).pow(d as u32)));
    }
    let mut t = vec![Expression::constant(1)];
    for (j, coefficient) in (1..).zip(interpolate(&points, &values)) {
        t.push(builder.assign(DOUBLED_SUM.label(&[j]), coefficient.signed(j)));
    }
    t
}
