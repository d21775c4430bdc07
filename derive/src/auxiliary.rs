//! The seed of an auxiliary prime: any prime ℓ ≡ 1 (mod p). It needs no π.
//!
//! Let χ be the character modulo ℓ that sends the least primitive root to ζ, and g its Gauss sum.
//! Then α = (g/ḡ)^p. By the relation of Gauss and Jacobi sums (Ireland and Rosen, *A Classical
//! Introduction to Modern Number Theory*, Section 8.3),
//!
//! g^p = ℓ·J(χ, χ)·J(χ, χ²)·…·J(χ, χ^(p−2)), where J(χ, ψ) = Σ χ(a)·ψ(1 − a).

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::check;
use crate::criterion::cyclotomic::{multiply, unit};
use crate::criterion::seed::Root;
use crate::degree::degree;
use crate::limits::{MAX_AUXILIARY_PRIME, MAX_DERIVED_P, ONE_UNSERVED_IN};
use crate::primality::{is_odd_prime, prime_factors};
use crate::{Error, Pi, Result};

/// The exact seed of one auxiliary prime ℓ.
///
/// It *serves* M if M ≠ ℓ and M^((ℓ−1)/p) ≢ 1 (mod ℓ).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AuxiliarySeed {
    /// ℓ.
    pub prime: u32,
    /// The elementary symmetric sums of the d conjugates of α + ᾱ.
    pub sums: Vec<BigRational>,
    /// The coefficients of 1, ζ, …, ζ^(p−2) in ℓ^(p−2)·α.
    pub alpha: Vec<BigInt>,
}

impl AuxiliarySeed {
    /// Derives the seed from Jacobi sums, and compares it with its definition by the Gauss sum.
    ///
    /// ```
    /// let seed = cyclolucas_derive::AuxiliarySeed::derive(3, 7)?;
    /// assert_eq!(seed.sums[0].to_string(), "-13/7");
    /// # Ok::<(), cyclolucas_derive::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless p is an odd prime up to [`MAX_DERIVED_P`], and `prime` a prime up to 65,535 that is 1
    /// modulo p.
    pub fn derive(p: u32, prime: u32) -> Result<Self> {
        degree(p, MAX_DERIVED_P, "the seed of an auxiliary prime")?;
        if prime % p != 1 || prime > MAX_AUXILIARY_PRIME || !is_odd_prime(prime) {
            return Err(Error::NotAnAuxiliaryPrime { p, prime });
        }
        let product = product_of_jacobi_sums(p as usize, &logarithms(prime));
        // g·ḡ = ℓ, so α = g^2p/ℓ^p.
        let mut alpha = multiply(&product, &product);
        let sums = Root::of(&alpha, prime.into()).symmetric_sums();
        alpha.pop();
        check::auxiliary_seed(p, prime, &alpha, Some(&sums))?;
        Ok(Self { prime, sums, alpha })
    }

    /// The seeds that a test falls back on where `pi` does not serve: those of the least auxiliary
    /// primes besides its norm. Each fails for one M in p, and together for under one in a million.
    ///
    /// # Errors
    ///
    /// Where p is above [`MAX_DERIVED_P`].
    pub fn in_reserve_for(pi: &Pi) -> Result<Vec<Self>> {
        let p = pi.p();
        let primes = auxiliary_primes(p).filter(|&prime| BigUint::from(prime) != *pi.norm());
        let count = ONE_UNSERVED_IN.ilog(p.into()) as usize + 1;
        primes.take(count).map(|l| Self::derive(p, l)).collect()
    }
}

/// The primes that are 1 modulo p, from the least up to the limit.
pub(crate) fn auxiliary_primes(p: u32) -> impl Iterator<Item = u32> {
    let candidates = (1..=MAX_AUXILIARY_PRIME).step_by(2 * p as usize);
    candidates.filter(|&candidate| is_odd_prime(candidate))
}

/// The logarithm of each residue modulo `prime` to the least primitive root. That of 0 stands as 0.
pub(crate) fn logarithms(prime: u32) -> Vec<usize> {
    let (modulus, order) = (BigUint::from(prime), u64::from(prime) - 1);
    let power = |x: u32, exponent: u64| BigUint::from(x).modpow(&exponent.into(), &modulus);
    let factors = prime_factors(order);
    let is_primitive = |&x: &u32| factors.keys().all(|q| power(x, order / q) != 1u32.into());
    let root = (2..prime).find(is_primitive).expect("a prime has one") as usize;
    let (mut logarithms, mut x) = (vec![0; prime as usize], 1);
    for exponent in 0..order as usize {
        logarithms[x] = exponent;
        x = x * root % prime as usize;
    }
    logarithms
}

/// g^p/ℓ, from the [`logarithms`] modulo ℓ.
pub(crate) fn product_of_jacobi_sums(p: usize, logarithms: &[usize]) -> Vec<BigInt> {
    let prime = logarithms.len();
    (1..p - 1).fold(unit(p, 0), |product, j| {
        let mut jacobi_sum = vec![BigInt::ZERO; p];
        for a in 2..prime {
            jacobi_sum[(logarithms[a] + j * logarithms[prime + 1 - a]) % p] += 1;
        }
        multiply(&jacobi_sum, &product)
    })
}
