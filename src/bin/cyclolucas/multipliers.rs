//! `--one-prime-per-multiplier`: which candidates come after a prime with their multiplier.

use std::collections::{HashMap, HashSet};
use std::sync::Mutex;

use cyclolucas::Multiplier;

use crate::input::Given;

/// A candidate, as far as this rule needs to know it.
pub struct Occurrence {
    multiplier: Multiplier,
    /// How many entries of the list come before it.
    position: usize,
}

impl Occurrence {
    pub fn new(given: &Given, position: usize) -> Self {
        let multiplier = given.input.parse().expect("it was read as a number");
        Self {
            multiplier,
            position,
        }
    }
}

/// The multipliers that have given a prime.
pub struct Primes {
    /// In results files, before this command started.
    recorded: HashSet<Multiplier>,
    /// In this list, each with the position of its first prime so far. Proofs end in any order.
    found: Mutex<HashMap<Multiplier, usize>>,
}

impl Primes {
    pub fn new(recorded: Vec<Multiplier>) -> Self {
        Self {
            recorded: recorded.into_iter().collect(),
            found: Mutex::default(),
        }
    }

    pub fn add(&self, prime: &Occurrence) {
        let mut found = self.found.lock().expect("no holder panics");
        let first = found
            .entry(prime.multiplier.clone())
            .or_insert(prime.position);
        *first = prime.position.min(*first);
    }

    /// Whether a prime with the same multiplier stands earlier in the list.
    pub fn has_one_before(&self, occurrence: &Occurrence) -> bool {
        let found = self.found.lock().expect("no holder panics");
        let first = found.get(&occurrence.multiplier);
        first.is_some_and(|&first| first < occurrence.position)
    }

    pub fn has_one_recorded(&self, occurrence: &Occurrence) -> bool {
        self.recorded.contains(&occurrence.multiplier)
    }
}

/// The closing note on the candidates that the rule left out.
pub fn summary(count: u64) -> String {
    format!("candidates left out, as their multiplier has given a prime: {count}")
}
