//! The only input taken from Deng and Huang's paper. Every table is derived from it.

/// Each p with its π, as a polynomial in z = ζ. Another π for a p may be put here, if
/// [`Pi::parse`](super::Pi::parse) accepts it.
pub(super) const PUBLISHED: [(u32, &str); 7] = [
    (3, "2 + 3z"),
    (5, "1 - z - z^3"),
    (7, "1 - z + z^4"),
    (11, "1 + z^7 + z^8"),
    (13, "1 + z^2 + z^5"),
    (17, "1 + z^2 + z^9"),
    (19, "-1 - z^2 + z^15"),
];

/// The p that have a published π, in increasing order.
pub const PUBLISHED_PRIMES: [u32; PUBLISHED.len()] = {
    let mut primes = [0; PUBLISHED.len()];
    let mut place = 0;
    while place < primes.len() {
        primes[place] = PUBLISHED[place].0;
        place += 1;
    }
    primes
};
