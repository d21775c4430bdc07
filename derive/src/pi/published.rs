//! The π of each table. Those of Section 4 of Deng and Huang's paper are the only input taken from it.

use std::collections::BTreeSet;

use super::element::Pi;
use super::text;

/// Each p with its π, as a polynomial in z = ζ. Another π for a p may be put here, if
/// [`Pi::parse`] accepts it.
const PUBLISHED: [(u32, &str); 7] = [
    (3, "2 + 3z"),
    (5, "1 - z - z^3"),
    (7, "1 - z + z^4"),
    (11, "1 + z^7 + z^8"),
    (13, "1 + z^2 + z^5"),
    (17, "1 + z^2 + z^9"),
    (19, "-1 - z^2 + z^15"),
];

/// More tables for this checkout, such as `(23, "1 + z - z^3")`. A row is all that one needs: the build
/// writes it to `generated/`, and it gets snapshots. Its π is the first that is tried for that p.
const OWN: &[(u32, &str)] = &[];

/// The p that have a table, in increasing order.
pub fn table_primes() -> BTreeSet<u32> {
    OWN.iter().chain(&PUBLISHED).map(|row| row.0).collect()
}

/// The p that have a published π, in increasing order.
pub const PUBLISHED_PRIMES: [u32; PUBLISHED.len()] = {
    let mut primes = [0; PUBLISHED.len()];
    let mut index = 0;
    while index < primes.len() {
        primes[index] = PUBLISHED[index].0;
        index += 1;
    }
    primes
};

impl Pi {
    /// The π of Deng and Huang's paper, for p in [`PUBLISHED_PRIMES`].
    pub fn published(p: u32) -> Option<Self> {
        Self::listed(p, &PUBLISHED)
    }

    /// The π of the table for p, if there is one.
    pub(super) fn of_table(p: u32) -> Option<Self> {
        Self::listed(p, OWN).or_else(|| Self::published(p))
    }

    fn listed(p: u32, rows: &[(u32, &str)]) -> Option<Self> {
        let (_, text) = rows.iter().find(|row| row.0 == p)?;
        let pi = text::parse(p, text).and_then(|coefficients| Self::new(p, coefficients));
        Some(pi.unwrap_or_else(|fault| panic!("the table's π for p = {p} is unsuitable: {fault}")))
    }
}
