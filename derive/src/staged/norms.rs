//! The G_p stage for d = 2 and 3, from the identity 2 − G_p(x) = (2 − x)·F(x)².
//!
//! It gives the new polynomial at 2 and at −2, from the norms of F(x) and F(−x). For d = 3 the trace
//! of G_p is the third datum. Negating the roots negates the t_j of odd j, so the two norms are the
//! sum and the difference of an even and an odd part, and share all their products.

use std::collections::BTreeMap;

use super::builder::{Builder, name};
use super::doubling::alternate;
use super::expression::Expression;
use super::points::Point;
use super::symmetric::{Monomial, Polynomial, norm, trace};
use crate::chebyshev::{chebyshev, minimal_polynomial};

/// The largest d for which two values and a trace determine the new sums.
pub(super) const MAX_DEGREE: usize = 3;

/// The sums of the G_p of the roots whose sums are `t`.
pub(super) fn apply(builder: &mut Builder, t: &[Expression]) -> Vec<Expression> {
    let d = t.len() - 1;
    let p = 2 * d + 1;
    builder.stage(
        "Norms",
        format!(
            "F is the minimal polynomial of ζ + 1/ζ, and z runs over the G_2(x_i). norm_1 and norm_2 \
             are the products of the F(z) and of the F(−z). They are part_0 ± part_1: the terms that \
             are even and odd under z → −z. Since 2 − G_{p}(z) = (2 − z)·F(z)², value_1 and value_2 \
             are the products of the 2 − G_{p}(z) and of the 2 + G_{p}(z), where edge_1 and edge_2 are \
             those of the 2 − z and of the 2 + z."
        ),
    );
    let mut horner = Horner {
        builder,
        t,
        cofactors: 0,
    };
    let parts: (Polynomial, Polynomial) = norm(&minimal_polynomial(d), d)
        .into_iter()
        .partition(|(monomial, _)| !is_odd(monomial));
    let [even, odd] = [(0, parts.0), (1, parts.1)].map(|(parity, part)| {
        let part = horner.evaluate(part);
        horner.builder.assign(name("part", &[parity]), part)
    });
    let [below, above] = [(1, alternate(t)), (2, t.to_vec())].map(|(k, polynomial)| {
        let builder = &mut *horner.builder;
        let norm = builder.assign(name("norm", &[k]), even.clone() - odd.clone().signed(k));
        let square = builder.assign(name("norm_squared", &[k]), &norm * &norm);
        let edge = Point::integer(2).evaluate(&polynomial);
        let edge = builder.assign(name("edge", &[k]), edge);
        builder.assign(name("value", &[k]), &edge * &square)
    });

    let mut e = vec![Expression::constant(1)];
    if d == 3 {
        let explanation = format!("The new sum e_1 is the sum of the G_{p}(z).");
        horner.builder.stage("Trace", explanation);
        let trace = horner.evaluate(trace(&chebyshev(p), d));
        e.push(horner.builder.assign(name("e", &[1]), trace));
    }
    builder.stage(
        "The new sums",
        format!(
            "value_1 and value_2 are 2^{d} ∓ 2^{}·e_1 + …, which is solved for the new sums e_j.",
            d - 1
        ),
    );
    // The difference of the two values holds only the e_j of odd j, and their sum only the others.
    let known = |e: &[Expression]| -> Expression {
        let earlier = (e.len() % 2..e.len()).step_by(2);
        earlier.map(|j| e[j].times(2 << (d - j))).sum()
    };
    let half = above.clone() + below.signed(d - 1);
    e.push(builder.assign(name("e", &[d - 1]), (half - known(&e)).over(4)));
    let earlier: Expression = (0..d).map(|j| e[j].times(1 << (d - j))).sum();
    e.push(builder.assign(name("e", &[d]), above - earlier));
    e
}

/// Whether the monomial changes sign with the roots.
fn is_odd(monomial: &[usize]) -> bool {
    monomial.iter().sum::<usize>() % 2 == 1
}

/// Horner's rule in several variables, for polynomials that are even or odd.
struct Horner<'a> {
    builder: &'a mut Builder,
    t: &'a [Expression],
    cofactors: usize,
}

impl Horner<'_> {
    /// The polynomial as a sum of products, each of a short monomial and its cofactor.
    fn evaluate(&mut self, polynomial: Polynomial) -> Expression {
        // Only a polynomial of degree 3 or more needs the quadratic monomials by themselves.
        let is_quadratic = polynomial.keys().all(|monomial| monomial.len() <= 2);
        let mut sum = Expression::default();
        let mut cofactors: BTreeMap<Monomial, Polynomial> = BTreeMap::new();
        for (monomial, coefficient) in polynomial {
            match (&monomial[..], split(&monomial)) {
                (&[i, j], _) if is_quadratic && self.cofactors == 0 => {
                    sum = sum + (&self.t[i] * &self.t[j]).times(coefficient);
                }
                (_, Some((factor, rest))) => {
                    cofactors
                        .entry(factor)
                        .or_default()
                        .insert(rest, coefficient);
                }
                (_, None) => sum = sum + self.monomial(&monomial).times(coefficient),
            }
        }
        for (factor, cofactor) in cofactors {
            let sentence = "monomial_i_j is t_i·t_j, and a cofactor is a bracket of Horner's rule.";
            self.builder.explain_once(sentence);
            self.cofactors += 1;
            let name = name("cofactor", &[self.cofactors]);
            let cofactor = self.evaluate(cofactor);
            sum = sum + &self.builder.assign(name, cofactor) * &self.monomial(&factor);
        }
        sum
    }

    /// A monomial of degree at most 2, as a factor.
    fn monomial(&mut self, monomial: &[usize]) -> Expression {
        let one = Expression::constant(1);
        let product = monomial
            .iter()
            .fold(one, |product, &j| &product * &self.t[j]);
        self.builder.assign(name("monomial", monomial), product)
    }
}

/// The factor to take out of a monomial, and the rest, which is even. `None` for a monomial that is
/// used as it is: 1, a t_j, or an even product of two.
fn split(monomial: &[usize]) -> Option<(Monomial, Monomial)> {
    let count = |j: usize| monomial.iter().filter(|&&i| i == j).count();
    let factor = match (is_odd(monomial), monomial.len()) {
        (_, 0 | 1) | (false, 2) => return None,
        (true, _) if count(1) % 2 == 1 => vec![1],
        (true, _) => vec![3],
        (false, 4..) if count(1) >= 2 => vec![1, 1],
        (false, _) => vec![2],
    };
    let mut rest = monomial.to_vec();
    let first = rest.iter().position(|&j| j == factor[0])?;
    rest.drain(first..first + factor.len());
    Some((factor, rest))
}
