//! The search for elements of prime norm.
//!
//! Results and checkpoints depend on the π that a run takes, so this order must not change.

use std::collections::BTreeSet;
use std::iter::{from_fn, once_with};

use super::element::Pi;
use super::norm::norm;
use crate::limits::MAX_PI_NUMBER;

/// The π of the table, then trinomials in batches, each batch by increasing norm.
pub(super) fn candidates(p: u32) -> impl Iterator<Item = Pi> {
    // Up to p = 100 the first batch has every 1 ± ζ ± ζ^k. Beyond, norms cost more and matter less.
    let batch_size = (4 * p).min(40_000 / p) as usize;
    let mut elements = trinomials(p as usize).map_while(|element| Some((norm(&element)?, element)));
    let batches = from_fn(move || {
        let mut batch: Vec<_> = elements.by_ref().take(batch_size).collect();
        batch.sort_by(|a, b| a.0.cmp(&b.0));
        batch.dedup_by(|a, b| a.0 == b.0);
        (!batch.is_empty()).then_some(batch)
    });
    let found = batches
        .flatten()
        .filter_map(move |(norm, element)| Pi::with_norm(p, element, norm).ok());
    // Elements of one norm are conjugate up to a unit, so they fail for the same M.
    let mut norms = BTreeSet::new();
    once_with(move || Pi::of_table(p))
        .flatten()
        .chain(found)
        .filter(move |pi| norms.insert(pi.norm().clone()))
}

/// The elements a + b·ζ + c·ζ^k with a ≥ |b| ≥ |c| > 0, by increasing a. Every trinomial is a
/// conjugate of one of them, times a root of unity.
fn trinomials(p: usize) -> impl Iterator<Item = Vec<i64>> {
    let up_to = |height: i64| (1..=height).flat_map(|c| [c, -c]);
    let triples = (1..=MAX_PI_NUMBER)
        .flat_map(move |a| up_to(a).flat_map(move |b| up_to(b.abs()).map(move |c| (a, b, c))));
    triples.flat_map(move |(a, b, c)| {
        (2..p).map(move |k| {
            let mut element = vec![0; p];
            (element[0], element[1], element[k]) = (a, b, c);
            element
        })
    })
}
