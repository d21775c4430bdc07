//! Splits a list into parts of equal work, the same on every machine.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::iter;
use std::str::FromStr;

use cyclolucas::Number;

const MAX_SHARDS: u32 = 100_000;
/// How many entries are dealt out together.
const BATCH: usize = 1024;

/// Part `index` of `count`, counted from 1.
#[derive(Clone, Copy)]
pub struct Shard {
    pub index: u32,
    pub count: u32,
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.split_once('/').map(|(i, n)| (i.parse(), n.parse())) {
            Some((Ok(index @ 1..), Ok(count @ ..=MAX_SHARDS))) if index <= count => {
                Ok(Self { index, count })
            }
            _ => Err(format!(
                "expected I/N with 1 ≤ I ≤ N ≤ {MAX_SHARDS}, such as 3/16"
            )),
        }
    }
}

impl Shard {
    /// This shard's entries, in their order, and all those that have no `cost`.
    ///
    /// Within a batch the dearest entry goes first, each to the shard with the least work so far.
    /// No two shards then differ by more than the cost of one entry.
    pub fn select<T>(
        self,
        entries: impl Iterator<Item = T>,
        cost: impl Fn(&T) -> Option<u128>,
    ) -> impl Iterator<Item = T> {
        let mut entries = entries.fuse();
        let mut loads: BinaryHeap<_> = (1..=self.count).map(|i| Reverse((0, i))).collect();
        let batches = iter::from_fn(move || {
            let batch: Vec<T> = entries.by_ref().take(BATCH).collect();
            let costs = batch.iter().enumerate();
            let mut costs: Vec<_> = costs.filter_map(|(at, e)| Some((at, cost(e)?))).collect();
            costs.sort_by_key(|&(_, cost)| Reverse(cost));
            let mut mine = vec![true; batch.len()];
            for (at, cost) in costs {
                let Reverse((load, index)) = &mut *loads.peek_mut()?;
                *load += cost;
                mine[at] = *index == self.index;
            }
            (!batch.is_empty()).then(|| iter::zip(batch, mine))
        });
        batches.flatten().filter_map(|(e, mine)| mine.then_some(e))
    }
}

/// The work of a proof, up to a constant: about `bits` products, each of d convolutions.
///
/// Only integers enter, since logarithms may round differently on another machine.
pub fn cost(number: &Number) -> u128 {
    /// What a proof of any size costs, in the same unit.
    const OVERHEAD: u128 = 1 << 20;
    let p = u128::from(number.p());
    let eighths = u128::from((2 * p).saturating_pow(8).ilog2());
    let bits = u128::from(number.r()) * eighths / 8 + u128::from(number.h().significant_bits());
    p / 2 * (bits * bits * u128::from(bits.ilog2()) + OVERHEAD)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(3),
            failure_persistence: None,
            ..ProptestConfig::with_cases(20)
        })]

        #[test]
        fn shards_cover_a_list_once_and_differ_by_at_most_one_entry(
            sizes in proptest::collection::vec(1u128..1000, 0..2500),
            count in 1u32..9,
        ) {
            let cost = |at: &usize| sizes[*at].pow(3);
            let shards = (1..=count).map(|index| Shard { index, count });
            let select = |shard: Shard| shard.select(0..sizes.len(), |at| Some(cost(at))).collect();
            let parts: Vec<Vec<usize>> = shards.map(select).collect();
            prop_assert!(parts.iter().all(|part| part.is_sorted()));
            let mut all = parts.concat();
            all.sort();
            prop_assert_eq!(&all, &Vec::from_iter(0..sizes.len()));
            let mut loads: Vec<u128> = parts.iter().map(|p| p.iter().map(cost).sum()).collect();
            loads.sort();
            prop_assert!(loads[loads.len() - 1] - loads[0] <= all.iter().map(cost).max().unwrap_or(0));
        }
    }

    #[test]
    fn a_dear_number_at_the_end_gets_a_shard_to_itself() {
        let numbers = ["6^4000+1", "6^4001+1", "6^4002+1", "38^4000+1"];
        let shard = Shard { index: 1, count: 2 };
        let first = shard.select(numbers.iter(), |text| Some(cost(&text.parse().unwrap())));
        assert_eq!(Vec::from_iter(first), [&"38^4000+1"]);
    }
}
