//! Arithmetic modulo a monic polynomial f of degree d, whose coefficients are values of the program.
//!
//! A product a·b is reduced without a long division, as in Shoup's modular product: with the
//! expansion of b/f in powers of 1/x at hand, the quotient is the polynomial part of a·(b/f).

use super::builder::Builder;
use super::expression::{Expression, convolution};
use super::points::{Point, interpolate};
use super::series::{HEAD, MODULUS, PAIR, RECIPROCAL, Series, TOOM};
use crate::label::Label;

/// How far a program goes to save products. Each level adds one method to those before it, and each
/// method costs linear work, so the most gainful comes first.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) enum Savings {
    /// Schoolbook products.
    None,
    /// Products that share a factor are joined.
    SharedFactors,
    /// Remainders are interpolated from their values.
    InterpolatedRemainders,
    /// Series are multiplied by Toom's method.
    ToomProducts,
}

/// A polynomial b that others are multiplied by, with what Shoup's product needs of it.
pub(super) struct ShoupFactor {
    pub polynomial: Series,
    /// The first d terms of the expansion of b/f.
    pub expansion: Series,
}

/// What a product modulo f is called.
pub(super) struct ProductLabels {
    pub remainder: Label,
    pub quotient: Label,
}

/// The ring of polynomials modulo f.
pub(super) struct QuotientRing<'a> {
    pub builder: &'a mut Builder,
    savings: Savings,
    f: Series,
    /// The expansion of 1/f, where Toom products take the place of long divisions.
    reciprocal: Option<Series>,
}

impl<'a> QuotientRing<'a> {
    pub fn new(builder: &'a mut Builder, savings: Savings, f: Vec<Expression>) -> Self {
        let length = f.len() + 1;
        let mut ring = Self {
            builder,
            savings,
            f: Series::new(MODULUS.label(&[]), f),
            reciprocal: None,
        };
        if savings >= Savings::ToomProducts {
            let mut one = vec![Expression::default(); length];
            one[0] = Expression::constant(1);
            ring.reciprocal = Some(ring.long_division(RECIPROCAL.label(&[]), &one));
        }
        ring
    }

    pub fn degree(&self) -> usize {
        self.f.terms.len() - 1
    }

    /// The first `length` terms of the expansion of a/f: at most d + 2.
    pub fn expand(&mut self, label: Label, a: &Series, length: usize) -> Series {
        match self.reciprocal.clone() {
            Some(reciprocal) => self.short_product(label, a, &reciprocal, length),
            None => self.long_division(label, &a.terms[..length]),
        }
    }

    /// a·b mod f.
    pub fn multiply(&mut self, labels: ProductLabels, a: &Series, b: &ShoupFactor) -> Series {
        let quotient = self.short_product(labels.quotient, a, &b.expansion, self.degree() - 1);
        self.remainder(labels.remainder, &[a, &b.polynomial], &quotient)
    }

    /// The product of one or two factors, less quotient·f. It is known to have d terms.
    pub fn remainder(&mut self, label: Label, factors: &[&Series], quotient: &Series) -> Series {
        if self.savings >= Savings::InterpolatedRemainders {
            return self.interpolated_remainder(label, factors, quotient);
        }
        // The highest term would take the most products, and the value at 1 takes two.
        let mut terms = vec![self.remainder_at(1, factors, quotient)];
        let one = [Expression::constant(1)];
        let a = &factors[0].terms;
        let b = factors.get(1).map_or(&one[..], |b| &b.terms);
        for j in 1..self.degree() {
            let index = quotient.terms.len() + j;
            let term =
                convolution(a, b, index) - convolution(&quotient.terms, &self.f.terms, index);
            terms.push(self.builder.assign(label.at(j), term));
        }
        let highest = terms[0].clone() - terms[1..].iter().cloned().sum();
        terms[0] = self.builder.assign(label.at(0), highest);
        Series::new(label, terms)
    }

    fn interpolated_remainder(
        &mut self,
        label: Label,
        factors: &[&Series],
        quotient: &Series,
    ) -> Series {
        let points: Vec<Point> = (0..self.degree()).map(Point::nth_integer).collect();
        let value = |(i, point): (usize, &Point)| {
            let value = self.remainder_at(i, factors, quotient);
            self.builder
                .assign(label.value_at(point.formula(), i), value)
        };
        let values: Vec<Expression> = points.iter().enumerate().map(value).collect();
        let remainder = Series::assign(self.builder, label, interpolate(&points, &values));
        Series {
            values,
            ..remainder
        }
    }

    /// The value of that remainder at the integer point number i.
    fn remainder_at(&mut self, i: usize, factors: &[&Series], quotient: &Series) -> Expression {
        let point = Point::nth_integer(i);
        let mut product = |factors: &[&Series]| {
            let mut product = Expression::constant(1);
            for factor in factors {
                let known = factor.values.get(i).cloned();
                let value = known.unwrap_or_else(|| point.evaluate(&factor.terms));
                let label = factor.label.value_at(point.formula(), i);
                product = &product * &self.builder.assign(label, value);
            }
            product
        };
        product(factors) - product(&[quotient, &self.f])
    }

    /// The series a/f, term by term, to the length of a.
    fn long_division(&mut self, label: Label, a: &[Expression]) -> Series {
        let mut terms: Vec<Expression> = Vec::new();
        for (j, term) in a.iter().enumerate() {
            let mut term = term.clone() - convolution(&terms, &self.f.terms, j);
            // Where a starts with 1, term 1 is t_1 plus a constant, so two products hold t_1.
            if self.savings >= Savings::SharedFactors && a[0].is_constant() && j > 2 {
                let t_1 = -self.f.terms[1].clone();
                term = (self.builder).factor_out(label.auxiliary(PAIR).at(j), &t_1, term);
            }
            terms.push(self.builder.assign(label.at(j), term));
        }
        Series::new(label, terms)
    }

    /// The first `length` terms of a·b. Both factors have at least that many.
    fn short_product(&mut self, label: Label, a: &Series, b: &Series, length: usize) -> Series {
        // Constant terms at the front cost no products. The heads are what remains.
        let (skip_a, skip_b) = (leading_constants(a), leading_constants(b));
        let size = length.saturating_sub(skip_a + skip_b);
        // Toom's 2·size − 1 products are fewer than the schoolbook's from size 3 on.
        if self.savings < Savings::ToomProducts || size < 3 {
            let terms = (0..length).map(|j| convolution(&a.terms, &b.terms, j));
            return Series::assign(self.builder, label, terms.collect());
        }
        let with_a_constant = |j: usize| {
            let indices = (0..=j).filter(|&i| i < skip_a || j - i < skip_b);
            indices.map(|i| &a.terms[i] * &b.terms[j - i]).sum()
        };
        let mut terms: Vec<Expression> = (0..length).map(with_a_constant).collect();
        let heads = self.product_of_heads(&label, a, b, size);
        for (term, head) in terms[length - size..].iter_mut().zip(heads) {
            *term = std::mem::take(term) + head;
        }
        Series::assign(self.builder, label, terms)
    }

    /// By Toom's method, the product of the first `size` terms of a and of b that are not constant.
    fn product_of_heads(
        &mut self,
        label: &Label,
        a: &Series,
        b: &Series,
        size: usize,
    ) -> Vec<Expression> {
        let points = Point::fractions(2 * size - 1);
        let value = |(i, point): (usize, &Point)| {
            let [a, b] = [a, b].map(|factor| {
                let head = &factor.terms[leading_constants(factor)..][..size];
                let label = factor.label.auxiliary(HEAD).at(size).at(i);
                self.builder.assign(label, point.evaluate(head))
            });
            self.builder.assign(label.auxiliary(TOOM).at(i), &a * &b)
        };
        let values: Vec<Expression> = points.iter().enumerate().map(value).collect();
        interpolate(&points, &values)
    }
}

fn leading_constants(series: &Series) -> usize {
    series.terms.iter().take_while(|c| c.is_constant()).count()
}
