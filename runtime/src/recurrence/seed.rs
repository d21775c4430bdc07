//! The seed S_0^(j) modulo M, as Section 3 of the paper defines it.
//!
//! Its sums are those of the conjugates of α + ᾱ, where α = (π/π̄)^γ. For a multiplier h, α^h takes
//! the place of α. The norm of π must be coprime to M.

use std::ops::ControlFlow;

use rug::Integer;
use rug::ops::RemRounding;

use super::{field, ladder};
use crate::backend::Backend;
use crate::cost;
use crate::gmp::kronecker::Kronecker;
use crate::modulus::Modulus;
use crate::progress::{Counter, Observer};
use crate::stepper::State;
use crate::table::Criterion;
use crate::workload::Algebra;

/// x = α + ᾱ, from which a sequence starts.
pub enum Seed<'a> {
    /// The exact rational numbers of a table.
    Table(&'a Criterion),
    /// Computed modulo M, since the exact numbers grow too long for a large p.
    Pi {
        /// The coefficients of 1, ζ, ζ², … in π.
        coefficients: &'a [i64],
        /// The pairs (k, c) of γ = Σ k·σ_c, with k = 1, 3, 5, ….
        gamma: &'a [(u32, i32)],
    },
}

impl Seed<'_> {
    /// The state at step 0: G_h(x) in the field, or else its sums. The sequence is to run on
    /// `backend`.
    pub fn state(
        &self,
        modulus: &Modulus,
        algebra: Algebra,
        backend: Backend,
        observer: &mut Observer,
    ) -> ControlFlow<(), State> {
        let values = match self {
            Self::Table(criterion) if *modulus.h() == 1 && !algebra.is_field() => {
                fractions(modulus, criterion.seed)
            }
            _ => {
                let x = self.element(modulus, observer)?;
                let x = ladder::lucas(modulus, x, backend, observer)?;
                match algebra {
                    Algebra::Field { .. } => x,
                    Algebra::Integers => field::sums(modulus, &x, observer)?,
                }
            }
        };
        ControlFlow::Continue(State { step: 0, values })
    }

    /// The estimated time of [`Self::state`], in nanoseconds.
    pub fn cost(modulus: &Modulus, is_from_a_table: bool, backend: Backend) -> f64 {
        let steps = ladder::steps(modulus);
        let ladder = ladder::plan(modulus, backend);
        let ladder = ladder.map_or(0.0, |(step, on)| cost::of_steps(modulus, &step, on, steps));
        match is_from_a_table {
            true => ladder,
            false => ladder + cost::of_seed_from_pi(modulus),
        }
    }

    /// The coordinates of x.
    fn element(&self, modulus: &Modulus, observer: &mut Observer) -> ControlFlow<(), Vec<Integer>> {
        match *self {
            Self::Table(criterion) => {
                ControlFlow::Continue(fractions(modulus, criterion.field_seed))
            }
            Self::Pi {
                coefficients,
                gamma,
            } => Cyclotomic::new(modulus).seed(coefficients, gamma, observer),
        }
    }
}

fn fractions(modulus: &Modulus, fractions: &[(&str, &str)]) -> Vec<Integer> {
    super::fractions::residues(modulus.value(), fractions).expect("the norm of π is coprime to M")
}

fn inverse(modulus: &Modulus, value: Integer) -> Integer {
    let inverse = value.invert(modulus.value());
    inverse.expect("the norm of π is coprime to M")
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

    /// The coordinates of α + ᾱ, for α = (π/π̄)^γ.
    fn seed(
        &mut self,
        pi: &[i64],
        gamma: &[(u32, i32)],
        observer: &mut Observer,
    ) -> ControlFlow<(), Vec<Integer>> {
        let (p, m) = (self.p, self.modulus.value());
        let mut counter = Counter::new(observer, p + 2 * gamma.len());
        // 1/π̄ is the product of the other conjugates of π, over the norm.
        let mut others = self.one();
        for c in 1..p - 1 {
            counter.next()?;
            others = self.times_conjugate(&others, pi, c);
        }
        let norm = self.times_conjugate(&others, pi, p - 1);
        let reciprocal = inverse(self.modulus, Integer::from(&norm[0] - &norm[1]));
        let quotient = self.times_conjugate(&others, pi, 1).into_iter();
        let quotient: Vec<Integer> = quotient.map(|c| c * &reciprocal % m).collect();
        // With T_i the product of the conjugates from the i-th on, α = T_1·(T_2·T_3·…)².
        let (mut tail, mut tails) = (self.one(), self.one());
        for &(_, c) in gamma.iter().rev() {
            counter.next()?;
            tails = self.multiply(&tails, &tail);
            let mut conjugate = vec![Integer::new(); p];
            for (i, coefficient) in quotient.iter().enumerate() {
                conjugate[i * c.rem_euclid(p as i32) as usize % p].clone_from(coefficient);
            }
            counter.next()?;
            tail = self.multiply(&tail, &conjugate);
        }
        counter.next()?;
        let square = self.multiply(&tails, &tails);
        counter.next()?;
        let alpha = self.multiply(&square, &tail);
        let coordinate =
            |i| (Integer::from(&alpha[i] + &alpha[p - i]) - &alpha[0] * 2_u32).rem_euc(m);
        ControlFlow::Continue((1..=p / 2).map(coordinate).collect())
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
