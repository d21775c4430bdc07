//! The staged programs.

use std::collections::BTreeSet;

use cyclolucas_derive::{
    Error, MAX_DERIVED_P, PUBLISHED_PRIMES, Program, flat, staged_step,
    staged_step_with_fewest_products,
};
use num_bigint::BigInt;
use num_integer::Integer;
use proptest::prelude::{
    RngExt,
    prop::test_runner::{RngAlgorithm, TestRng},
};

use crate::evaluate::{Polynomial, chebyshev, integers, polynomials};
use crate::reference::{gp, lines, odd_primes, vector};
use crate::sweeps::size;

fn both(p: u32) -> [Program; 2] {
    [staged_step(p), staged_step_with_fewest_products(p)].map(Result::unwrap)
}

fn random_points(p: u32, count: usize, size: i64) -> Vec<Vec<BigInt>> {
    let mut rng = TestRng::from_seed(RngAlgorithm::ChaCha, &[p as u8; 32]);
    let mut point = || {
        (0..p / 2)
            .map(|_| rng.random_range(-size..=size).into())
            .collect()
    };
    (0..count).map(|_| point()).collect()
}

fn symmetric_sums(roots: &[BigInt]) -> Vec<BigInt> {
    let mut sums = vec![BigInt::from(1)];
    for root in roots {
        sums.push(BigInt::ZERO);
        for j in (1..sums.len()).rev() {
            sums[j] = &sums[j] + &sums[j - 1] * root;
        }
    }
    sums.split_off(1)
}

/// Names are unique and well formed, nothing is computed in vain, and divisors hold small primes.
fn assert_well_formed(p: u32, program: &Program) {
    let assigned = program.assignments().map(|assignment| &assignment.name);
    let mut names = BTreeSet::new();
    for name in program.inputs.iter().chain(assigned) {
        assert!(names.insert(name), "p = {p}: {name:?} is used twice");
        assert!(
            name.stem
                .chars()
                .all(|c| c.is_ascii_lowercase() || c == '_')
        );
    }
    let d = p as usize / 2;
    let outputs: BTreeSet<_> = program.outputs.iter().filter(|v| v.0 >= d).collect();
    assert_eq!((program.inputs.len(), outputs.len()), (d, d));
    for (place, (assignment, dead)) in program.assignments().zip(program.last_uses()).enumerate() {
        let name = &assignment.name;
        assert!(
            dead.iter().all(|v| v.0 < d + place),
            "p = {p}: {name:?} is unused"
        );
        let mut divisor = assignment.sum.divisor;
        for small in 2..u64::from(p) {
            while divisor % small == 0 {
                divisor /= small;
            }
        }
        assert_eq!(divisor, 1, "p = {p}: {name:?}");
    }
}

fn assert_follows_the_roots(p: u32, points: usize, size: i64) {
    for program in both(p) {
        assert_well_formed(p, &program);
        for roots in random_points(p, points, size) {
            let images: Vec<BigInt> = roots.iter().map(|x| chebyshev(2 * p, x)).collect();
            let sums = integers(&program, &symmetric_sums(&roots));
            assert!(sums == symmetric_sums(&images), "p = {p}, roots {roots:?}");
        }
    }
}

#[test]
fn a_step_applies_g_2p_to_each_root() {
    for p in odd_primes(size(19, 31)) {
        assert_follows_the_roots(p, 5, 1 << 30);
    }
    assert_follows_the_roots(MAX_DERIVED_P, 1, 20);
}

#[test]
#[ignore = "slow; run with `cargo test -p cyclolucas-derive --test mathematics -- --ignored`"]
fn a_step_applies_g_2p_to_each_root_for_every_p() {
    odd_primes(MAX_DERIVED_P).for_each(|p| assert_follows_the_roots(p, 2, 1000));
}

#[test]
fn a_step_equals_the_characteristic_polynomial_in_gp() {
    for p in odd_primes(29) {
        let points = random_points(p, 5, 1 << 20);
        let questions: Vec<_> = points
            .iter()
            .map(|s| format!("step({}, {p})", vector(s)))
            .collect();
        let answers = gp(&questions);
        for program in both(p) {
            for (point, answer) in points.iter().zip(&answers) {
                assert_eq!(&vector(&integers(&program, point)), answer, "p = {p}");
            }
        }
    }
}

#[test]
fn a_step_has_the_reference_check_values() {
    let modulus = BigInt::from((1u64 << 61) - 1);
    for (p, line) in lines("expansions.jsonl") {
        let point: Vec<BigInt> = (1..=p / 2)
            .map(|a| (1_000_003 * a * a + 7).into())
            .collect();
        for program in both(p) {
            let values = integers(&program, &point).into_iter();
            let values: Vec<_> = values.map(|v| v.mod_floor(&modulus).to_string()).collect();
            assert_eq!(line["check"], serde_json::json!(values), "p = {p}");
        }
    }
}

#[test]
fn staged_step_equals_flat_step() {
    for p in [3, 5, 7] {
        let collect = |terms: Vec<flat::Term>| -> Polynomial {
            let terms = terms.into_iter();
            terms
                .map(|term| (term.exponents, term.coefficient.into()))
                .collect()
        };
        let flat: Vec<_> = flat::polynomials(p)
            .unwrap()
            .into_iter()
            .map(collect)
            .collect();
        for program in both(p) {
            assert_eq!(polynomials(&program), flat, "p = {p}");
        }
    }
}

#[test]
fn products_stay_within_their_bounds() {
    let schoolbook = [3, 14, 46, 183, 271, 596, 789];
    let fewest = [3, 10, 32, 110, 160, 320, 420];
    for (place, p) in PUBLISHED_PRIMES.into_iter().enumerate() {
        let [fast, few] = both(p).map(|program| program.products());
        assert!(fast <= schoolbook[place], "p = {p}: {fast}");
        assert!(few <= fewest[place].min(fast), "p = {p}: {few}");
    }
    assert_eq!(staged_step(3).unwrap().assignments().count(), 3);
}

#[test]
fn products_have_tiny_coefficients() {
    for p in PUBLISHED_PRIMES {
        for assignment in staged_step(p).unwrap().assignments() {
            let tiny = assignment.sum.products.iter().all(|term| term.0.abs() <= 2);
            assert!(tiny, "p = {p}: {assignment:?}");
        }
    }
}

#[test]
fn an_unsuitable_p_is_refused() {
    for p in [0, 1, 2, 9, 10, u32::MAX] {
        assert_eq!(staged_step(p), Err(Error::NotAnOddPrime { p }));
    }
    assert_eq!(
        staged_step(103).unwrap_err().to_string(),
        "p = 103 is too large: the staged form is available for p ≤ 101"
    );
}
