//! The number under test.

use std::collections::BTreeMap;

use rug::Integer;
use rug::ops::Pow;

/// M = h·(2p)^r + 1.
#[derive(Clone, Debug)]
pub struct Modulus {
    h: Integer,
    p: u32,
    r: u32,
    /// h·p^r, that is (M − 1) / 2^r.
    cofactor: Integer,
    value: Integer,
}

impl Modulus {
    /// M for an odd prime p, h ≥ 1 and r ≥ 1.
    pub fn new(h: Integer, p: u32, r: u32) -> Self {
        let cofactor = Integer::from(p).pow(r) * &h;
        let value = Integer::from(&cofactor << r) + 1;
        Self {
            h,
            p,
            r,
            cofactor,
            value,
        }
    }

    /// M itself.
    pub fn value(&self) -> &Integer {
        &self.value
    }

    /// The multiplier.
    pub fn h(&self) -> &Integer {
        &self.h
    }

    /// The odd prime.
    pub fn p(&self) -> u32 {
        self.p
    }

    /// The exponent.
    pub fn r(&self) -> u32 {
        self.r
    }

    /// d = (p − 1)/2: the number of sums, and of coordinates in Z[ζ+1/ζ].
    pub fn degree(&self) -> usize {
        self.p as usize / 2
    }

    pub(crate) fn base(&self) -> u32 {
        2 * self.p
    }

    pub(crate) fn bits(&self) -> u32 {
        self.value.significant_bits()
    }

    pub(crate) fn cofactor(&self) -> &Integer {
        &self.cofactor
    }
}

/// Division by a small unit k is exact after adding the right multiple of M. Holds −1/M modulo k.
#[derive(Default)]
pub(crate) struct Complements(BTreeMap<u64, u64>);

impl Complements {
    /// The t in 0..divisor for which `divisor` divides rest + t·M.
    pub fn of(&mut self, rest: u64, divisor: u64, modulus: &Modulus) -> u64 {
        let factor = *self.0.entry(divisor).or_insert_with(|| {
            let inverse = Integer::from(-modulus.value()).invert(&divisor.into());
            let inverse = inverse.expect("a sequence starts only if its divisors are units");
            inverse.to_u64_wrapping()
        });
        (u128::from(rest) * u128::from(factor) % u128::from(divisor)) as u64
    }
}
