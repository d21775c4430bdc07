//! Searches for a *cover*: auxiliary primes of which one serves each exponent of a family.
//!
//! Whether ℓ serves k·b^n ± 1 depends only on n modulo the order of b. So the exponents that some
//! primes leave are classes modulo a period, and the primes are a cover exactly when no class is left.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::classes::{Classes, Gaps};
use super::{Family, serves};
use crate::auxiliary::auxiliary_primes;
use crate::limits::ONE_UNSERVED_IN;
use crate::{Error, FamilyFault, Result};

/// The search takes primes below each of these in turn. Lean proves a test with primes below the first.
const BOUNDS: [u32; 3] = [1000, 4000, 16_000];

/// A choice that leaves more classes, or has a longer period, is dropped. JSON holds such a period.
const MAX_CLASSES: u64 = 1 << 16;
const MAX_PERIOD: u64 = 1 << 53;

/// What a search aims at.
struct Goal {
    /// The most primes.
    length: usize,
    /// How many choices of each length it goes on with.
    width: usize,
    /// How far from the goal a choice is that leaves so many classes modulo a period.
    distance: fn(u64, u64) -> f64,
    /// The goal is reached below this distance.
    reached: f64,
}

/// No class is left. Few classes are easier to serve than rare ones.
const COMPLETE: Goal = Goal {
    length: 8,
    width: 100,
    distance: |classes, _| classes as f64,
    reached: 1.0,
};

/// Under one exponent in a million is left.
const NEARLY_COMPLETE: Goal = Goal {
    length: 24,
    width: 1,
    distance: |classes, period| classes as f64 / period as f64,
    reached: 1.0 / ONE_UNSERVED_IN as f64,
};

/// Some primes, and the exponents that are left after each.
type Choice = (Vec<u32>, Vec<Classes>);

/// A cover, or if there `is_none` or the search finds none, primes that are nearly one.
pub(super) fn find(family: &Family, is_none: bool) -> Result<Choice> {
    let p = family.p();
    let found = if family.is_papers() {
        let prime = auxiliary_primes(p).find(|&prime| serves_the_papers_family(p, prime));
        prime.map(|prime| (vec![prime], vec![Classes::all_if(false)]))
    } else {
        let mut candidates = auxiliary_primes(p).peekable();
        let mut gaps = Vec::new();
        let goals = [COMPLETE, NEARLY_COMPLETE];
        let mut tries = goals[is_none.into()..]
            .iter()
            .flat_map(|goal| BOUNDS.map(|bound| (goal, bound)));
        tries.find_map(|(goal, bound)| {
            while let Some(prime) = candidates.next_if(|&prime| prime < bound) {
                gaps.extend(Gaps::of(family, prime));
            }
            goal.search(&gaps[..gaps.partition_point(|gaps| gaps.prime < bound)])
        })
    };
    found.ok_or_else(|| Error::UnsuitableFamily {
        given: family.to_string(),
        fault: FamilyFault::SearchGaveUp,
    })
}

/// M − 1 is squared from each n to the next, so its first repeat modulo ℓ ends the check for good.
fn serves_the_papers_family(p: u32, prime: u32) -> bool {
    let mut seen = BTreeSet::new();
    let squares = std::iter::successors(Some(2 * p), |x| Some(x * x % prime));
    let mut residues = squares.skip(1).take_while(|&x| seen.insert(x));
    residues.all(|x| serves(p, prime, &BigUint::from((x + 1) % prime)))
}

impl Goal {
    /// A beam search, which adds one of the `candidates` at a time. Of the shortest choices that it finds
    /// it gives the one with the least largest prime, and then the least sum.
    fn search(&self, candidates: &[Gaps]) -> Option<Choice> {
        let every_n = Classes::all_if(true);
        let mut beam: Vec<Choice> = vec![Choice::default()];
        for _ in 0..self.length {
            let mut moves = Vec::new();
            for choice @ (primes, left) in &beam {
                let left = left.last().unwrap_or(&every_n);
                for gaps in candidates
                    .iter()
                    .filter(|gaps| !primes.contains(&gaps.prime))
                {
                    let (classes, period) = gaps.count_within(left);
                    // A prime that serves none of the exponents that are left is no step forward.
                    let serves_some = classes < left.residues.len() as u64 * (period / left.period);
                    if classes <= MAX_CLASSES && period <= MAX_PERIOD && serves_some {
                        moves.push(((self.distance)(classes, period), choice, left, gaps));
                    }
                }
            }
            let primes_of =
                |&(_, (primes, _), _, gaps): &Move| [&primes[..], &[gaps.prime]].concat();
            let made = |one @ &(_, (_, earlier), left, gaps): &Move| {
                (
                    primes_of(one),
                    [&earlier[..], &[gaps.within(left)]].concat(),
                )
            };
            let size = |one: &&Move| {
                let primes = primes_of(one);
                (primes.iter().copied().max(), primes.iter().sum::<u32>())
            };
            if let Some(best) = moves
                .iter()
                .filter(|one| one.0 < self.reached)
                .min_by_key(size)
            {
                return Some(made(best));
            }
            moves.sort_by(|a, b| a.0.total_cmp(&b.0));
            let mut seen = BTreeSet::new();
            let is_new = |one: &&Move| seen.insert(BTreeSet::from_iter(primes_of(one)));
            beam = moves
                .iter()
                .filter(is_new)
                .take(self.width)
                .map(made)
                .collect();
        }
        None
    }
}

/// A prime to add: the distance after it, the choice before it with what that leaves, and its gaps.
type Move<'a> = (f64, &'a Choice, &'a Classes, &'a Gaps);
