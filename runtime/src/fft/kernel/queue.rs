//! The sums that wait for the team, which takes a whole step of them at a time.
//!
//! They lie in a few flat lists, since each cache line costs a member a trip to the leader's core.

use std::ops::Range;

/// Σ c·a·b + Σ c·a + constant, over numbered buffers.
#[derive(Default)]
pub struct Combination {
    pub products: Vec<(f64, usize, usize)>,
    pub multiples: Vec<(f64, usize)>,
    pub constant: f64,
    /// The operands that no sum has used yet, once each.
    pub unfinished: Vec<usize>,
}

impl Combination {
    pub fn clear(&mut self) {
        self.products.clear();
        self.multiples.clear();
        self.unfinished.clear();
    }
}

/// A [`Combination`] in the queue.
#[derive(Clone, Copy)]
pub struct Terms<'a> {
    pub products: &'a [(f64, usize, usize)],
    pub multiples: &'a [(f64, usize)],
    pub constant: f64,
    pub unfinished: &'a [usize],
}

/// What a buffer holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Domain {
    Digits,
    Spectrum,
}

/// Evaluate the terms, or without them take the digits, and normalise into `target`.
pub struct Job<T> {
    pub terms: Option<T>,
    pub target: usize,
    pub to: Domain,
}

#[derive(Default)]
pub struct Queue {
    /// The terms of all jobs.
    terms: Combination,
    /// Each with its constant, and its places in the three lists of terms.
    jobs: Vec<Job<(f64, [Range<usize>; 3])>>,
}

impl Queue {
    pub fn push(&mut self, combination: Option<&Combination>, target: usize, to: Domain) {
        fn append<T: Copy>(list: &mut Vec<T>, more: &[T]) -> Range<usize> {
            list.extend_from_slice(more);
            list.len() - more.len()..list.len()
        }
        let terms = combination.map(|new| {
            let places = [
                append(&mut self.terms.products, &new.products),
                append(&mut self.terms.multiples, &new.multiples),
                append(&mut self.terms.unfinished, &new.unfinished),
            ];
            (new.constant, places)
        });
        self.jobs.push(Job { terms, target, to });
    }

    pub fn is_empty(&self) -> bool {
        self.jobs.is_empty()
    }

    pub fn clear(&mut self) {
        self.terms.clear();
        self.jobs.clear();
    }

    pub fn jobs(&self) -> impl Iterator<Item = Job<Terms<'_>>> {
        self.jobs.iter().map(|job| Job {
            terms: job.terms.clone().map(|(constant, [a, b, c])| Terms {
                products: &self.terms.products[a],
                multiples: &self.terms.multiples[b],
                constant,
                unfinished: &self.terms.unfinished[c],
            }),
            target: job.target,
            to: job.to,
        })
    }
}
