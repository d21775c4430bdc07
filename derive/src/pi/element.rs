//! An element π that Theorem 3.1 of the paper can start from, and its power residue symbol.
//!
//! Section 2 of the paper defines the symbol. For a π of prime norm ℓ, the symbol (M/π) of order 2p
//! is the root of unity that is congruent to M^((ℓ−1)/2p) modulo π.

use std::fmt;
use std::iter::successors;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::norm;
use crate::error::PiFault;
use crate::primality;

/// A non-real element of Z\[ζ\] whose norm is a prime other than 2 and p.
///
/// A norm above 2^64 counts as prime if it passes the Baillie–PSW test. The proof that an M is
/// prime does not rest on that; only the symbol does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pi {
    p: u32,
    coefficients: Vec<i64>,
    norm: BigUint,
    /// The integer below the norm that is congruent to ζ modulo π.
    zeta: BigUint,
}

/// The 2p-th root of unity ±ζ^power.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// Whether the sign is minus: case (ii) of the theorem.
    pub negative: bool,
    /// Below p. Where it is 0, the symbol is ±1 and this π cannot decide M.
    pub power: u32,
}

impl Pi {
    /// The odd prime p.
    pub fn p(&self) -> u32 {
        self.p
    }

    /// The coefficients of 1, ζ, ζ², …: at most p of them, and the last is not zero.
    pub fn coefficients(&self) -> &[i64] {
        &self.coefficients
    }

    /// The norm, a prime that is 1 modulo 2p.
    pub fn norm(&self) -> &BigUint {
        &self.norm
    }

    /// The 2p-th power residue symbol (M/π), from M modulo the norm; `None` where the norm divides M.
    pub fn symbol(&self, m_mod_norm: &BigUint) -> Option<Symbol> {
        let root = m_mod_norm.modpow(&(&self.norm / (2 * self.p)), &self.norm);
        let opposite = &self.norm - &root;
        let mut powers = (0..self.p).zip(powers(&self.zeta, &self.norm));
        let (power, value) = powers.find(|(_, value)| *value == root || *value == opposite)?;
        let negative = value != root;
        Some(Symbol { negative, power })
    }

    /// Checks the element with these p coefficients.
    pub(super) fn new(p: u32, coefficients: Vec<i64>) -> Result<Self, PiFault> {
        if coefficients.iter().all(|&c| c == coefficients[0]) {
            return Err(PiFault::Zero);
        }
        if coefficients[1..].iter().eq(coefficients[1..].iter().rev()) {
            return Err(PiFault::Real);
        }
        let norm = norm::norm(&coefficients).ok_or(PiFault::NormTooLarge)?;
        Self::with_norm(p, coefficients, norm)
    }

    /// Checks the element with these p coefficients and this norm.
    pub(super) fn with_norm(
        p: u32,
        mut coefficients: Vec<i64>,
        norm: BigUint,
    ) -> Result<Self, PiFault> {
        if norm.is_one() {
            return Err(PiFault::Unit);
        }
        if let Some(prime) = [2, p].into_iter().find(|&q| (&norm % q).is_zero()) {
            return Err(PiFault::NotCoprime(prime));
        }
        let is_prime = primality::is_probable_prime(&norm);
        let Some(zeta) = is_prime.then(|| root(&coefficients, &norm)).flatten() else {
            return Err(PiFault::CompositeNorm(norm));
        };
        while coefficients.pop_if(|c| *c == 0).is_some() {}
        Ok(Self {
            p,
            coefficients,
            norm,
            zeta,
        })
    }
}

/// Writes the polynomial as PARI/GP does, such as `-z^3 - z + 1`.
impl fmt::Display for Pi {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms: Vec<_> = norm::terms(&self.coefficients).collect();
        let mut text = String::new();
        for &(exponent, coefficient) in terms.iter().rev() {
            text += match (text.is_empty(), coefficient < 0) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += &match (coefficient.abs(), exponent) {
                (size, 0) => format!("{size}"),
                (1, 1) => "z".into(),
                (1, _) => format!("z^{exponent}"),
                (size, 1) => format!("{size}*z"),
                (size, _) => format!("{size}*z^{exponent}"),
            };
        }
        f.pad(&text)
    }
}

/// The primitive p-th root of unity, modulo the prime norm, at which the p coefficients vanish.
fn root(coefficients: &[i64], norm: &BigUint) -> Option<BigUint> {
    let p = coefficients.len();
    let primitive = (2u32..)
        .map(|base| BigUint::from(base).modpow(&(norm / p), norm))
        .find(|root| !root.is_one())?;
    let roots: Vec<BigInt> = powers(&primitive, norm).take(p).map(Into::into).collect();
    let vanishes = |&k: &usize| {
        let terms = norm::terms(coefficients).map(|(i, c)| &roots[i * k % p] * c);
        (terms.sum::<BigInt>().magnitude() % norm).is_zero()
    };
    (1..p).find(vanishes).map(|k| roots[k].magnitude().clone())
}

/// 1, base, base², … modulo `modulus`.
fn powers(base: &BigUint, modulus: &BigUint) -> impl Iterator<Item = BigUint> {
    successors(Some(BigUint::one()), move |x| Some(x * base % modulus))
}
