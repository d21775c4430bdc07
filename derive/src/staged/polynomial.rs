//! Polynomials with rational coefficients, in monomials of any kind.

use std::collections::{BTreeMap, btree_map};
use std::iter;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

/// A product of variables. Their order is the order of the terms.
pub(super) trait Monomial: Clone + Ord {
    /// The empty product.
    const ONE: Self;

    fn times(&self, other: &Self) -> Self;
}

/// The coefficient of each monomial. None is zero.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Polynomial<M>(BTreeMap<M, BigRational>);

impl<M: Monomial> Polynomial<M> {
    pub fn constant(constant: impl Into<BigInt>) -> Self {
        Self::monomial(M::ONE).times(constant)
    }

    pub fn monomial(monomial: M) -> Self {
        Self([(monomial, BigRational::one())].into())
    }

    pub fn terms(&self) -> btree_map::Iter<'_, M, BigRational> {
        self.0.iter()
    }

    pub fn add_term(&mut self, monomial: M, mut coefficient: BigRational) {
        if let Some(earlier) = self.0.remove(&monomial) {
            coefficient += earlier;
        }
        if !coefficient.is_zero() {
            self.0.insert(monomial, coefficient);
        }
    }

    pub fn times(&self, factor: impl Into<BigInt>) -> Self {
        self.scaled(&factor.into().into())
    }

    pub fn over(&self, divisor: impl Into<BigInt>) -> Self {
        self.scaled(&BigRational::new(BigInt::one(), divisor.into()))
    }

    pub fn scaled(&self, factor: &BigRational) -> Self {
        let mut scaled = Self::default();
        for (monomial, coefficient) in self.terms() {
            scaled.add_term(monomial.clone(), coefficient * factor);
        }
        scaled
    }

    /// (−1)^exponent times this.
    pub fn signed(self, exponent: usize) -> Self {
        if exponent % 2 == 1 { -self } else { self }
    }

    pub fn is_constant(&self) -> bool {
        self.0.keys().all(|monomial| *monomial == M::ONE)
    }
}

/// Zero.
impl<M> Default for Polynomial<M> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<M: Monomial> Add for Polynomial<M> {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        for (monomial, coefficient) in other.0 {
            self.add_term(monomial, coefficient);
        }
        self
    }
}

impl<M: Monomial> Neg for Polynomial<M> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.into_iter().map(|(term, c)| (term, -c)).collect())
    }
}

impl<M: Monomial> Sub for Polynomial<M> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<M: Monomial> Mul for &Polynomial<M> {
    type Output = Polynomial<M>;

    fn mul(self, other: Self) -> Polynomial<M> {
        let mut product = Polynomial::default();
        for (left, a) in self.terms() {
            for (right, b) in other.terms() {
                product.add_term(left.times(right), a * b);
            }
        }
        product
    }
}

impl<M: Monomial> iter::Sum for Polynomial<M> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}
