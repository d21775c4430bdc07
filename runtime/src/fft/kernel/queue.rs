//! The sums that wait for the workers, who take many of them at a time.
//!
//! They lie in a few flat lists, since each cache line costs a worker a trip to the caller's core.

use std::ops::Range;

/// One term of a sum, over numbered buffers.
#[derive(Clone, Copy, PartialEq)]
pub enum Term {
    /// coefficient·left·right.
    Product {
        coefficient: f64,
        left: usize,
        right: usize,
    },
    /// coefficient·operand.
    Multiple { coefficient: f64, operand: usize },
}

/// What a buffer holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Domain {
    /// Integers, without weights.
    Digits,
    /// The transform of the weighted digits, or its first levels.
    Spectrum,
}

/// What the carry makes of a sum S, once that is rounded: factor·S + constant.
///
/// Both join exact integers, and so cost no precision. In a spectrum a constant would have to join
/// products above 2^53, whose rounding can drop it.
#[derive(Clone, Copy)]
pub struct Carry {
    /// At most [`DigitSystem::largest_factor`](crate::fft::digits::DigitSystem::largest_factor).
    pub factor: u32,
    pub constant: i64,
    /// The domain in which the result is left.
    pub to: Domain,
}

impl Carry {
    /// The carry that leaves the value as it is.
    pub fn to(domain: Domain) -> Self {
        Self {
            factor: 1,
            constant: 0,
            to: domain,
        }
    }
}

/// The work that gives one buffer a new value.
pub struct Job {
    /// From a spectrum the value is the sum of the terms. From digits it is that of the target.
    pub from: Domain,
    pub target: usize,
    pub carry: Carry,
    terms: Range<usize>,
    new_operands: Range<usize>,
}

#[derive(Default)]
pub struct Queue {
    jobs: Vec<Job>,
    terms: Vec<Term>,
    new_operands: Vec<usize>,
}

impl Queue {
    /// Adds a term to the open job.
    pub fn add_term(&mut self, term: Term) {
        self.terms.push(term);
    }

    /// Leaves it to the open job to complete the forward transform of `buffer`.
    pub fn add_new_operand(&mut self, buffer: usize) {
        self.new_operands.push(buffer);
    }

    /// Makes a job of all that was added since the last one.
    pub fn close_job(&mut self, from: Domain, target: usize, carry: Carry) {
        let last = self.jobs.last();
        self.jobs.push(Job {
            from,
            target,
            carry,
            terms: last.map_or(0, |job| job.terms.end)..self.terms.len(),
            new_operands: last.map_or(0, |job| job.new_operands.end)..self.new_operands.len(),
        });
    }

    pub fn is_empty(&self) -> bool {
        self.jobs.is_empty()
    }

    /// Forgets the jobs. None may be open.
    pub fn clear(&mut self) {
        let closed_terms = self.jobs.last().map_or(0, |job| job.terms.end);
        assert_eq!(closed_terms, self.terms.len(), "a sum is still open");
        self.jobs.clear();
        self.terms.clear();
        self.new_operands.clear();
    }

    pub fn jobs(&self) -> &[Job] {
        &self.jobs
    }

    pub fn terms(&self, job: &Job) -> &[Term] {
        &self.terms[job.terms.clone()]
    }

    /// The operands of `job` that no earlier sum has used, once each.
    pub fn new_operands(&self, job: &Job) -> &[usize] {
        &self.new_operands[job.new_operands.clone()]
    }
}
