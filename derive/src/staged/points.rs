//! Evaluation and interpolation. Coefficients run from the highest power down.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;

use super::expression::Expression;

/// The point u/v. The value there of a polynomial of degree n is multiplied by v^n, to stay whole.
#[derive(Clone, Copy)]
pub(super) struct Point {
    u: i64,
    v: i64,
}

impl Point {
    pub fn integer(u: i64) -> Self {
        Self { u, v: 1 }
    }

    /// 0, 1, −1, 2, −2, …
    pub fn integers(count: usize) -> Vec<Self> {
        let all = (0..).flat_map(|u| [u, -u]).skip(1);
        all.take(count).map(Self::integer).collect()
    }

    /// 0, ∞, 1, −1, 2, −2, 1/2, −1/2, 3, …: low points keep the divisors' primes small.
    pub fn fractions(count: usize) -> Vec<Self> {
        let pairs = (2i64..).flat_map(|u| (1..u).map(move |v| (u, v)));
        let others = pairs
            .filter(|(u, v)| u.gcd(v) == 1)
            .flat_map(|(u, v)| [(u, v), (-u, v), (v, u), (-v, u)]);
        let all = [(0, 1), (1, 0), (1, 1), (-1, 1)].into_iter().chain(others);
        all.take(count).map(|(u, v)| Self { u, v }).collect()
    }

    pub fn evaluate(self, coefficients: &[Expression]) -> Expression {
        let power = |base: i64, exponent: usize| BigInt::from(base).pow(exponent as u32);
        let degree = coefficients.len() - 1;
        let terms = coefficients.iter().enumerate();
        terms
            .map(|(k, c)| c.times(power(self.u, degree - k) * power(self.v, k)))
            .sum()
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.v {
            0 => write!(f, "infinity"),
            1 => write!(f, "{}", self.u),
            v => write!(f, "{}/{v}", self.u),
        }
    }
}

/// The points, for an explanation.
pub(super) fn list(points: &[Point]) -> String {
    let points: Vec<String> = points.iter().map(Point::to_string).collect();
    points.join(", ")
}

/// The polynomial with these values and as many coefficients, by Lagrange's formula.
pub(super) fn interpolate(points: &[Point], values: &[Expression]) -> Vec<Expression> {
    let mut polynomial = vec![Expression::default(); points.len()];
    for (i, (point, value)) in points.iter().zip(values).enumerate() {
        // The product of the v·x − u of all other points, and its value at this one.
        let (mut basis, mut scale) = (vec![BigInt::one()], BigInt::one());
        for other in points[..i].iter().chain(&points[i + 1..]) {
            basis.push(BigInt::ZERO);
            for k in (1..basis.len()).rev() {
                basis[k] = &basis[k] * other.v - &basis[k - 1] * other.u;
            }
            basis[0] *= other.v;
            scale *= other.v * point.u - other.u * point.v;
        }
        for (total, weight) in polynomial.iter_mut().zip(basis) {
            *total = std::mem::take(total) + value.scaled(&BigRational::new(weight, scale.clone()));
        }
    }
    polynomial
}
