//! Expressions of degree at most 2 in the values of a program, before they have a name.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::polynomial::{Monomial, Polynomial};
use crate::program::{Sum, Value};

/// What a term of a [`Sum`] multiplies its coefficient by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Operands {
    /// With the earlier value first.
    Product(Value, Value),
    Value(Value),
    One,
}

impl Monomial for Operands {
    const ONE: Self = Self::One;

    /// The degrees must add up to at most 2.
    fn times(&self, other: &Self) -> Self {
        match (*self, *other) {
            (Self::One, operands) | (operands, Self::One) => operands,
            (Self::Value(a), Self::Value(b)) => Self::Product(a.min(b), a.max(b)),
            _ => unreachable!("a product is named before it becomes a factor"),
        }
    }
}

/// A [`Sum`] in the making.
pub(super) type Expression = Polynomial<Operands>;

impl Expression {
    pub fn value(value: Value) -> Self {
        Self::monomial(Operands::Value(value))
    }

    /// Whether this is a constant, perhaps plus or minus one value: a factor that needs no name.
    pub fn is_simple(&self) -> bool {
        let mut terms = self.terms().filter(|term| *term.0 != Operands::One);
        match (terms.next(), terms.next()) {
            (None, _) => true,
            (Some((Operands::Value(_), coefficient)), None) => coefficient.abs().is_one(),
            _ => false,
        }
    }

    /// The value that this is, with nothing added and the coefficient 1.
    pub fn as_value(&self) -> Option<Value> {
        let mut terms = self.terms();
        match (terms.next()?, terms.next()) {
            ((&Operands::Value(value), coefficient), None) if coefficient.is_one() => Some(value),
            _ => None,
        }
    }

    /// A linear q and an r such that this is factor·q + r, and no product in r holds the factor.
    pub fn split(&self, factor: Value) -> (Self, Self) {
        let (mut quotient, mut rest) = (Self::default(), Self::default());
        for (&operands, coefficient) in self.terms() {
            match operands {
                Operands::Product(a, b) | Operands::Product(b, a) if a == factor => {
                    quotient.add_term(Operands::Value(b), coefficient.clone());
                }
                _ => rest.add_term(operands, coefficient.clone()),
            }
        }
        (quotient, rest)
    }

    /// The same over a common divisor, or `None` where a constant does not fit.
    pub fn to_sum(&self) -> Option<Sum> {
        let denominators = self.terms().map(|(_, coefficient)| coefficient.denom());
        let divisor = denominators.fold(BigInt::one(), |common, next| common.lcm(next));
        let mut sum = Sum {
            products: Vec::new(),
            multiples: Vec::new(),
            constant: 0,
            divisor: (&divisor).try_into().ok()?,
        };
        for (&operands, coefficient) in self.terms() {
            let whole = coefficient.numer() * &divisor / coefficient.denom();
            let whole = whole.try_into().ok()?;
            match operands {
                Operands::Product(a, b) => sum.products.push((whole, a, b)),
                Operands::Value(a) => sum.multiples.push((whole, a)),
                Operands::One => sum.constant = whole,
            }
        }
        Some(sum)
    }
}

/// Coefficient j of the product of two polynomials or series, all from the highest power down.
pub(super) fn convolution(a: &[Expression], b: &[Expression], j: usize) -> Expression {
    let indices = (j + 1).saturating_sub(b.len())..a.len().min(j + 1);
    indices.map(|i| &a[i] * &b[j - i]).sum()
}

/// Turns the sums of some roots, from the 0-th, into the coefficients of the monic polynomial with
/// those roots, and back.
pub(super) fn alternate(sums: &[Expression]) -> Vec<Expression> {
    let signed = |(j, sum): (usize, &Expression)| sum.clone().signed(j);
    sums.iter().enumerate().map(signed).collect()
}
