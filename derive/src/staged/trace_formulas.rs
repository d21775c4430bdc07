//! The stages of `traces.rs` as indexed formulas. They are enough to program the step from.

use super::points::Point;
use super::quotient_ring::Savings;
use super::series::{
    CHEBYSHEV, DUAL, GIANT, GIANT_QUOTIENT, HEAD, MODULUS, PAIR, POWER, POWER_QUOTIENT, QUOTIENT,
    RECIPROCAL, TOOM, TRACE,
};
use crate::commentary::letters::{D, DOTS, G, I, J, K, M, P, X, Z};
use crate::commentary::{Accent, Explanation, Formula, Operator, Paragraph};
use crate::label::{DOUBLED_SUM, Family, NEW_SUM};
use crate::{prose, text};

pub(super) fn reduction(d: usize, savings: Savings) -> Explanation {
    let (f, q, y) = (MODULUS.formula(), QUOTIENT.formula(), POWER.at(1));
    let of_roots = f.clone().equals(I.product(1, D, X - Z.at(I)));
    let coefficient = Formula::sign(K) * (P - K).choose(K) * P / (P - K);
    let mut paragraphs = vec![
        prose!(
            "Let {} and {}. The last subscript counts the coefficients from the highest, here and \
             below. The {} of odd {} are 0, and",
            of_roots.equals(polynomial(&f, D)),
            G.at(P).equals(polynomial(&CHEBYSHEV.formula(), P)),
            CHEBYSHEV.at(J),
            J,
        ),
        (MODULUS.at(J).equals(Formula::sign(J) * DOUBLED_SUM.at(J))).for_all(J.between(0, D)),
        (CHEBYSHEV.at(2 * K).equals(coefficient)).for_all(K.between(0, D)),
        prose!(
            "A division gives {}, with {} and {}.",
            G.at(P).equals(q.clone() * f.clone() + y.clone()),
            q.clone().equals(polynomial(&q, D + 1)),
            y.clone().equals(polynomial(&y, D - 1)),
        ),
    ];
    if savings >= Savings::ToomProducts {
        let series = RECIPROCAL.at(0) * X.pow(-D) + RECIPROCAL.at(1) * X.pow(-D - 1) + DOTS;
        let recursion = -I.sum(1, J, MODULUS.at(I) * RECIPROCAL.at(J - I));
        paragraphs.extend([
            prose!(
                "Let {}, where {}.",
                (1 / f).equals(series),
                RECIPROCAL.at(0).equals(1)
            ),
            (RECIPROCAL.at(J).equals(recursion)).for_all(J.between(1, D + 1)),
        ]);
    }
    let multiple = I.sum(0, D + 1, QUOTIENT.at(I) * MODULUS.at(D + 2 + J - I));
    paragraphs.extend([
        expansion(&q, &CHEBYSHEV.formula(), savings).for_all(J.between(0, D + 1)),
        (y.at(J).equals(CHEBYSHEV.at(D + 2 + J) - multiple)).for_all(J.between(0, D - 1)),
    ]);
    paragraphs.extend(shortcuts(d, savings));
    Explanation {
        title: text!("{} modulo {}", G.at(2 * d + 1), MODULUS.formula()),
        paragraphs,
    }
}

/// The polynomial of this `degree` whose coefficients are `name` with one more subscript.
fn polynomial(name: &Formula, degree: Formula) -> Formula {
    J.sum(0, degree.clone(), name.clone().at(J) * X.pow(degree - J))
}

/// The equation for term j of `result`, which is the expansion of `dividend` over f.
fn expansion(result: &Formula, dividend: &Formula, savings: Savings) -> Formula {
    let term = if savings >= Savings::ToomProducts {
        I.sum(0, J, dividend.clone().at(I) * RECIPROCAL.at(J - I))
    } else {
        dividend.clone().at(J) - I.sum(1, J, MODULUS.at(I) * result.clone().at(J - I))
    };
    result.clone().at(J).equals(term)
}

/// Where the program reaches the values of the formulas by a shorter way.
fn shortcuts(d: usize, savings: Savings) -> Vec<Paragraph> {
    let value = |family: Family, indices: &[usize], i: usize| {
        let point = Point::nth_integer(i).formula();
        family.label(indices).value_at(point, i).formula()
    };
    let remainder_at = |i: usize| {
        let point = Point::nth_integer(i).formula();
        G.at(P).of(point) - value(QUOTIENT, &[], i) * value(MODULUS, &[], i)
    };
    let mut paragraphs = if savings >= Savings::InterpolatedRemainders {
        let points = Formula::list((0..d).map(|i| Point::nth_integer(i).formula()));
        vec![
            prose!(
                "To save products, the program interpolates each remainder from its values at \
                 the points {}, which are numbered from 0. For example,",
                points
            ),
            value(POWER, &[1], 2).equals(remainder_at(2)).displayed(),
        ]
    } else {
        let highest = remainder_at(1) - J.sum(1, D - 1, POWER.at(1).at(J));
        vec![
            prose!(
                "To save products, the program takes the highest coefficient of each remainder \
                 from the values at {}. For example,",
                X.equals(1)
            ),
            POWER.at(1).at(0).equals(highest).displayed(),
        ]
    };
    if savings >= Savings::ToomProducts {
        paragraphs.extend([
            toom_products(d),
            shared_factor(RECIPROCAL, DOUBLED_SUM.at(1)),
        ]);
    } else if savings >= Savings::SharedFactors {
        paragraphs.push(shared_factor(QUOTIENT, DOUBLED_SUM.at(1)));
    }
    paragraphs
}

fn toom_products(d: usize) -> Paragraph {
    let points = Point::fractions(2 * d - 3).into_iter().map(Point::formula);
    let head = POWER.label(&[1]).auxiliary(HEAD).formula().at(K).at(I);
    let product = DUAL.label(&[1]).auxiliary(TOOM).formula().at(I);
    prose!(
        "It multiplies series by Toom's method, at the points {}, which are numbered from 0. For \
         example, take the first {} terms of {} that are not constant as the coefficients of a \
         polynomial. Then {} is its value at point {}, cleared of denominators. And {} is a \
         product of two such values, from which the terms of {} below are interpolated. The \
         other series have such quantities too.",
        Formula::list(points),
        K,
        POWER.at(1),
        head,
        I,
        product,
        DUAL.at(1)
    )
}

fn shared_factor(family: Family, factor: Formula) -> Paragraph {
    let cofactor = family.label(&[]).auxiliary(PAIR).formula().at(J);
    prose!(
        "Where two products in {} share the factor {}, the program joins them as {}.",
        family.at(J),
        factor.clone(),
        factor * cofactor
    )
}

/// The equations for `remainder` = `factor`·y^m mod f, by way of the `quotient`.
fn product_modulo_f(
    remainder: Formula,
    quotient: Formula,
    factor: Formula,
    m: Formula,
) -> [Paragraph; 2] {
    let polynomial_part = I.sum(0, J, factor.clone().at(I) * DUAL.at(m.clone()).at(J - I));
    let product = I.sum(0, D - 1, factor.at(I) * POWER.at(m).at(D - 1 + J - I));
    let multiple = I.sum(0, D - 2, quotient.clone().at(I) * MODULUS.at(D - 1 + J - I));
    [
        (quotient.at(J).equals(polynomial_part)).for_all(J.between(0, D - 2)),
        (remainder.at(J).equals(product - multiple)).for_all(J.between(0, D - 1)),
    ]
}

pub(super) fn baby_steps(count: usize, savings: Savings) -> Explanation {
    let f = MODULUS.formula();
    let power = POWER.at(1).pow(M).relate(Operator::Modulo, f.clone());
    let series = DUAL.at(M).at(0) * X.pow(-1) + DUAL.at(M).at(1) * X.pow(-2) + DOTS;
    let mut paragraphs = vec![
        prose!(
            "Take {} in turn. Let {}, and expand {} as a series {}:",
            M.equals(Formula::list(1..=count)),
            POWER.at(M).equals(power),
            (POWER.at(M) / f.clone()).equals(series),
            DUAL.at(M)
        ),
        expansion(&DUAL.at(M), &POWER.at(M), savings).for_all(J.between(0, D - 1)),
    ];
    if count > 1 {
        paragraphs.push(prose!(
            "For {} the division of {} by {} leaves {}. Its quotient {} is the polynomial part \
             of {}, as in Shoup's modular product:",
            M.relate(Operator::AtLeast, 2),
            POWER.at(M - 1) * POWER.at(1),
            f,
            POWER.at(M),
            POWER_QUOTIENT.at(M),
            POWER.at(M - 1) * DUAL.at(1)
        ));
        let (remainder, quotient) = (POWER.at(M), POWER_QUOTIENT.at(M));
        paragraphs.extend(product_modulo_f(
            remainder,
            quotient,
            POWER.at(M - 1),
            1.into(),
        ));
    }
    Explanation {
        title: text!("Baby steps"),
        paragraphs,
    }
}

/// For the giant steps with these `exponents`, after that with 0.
pub(super) fn giant_steps(exponents: &[usize]) -> Explanation {
    let f = MODULUS.formula();
    let derivative = f.clone().accented(Accent::Prime);
    let giant = (POWER.at(1).pow(K) * derivative.clone()).relate(Operator::Modulo, f.clone());
    let mut paragraphs = vec![prose!(
        "Let {}, where {} is the derivative. So {}. Take {} in turn, and let {} be the {} \
         before, or 0 at first. The division of {} by {} has the quotient {} and leaves {}:",
        GIANT.at(K).equals(giant),
        derivative,
        GIANT.at(0).at(J).equals((D - J) * MODULUS.at(J)),
        K.equals(Formula::list(exponents.iter().copied())),
        K - M,
        K,
        GIANT.at(K - M) * POWER.at(M),
        f,
        GIANT_QUOTIENT.at(K),
        GIANT.at(K)
    )];
    paragraphs.extend(product_modulo_f(
        GIANT.at(K),
        GIANT_QUOTIENT.at(K),
        GIANT.at(K - M),
        M,
    ));
    let trace = TRACE.at(K).equals(I.sum(1, D, G.at(P).of(Z.at(I)).pow(K)));
    paragraphs.push(prose!(
        "The highest coefficient {} is a trace, and is named as one: {}.",
        GIANT.at(K).at(0),
        trace
    ));
    Explanation {
        title: text!("Giant steps"),
        paragraphs,
    }
}

pub(super) fn traces() -> Explanation {
    let inner_product = J.sum(0, D - 1, GIANT.at(K).at(D - 1 - J) * DUAL.at(M).at(J));
    Explanation {
        title: text!("Traces"),
        paragraphs: vec![
            prose!(
                "Write each other subscript from 1 to {} as {}, where {} is the last giant step \
                 below it, or 0. Its trace is the coefficient of {} in {}:",
                D,
                K + M,
                K,
                X.pow(-1),
                GIANT.at(K) * DUAL.at(M)
            ),
            TRACE.at(K + M).equals(inner_product).displayed(),
        ],
    }
}

pub(super) fn newton(savings: Savings) -> Explanation {
    let terms = I.sum(1, J, Formula::sign(I - 1) * NEW_SUM.at(J - I) * TRACE.at(I));
    let mut paragraphs = vec![
        prose!(
            "The new sums {} are the elementary symmetric sums of the {}, with {}:",
            NEW_SUM.at(J),
            G.at(P).of(Z.at(I)),
            NEW_SUM.at(0).equals(1)
        ),
        ((J * NEW_SUM.at(J)).equals(terms)).for_all(J.between(1, D)),
    ];
    if savings >= Savings::SharedFactors {
        paragraphs.push(shared_factor(NEW_SUM, TRACE.at(1)));
    }
    Explanation {
        title: text!("Newton's identities"),
        paragraphs,
    }
}
