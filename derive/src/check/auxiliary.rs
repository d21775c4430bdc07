//! Checks the seed of an auxiliary prime ℓ by its definition, α = (g/ḡ)^p for a Gauss sum g.
//!
//! The field has roots of unity of the orders p and ℓ, so it holds g itself, and no Jacobi sum is
//! needed.

use std::iter::successors;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::criterion::{Comparison, expect_list, require, residues};
use super::definition::elementary_sums;
use super::failure::{CheckFailure, Part};
use super::prime_field::PrimeField;
use crate::limits::MAX_AUXILIARY_PRIME;
use crate::primality::is_odd_prime;

/// Checks the fields of an [`AuxiliarySeed`](crate::AuxiliarySeed). A table holds no `sums`.
pub fn auxiliary_seed(
    p: u32,
    prime: u32,
    alpha: &[BigInt],
    sums: Option<&[BigRational]>,
) -> Result<(), CheckFailure> {
    let outcome = compare(p, prime, alpha, sums);
    outcome.map_err(|reason| Part::Criterion.fails(p, format!("for the prime {prime}, {reason}")))
}

fn compare(p: u32, prime: u32, alpha: &[BigInt], sums: Option<&[BigRational]>) -> Comparison {
    let is_auxiliary = prime % p == 1 && prime <= MAX_AUXILIARY_PRIME && is_odd_prime(prime);
    require(is_auxiliary, "there is no seed")?;
    let field = PrimeField::with_roots_of_order(p * prime);
    let (zeta, xi) = (field.root_of_unity(p), field.root_of_unity(prime));

    // Gauss's periods: the sums of the ξ^a over the a with χ(a) = 1, ζ, ζ², ….
    let powers = |t: u32| successors(Some(1), move |x| Some(x * t % prime).filter(|&x| x != 1));
    let primitive_root = (2..prime).find(|&t| powers(t).count() + 1 == prime as usize);
    let mut periods = vec![BigInt::ZERO; p as usize];
    for (exponent, a) in primitive_root.into_iter().flat_map(powers).enumerate() {
        periods[exponent % p as usize] += xi.power(a.into());
    }
    let conjugate = |coefficients: &[BigInt], c: i64| {
        let terms = (0..).zip(coefficients).map(|(i, a)| a * zeta.power(i * c));
        field.reduce(terms.sum())
    };
    // As χ(−1) = 1, the Gauss sum of the inverse character is ḡ.
    let by_definition = |c: i64| {
        let ratio = field.divide(conjugate(&periods, c), &conjugate(&periods, -c));
        field.power(&ratio.expect("g·ḡ = ℓ is a unit"), p)
    };
    let conjugates = Vec::from_iter((1..p.into()).map(by_definition));

    let scale = field.power(&prime.into(), p - 2);
    let is_right = |(c, value)| conjugate(alpha, c) == field.reduce(value * &scale);
    let holds = alpha.len() == conjugates.len() && (1..).zip(&conjugates).all(is_right);
    require(holds, "α differs from the definition")?;

    let Some(sums) = sums else { return Ok(()) };
    let pairs = conjugates.iter().zip(conjugates.iter().rev());
    let roots = Vec::from_iter(pairs.take(p as usize / 2).map(|(a, inverse)| a + inverse));
    let sums = residues(&field, sums, &prime.into(), "the seed")?;
    expect_list(&sums, &elementary_sums(&field, &roots), "the seed")
}
