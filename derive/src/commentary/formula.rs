//! Formulas for a reader, as trees. Building one puts in the brackets that it needs.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::{BigInt, BigUint, Sign};

/// A formula of an explanation. Only a test computes with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    /// A whole number.
    Number(BigUint),
    /// A Latin or Greek letter, or one of `∞` and `…`.
    Letter(char),
    /// A quantity of a program, which code spells as a `name` and a paper as a `symbol`.
    Quantity {
        /// Such as `trace_3`.
        name: Box<Self>,
        /// Such as τ_3.
        symbol: Box<Self>,
    },
    /// The stem of a name.
    Word(String),
    /// A letter with a mark.
    Accented(Accent, Box<Self>),
    /// A base and its subscripts.
    Subscripted(Box<Self>, Vec<Self>),
    /// A base and its exponent.
    Power(Box<Self>, Box<Self>),
    /// A function and its argument.
    Call(Box<Self>, Box<Self>),
    /// In round brackets.
    Bracketed(Box<Self>),
    /// With a minus sign.
    Negative(Box<Self>),
    /// With either sign.
    PlusOrMinus(Box<Self>),
    /// Two sides, and what stands between them.
    Binary(Box<Self>, Operator, Box<Self>),
    /// n choose k.
    Binomial(Box<Self>, Box<Self>),
    /// A sum or a product over an index.
    Iterated {
        /// Which of the two.
        kind: Iteration,
        /// The index and its first value, as an equation.
        first: Box<Self>,
        /// Its last value.
        last: Box<Self>,
        /// The term or the factor.
        body: Box<Self>,
    },
    /// With commas between them.
    List(Vec<Self>),
}

/// A mark on a letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Accent {
    /// As in f′.
    Prime,
    /// As in π̄.
    Bar,
    /// As in ẽ.
    Tilde,
    /// As in ŷ.
    Hat,
    /// As in ě.
    Check,
}

/// A sign between two formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// +
    Plus,
    /// −
    Minus,
    /// ·
    Times,
    /// /
    Over,
    /// The remainder of a division.
    Modulo,
    /// =
    Equals,
    /// ≡
    Congruent,
    /// ≠
    Unequal,
    /// ≢
    Incongruent,
    /// <
    Below,
    /// ≤
    AtMost,
    /// ≥
    AtLeast,
}

/// Σ or Π.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Iteration {
    /// Σ
    Sum,
    /// Π
    Product,
}

/// How tightly a formula holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Binding {
    Relation,
    Sum,
    Product,
    Power,
    Atom,
}

impl Formula {
    /// This with one more subscript.
    pub fn at(self, index: impl Into<Self>) -> Self {
        let index = index.into();
        match self {
            Self::Quantity { name, symbol } => Self::Quantity {
                name: name.at(index.clone()).into(),
                symbol: symbol.at(index).into(),
            },
            Self::Subscripted(base, mut indices) => {
                indices.push(index);
                Self::Subscripted(base, indices)
            }
            base => Self::Subscripted(base.into(), vec![index]),
        }
    }

    /// This with a mark on its letter.
    pub fn accented(self, accent: Accent) -> Self {
        match self {
            Self::Subscripted(base, indices) => {
                Self::Subscripted(base.accented(accent).into(), indices)
            }
            letter => Self::Accented(accent, letter.into()),
        }
    }

    /// This function of `argument`.
    pub fn of(self, argument: impl Into<Self>) -> Self {
        Self::Call(self.into(), argument.into().into())
    }

    /// This to a power.
    pub fn pow(self, exponent: impl Into<Self>) -> Self {
        match exponent.into() {
            exponent if exponent == 1.into() => self,
            exponent => Self::Power(self.bound(Binding::Atom), exponent.into()),
        }
    }

    /// This in brackets.
    pub fn bracketed(self) -> Self {
        Self::Bracketed(self.into())
    }

    /// This with either sign.
    pub fn plus_or_minus(self) -> Self {
        Self::PlusOrMinus(self.bound(Binding::Product))
    }

    /// (−1)^exponent.
    pub fn sign(exponent: impl Into<Self>) -> Self {
        Self::from(-1).pow(exponent)
    }

    /// This choose k.
    pub fn choose(self, k: impl Into<Self>) -> Self {
        Self::Binomial(self.into(), k.into().into())
    }

    /// The sum of `term` as this index runs from `first` to `last`.
    pub fn sum(self, first: impl Into<Self>, last: impl Into<Self>, term: Self) -> Self {
        self.equals(first)
            .iterate(Iteration::Sum, last.into(), term)
    }

    /// The product of `factor` as this index runs from `first` to `last`.
    pub fn product(self, first: impl Into<Self>, last: impl Into<Self>, factor: Self) -> Self {
        (self.equals(first)).iterate(Iteration::Product, last.into(), factor)
    }

    fn iterate(self, kind: Iteration, last: Self, body: Self) -> Self {
        Self::Iterated {
            kind,
            first: self.into(),
            last: last.into(),
            body: body.bound(Binding::Product),
        }
    }

    /// This and `other`, with a relation or `Modulo` between them. Relations chain.
    pub fn relate(self, relation: Operator, other: impl Into<Self>) -> Self {
        Self::Binary(self.into(), relation, other.into().into())
    }

    /// This = `other`.
    pub fn equals(self, other: impl Into<Self>) -> Self {
        self.relate(Operator::Equals, other)
    }

    /// `first` ≤ this ≤ `last`.
    pub fn between(self, first: impl Into<Self>, last: impl Into<Self>) -> Self {
        let lower = first.into().relate(Operator::AtMost, self);
        lower.relate(Operator::AtMost, last)
    }

    /// The `items`, with commas between them.
    pub fn list(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    pub(super) fn binding(&self) -> Binding {
        use Operator::{Minus, Over, Plus, Times};
        match self {
            Self::Binary(_, Plus | Minus, _) | Self::Negative(_) | Self::PlusOrMinus(_) => {
                Binding::Sum
            }
            Self::Binary(_, Times | Over, _) | Self::Iterated { .. } => Binding::Product,
            Self::Binary(..) | Self::List(_) => Binding::Relation,
            Self::Power(..) => Binding::Power,
            _ => Binding::Atom,
        }
    }

    /// This, in brackets unless it holds together at least so tightly.
    fn bound(self, needed: Binding) -> Box<Self> {
        if self.binding() < needed {
            return self.bracketed().into();
        }
        self.into()
    }
}

impl From<BigInt> for Formula {
    fn from(number: BigInt) -> Self {
        match number.into_parts() {
            (Sign::Minus, size) => -Self::Number(size),
            (_, size) => Self::Number(size),
        }
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Formula {
            fn from(number: $integer) -> Self {
                BigInt::from(number).into()
            }
        }
    )*};
}

from_integers!(i32, u32, i64, u64, usize, BigUint);

/// Each operator, with how tightly its left and its right side must hold together.
macro_rules! operators {
    ($($trait:ident::$method:ident => $operator:ident($left:ident, $right:ident),)*) => {$(
        impl<T: Into<Formula>> $trait<T> for Formula {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                let (left, right) = (self.bound(Binding::$left), other.into().bound(Binding::$right));
                Self::Binary(left, Operator::$operator, right)
            }
        }

        impl $trait<Formula> for i32 {
            type Output = Formula;

            fn $method(self, other: Formula) -> Formula {
                Formula::from(self).$method(other)
            }
        }
    )*};
}

operators! {
    Add::add => Plus(Sum, Product),
    Sub::sub => Minus(Sum, Product),
    Mul::mul => Times(Product, Product),
    Div::div => Over(Product, Power),
}

impl Neg for Formula {
    type Output = Self;

    fn neg(self) -> Self {
        Self::Negative(self.bound(Binding::Product))
    }
}
