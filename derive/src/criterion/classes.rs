//! The classes of (2p)^(2^n)+1 modulo the norm of π, by case.
//!
//! Theorem 3.1 of the paper has case (i) where the power residue symbol (M/π) is ζ^l, and case (ii)
//! where it is −ζ^l, for an l that p does not divide.

use std::collections::BTreeSet;
use std::iter::successors;

use num_bigint::{BigInt, BigUint};

use crate::limits::{LAST_LISTED_N, MAX_CLASSES};
use crate::{Pi, Symbol};

/// The fields of the same names in [`Criterion`](super::Criterion).
#[derive(Default)]
pub(super) struct Classes {
    pub case_i: Vec<BigInt>,
    pub case_ii: Vec<BigInt>,
    pub undecided: Vec<BigInt>,
    pub up_to_n: Option<u32>,
}

impl Classes {
    /// M − 1 is squared from each n to the next, so its first repeat ends the list for good.
    pub fn derive(pi: &Pi) -> Self {
        let norm = pi.norm();
        let mut classes = Self::default();
        let mut seen = BTreeSet::new();
        let first = BigUint::from(2 * pi.p()).pow(2) % norm;
        let mut residues: Vec<BigUint> = successors(Some(first), |x| Some(x * x % norm))
            .map(|power| (power + 1u32) % norm)
            .take_while(|residue| seen.insert(residue.clone()))
            .take(MAX_CLASSES + 1)
            .collect();
        if residues.len() > MAX_CLASSES {
            residues.truncate(LAST_LISTED_N as usize);
            classes.up_to_n = Some(LAST_LISTED_N);
        }
        let least = |residue: &BigUint| match residue * 2u32 > *norm {
            true => -BigInt::from(norm - residue),
            false => BigInt::from(residue.clone()),
        };
        residues.sort_by_cached_key(least);
        for residue in &residues {
            let case = match pi.symbol(residue) {
                None | Some(Symbol { power: 0, .. }) => &mut classes.undecided,
                Some(Symbol { negative: true, .. }) => &mut classes.case_ii,
                Some(_) => &mut classes.case_i,
            };
            case.push(least(residue));
        }
        classes
    }
}
