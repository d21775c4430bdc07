//! What a proof of a family's test needs besides its constants: the logarithms behind each seed, and
//! how the members grow and repeat. A proof checks all of it again, so none of it is trusted.

use std::iter::successors;

use super::{Family, FamilyCriterion};
use crate::auxiliary::logarithms;
use crate::criterion::certificate::logarithm_pairs;
use crate::limits::MAX_CERTIFIED_NORM;
use crate::{Error, Result};

/// The certificate of one complete family.
#[derive(Clone, Debug)]
pub struct FamilyCertificate {
    /// From this n on the members exceed each auxiliary prime by more than 2, and repeat modulo it.
    pub start: u64,
    /// The r of the first member that the test decides.
    pub r: u64,
    /// The exponent of p in the base.
    pub v: u32,
    /// One for each seed.
    pub seeds: Vec<SeedCertificate>,
}

/// The certificate of one auxiliary prime ℓ.
#[derive(Clone, Debug)]
pub struct SeedCertificate {
    /// The least primitive root t modulo ℓ, which the character of the seed sends to ζ.
    pub generator: usize,
    /// The pairs (j, k) with (1 + t^j)·t^k ≡ 1 modulo ℓ, for j and k below ℓ − 1.
    pub logarithms: Vec<(usize, usize)>,
    /// The period of the members modulo ℓ.
    pub period: usize,
}

impl FamilyCertificate {
    /// Derives the certificate.
    ///
    /// # Errors
    ///
    /// Where the test is not complete, or an auxiliary prime is too large for a proof to sum over its
    /// residues.
    pub fn derive(criterion: &FamilyCriterion) -> Result<Self> {
        let FamilyCriterion { family, from, .. } = criterion;
        let primes = criterion.auxiliary_primes();
        let largest = primes.iter().fold(0, |a, &b| b.max(a));
        if !criterion.is_complete() {
            return Err(Error::NoCoverToProve {
                family: family.clone().into(),
                impossible: criterion.obstacle.is_some(),
            });
        }
        if largest as usize > MAX_CERTIFIED_NORM {
            return Err(Error::AuxiliaryPrimeTooLargeToProve {
                family: family.clone().into(),
                prime: largest,
            });
        }

        let mut start = *from;
        while family.member(start) <= (largest + 2).into() {
            start += 1;
        }
        let mut seeds = Vec::new();
        for prime in primes {
            let (entry, period) = cycle(family, prime);
            start = start.max(entry as u64);
            let generator = logarithms(prime).iter().position(|&x| x == 1);
            let generator = generator.expect("the primitive root has the logarithm 1");
            seeds.push(SeedCertificate {
                generator,
                logarithms: logarithm_pairs(prime as usize, generator),
                period,
            });
        }
        let (in_k, v) = family.valuations();
        let exponent = if family.is_papers() { 1 << from } else { *from };
        let r = u64::from(in_k) + u64::from(v) * exponent;
        Ok(Self { start, r, v, seeds })
    }
}

/// The n from which on b^n, or b^(2^n), repeats modulo the `prime`, and its period.
fn cycle(family: &Family, prime: u32) -> (usize, usize) {
    let base = u32::try_from(family.base() % prime).expect("it is below the prime");
    let doubles = family.is_papers();
    let next = |&x: &u32| Some(x * if doubles { x } else { base } % prime);
    let mut seen = Vec::new();
    for power in successors(Some(if doubles { base } else { 1 }), next) {
        if let Some(entry) = seen.iter().position(|&x| x == power) {
            return (entry, seen.len() - entry);
        }
        seen.push(power);
    }
    unreachable!("the powers have no end")
}
