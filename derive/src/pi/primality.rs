//! The Baillie–PSW test, for norms. It is exact below 2^64, and no composite is known to pass it.

use num_bigint::BigUint;
use num_traits::{One, Zero};

/// Whether n passes the strong test to base 2 and the extra strong Lucas test.
pub(super) fn is_probable_prime(n: &BigUint) -> bool {
    match (2..100u32).find(|&divisor| (n % divisor).is_zero()) {
        Some(divisor) => *n == divisor.into(),
        None => !n.is_one() && passes_strong_test(n) && passes_lucas_test(n),
    }
}

/// The odd part of an even number, and its count of twos.
fn split(even: BigUint) -> (BigUint, usize) {
    let twos = even.trailing_zeros().unwrap_or(0) as usize;
    (even >> twos, twos)
}

fn passes_strong_test(n: &BigUint) -> bool {
    let minus_one = n - 1u32;
    let (odd, twos) = split(minus_one.clone());
    let first = BigUint::from(2u32).modpow(&odd, n);
    first.is_one()
        || std::iter::successors(Some(first), |x| Some(x * x % n))
            .take(twos)
            .any(|x| x == minus_one)
}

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
        for n in 0..200_000u32 {
            let prime = n > 1 && (2..=n.isqrt()).all(|divisor| n % divisor != 0);
            assert_eq!(is_probable_prime(&n.into()), prime, "{n}");
        }
    }

    #[test]
    fn each_half_catches_the_pseudoprimes_of_the_other() {
        for n in [1_194_649u64, 3_215_031_751, 3_825_123_056_546_413_051] {
            assert!(passes_strong_test(&n.into()) && !passes_lucas_test(&n.into()));
        }
        for n in [989u64, 3239, 5777, 10_877] {
            assert!(passes_lucas_test(&n.into()) && !passes_strong_test(&n.into()));
        }
    }
}
