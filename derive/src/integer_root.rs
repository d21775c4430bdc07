//! Computes an integer that is a polynomial in ζ, with a power of two standing in for ζ.
//!
//! This is Kronecker's substitution, modulo the cyclotomic polynomial.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

/// Arithmetic modulo Φ_p(B) = (B^p − 1)/(B − 1), where the power of two B is a root of Φ_p.
///
/// Sending ζ to B is a ring homomorphism, so a rational integer comes out as itself once the
/// modulus is large enough. A product with a power of ζ is a shift, and a reduction is a sum.
pub(crate) struct IntegerRoot {
    p: usize,
    /// B = 2^digit.
    digit: usize,
    /// B^p − 1, the multiple of the modulus that numbers are kept below.
    mask: BigInt,
}

impl IntegerRoot {
    /// For results of either sign with at most this many bits.
    pub fn new(p: usize, bits: u64) -> Self {
        let digit = (bits as usize + 1).div_ceil(p - 1);
        let mask = (BigInt::one() << (digit * p)) - 1;
        Self { p, digit, mask }
    }

    /// x·ζ^exponent, not reduced.
    pub fn times_power(&self, x: BigInt, exponent: usize) -> BigInt {
        x << (self.digit * (exponent % self.p))
    }

    /// A short number that is congruent to x.
    pub fn reduce(&self, mut x: BigInt) -> BigInt {
        while x.bits() > self.mask.bits() + 1 {
            x = (&x >> (self.digit * self.p)) + (x & &self.mask);
        }
        x
    }

    /// The rational integer that x stands for.
    pub fn integer(&self, x: &BigInt) -> BigInt {
        let modulus: BigInt = &self.mask / ((BigInt::one() << self.digit) - 1);
        let half: BigInt = &modulus >> 1;
        (x + &half).mod_floor(&modulus) - half
    }
}
