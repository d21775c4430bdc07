//! Symmetric functions of a few roots, multiplied out as polynomials in their sums t_1, …, t_d.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_traits::Zero;

/// The subscripts of the factors t_j of a monomial, in increasing order.
pub(super) type Monomial = Vec<usize>;

/// The coefficient of each monomial.
pub(super) type Polynomial = BTreeMap<Monomial, BigInt>;

/// The sum of the values of g at the d roots. Its coefficients run from the highest power down.
pub(super) fn trace(g: &[BigInt], d: usize) -> Polynomial {
    let mut trace = Polynomial::new();
    for (coefficient, power_sum) in g.iter().rev().zip(power_sums(g.len(), d)) {
        add_product(&mut trace, &power_sum, &term(&[], coefficient.clone()));
    }
    trace
}

/// The product of the values of g at the d roots: the last sum of Newton's identities.
pub(super) fn norm(g: &[BigInt], d: usize) -> Polynomial {
    let mut power = vec![BigInt::from(1)];
    let (mut traces, mut sums) = (Vec::new(), vec![term(&[], 1)]);
    for j in 1..=d {
        let mut next = vec![BigInt::ZERO; power.len() + g.len() - 1];
        for (i, a) in power.iter().enumerate() {
            next[i..].iter_mut().zip(g).for_each(|(c, b)| *c += a * b);
        }
        power = next;
        // With the sign (−1)^(j−1) that the identities give it.
        let signed: Vec<BigInt> = power.iter().map(|c| c * -sign(j)).collect();
        traces.push(trace(&signed, d));
        let mut sum = Polynomial::new();
        for (earlier, trace) in sums.iter().rev().zip(&traces) {
            add_product(&mut sum, earlier, trace);
        }
        sum.values_mut().for_each(|coefficient| *coefficient /= j);
        sums.push(sum);
    }
    sums.swap_remove(d)
}

/// The first `count` power sums of the d roots, from the 0-th.
fn power_sums(count: usize, d: usize) -> Vec<Polynomial> {
    let mut sums = vec![term(&[], d)];
    for n in 1..count {
        let mut sum = Polynomial::new();
        for j in 1..=d.min(n) {
            let earlier = if j < n { &sums[n - j] } else { &term(&[], n) };
            add_product(&mut sum, earlier, &term(&[j], -sign(j)));
        }
        sums.push(sum);
    }
    sums
}

fn sign(exponent: usize) -> i32 {
    if exponent % 2 == 1 { -1 } else { 1 }
}

fn term(monomial: &[usize], coefficient: impl Into<BigInt>) -> Polynomial {
    [(monomial.to_vec(), coefficient.into())].into()
}

fn add_product(total: &mut Polynomial, a: &Polynomial, b: &Polynomial) {
    for (left, a) in a {
        for (right, b) in b {
            let mut monomial = [&left[..], right].concat();
            monomial.sort_unstable();
            *total.entry(monomial).or_default() += a * b;
        }
    }
    total.retain(|_, coefficient| !coefficient.is_zero());
}
