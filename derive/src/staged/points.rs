//! Evaluation, and interpolation by Lagrange's formula.
//!
//! Coefficients run from the highest power down.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;

use super::expression::Expression;
use crate::commentary::Formula;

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

    /// Number n of the points 0, 1, −1, 2, −2, …, counted from 0.
    pub fn nth_integer(n: usize) -> Self {
        let size = n.div_ceil(2) as i64;
        Self::integer(if n % 2 == 1 { size } else { -size })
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

    /// The point in an explanation.
    pub fn formula(self) -> Formula {
        match self.v {
            0 => Formula::Letter('∞'),
            1 => self.u.into(),
            v if self.u < 0 => -(Formula::from(-self.u) / v),
            v => Formula::from(self.u) / v,
        }
    }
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
