//! The primality test for everything but a proof: for p, for norms, and for an M below 2^64.
//!
//! Below 2^64 it is exact, since no composite there passes the strong (Miller–Rabin) test to every
//! prime base up to 37. Above, it is the Baillie–PSW test, which no composite is known to pass.

use num_bigint::BigUint;
use num_traits::{One, Zero};

const BASES: [u32; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
/// Trial division stops short of this, and so settles every number below its square.
const TRIAL_LIMIT: u32 = 100;

/// Whether n is prime. The answer is exact.
pub fn is_prime(n: u64) -> bool {
    is_probable_prime(&n.into())
}

/// Whether p is a prime other than 2.
pub fn is_odd_prime(p: u32) -> bool {
    p != 2 && is_prime(p.into())
}

/// Whether n is prime: exactly below 2^64, and by the Baillie–PSW test above.
pub(crate) fn is_probable_prime(n: &BigUint) -> bool {
    if let Some(divisor) = (2..TRIAL_LIMIT).find(|&divisor| (n % divisor).is_zero()) {
        return *n == divisor.into();
    }
    if *n < TRIAL_LIMIT.pow(2).into() {
        return !n.is_one();
    }
    match n.bits() {
        ..=64 => BASES.into_iter().all(|base| passes_strong_test(n, base)),
        _ => passes_strong_test(n, 2) && passes_lucas_test(n),
    }
}

/// The odd part of an even number, and its count of twos.
fn split(even: BigUint) -> (BigUint, usize) {
    let twos = even.trailing_zeros().unwrap_or(0) as usize;
    (even >> twos, twos)
}

fn passes_strong_test(n: &BigUint, base: u32) -> bool {
    let minus_one = n - 1u32;
    let (odd, twos) = split(minus_one.clone());
    let first = BigUint::from(base).modpow(&odd, n);
    first.is_one()
        || std::iter::successors(Some(first), |x| Some(x * x % n))
            .take(twos)
            .any(|x| x == minus_one)
}

/// The extra strong Lucas test.
///
/// For a prime n and a non-residue x² − 4, the roots of u + 1/u = x have an order that divides n + 1.
fn passes_lucas_test(n: &BigUint) -> bool {
    if n.sqrt().pow(2) == *n {
        return false;
    }
    let x = (3u64..).find(|x| jacobi_is_negative(x * x - 4, n));
    let x = BigUint::from(x.expect("a number that is no square has a non-residue")) % n;
    let two = BigUint::from(2u32);
    let link = |a: &BigUint, b: &BigUint, difference: &BigUint| (a * b + n - difference) % n;
    let (odd, twos) = split(n + 1u32);
    // G_k(x) and G_(k+1)(x), as k takes on the bits of `odd`.
    let (mut low, mut high) = (two.clone(), x.clone());
    for bit in (0..odd.bits()).rev() {
        let middle = link(&low, &high, &x);
        (low, high) = match odd.bit(bit) {
            true => (middle, link(&high, &high, &two)),
            false => (link(&low, &low, &two), middle),
        };
    }
    (low == two && high == x)
        || (&low + two == *n && high + x == *n)
        || std::iter::successors(Some(low), |g| Some(link(g, g, &2u32.into())))
            .take(twos - 1)
            .any(|g| g.is_zero())
}

/// Whether the Jacobi symbol (a/n) is −1, for an odd n.
fn jacobi_is_negative(a: u64, n: &BigUint) -> bool {
    // The symbol depends only on n modulo 4a.
    let mut n = (n % (4 * a)).iter_u64_digits().next().unwrap_or(0);
    let (mut a, mut negative) = (a % n, false);
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        negative ^= twos % 2 == 1 && matches!(n % 8, 3 | 5);
        negative ^= a % 4 == 3 && n % 4 == 3;
        (a, n) = (n % a, a);
    }
    negative && n == 1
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

    #[test]
    fn the_lucas_test_passes_every_prime() {
        for n in (101..20_000).filter(|&n| is_prime(n)) {
            assert!(passes_lucas_test(&n.into()), "{n}");
        }
    }

    /// The composites pass the strong test to every prime up to 31 and to 37 (OEIS A014233).
    #[test]
    fn strong_pseudoprimes_fail_on_both_sides_of_64_bits() {
        assert!(!is_prime(3_825_123_056_546_413_051));
        assert!(is_prime(u64::MAX - 58));
        let composite = BigUint::from(318_665_857_834_031_151_167_461u128);
        assert!(BASES.iter().all(|&b| passes_strong_test(&composite, b)));
        assert!(!is_probable_prime(&composite));
        assert!(is_probable_prime(&(u128::MAX >> 1).into()));
    }

    #[test]
    fn each_half_catches_the_pseudoprimes_of_the_other() {
        for n in [1_194_649u64, 3_215_031_751, 3_825_123_056_546_413_051] {
            assert!(passes_strong_test(&n.into(), 2) && !passes_lucas_test(&n.into()));
        }
        for n in [989u64, 3239, 5777, 10_877] {
            assert!(passes_lucas_test(&n.into()) && !passes_strong_test(&n.into(), 2));
        }
    }
}
