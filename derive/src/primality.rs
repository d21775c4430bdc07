//! The primality test for everything but a proof: for p, for norms, and for an M below 2^64.
//!
//! It is that of the crate num-prime. Below 2^64 that takes strong (Miller–Rabin) tests to bases
//! which no composite there passes together. Above, it is the Baillie–PSW test, which no composite is
//! known to pass.

use num_bigint::BigUint;
pub use num_prime::nt_funcs::{factorize64 as prime_factors, is_prime64 as is_prime};
use num_prime::{PrimalityTestConfig, nt_funcs};

/// Whether p is a prime other than 2.
pub fn is_odd_prime(p: u32) -> bool {
    p != 2 && is_prime(p.into())
}

/// Whether n is prime: exactly below 2^64, and by the Baillie–PSW test above.
pub(crate) fn is_probable_prime(n: &BigUint) -> bool {
    nt_funcs::is_prime(n, Some(PrimalityTestConfig::bpsw())).probably()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trial_division() {
        for n in 0..50_000u32 {
            let prime = n > 1 && (2..=n.isqrt()).all(|divisor| n % divisor != 0);
            assert_eq!(is_probable_prime(&n.into()), prime, "{n}");
        }
    }

    /// The composites pass the strong test to every prime up to 31 and to 37 (OEIS A014233).
    #[test]
    fn strong_pseudoprimes_fail_on_both_sides_of_64_bits() {
        assert!(!is_prime(3_825_123_056_546_413_051) && is_prime(u64::MAX - 58));
        let [composite, prime] = [318_665_857_834_031_151_167_461, u128::MAX >> 1];
        assert!(!is_probable_prime(&composite.into()) && is_probable_prime(&prime.into()));
    }
}
