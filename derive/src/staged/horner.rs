//! Horner's rule for polynomials in t_1, t_2, t_3 that are even or odd in the roots.

use std::collections::BTreeMap;
use std::ops::Mul;

use super::builder::Builder;
use super::expression::Expression;
use super::symmetric::{Subscripts, Symmetric};
use crate::commentary::letters::{DOTS, I, J};
use crate::commentary::{Formula, Paragraph};
use crate::label::{DOUBLED_SUM, Family, Label};
use crate::prose;

/// A polynomial that a factor has been taken out of.
const BRACKET: Family = Family::new("bracket", 'b');
/// A product of two sums. Its symbol is that product, and not this letter.
const MONOMIAL: Family = Family::new("monomial", 'm');

/// Whether the monomial changes sign with the roots.
pub(super) fn is_odd(monomial: &[usize]) -> bool {
    monomial.iter().sum::<usize>() % 2 == 1
}

/// Explains the quantities that Horner's rule brings in.
pub(super) fn explanation() -> Paragraph {
    let monomial = Formula::Quantity {
        name: MONOMIAL.at(I).at(J).into(),
        symbol: (DOUBLED_SUM.at(I) * DOUBLED_SUM.at(J)).into(),
    };
    prose!(
        "The polynomials are evaluated by Horner's rule, with the brackets {} in order of use. \
         Each product {} of two sums is computed once.",
        Formula::list([BRACKET.at(1), BRACKET.at(2), DOTS]),
        monomial
    )
}

/// Evaluates polynomials. Every bracket is even, so all share the few even monomials of degree 2.
pub(super) struct Horner<'a> {
    t: &'a [Expression],
    brackets: usize,
}

impl<'a> Horner<'a> {
    pub fn new(t: &'a [Expression]) -> Self {
        Self { t, brackets: 0 }
    }

    /// The polynomial as a sum of products.
    pub fn evaluate(&mut self, builder: &mut Builder, polynomial: &Symmetric) -> Expression {
        if degree(polynomial) > 2 {
            return self.nested(builder, polynomial);
        }
        let terms = polynomial.terms();
        terms
            .map(|(monomial, c)| self.product(monomial).scaled(c))
            .sum()
    }

    fn nested(&mut self, builder: &mut Builder, polynomial: &Symmetric) -> Expression {
        let degree = degree(polynomial);
        let mut sum = Expression::default();
        let mut brackets: BTreeMap<Subscripts, Symmetric> = BTreeMap::new();
        for (monomial, coefficient) in polynomial.terms() {
            match split(monomial, degree) {
                Some((factor, rest)) => {
                    let bracket = brackets.entry(factor).or_default();
                    bracket.add_term(rest, coefficient.clone());
                }
                None => sum = sum + self.factor(builder, monomial).scaled(coefficient),
            }
        }
        for (factor, bracket) in brackets {
            let bracket = self.nested(builder, &bracket);
            self.brackets += usize::from(!bracket.is_simple());
            let bracket = builder.assign(BRACKET.label(&[self.brackets]), bracket);
            sum = sum + &bracket * &self.factor(builder, &factor);
        }
        sum
    }

    fn product(&self, monomial: &[usize]) -> Expression {
        let one = Expression::constant(1);
        monomial
            .iter()
            .fold(one, |product, &j| &product * &self.t[j])
    }

    /// A monomial of degree at most 2, as one value.
    fn factor(&self, builder: &mut Builder, monomial: &[usize]) -> Expression {
        let powers = monomial.chunk_by(usize::eq);
        let powers = powers.map(|equal| DOUBLED_SUM.at(equal[0]).pow(equal.len()));
        let label = Label {
            symbol: powers.reduce(Mul::mul).unwrap_or(1.into()),
            ..MONOMIAL.label(monomial)
        };
        builder.assign(label, self.product(monomial))
    }
}

fn degree(polynomial: &Symmetric) -> usize {
    let degrees = polynomial.terms().map(|(monomial, _)| monomial.len());
    degrees.max().unwrap_or(0)
}

/// The factor to take out of a monomial of a polynomial of this degree, and the rest, which is even.
/// `None` for a monomial that is used as it is: 1, a t_j, or an even product of two.
fn split(monomial: &[usize], degree: usize) -> Option<(Subscripts, Subscripts)> {
    let ones = monomial.iter().filter(|&&j| j == 1).count();
    let factor = match (is_odd(monomial), monomial.len()) {
        (_, 0 | 1) | (false, 2) => return None,
        (true, _) if ones % 2 == 1 => vec![1],
        (true, _) => vec![3],
        (false, _) if ones >= 2 && degree >= 4 => vec![1, 1],
        (false, _) => vec![2],
    };
    let mut rest = monomial.to_vec();
    let first = rest.iter().position(|&j| j == factor[0])?;
    rest.drain(first..first + factor.len());
    Some((factor, rest))
}
