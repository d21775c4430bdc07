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

/// Some auxiliary primes, in order.
#[derive(Clone, Default)]
pub(super) struct Choice {
    pub primes: Vec<u32>,
    /// The exponents that are left after each.
    pub unserved: Vec<Classes>,
}

/// A cover, or if `none_exists` or the search finds none, primes that are nearly one.
pub(super) fn find(family: &Family, none_exists: bool) -> Option<Choice> {
    let p = family.p();
    if family.is_papers() {
        let prime = auxiliary_primes(p).find(|&prime| serves_the_papers_family(p, prime))?;
        let (primes, unserved) = (vec![prime], vec![Classes::all_if(false)]);
        return Some(Choice { primes, unserved });
    }
    let search = |goal: &Goal| {
        BOUNDS.into_iter().find_map(|bound| {
            let primes = auxiliary_primes(p).take_while(|&prime| prime < bound);
            goal.search(&Vec::from_iter(primes.flat_map(|l| Gaps::of(family, l))))
        })
    };
    let cover = if none_exists { None } else { search(&COMPLETE) };
    cover.or_else(|| search(&NEARLY_COMPLETE))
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
        let mut beam = vec![Choice::default()];
        for _ in 0..self.length {
            let from_choice = |choice| self.extensions(choice, candidates);
            let mut extensions = Vec::from_iter(beam.iter().flat_map(from_choice));
            let arrivals = extensions.iter().filter(|e| e.distance < self.reached);
            if let Some(smallest) =
                arrivals.min_by_key(|e| (e.primes().max(), e.primes().sum::<u32>()))
            {
                return Some(smallest.made());
            }
            extensions.sort_by(|a, b| a.distance.total_cmp(&b.distance));
            let mut seen = BTreeSet::new();
            extensions.retain(|e| {
                seen.len() < self.width && seen.insert(BTreeSet::from_iter(e.primes()))
            });
            beam = extensions.iter().map(Extension::made).collect();
        }
        None
    }

    /// Each way to add a prime that serves some of the exponents that `choice` leaves.
    fn extensions<'a>(&self, choice: &'a Choice, candidates: &'a [Gaps]) -> Vec<Extension<'a>> {
        let left = choice.left();
        let extension = |gaps: &'a Gaps| {
            let (classes, period) = gaps.count_within(&left);
            let is_within_limits = classes <= MAX_CLASSES && period <= MAX_PERIOD;
            let before = left.residues.len() as u64 * (period / left.period);
            let distance = (self.distance)(classes, period);
            (is_within_limits && classes < before).then_some(Extension {
                choice,
                gaps,
                distance,
            })
        };
        candidates.iter().filter_map(extension).collect()
    }
}

impl Choice {
    /// The exponents that none of its primes serves.
    fn left(&self) -> Classes {
        self.unserved
            .last()
            .cloned()
            .unwrap_or(Classes::all_if(true))
    }
}

/// A choice with one more prime, whose classes are counted but not yet listed.
struct Extension<'a> {
    choice: &'a Choice,
    gaps: &'a Gaps,
    distance: f64,
}

impl Extension<'_> {
    fn primes(&self) -> impl Iterator<Item = u32> {
        self.choice.primes.iter().copied().chain([self.gaps.prime])
    }

    fn made(&self) -> Choice {
        let mut choice = self.choice.clone();
        choice.unserved.push(self.gaps.within(&choice.left()));
        choice.primes.push(self.gaps.prime);
        choice
    }
}
