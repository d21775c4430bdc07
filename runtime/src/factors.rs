//! M − ε = h·(2p)^r as powers of primes times a multiplier, whichever way M was written.
//!
//! A base whose half is composite reaches this crate with a huge h: 42^r + 1 is 3^r·14^r + 1. The
//! FFT takes its digits from these factors, and so finds the base 42 again. The ladder for G_h
//! takes them one at a time.

use rug::Integer;

/// A base with a larger prime factor besides p is too large for any digit, since p is larger still.
const TRIAL_LIMIT: u32 = 1 << 11;

/// base^exponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrimePower {
    pub base: u64,
    pub exponent: u64,
}

/// The factors of M − ε.
#[derive(Clone, Debug)]
pub struct Factors {
    /// The powers of 2, of p, and of each other small prime whose square divides M − ε.
    pub powers: Vec<PrimePower>,
    /// What those leave.
    pub multiplier: Integer,
}

impl Factors {
    /// Those of h·2^twos·p^r.
    pub fn new(h: &Integer, twos: u32, p: u32, r: u32) -> Self {
        let mut multiplier = h.clone();
        let remove = |from: &mut Integer, prime: u32, known: u32| PrimePower {
            base: prime.into(),
            exponent: u64::from(from.remove_factor_mut(&prime.into())) + u64::from(known),
        };
        let mut powers = vec![
            remove(&mut multiplier, 2, twos),
            remove(&mut multiplier, p, r),
        ];
        for q in (3..TRIAL_LIMIT).step_by(2) {
            if multiplier < q * q {
                break;
            }
            if multiplier.is_divisible_u(q * q) {
                powers.push(remove(&mut multiplier, q, 0));
            }
        }
        Self { powers, multiplier }
    }

    /// h and the largest b with M − ε = h·b^r, if both are below 2^63.
    pub fn with_exponent(&self, r: u32) -> Option<(i64, i64)> {
        let (mut h, mut b) = (self.multiplier.to_i64()?, 1_i64);
        for &PrimePower { base, exponent } in &self.powers {
            let power = |exponent: u64| (base as i64).checked_pow(exponent.try_into().ok()?);
            h = h.checked_mul(power(exponent % u64::from(r))?)?;
            b = b.checked_mul(power(exponent / u64::from(r))?)?;
        }
        Some((h, b))
    }
}

#[cfg(test)]
mod tests {
    use rug::ops::Pow;

    use super::*;

    #[test]
    fn the_base_as_written_is_found_again() {
        // 30406 = 2·23·661, and 1260 = 2²·3²·5·7.
        let factors = Factors::new(&(Integer::from(23).pow(2048) * 1260), 2048, 661, 2048);
        let pairs = factors.powers.iter().map(|q| (q.base, q.exponent));
        assert!(pairs.eq([(2, 2050), (661, 2048), (3, 2), (23, 2048)]));
        assert_eq!(factors.multiplier, 35);
        assert_eq!(factors.with_exponent(2048), Some((1260, 30406)));
    }
}
