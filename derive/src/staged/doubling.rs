//! The G_2 stage: from the sums s_j of the roots x_i to the sums t_j of the x_i² − 2.
//!
//! A list of sums starts with the 0-th, which is 1.

use num_bigint::BigInt;
use num_integer::binomial;

use super::builder::{Builder, name};
use super::expression::Expression;
use super::points::{Point, interpolate};

const TITLE: &str = "The G_2 stage";
const RESULT: &str = "t_j is the j-th elementary symmetric sum of the G_2(x_i) = x_i² − 2.";

/// Turns sums into the coefficients of the monic polynomial with their roots, and back.
pub(super) fn alternate(sums: &[Expression]) -> Vec<Expression> {
    let signed = |(j, sum): (usize, &Expression)| sum.clone().signed(j);
    sums.iter().enumerate().map(signed).collect()
}

/// By Graeffe's root squaring: about d²/4 products, and no division.
pub(super) fn by_root_squaring(builder: &mut Builder, s: &[Expression]) -> Vec<Expression> {
    let method = "That of the x_i² is s_j² − 2·s_(j−1)·s_(j+1) + 2·s_(j−2)·s_(j+2) − …, \
                  and the multiples of earlier t shift the roots by 2.";
    builder.stage(TITLE, format!("{RESULT} {method}"));
    let d = s.len() - 1;
    let mut t = vec![Expression::constant(1)];
    for j in 1..=d {
        let squared: Expression = ((2 * j).saturating_sub(d)..=d.min(2 * j))
            .map(|i| (&s[i] * &s[2 * j - i]).signed(i + j))
            .sum();
        let shift: Expression = (0..j)
            .map(|i| t[i].times(binomial(BigInt::from(d - i), (j - i).into()) << (j - i)))
            .sum();
        t.push(builder.assign(name("t", &[j]), squared - shift));
    }
    t
}

/// By d values of the new polynomial: d products.
pub(super) fn by_values(builder: &mut Builder, s: &[Expression]) -> Vec<Expression> {
    let method = "plus_k and minus_k are the products of the k + x_i and of the k − x_i. So doubled_k \
                  is the product of the (k² − 2) − G_2(x_i), and the t_j follow by interpolation.";
    builder.stage(TITLE, format!("{RESULT} {method}"));
    let d = s.len() - 1;
    let (mut points, mut values) = (Vec::new(), Vec::new());
    for k in 0..d {
        let at = Point::integer(k as i64);
        let plus = builder.assign(name("plus", &[k]), at.evaluate(s));
        let minus = builder.assign(name("minus", &[k]), at.evaluate(&alternate(s)));
        let value = builder.assign(name("doubled", &[k]), &plus * &minus);
        let point = (k * k) as i64 - 2;
        points.push(Point::integer(point));
        values.push(value - Expression::constant(BigInt::from(point).pow(d as u32)));
    }
    let mut t = vec![Expression::constant(1)];
    for (j, coefficient) in (1..).zip(interpolate(&points, &values)) {
        t.push(builder.assign(name("t", &[j]), coefficient.signed(j)));
    }
    t
}
