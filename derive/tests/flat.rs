//! The flat polynomials against their definition, in exact integers.

use cyclolucas_derive::flat::{self, Error, Expansion, Summary};
use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// (sum, coefficient, exponents)
type Term = (u32, BigInt, Vec<u8>);

fn stream(expansion: &Expansion) -> Vec<Term> {
    let own = |t: flat::StreamedTerm| (t.sum, t.coefficient.to_bigint(), t.exponents.to_vec());
    let mut all = Vec::new();
    let consume = |terms: Vec<Term>| {
        all.extend(terms);
        Ok::<(), Error>(())
    };
    let outcome = expansion.run(|batch| batch.terms().map(own).collect(), consume);
    outcome.unwrap();
    all
}

/// e_1, …, e_d of the roots.
fn elementary(roots: &[BigInt]) -> Vec<BigInt> {
    let mut sums = vec![BigInt::ZERO; roots.len() + 1];
    sums[0] = 1.into();
    for root in roots {
        for j in (1..sums.len()).rev() {
            sums[j] = &sums[j] + root * &sums[j - 1];
        }
    }
    sums.split_off(1)
}

/// The sums before and after each root x goes to G_2p(x).
fn step_by_definition(p: u32, roots: &[i64]) -> (Vec<BigInt>, Vec<BigInt>) {
    let roots: Vec<BigInt> = roots.iter().map(|&x| x.into()).collect();
    let g = |x: &BigInt| {
        let start = (BigInt::from(2), x.clone());
        (0..2 * p).fold(start, |(a, b), _| (b.clone(), x * b - a)).0
    };
    let images: Vec<_> = roots.iter().map(g).collect();
    (elementary(&roots), elementary(&images))
}

fn value(coefficient: BigInt, exponents: &[u8], sums: &[BigInt]) -> BigInt {
    let powers = sums.iter().zip(exponents).map(|(s, &m)| s.pow(m.into()));
    coefficient * powers.product::<BigInt>()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 32,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn polynomials_equal_the_definition(
        p in prop::sample::select(vec![3u32, 5, 7]),
        roots in any::<[i64; 3]>(),
    ) {
        let (before, after) = step_by_definition(p, &roots[..p as usize / 2]);
        for (terms, expected) in flat::polynomials(p)?.iter().zip(after) {
            let values = terms.iter().map(|t| value(t.coefficient.into(), &t.exponents, &before));
            prop_assert_eq!(values.sum::<BigInt>(), expected);
        }
    }
}

#[test]
fn single_sums_of_larger_primes_equal_the_definition() {
    let roots = [3, -5, 7, 4, -9, 6, 11, -8, 10, 13, -12];
    for (p, sum) in [(11, 5), (13, 3), (19, 1), (23, 1)] {
        let (before, after) = step_by_definition(p, &roots[..p as usize / 2]);
        let terms = stream(&Expansion::new(p).unwrap().sum(sum).unwrap());
        let total: BigInt = (terms.into_iter().map(|t| value(t.1, &t.2, &before))).sum();
        assert_eq!(total, after[sum as usize - 1], "p = {p}, sum {sum}");
    }
}

#[test]
fn polynomials_are_the_streamed_terms_sorted() {
    let mut streamed = stream(&Expansion::new(11).unwrap());
    streamed.sort_by(|a, b| (a.0, &b.2).cmp(&(b.0, &a.2)));
    let mut collected = Vec::new();
    for (sum, terms) in (1..).zip(flat::polynomials(11).unwrap()) {
        collected.extend((terms.into_iter()).map(|t| (sum, t.coefficient.into(), t.exponents)));
    }
    assert!(streamed == collected);
}

#[test]
fn term_bounds_are_close() {
    for p in [3, 5, 7, 11] {
        let bounds = flat::term_bounds(p).unwrap();
        for (terms, bound) in flat::polynomials(p).unwrap().iter().zip(bounds) {
            let (terms, bound) = (terms.len(), usize::try_from(bound).unwrap());
            assert!(
                terms <= bound && bound <= terms + terms / 100 + 1,
                "p = {p}"
            );
        }
    }
}

#[test]
fn a_summary_finds_the_largest_coefficient() {
    let expansion = Expansion::new(11).unwrap();
    let mut summary = Summary::empty(11);
    let merge = |part| {
        summary.merge(part);
        Ok::<(), Error>(())
    };
    expansion.run(Summary::of_batches(11), merge).unwrap();
    for (sum, terms) in (1..).zip(flat::polynomials(11).unwrap()) {
        let largest = terms.iter().map(|t| t.coefficient.unsigned_abs()).max();
        assert_eq!(*summary.largest(sum).magnitude(), largest.unwrap().into());
    }
}

#[test]
fn polynomials_refuse_what_does_not_fit() {
    let message = |p| flat::polynomials(p).unwrap_err().to_string();
    assert!(message(17).contains("267,317,208 flat terms"));
    assert!(message(15).contains("not an odd prime"));
    assert!(message(997).contains("about 10^"));
}
