//! Checks the constants of Theorem 3.1 of Deng and Huang, by their definitions.
//!
//! Since q ≡ 1 (mod p), the field has a ζ of order p. Sending ζ to ζ^c evaluates σ_c of any element
//! of Z[ζ], so each conjugate is one residue.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::definition::elementary_sums;
use super::failure::{CheckFailure, Part};
use super::prime_field::{PrimeField, RootOfUnity};
use crate::limits::{LAST_LISTED_N, MAX_CLASSES};

/// What a table claims. The fields mean what they do in [`Criterion`](crate::Criterion), but a
/// fraction is as it was written, and need not be in lowest terms.
#[derive(Clone, Debug)]
pub struct Constants {
    /// The odd prime.
    pub p: u32,
    /// The coefficients of 1, ζ, ζ², … in π.
    pub pi: Vec<i64>,
    /// The norm of π.
    pub norm: BigInt,
    /// The pairs (k, c) of γ = Σ k·σ_c.
    pub gamma: Vec<(u32, i32)>,
    /// The sums of the conjugates of α + ᾱ.
    pub seed: Vec<BigRational>,
    /// The coordinates of α + ᾱ.
    pub field_seed: Vec<BigRational>,
    /// a_1, …, a_d.
    pub targets: Vec<i128>,
    /// The classes whose symbol is ζ^l ≠ 1.
    pub case_i: Vec<BigInt>,
    /// The classes whose symbol is −ζ^l ≠ −1.
    pub case_ii: Vec<BigInt>,
}

/// The outcome of one comparison, with the reason for a failure.
pub(super) type Comparison = Result<(), String>;

/// Checks that all the other constants follow from p and π.
pub fn criterion(constants: &Constants) -> Result<(), CheckFailure> {
    let field = PrimeField::of(constants.p);
    let check = Check {
        constants,
        field: &field,
        zeta: field.root_of_unity(constants.p),
    };
    let outcome = check.everything();
    outcome.map_err(|reason| Part::Criterion.fails(constants.p, reason))
}

/// Checks a_1, …, a_d alone, for a run that needs no other constant.
pub fn targets(p: u32, targets: &[i128]) -> Result<(), CheckFailure> {
    let field = PrimeField::of(p);
    let outcome = compare_targets(&field, &field.root_of_unity(p), targets);
    outcome.map_err(|reason| Part::Criterion.fails(p, reason))
}

/// The targets are the elementary symmetric sums of η_1, …, η_d.
fn compare_targets(field: &PrimeField, zeta: &RootOfUnity, targets: &[i128]) -> Comparison {
    let etas: Vec<BigInt> = (1..=zeta.order() / 2).map(|i| zeta.eta(i)).collect();
    let targets: Vec<BigInt> = targets.iter().map(|&a| field.reduce(a.into())).collect();
    expect_list(&targets, &elementary_sums(field, &etas), "the targets")
}

struct Check<'a> {
    constants: &'a Constants,
    field: &'a PrimeField,
    zeta: RootOfUnity,
}

impl Check<'_> {
    /// Each comparison relies on those before it.
    fn everything(&self) -> Comparison {
        self.norm()?;
        self.gamma()?;
        let roots = self.roots()?;
        self.seed(&roots)?;
        self.field_seed(&roots)?;
        compare_targets(self.field, &self.zeta, &self.constants.targets)?;
        self.classes()
    }

    fn p(&self) -> i64 {
        self.constants.p.into()
    }

    /// σ_c(π).
    fn pi(&self, c: i64) -> BigInt {
        let terms = (0..).zip(&self.constants.pi);
        let terms = terms.map(|(i, &coefficient)| self.zeta.power(i * c) * coefficient);
        self.field.reduce(terms.sum())
    }

    /// The norm is the product of the p − 1 conjugates.
    fn norm(&self) -> Comparison {
        let product = self.field.product((1..self.p()).map(|c| self.pi(c)));
        let norm = &self.constants.norm;
        let holds = *norm > BigInt::one() && product == self.field.reduce(norm.clone());
        require(holds, "the norm is not that of π")
    }

    /// γ = Σ k·σ_c over k = 1, 3, …, p − 2, where c·k ≡ 1 (mod 2p).
    fn gamma(&self) -> Comparison {
        let (gamma, p) = (&self.constants.gamma, self.p());
        let multipliers = gamma.iter().map(|&(k, _)| i64::from(k));
        let is_inverse = |&(k, c): &(u32, i32)| {
            let (k, c) = (i64::from(k), i64::from(c));
            c.abs() < p && (k * c).rem_euclid(2 * p) == 1
        };
        let holds = multipliers.eq((1..p).step_by(2)) && gamma.iter().all(is_inverse);
        require(holds, "γ differs from the definition")
    }

    /// x_i = σ_i(α + 1/α) for i = 1, …, d, where α = (π/π̄)^γ.
    fn roots(&self) -> Result<Vec<BigInt>, String> {
        let pi_to_gamma = |i: i64| {
            let factor = |&(k, c): &(u32, i32)| self.field.power(&self.pi(i * i64::from(c)), k);
            self.field.product(self.constants.gamma.iter().map(factor))
        };
        let root = |i: i64| {
            let (a, b) = (pi_to_gamma(i), pi_to_gamma(-i));
            self.field.divide(&a * &a + &b * &b, &(a * b))
        };
        let roots: Option<_> = (1..=self.p() / 2).map(root).collect();
        roots.ok_or_else(|| "π is 0 modulo the prime of the check".to_owned())
    }

    fn seed(&self, roots: &[BigInt]) -> Comparison {
        let Constants { seed, norm, .. } = self.constants;
        let seed = residues(self.field, seed, norm, "the seed")?;
        expect_list(&seed, &elementary_sums(self.field, roots), "the seed")
    }

    /// The conjugates of Σ c_k·η_k are the Σ c_k·η_ik.
    fn field_seed(&self, roots: &[BigInt]) -> Comparison {
        let Constants {
            field_seed, norm, ..
        } = self.constants;
        let coordinates = residues(self.field, field_seed, norm, "the field seed")?;
        let conjugate = |i: i64| {
            let terms = (1..)
                .zip(&coordinates)
                .map(|(k, c)| c * self.zeta.eta(i * k));
            self.field.reduce(terms.sum())
        };
        let conjugates: Vec<BigInt> = (1..=self.p() / 2).map(conjugate).collect();
        let holds = coordinates.len() == roots.len() && conjugates == roots;
        require(holds, "the field seed differs from α + 1/α")
    }

    /// The symbol of M is M^((ℓ−1)/2p) modulo the norm ℓ, and its p-th power tells ζ^l from −ζ^l.
    fn classes(&self) -> Comparison {
        let claimed @ Constants { p, norm, .. } = self.constants;
        let (mut case_i, mut case_ii) = (Vec::new(), Vec::new());
        for class in self.listed_classes() {
            let symbol = class.modpow(&((norm - 1) / (2 * p)), norm);
            if symbol.is_zero() || symbol.is_one() || symbol == norm - 1 {
                continue;
            }
            if symbol.modpow(&(*p).into(), norm).is_one() {
                case_i.push(class);
            } else {
                case_ii.push(class);
            }
        }
        expect_list(&claimed.case_i, &case_i, "the classes of case (i)")?;
        expect_list(&claimed.case_ii, &case_ii, "the classes of case (ii)")
    }

    /// The least absolute residues of (2p)^(2^n) + 1 modulo the norm, for the n ≥ 1 that are listed.
    fn listed_classes(&self) -> BTreeSet<BigInt> {
        let Constants { p, norm, .. } = self.constants;
        let half: BigInt = norm / 2;
        let up_to = |last_n: usize| -> BTreeSet<BigInt> {
            let square = |x: &BigInt| Some(x * x % norm);
            let powers = std::iter::successors(Some(BigInt::from(2 * p)), square);
            let class = |power: BigInt| (power + 1u32 + &half).mod_floor(norm) - &half;
            powers.skip(1).take(last_n).map(class).collect()
        };
        let classes = up_to(MAX_CLASSES + 1);
        if classes.len() > MAX_CLASSES {
            return up_to(LAST_LISTED_N as usize);
        }
        classes
    }
}

/// The values of `fractions`. A proof inverts only the `norm`, so a denominator is a power of it.
pub(super) fn residues(
    field: &PrimeField,
    fractions: &[BigRational],
    norm: &BigInt,
    list: &str,
) -> Result<Vec<BigInt>, String> {
    let residue = |(j, fraction): (usize, &BigRational)| {
        let mut power = BigInt::one();
        while power < *fraction.denom() {
            power *= norm;
        }
        let residue = field.divide(fraction.numer().clone(), &power);
        let residue = residue.filter(|_| power == *fraction.denom());
        residue.ok_or_else(|| format!("denominator {j} of {list} is no power of the norm"))
    };
    (1..).zip(fractions).map(residue).collect()
}

pub(super) fn require(holds: bool, reason: &str) -> Comparison {
    if holds { Ok(()) } else { Err(reason.into()) }
}

pub(super) fn expect_list(found: &[BigInt], expected: &[BigInt], list: &str) -> Comparison {
    let length = found.len().max(expected.len());
    match (1..=length).find(|&i| found.get(i - 1) != expected.get(i - 1)) {
        None => Ok(()),
        Some(i) => Err(format!("entry {i} of {list} differs from the definition")),
    }
}
