//! The step as the paper defines it: it takes the e_j(x_1, …, x_d) to the e_j of the G_2p(x_i).

use num_bigint::BigInt;

use super::prime_field::PrimeField;

/// G_m(x), from G_0 = 2, G_1 = x and G_(k+1) = x·G_k − G_(k−1).
pub(super) fn g(field: &PrimeField, m: u32, x: &BigInt) -> BigInt {
    let (mut this, mut next) = (BigInt::from(2), x.clone());
    for _ in 0..m {
        let after = field.reduce(x * &next - this);
        (this, next) = (next, after);
    }
    this
}

/// e_1, …, e_d of the d `roots`: the coefficients of Π (1 + root·X), after the first.
pub(super) fn elementary_sums(field: &PrimeField, roots: &[BigInt]) -> Vec<BigInt> {
    let mut sums = vec![BigInt::from(1)];
    for root in roots {
        sums.push(BigInt::ZERO);
        for j in (1..sums.len()).rev() {
            sums[j] = field.reduce(&sums[j] + &sums[j - 1] * root);
        }
    }
    sums.split_off(1)
}

/// The sums at the point of a field, and what a step must make of them.
pub(super) struct Transition {
    pub before: Vec<BigInt>,
    after: Vec<BigInt>,
}

impl Transition {
    pub fn new(field: &PrimeField, p: u32) -> Self {
        let images: Vec<BigInt> = field.point.iter().map(|x| g(field, 2 * p, x)).collect();
        Self {
            before: elementary_sums(field, &field.point),
            after: elementary_sums(field, &images),
        }
    }

    /// Whether `value` is the new sum j, which counts from 1. The error gives the reason.
    pub fn expect_sum(&self, j: usize, value: &BigInt) -> Result<(), String> {
        match self.after.get(j.wrapping_sub(1)) {
            Some(expected) if expected == value => Ok(()),
            _ => Err(format!("sum {j} differs from the definition")),
        }
    }
}
