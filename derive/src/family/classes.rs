//! Sets of exponents that repeat with a period.

use std::collections::BTreeMap;

use num_integer::Integer;

use super::Family;
use crate::auxiliary::logarithms;

/// The n that are congruent to one of the `residues` modulo the `period`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Classes {
    /// The least common multiple of the orders of b modulo some auxiliary primes.
    pub period: u64,
    /// In ascending order, from 0 to below the period.
    pub residues: Vec<u64>,
}

impl Classes {
    /// Every n, or none.
    pub(super) fn all_if(holds: bool) -> Self {
        let (period, residues) = (1, holds.then_some(0).into_iter().collect());
        Self { period, residues }
    }
}

/// The exponents that one auxiliary prime ℓ does not serve.
pub(super) struct Gaps {
    pub prime: u32,
    /// Whether it fails, for each n below the order of b modulo ℓ.
    fails: Vec<bool>,
    /// For each divisor of that order, how many of the failures lie in each class modulo it.
    counts: BTreeMap<u64, Vec<u32>>,
}

impl Gaps {
    /// `None` where ℓ divides b, and so serves no member.
    pub fn of(family: &Family, prime: u32) -> Option<Self> {
        let (l, p) = (prime as usize, family.p() as usize);
        let [k, base] = [family.k(), family.base()].map(|x| usize::try_from(x % prime));
        let (k, base) = (k.ok()?, base.ok().filter(|&base| base != 0)?);
        let logarithms = logarithms(prime);
        let is_pth_power = |x: usize| x != 0 && logarithms[x].is_multiple_of(p);
        let sign = l.strict_add_signed(family.sign().into());
        let powers = std::iter::successors(Some(1), |x| Some(x * base % l).filter(|&x| x != 1));
        let fails = Vec::from_iter(powers.map(|power| is_pth_power((k * power + sign) % l)));

        let failures = Vec::from_iter((0..fails.len()).filter(|&n| fails[n]));
        let counts_modulo = |divisor: usize| {
            let mut counts = vec![0; divisor];
            failures.iter().for_each(|n| counts[n % divisor] += 1);
            (divisor as u64, counts)
        };
        let divisors = (1..=fails.len()).filter(|&g| fails.len().is_multiple_of(g));
        let counts = divisors.map(counts_modulo).collect();
        Some(Self {
            prime,
            fails,
            counts,
        })
    }

    /// The number of residues and the period of [`within`](Self::within), without listing them. By the
    /// Chinese remainder theorem two classes meet, in one class, if they agree modulo the common divisor.
    pub fn count_within(&self, classes: &Classes) -> (u64, u64) {
        let order = self.fails.len() as u64;
        let common = order.gcd(&classes.period);
        let counts = &self.counts[&common];
        let meetings = classes
            .residues
            .iter()
            .map(|n| u64::from(counts[(n % common) as usize]));
        (
            meetings.sum(),
            classes.period.saturating_mul(order / common),
        )
    }

    /// Those of the `classes` that ℓ does not serve either.
    pub fn within(&self, classes: &Classes) -> Classes {
        let order = self.fails.len() as u64;
        let period = classes.period.lcm(&order);
        let starts = (0..period / classes.period).map(|turn| turn * classes.period);
        let lifts = starts.flat_map(|start| classes.residues.iter().map(move |n| start + n));
        let residues = lifts.filter(|n| self.fails[(n % order) as usize]).collect();
        Classes { period, residues }
    }
}
