//! Arithmetic modulo a monic polynomial f of degree d, whose coefficients are values of the program.
//!
//! A product a·b is reduced without a long division, as in Shoup's modular product: with the
//! expansion of b/f in powers of 1/x at hand, the quotient is the polynomial part of a·(b/f).

use super::builder::{Builder, name};
use super::expression::Expression;
use super::points::{Point, interpolate, list};
use crate::Name;

/// How to multiply. Each `true` saves products, and costs linear work.
#[derive(Clone, Copy, Debug)]
pub(super) struct Methods {
    /// Products that share a factor are joined.
    pub gather: bool,
    /// Remainders are interpolated from their values.
    pub remainders_by_values: bool,
    /// Series are multiplied by Toom's method.
    pub toom_products: bool,
}

/// A polynomial or the start of a series in 1/x, from the highest power down, with its name.
#[derive(Clone)]
pub(super) struct Series {
    pub label: Name,
    pub terms: Vec<Expression>,
    /// Its values at the integer points, if it was interpolated from them.
    values: Vec<Expression>,
}

impl Series {
    pub fn new(label: Name, terms: Vec<Expression>) -> Self {
        let values = Vec::new();
        Self {
            label,
            terms,
            values,
        }
    }

    /// The quantities that were computed first, of which the terms are linear functions.
    pub fn sources(&self) -> &[Expression] {
        match self.values.is_empty() {
            true => &self.terms,
            false => &self.values,
        }
    }

    /// Assigns the terms, which are counted from 0.
    pub fn assign(builder: &mut Builder, label: Name, terms: Vec<Expression>) -> Self {
        let assign = |(j, term)| builder.assign(part(&label, "", &[j]), term);
        let terms = terms.into_iter().enumerate().map(assign).collect();
        Self::new(label, terms)
    }
}

/// The name of a quantity that belongs to `label`.
fn part(label: &Name, suffix: &str, indices: &[usize]) -> Name {
    let mut name = name(&format!("{}{suffix}", label.stem), indices);
    name.indices.splice(0..0, label.indices.iter().copied());
    name
}

/// The j-th term of the product of two series.
fn convolution(a: &[Expression], b: &[Expression], j: usize) -> Expression {
    let places = (j + 1).saturating_sub(b.len())..a.len().min(j + 1);
    places.map(|i| &a[i] * &b[j - i]).sum()
}

/// The ring of polynomials modulo f.
pub(super) struct Modulus<'a> {
    pub builder: &'a mut Builder,
    methods: Methods,
    f: Series,
    /// The expansion of 1/f, where Toom products take the place of long divisions.
    reciprocal: Option<Series>,
}

impl<'a> Modulus<'a> {
    pub fn new(builder: &'a mut Builder, methods: Methods, f: Vec<Expression>) -> Self {
        let (label, length) = (name("f", &[]), f.len() + 1);
        let mut modulus = Self {
            builder,
            methods,
            f: Series::new(label, f),
            reciprocal: None,
        };
        if methods.toom_products {
            let sentence = "reciprocal is the expansion of 1/f in powers of 1/x.";
            modulus.builder.explain_once(sentence);
            let mut one = vec![Expression::default(); length];
            one[0] = Expression::constant(1);
            modulus.reciprocal = Some(modulus.long_division(name("reciprocal", &[]), &one));
        }
        modulus
    }

    /// The first `length` terms of the expansion of a/f: at most d + 2.
    pub fn expand(&mut self, label: Name, a: &Series, length: usize) -> Series {
        match self.reciprocal.clone() {
            Some(reciprocal) => self.short_product(label, a, &reciprocal, length),
            None => self.long_division(label, &a.terms[..length]),
        }
    }

    /// a·b mod f, from a, b and the expansion of b/f.
    pub fn multiply(&mut self, label: Name, a: &Series, b: &Series, dual: &Series) -> Series {
        let quotient = part(&label, "_quotient", &[]);
        let quotient = self.short_product(quotient, a, dual, self.degree() - 1);
        self.remainder(label, &[a, b], &quotient)
    }

    /// The product of one or two factors, less quotient·f. It is known to have d terms.
    pub fn remainder(&mut self, label: Name, factors: &[&Series], quotient: &Series) -> Series {
        let d = self.degree();
        if self.methods.remainders_by_values {
            let points = Point::integers(d);
            self.builder.explain_once(&format!(
                "A name with _at is a value at one of the points {}, counted from 0. \
                 Each remainder is interpolated from its values.",
                list(&points)
            ));
            let value = |(i, &point): (usize, &Point)| {
                let value = self.remainder_at(point, i, factors, quotient);
                self.builder.assign(part(&label, "_at", &[i]), value)
            };
            let values: Vec<Expression> = points.iter().enumerate().map(value).collect();
            let remainder = Series::assign(self.builder, label, interpolate(&points, &values));
            return Series {
                values,
                ..remainder
            };
        }
        self.builder.explain_once(
            "A name with _at is a value at x = 1, which gives the highest coefficient of a remainder.",
        );
        // The highest term would take the most products, and the value at 1 takes two.
        let mut terms = vec![self.remainder_at(Point::integer(1), 1, factors, quotient)];
        let one = [Expression::constant(1)];
        let (a, b) = (
            &factors[0].terms,
            factors.get(1).map_or(&one[..], |b| &b.terms),
        );
        for j in 1..d {
            let place = quotient.terms.len() + j;
            let term =
                convolution(a, b, place) - convolution(&quotient.terms, &self.f.terms, place);
            terms.push(self.builder.assign(part(&label, "", &[j]), term));
        }
        let highest = terms[0].clone() - terms[1..].iter().cloned().sum();
        terms[0] = self.builder.assign(part(&label, "", &[0]), highest);
        Series::new(label, terms)
    }

    /// The value of that remainder at a point, which has the subscript i.
    fn remainder_at(
        &mut self,
        point: Point,
        i: usize,
        factors: &[&Series],
        quotient: &Series,
    ) -> Expression {
        let mut product = |factors: &[&Series]| {
            factors.iter().fold(Expression::constant(1), |product, a| {
                let name = part(&a.label, "_at", &[i]);
                let value = a
                    .values
                    .get(i)
                    .cloned()
                    .unwrap_or_else(|| point.evaluate(&a.terms));
                &product * &self.builder.assign(name, value)
            })
        };
        product(factors) - product(&[quotient, &self.f])
    }

    fn degree(&self) -> usize {
        self.f.terms.len() - 1
    }

    /// The series a/f, term by term, to the length of a.
    fn long_division(&mut self, label: Name, a: &[Expression]) -> Series {
        let mut terms: Vec<Expression> = Vec::new();
        for (j, term) in a.iter().enumerate() {
            let mut term = term.clone() - convolution(&terms, &self.f.terms, j);
            // Where a starts with 1, term 1 is t_1 plus a constant, so two products hold t_1.
            if self.methods.gather && a[0].is_constant() && j > 2 {
                self.builder.explain_once(GATHERED);
                let t_1 = -self.f.terms[1].clone();
                term = self.builder.gather(part(&label, "_pair", &[j]), &t_1, term);
            }
            terms.push(self.builder.assign(part(&label, "", &[j]), term));
        }
        Series::new(label, terms)
    }

    /// The first `length` terms of a·b. Both factors have at least that many.
    fn short_product(&mut self, label: Name, a: &Series, b: &Series, length: usize) -> Series {
        let mut terms = vec![Expression::default(); length];
        // Constant terms at the front cost no products. The heads are what remains.
        let constants = |a: &Series| a.terms.iter().take_while(|c| c.is_constant()).count();
        let skips = [constants(a), constants(b)];
        let size = length.saturating_sub(skips[0] + skips[1]);
        // Toom's 2·size − 1 products are fewer than the schoolbook's from size 3 on.
        let by_values = self.methods.toom_products && size >= 3;
        for (j, term) in terms.iter_mut().enumerate() {
            let direct = (0..=j).filter(|&i| !by_values || i < skips[0] || j - i < skips[1]);
            *term = direct.map(|i| &a.terms[i] * &b.terms[j - i]).sum();
        }
        if by_values {
            let points = Point::fractions(2 * size - 1);
            self.builder.explain_once(&format!(
                "Series are multiplied by Toom's method, at the points {}, counted from 0. \
                 A name with _head, and last subscripts n and i, is the value at point i of the \
                 first n terms that are not constant, cleared of denominators. A name with _toom \
                 is a product of two such values.",
                list(&Point::fractions(2 * self.degree() - 3))
            ));
            let value = |(i, &point): (usize, &Point)| {
                let [a, b] = [(a, skips[0]), (b, skips[1])].map(|(factor, skip)| {
                    let value = point.evaluate(&factor.terms[skip..skip + size]);
                    let name = part(&factor.label, "_head", &[size, i]);
                    self.builder.assign(name, value)
                });
                self.builder.assign(part(&label, "_toom", &[i]), &a * &b)
            };
            let values: Vec<Expression> = points.iter().enumerate().map(value).collect();
            let heads = interpolate(&points, &values);
            for (term, head) in terms[length - size..].iter_mut().zip(heads) {
                *term = std::mem::take(term) + head;
            }
        }
        Series::assign(self.builder, label, terms)
    }
}

/// Explains the names that [`Builder::gather`] brings in.
pub(super) const GATHERED: &str = "A name with _pair joins two terms that share a factor.";
