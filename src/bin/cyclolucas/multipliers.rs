//! `--one-prime-per-multiplier`: which candidates come after a prime with their multiplier.

use std::collections::{HashMap, HashSet};
use std::sync::Mutex;

use cyclolucas::Multiplier;

use crate::input::Given;

/// A candidate, as far as this rule needs to know it.
pub struct Turn {
    multiplier: Multiplier,
    /// How many entries of the list come before it.
    position: usize,
}

impl Turn {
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

    pub fn add(&self, prime: &Turn) {
        let mut found = self.found.lock().expect("no holder panics");
        let first = found
            .entry(prime.multiplier.clone())
            .or_insert(prime.position);
        *first = prime.position.min(*first);
    }

    /// Whether a prime with the same multiplier stands earlier in the list.
    pub fn has_one_before(&self, turn: &Turn) -> bool {
        let found = self.found.lock().expect("no holder panics");
        let first = found.get(&turn.multiplier);
        first.is_some_and(|&first| first < turn.position)
    }

    pub fn has_one_recorded(&self, turn: &Turn) -> bool {
        self.recorded.contains(&turn.multiplier)
    }
}

/// The closing note on the candidates that the rule left out.
pub fn summary(count: u64) -> String {
    format!("candidates left out, as their multiplier has given a prime: {count}")
}
