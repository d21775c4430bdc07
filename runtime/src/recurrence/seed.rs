//! The start of a sequence, modulo M. The norm of π must be coprime to M.

use std::ops::ControlFlow;

use rug::Integer;
use rug::ops::RemRounding;

use super::field;
use super::step::Step;
use crate::gmp::kronecker::Kronecker;
use crate::modulus::Modulus;
use crate::table::Criterion;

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
    /// The state of `recurrence` at step 0: G_h(x), or its sums. `proceed` may break it off.
    pub fn state(
        &self,
        modulus: &Modulus,
        recurrence: &Step,
        proceed: &mut dyn FnMut() -> ControlFlow<()>,
    ) -> ControlFlow<(), Vec<Integer>> {
        let x = match *self {
            Self::Table(criterion) if *modulus.h() == 1 && !recurrence.is_field() => {
                return ControlFlow::Continue(fractions(modulus, criterion.seed));
            }
            Self::Table(criterion) => fractions(modulus, criterion.field_seed),
            Self::Pi {
                coefficients,
                gamma,
            } => Cyclotomic::new(modulus).seed(coefficients, gamma, proceed)?,
        };
        let x = field::lucas(modulus, &x, proceed)?;
        ControlFlow::Continue(match recurrence.is_field() {
            true => x,
            false => field::sums(modulus, &x),
        })
    }
}

fn fractions(modulus: &Modulus, fractions: &[(&str, &str)]) -> Vec<Integer> {
    let parse = |digits: &str| digits.parse::<Integer>().expect("a table is in decimal");
    let quotient = |&(top, bottom): &(&str, &str)| {
        (parse(top) * inverse(modulus, parse(bottom))).rem_euc(modulus.value())
    };
    fractions.iter().map(quotient).collect()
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
            kronecker: Kronecker::new(modulus, p),
        }
    }

    /// The coordinates of α + ᾱ, for α = (π/π̄)^γ.
    fn seed(
        &mut self,
        pi: &[i64],
        gamma: &[(u32, i32)],
        proceed: &mut dyn FnMut() -> ControlFlow<()>,
    ) -> ControlFlow<(), Vec<Integer>> {
        let (p, m) = (self.p, self.modulus.value());
        // 1/π̄ is the product of the other conjugates of π, over the norm.
        let mut others = self.one();
        for c in 1..p - 1 {
            proceed()?;
            others = self.times_conjugate(&others, pi, c);
        }
        let norm = self.times_conjugate(&others, pi, p - 1);
        let reciprocal = inverse(self.modulus, Integer::from(&norm[0] - &norm[1]));
        let quotient = self.times_conjugate(&others, pi, 1).into_iter();
        let quotient: Vec<Integer> = quotient.map(|c| c * &reciprocal % m).collect();
        // With T_i the product of the conjugates from the i-th on, α = T_1·(T_2·T_3·…)².
        let (mut tail, mut tails) = (self.one(), self.one());
        for &(_, c) in gamma.iter().rev() {
            proceed()?;
            tails = self.multiply(&tails, &tail);
            let mut conjugate = vec![Integer::new(); p];
            for (i, coefficient) in quotient.iter().enumerate() {
                conjugate[i * c.rem_euclid(p as i32) as usize % p].clone_from(coefficient);
            }
            tail = self.multiply(&tail, &conjugate);
        }
        let square = self.multiply(&tails, &tails);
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
