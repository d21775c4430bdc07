//! The seed of any π, computed modulo M as Section 3 of the paper defines it. For a large p the exact
//! numbers are too long for a table.

use std::ops::ControlFlow;

use rug::Integer;
use rug::ops::RemRounding;

use crate::gmp::kronecker::Kronecker;
use crate::modulus::Modulus;
use crate::progress::{Counter, Observer};

/// The coordinates of α + ᾱ for α = (π/π̄)^γ, where the norm of π is coprime to M.
///
/// `pi` has the coefficients of 1, ζ, ζ², …, and `gamma` the pairs (k, c) of γ = Σ k·σ_c, with
/// k = 1, 3, 5, ….
pub fn seed_of_pi(
    modulus: &Modulus,
    pi: &[i64],
    gamma: &[(u32, i32)],
    observer: &mut Observer,
) -> ControlFlow<(), Vec<Integer>> {
    let (p, m) = (modulus.p() as usize, modulus.value());
    let mut ring = Cyclotomic::new(modulus);
    let mut counter = Counter::new(observer, p + 2 * gamma.len());
    // 1/π̄ is the product of the other conjugates of π, over the norm.
    let mut others = ring.one();
    for c in 1..p - 1 {
        counter.next()?;
        others = ring.times_conjugate(&others, pi, c);
    }
    let norm = ring.times_conjugate(&others, pi, p - 1);
    let reciprocal = Integer::from(&norm[0] - &norm[1]).invert(m);
    let reciprocal = reciprocal.expect("the norm of π is coprime to M");
    let quotient = ring.times_conjugate(&others, pi, 1).into_iter();
    let quotient: Vec<Integer> = quotient.map(|c| c * &reciprocal % m).collect();
    // With T_i the product of the conjugates from the i-th on, α = T_1·(T_2·T_3·…)².
    let (mut tail, mut tails) = (ring.one(), ring.one());
    for &(_, c) in gamma.iter().rev() {
        counter.next()?;
        tails = ring.multiply(&tails, &tail);
        let mut conjugate = vec![Integer::new(); p];
        for (i, coefficient) in quotient.iter().enumerate() {
            conjugate[i * c.rem_euclid(p as i32) as usize % p].clone_from(coefficient);
        }
        counter.next()?;
        tail = ring.multiply(&tail, &conjugate);
    }
    counter.next()?;
    let square = ring.multiply(&tails, &tails);
    counter.next()?;
    let alpha = ring.multiply(&square, &tail);
    let coordinate = |i| (Integer::from(&alpha[i] + &alpha[p - i]) - &alpha[0] * 2_u32).rem_euc(m);
    ControlFlow::Continue((1..=p / 2).map(coordinate).collect())
}

/// Z[ζ]/M, as polynomials modulo ζ^p − 1.
struct Cyclotomic<'a> {
    modulus: &'a Modulus,
    p: usize,
    kronecker: Kronecker,
}

impl<'a> Cyclotomic<'a> {
    fn new(modulus: &'a Modulus) -> Self {
        let p = modulus.p() as usize;
        Self {
            modulus,
            p,
            kronecker: Kronecker::new(modulus.bits(), p),
        }
    }

    fn one(&self) -> Vec<Integer> {
        (0..self.p).map(|i| Integer::from(i == 0)).collect()
    }

    /// a·σ_c(π), for a π with few terms.
    fn times_conjugate(&self, a: &[Integer], pi: &[i64], c: usize) -> Vec<Integer> {
        let mut product = vec![Integer::new(); self.p];
        for (i, &coefficient) in pi.iter().enumerate().filter(|term| *term.1 != 0) {
            for (j, value) in a.iter().enumerate() {
                product[(i * c + j) % self.p] += value * coefficient;
            }
        }
        self.reduced(product)
    }

    fn multiply(&mut self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        let mut product = vec![Integer::new(); self.p];
        let add = |k: usize, value: &Integer| product[k % self.p] += value;
        self.kronecker.convolve(a.iter(), b.iter(), add);
        self.reduced(product)
    }

    fn reduced(&self, a: Vec<Integer>) -> Vec<Integer> {
        let m = self.modulus.value();
        a.into_iter().map(|value| value.rem_euc(m)).collect()
    }
}
