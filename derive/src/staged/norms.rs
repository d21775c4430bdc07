//! The G_p stage for d = 2 and 3, from the identity 2 − G_p(z) = (2 − z)·F(z)².
//!
//! It gives the new polynomial at 2 and at −2, from the norms of F(z) and F(−z). For d = 3 the trace
//! of G_p is the third datum. Negating the roots negates the t_j of odd j, so the two norms are the
//! sum and the difference of an even and an odd part, and share all their products.

use super::builder::{Builder, name};
use super::doubling::alternate;
use super::expression::Expression;
use super::horner::{Horner, is_odd};
use super::points::Point;
use super::symmetric::{norm, trace};
use crate::chebyshev::{chebyshev, minimal_polynomial};

/// The largest d for which two values and a trace determine the new sums.
pub(super) const MAX_DEGREE: usize = 3;

/// The sums of the G_p of the roots whose sums are `t`.
pub(super) fn apply(builder: &mut Builder, by_values: bool, t: &[Expression]) -> Vec<Expression> {
    let d = t.len() - 1;
    let p = 2 * d + 1;
    let mut horner = Horner::new(t);
    builder.stage(
        "Norms",
        "F is the minimal polynomial of ζ + 1/ζ, and z runs over the G_2(x_i). The product of the \
         F(z) is part_0 + part_1, and that of the F(−z) is part_0 − part_1.",
    );
    let monomials = norm(&minimal_polynomial(d), d).into_iter();
    let (odd, even) = monomials.partition(|(monomial, _)| is_odd(monomial));
    let parts = [(0, even), (1, odd)].map(|(parity, part)| {
        let part = horner.evaluate(builder, part);
        builder.assign(name("part", &[parity]), part)
    });

    let mut e = vec![Expression::constant(1)];
    if d == 3 {
        builder.stage(
            "Trace",
            format!("The new sum e_1 is the sum of the G_{p}(z)."),
        );
        let trace = horner.evaluate(builder, trace(&chebyshev(p), d));
        e.push(builder.assign(name("e", &[1]), trace));
    }

    // Unknown sums count as 0 for now, so this is what the known ones contribute.
    let known = halves(&[&e[..], &[Expression::default(), Expression::default()]].concat());
    let new = match by_values {
        true => through_values(builder, t, parts),
        false => without_division(builder, t, parts),
    };
    for (j, (new, known)) in (d - 1..).zip(new.into_iter().zip(known)) {
        e.push(builder.assign(name("e", &[j]), new - known));
    }
    e
}

/// The a and b for which the product of the 2 + z is b + 2·a, and that of the 2 − z is ±(b − 2·a),
/// from the sums of the z. The last term of a is the sum d − 1, and that of b is the sum d.
fn halves(sums: &[Expression]) -> [Expression; 2] {
    [1, 0].map(|skip| {
        let terms = sums.iter().rev().skip(skip).step_by(2).enumerate();
        terms.map(|(i, sum)| sum.times(1 << (2 * i))).sum()
    })
}

/// The [`halves`] of the new sums, in four products.
fn through_values(
    builder: &mut Builder,
    t: &[Expression],
    parts: [Expression; 2],
) -> [Expression; 2] {
    let (d, [even, odd]) = (t.len() - 1, parts);
    let p = 2 * d + 1;
    builder.stage(
        "The new sums",
        format!(
            "edge_1 and edge_2 are the products of the 2 − z and of the 2 + z. Since \
             2 − G_{p}(z) = (2 − z)·F(z)², value_1 and value_2 are those of the 2 − G_{p}(z) and of \
             the 2 + G_{p}(z). They are linear in the new sums e_j."
        ),
    );
    let [below, above] = [(1, alternate(t)), (2, t.to_vec())].map(|(k, polynomial)| {
        let norm = builder.assign(name("norm", &[k]), even.clone() - odd.clone().signed(k));
        let square = builder.assign(name("norm_squared", &[k]), &norm * &norm);
        let edge = builder.assign(name("edge", &[k]), Point::integer(2).evaluate(&polynomial));
        builder.assign(name("value", &[k]), &edge * &square)
    });
    let below = below.signed(d);
    [
        (above.clone() - below.clone()).over(4),
        (above + below).over(2),
    ]
}

/// The [`halves`] of the new sums, in seven products but with no division.
fn without_division(
    builder: &mut Builder,
    t: &[Expression],
    parts: [Expression; 2],
) -> [Expression; 2] {
    let ([even, odd], p) = (parts, 2 * t.len() - 1);
    let [a, b] = halves(t);
    builder.stage(
        "The new sums",
        format!(
            "2 + G_{p}(z) = (2 + z)·F(−z)². So the product of the 2 + G_{p}(z), which is linear in \
             the new sums e_j, is that of the 2 + z times (square_0 − 2·square_1). The terms that \
             are even under z → −z give one new sum, and the odd terms the other. Each edge_k is the \
             even or the odd part of the product of the 2 + z, times a power of two."
        ),
    );
    let squares = builder.assign(name("square", &[0]), &even * &even + &odd * &odd);
    let cross = builder.assign(name("square", &[1]), &even * &odd);
    // The factor 4 goes into an operand, where it adds nothing to the round-off of a transform.
    let mut edges = 0;
    let [a, b, four_a] = [a.clone(), b, a.times(4)].map(|edge| {
        edges += usize::from(!edge.is_simple());
        builder.assign(name("edge", &[edges]), edge)
    });
    [
        &a * &squares - &b * &cross,
        &b * &squares - &four_a * &cross,
    ]
}
