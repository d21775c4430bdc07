//! The strong test, for numbers outside the theorem and as a witness that M is composite.

use rug::Integer;

/// Whether n is prime. No composite below 2^64 passes the strong test to the primes up to 37.
pub fn is_small_prime(n: u64) -> bool {
    let is_witness = |base: u32| is_composite_by(base, &n.into());
    let bases = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    n > 1
        && !bases
            .into_iter()
            .filter(|&base| u64::from(base) < n)
            .any(is_witness)
}

/// Whether the strong test to `base`, which is below n, proves n composite.
pub fn is_composite_by(base: u32, n: &Integer) -> bool {
    let minus_one = Integer::from(n - 1);
    let twos = minus_one.find_one(0).unwrap_or(0);
    let odd = Integer::from(&minus_one >> twos);
    let mut power = Integer::from(base).pow_mod(&odd, n).unwrap_or_default();
    if power == 1 {
        return false;
    }
    for _ in 0..twos {
        if power == minus_one {
            return false;
        }
        power = power.square() % n;
    }
    true
}
