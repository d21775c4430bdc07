//! Expressions of degree at most 2 in the values of a program, before they have a name.

use std::collections::BTreeMap;
use std::iter;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::{Sum, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Monomial {
    /// With the earlier value first.
    Product(Value, Value),
    Value(Value),
    One,
}

/// A sum of monomials with rational coefficients, none of them zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Expression(BTreeMap<Monomial, BigRational>);

impl Expression {
    pub fn constant(constant: impl Into<BigInt>) -> Self {
        Self::monomial(Monomial::One).times(constant)
    }

    pub fn value(value: Value) -> Self {
        Self::monomial(Monomial::Value(value))
    }

    fn monomial(monomial: Monomial) -> Self {
        Self([(monomial, BigRational::one())].into())
    }

    pub fn times(&self, factor: impl Into<BigInt>) -> Self {
        self.scaled(&factor.into().into())
    }

    pub fn over(&self, divisor: impl Into<BigInt>) -> Self {
        self.scaled(&BigRational::new(BigInt::one(), divisor.into()))
    }

    pub fn scaled(&self, factor: &BigRational) -> Self {
        let mut scaled = Self::default();
        for (&monomial, coefficient) in &self.0 {
            scaled.add_term(monomial, coefficient * factor);
        }
        scaled
    }

    /// (−1)^exponent times this.
    pub fn signed(self, exponent: usize) -> Self {
        if exponent % 2 == 1 { -self } else { self }
    }

    pub fn is_constant(&self) -> bool {
        self.0.keys().all(|monomial| *monomial == Monomial::One)
    }

    /// Whether this is a constant, perhaps plus or minus one value: a factor that needs no name.
    pub fn is_simple(&self) -> bool {
        let mut terms = self.0.iter().filter(|term| *term.0 != Monomial::One);
        match (terms.next(), terms.next()) {
            (None, _) => true,
            (Some((Monomial::Value(_), coefficient)), None) => coefficient.abs().is_one(),
            _ => false,
        }
    }

    /// The value that this is, with nothing added and the coefficient 1.
    pub fn as_value(&self) -> Option<Value> {
        match self.0.first_key_value()? {
            (&Monomial::Value(value), c) if c.is_one() && self.0.len() == 1 => Some(value),
            _ => None,
        }
    }

    /// A linear q and an r such that this is factor·q + r, and no product in r holds the factor.
    pub fn split(self, factor: Value) -> (Self, Self) {
        let (mut quotient, mut rest) = (Self::default(), Self::default());
        for (monomial, coefficient) in self.0 {
            match monomial {
                Monomial::Product(a, b) | Monomial::Product(b, a) if a == factor => {
                    quotient.add_term(Monomial::Value(b), coefficient);
                }
                _ => rest.add_term(monomial, coefficient),
            }
        }
        (quotient, rest)
    }

    /// The same over a common divisor, or `None` where a constant does not fit.
    pub fn to_sum(&self) -> Option<Sum> {
        let divisor = self.0.values().fold(BigInt::one(), |l, c| l.lcm(c.denom()));
        let mut sum = Sum {
            products: Vec::new(),
            multiples: Vec::new(),
            constant: 0,
            divisor: (&divisor).try_into().ok()?,
        };
        for (&monomial, coefficient) in &self.0 {
            let whole = coefficient.numer() * &divisor / coefficient.denom();
            let whole = whole.try_into().ok()?;
            match monomial {
                Monomial::Product(a, b) => sum.products.push((whole, a, b)),
                Monomial::Value(a) => sum.multiples.push((whole, a)),
                Monomial::One => sum.constant = whole,
            }
        }
        Some(sum)
    }

    fn add_term(&mut self, monomial: Monomial, mut coefficient: BigRational) {
        if let Some(earlier) = self.0.remove(&monomial) {
            coefficient += earlier;
        }
        if !coefficient.is_zero() {
            self.0.insert(monomial, coefficient);
        }
    }
}

impl Add for Expression {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        for (monomial, coefficient) in other.0 {
            self.add_term(monomial, coefficient);
        }
        self
    }
}

impl Neg for Expression {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.into_iter().map(|(term, c)| (term, -c)).collect())
    }
}

impl Sub for Expression {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

/// Multiplies out. The degrees of the factors must add up to at most 2.
impl Mul for &Expression {
    type Output = Expression;

    fn mul(self, other: Self) -> Expression {
        let mut product = Expression::default();
        for (&left, a) in &self.0 {
            for (&right, b) in &other.0 {
                let monomial = match (left, right) {
                    (Monomial::One, monomial) | (monomial, Monomial::One) => monomial,
                    (Monomial::Value(x), Monomial::Value(y)) => {
                        Monomial::Product(x.min(y), x.max(y))
                    }
                    _ => unreachable!("a product is named before it becomes a factor"),
                };
                product.add_term(monomial, a * b);
            }
        }
        product
    }
}

impl iter::Sum for Expression {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}
