//! Symmetric functions of a few roots, multiplied out as polynomials in their sums t_1, …, t_d.
//!
//! Newton's identities give the power sums, and from those any trace and any norm.

use num_bigint::BigInt;

use super::polynomial::{Monomial, Polynomial};

/// The subscripts of the factors t_j of a monomial, in increasing order.
pub(super) type Subscripts = Vec<usize>;

impl Monomial for Subscripts {
    const ONE: Self = Self::new();

    fn times(&self, other: &Self) -> Self {
        let mut subscripts = [&self[..], other].concat();
        subscripts.sort_unstable();
        subscripts
    }
}

/// A polynomial in t_1, …, t_d.
pub(super) type Symmetric = Polynomial<Subscripts>;

/// The sum of the values of g at the d roots. Its coefficients run from the highest power down.
pub(super) fn trace(g: &[BigInt], d: usize) -> Symmetric {
    let terms = g.iter().rev().zip(power_sums(g.len(), d));
    terms.map(|(c, power_sum)| power_sum.times(c.clone())).sum()
}

/// The product of the values of g at the d roots: the last sum of Newton's identities.
pub(super) fn norm(g: &[BigInt], d: usize) -> Symmetric {
    let mut power = vec![BigInt::from(1)];
    // The traces of g, g², …, each with its sign in the identities.
    let mut traces = Vec::new();
    let mut sums = vec![Symmetric::constant(1)];
    for j in 1..=d {
        power = product(&power, g);
        traces.push(trace(&power, d).signed(j - 1));
        let terms = std::iter::zip(sums.iter().rev(), &traces).map(|(sum, trace)| sum * trace);
        sums.push(terms.sum::<Symmetric>().over(j));
    }
    sums.swap_remove(d)
}

fn product(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let mut product = vec![BigInt::ZERO; a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate() {
        for (j, b) in b.iter().enumerate() {
            product[i + j] += a * b;
        }
    }
    product
}

/// The first `count` power sums of the d roots, from the 0-th.
fn power_sums(count: usize, d: usize) -> Vec<Symmetric> {
    let mut sums = vec![Symmetric::constant(d)];
    for n in 1..count {
        let term = |j: usize| {
            let t_j = Symmetric::monomial(vec![j]).signed(j - 1);
            if j < n {
                &t_j * &sums[n - j]
            } else {
                t_j.times(n)
            }
        };
        sums.push((1..=d.min(n)).map(term).sum());
    }
    sums
}
