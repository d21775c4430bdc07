//! The number under test.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use rug::Integer;
use rug::ops::Pow;

use crate::factors::Factors;
use crate::sign::Sign;
use crate::tuning::{TUNING, Tuning};

/// M = h·(2p)^r + ε, where ε = ±1. A member of a family may have fewer twos: M = h·2^t·p^r + ε, with
/// t < r and an odd h. Only the recurrence on GMP takes that.
///
/// M itself is computed when it is first asked for, so a run can be planned without it.
#[derive(Clone, Debug)]
pub struct Modulus {
    h: Integer,
    p: u32,
    r: u32,
    twos: u32,
    sign: Sign,
    bits: u32,
    /// What all work modulo M goes by. Only the tuner changes it.
    pub tuning: Tuning,
    factors: OnceLock<Factors>,
    cofactor: OnceLock<Integer>,
    value: OnceLock<Integer>,
}

impl Modulus {
    /// h·(2p)^r + 1.
    pub fn new(h: Integer, p: u32, r: u32) -> Self {
        Self::with_sign(h, p, r, Sign::Plus)
    }

    /// M for an odd prime p, h ≥ 1 and r ≥ 1. With r = 0 it holds any M ≥ 1, for work that takes
    /// no step: trial division, a seed and a symbol.
    pub fn with_sign(h: Integer, p: u32, r: u32, sign: Sign) -> Self {
        Self::with_twos(h, r, p, r, sign)
    }

    /// M = A·p^r + ε, for A ≥ 1.
    pub(crate) fn with_multiplier(a: Integer, p: u32, r: u32, sign: Sign) -> Self {
        let twos = a.find_one(0).map_or(r, |twos| twos.min(r));
        Self::with_twos(a >> twos, twos, p, r, sign)
    }

    fn with_twos(h: Integer, twos: u32, p: u32, r: u32, sign: Sign) -> Self {
        let (mantissa, exponent) = h.to_f64_exp();
        let log = mantissa.log2()
            + f64::from(exponent)
            + f64::from(twos)
            + f64::from(r) * f64::from(p).log2();
        Self {
            h,
            p,
            r,
            twos,
            sign,
            // The margin exceeds the rounding error of the logarithm.
            bits: (log + 1e-6) as u32 + 1,
            tuning: TUNING,
            factors: OnceLock::new(),
            cofactor: OnceLock::new(),
            value: OnceLock::new(),
        }
    }

    /// M itself.
    pub fn value(&self) -> &Integer {
        let compute = || Integer::from(self.cofactor() << self.twos) + self.sign.value();
        self.value.get_or_init(compute)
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

    /// t, which is r in h·(2p)^r + ε.
    pub(crate) fn twos(&self) -> u32 {
        self.twos
    }

    /// ε.
    pub fn sign(&self) -> Sign {
        self.sign
    }

    /// d = (p − 1)/2: the number of sums, and of coordinates in Z[ζ+1/ζ].
    pub fn degree(&self) -> usize {
        self.p as usize / 2
    }

    pub(crate) fn base(&self) -> u32 {
        2 * self.p
    }

    /// The length of M in bits, or one more for an M just below a power of two.
    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// M modulo a positive `divisor`, from h, p and r alone.
    pub fn remainder(&self, divisor: &Integer) -> Integer {
        let power = |base: u32, exponent: u32| {
            let power = Integer::from(base).pow_mod(&exponent.into(), divisor);
            power.expect("the exponent is not negative")
        };
        (power(2, self.twos) * power(self.p, self.r) * &self.h + self.sign.value()).modulo(divisor)
    }

    /// The greatest common divisor of `x` and M.
    pub fn gcd(&self, x: &Integer) -> Integer {
        x.gcd_ref(self.value()).into()
    }

    /// The factors of M − ε.
    pub(crate) fn factors(&self) -> &Factors {
        let compute = || Factors::new(&self.h, self.twos, self.p, self.r);
        self.factors.get_or_init(compute)
    }

    /// h·p^r, that is (M − ε) / 2^t.
    pub(crate) fn cofactor(&self) -> &Integer {
        let compute = || Integer::from(self.p).pow(self.r) * &self.h;
        self.cofactor.get_or_init(compute)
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
