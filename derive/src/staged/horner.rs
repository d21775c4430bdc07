//! Horner's rule for polynomials in t_1, t_2, t_3 that are even or odd in the roots.

use std::collections::BTreeMap;

use super::builder::{Builder, name};
use super::expression::Expression;
use super::symmetric::{Monomial, Polynomial};

/// Whether the monomial changes sign with the roots.
pub(super) fn is_odd(monomial: &[usize]) -> bool {
    monomial.iter().sum::<usize>() % 2 == 1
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
    pub fn evaluate(&mut self, builder: &mut Builder, polynomial: Polynomial) -> Expression {
        if polynomial.keys().all(|monomial| monomial.len() <= 2) {
            let terms = polynomial.into_iter();
            return terms
                .map(|(monomial, c)| self.product(&monomial).times(c))
                .sum();
        }
        builder
            .explain_once("monomial_i_j is t_i·t_j, and the brackets are those of Horner's rule.");
        self.nested(builder, polynomial)
    }

    fn nested(&mut self, builder: &mut Builder, polynomial: Polynomial) -> Expression {
        let degree = polynomial.keys().map(Vec::len).max().unwrap_or(0);
        let mut sum = Expression::default();
        let mut brackets: BTreeMap<Monomial, Polynomial> = BTreeMap::new();
        for (monomial, coefficient) in polynomial {
            match split(&monomial, degree) {
                Some((factor, rest)) => {
                    brackets
                        .entry(factor)
                        .or_default()
                        .insert(rest, coefficient);
                }
                None => sum = sum + self.factor(builder, &monomial).times(coefficient),
            }
        }
        for (factor, bracket) in brackets {
            let bracket = self.nested(builder, bracket);
            self.brackets += usize::from(!bracket.is_simple());
            let bracket = builder.assign(name("bracket", &[self.brackets]), bracket);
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

    fn factor(&self, builder: &mut Builder, monomial: &[usize]) -> Expression {
        builder.assign(name("monomial", monomial), self.product(monomial))
    }
}

/// The factor to take out of a monomial of a polynomial of this degree, and the rest, which is even.
/// `None` for a monomial that is used as it is: 1, a t_j, or an even product of two.
fn split(monomial: &[usize], degree: usize) -> Option<(Monomial, Monomial)> {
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
