//! Seeds from auxiliary primes, and the covers of families.

use cyclolucas_derive::{AuxiliarySeed, Error, Family, FamilyCriterion, FamilyFault, Pi};
use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;

use crate::reference::{gp, lines, odd_primes, vector};
use crate::sweeps::size;

fn criterion(family: &str) -> FamilyCriterion {
    FamilyCriterion::derive(&Family::parse(family).unwrap()).unwrap()
}

/// The exponents of one period that the primes leave, as gp finds them one by one.
fn left_by_gp(criterion: &FamilyCriterion) -> String {
    let (family, primes) = (&criterion.family, vector(&criterion.auxiliary_primes()));
    let (k, b, sign, p) = (family.k(), family.base(), family.sign(), family.p());
    format!(
        "my(T = lcm([znorder(Mod({b}, l)) | l <- {primes}])); [T, [n | n <- [0..T - 1], \
         [l | l <- {primes}, ({k} * Mod({b}, l)^n + {sign})^((l - 1) / {p}) != 1] == []]]"
    )
}

#[test]
fn each_seed_equals_the_reference() {
    let seeds = lines("seeds.jsonl");
    assert!(seeds.len() >= 12);
    for (p, line) in seeds {
        let prime = line["auxiliary_prime"].as_u64().unwrap() as u32;
        let sums = AuxiliarySeed::derive(p, prime).unwrap().sums;
        let sums = Vec::from_iter(sums.iter().map(ToString::to_string));
        assert_eq!(json!(sums), line["seed"], "{p}, {prime}");
    }
}

#[test]
fn only_a_prime_that_is_1_modulo_p_has_a_seed() {
    for prime in [0, 1, 2, 3, 11, 25, 49, 65_539, u32::MAX] {
        let refusal = AuxiliarySeed::derive(3, prime);
        assert_eq!(refusal, Err(Error::NotAnAuxiliaryPrime { p: 3, prime }));
    }
    assert!(AuxiliarySeed::derive(9, 19).is_err() && AuxiliarySeed::derive(103, 619).is_err());
}

#[test]
fn the_seeds_in_reserve_leave_under_one_class_in_a_million() {
    for p in odd_primes(size(23, 47)) {
        let pi = Pi::candidates(p).unwrap().next().unwrap();
        let mut left = 1.0;
        for seed in AuxiliarySeed::in_reserve_for(&pi).unwrap() {
            let l = BigUint::from(seed.prime);
            let fails = |&m: &u32| BigUint::from(m).modpow(&(&l / p), &l) == 1u32.into();
            left *= (0..seed.prime).filter(fails).count() as f64 / f64::from(seed.prime);
            assert_ne!(l, *pi.norm());
        }
        assert!(left < 1e-6, "{p}: {left}");
    }
}

/// Of these 651 families, 15 have a value k·b^j ± 1 that is a p-th power.
#[test]
fn each_small_family_has_a_cover_of_three_primes_or_an_obstacle() {
    let mut criteria = Vec::new();
    for base in odd_primes(19).map(|p| 2 * p) {
        for k in (1..=size(8, 50)).filter(|k| k % base != 0) {
            let signs = if k == 1 { &["+"][..] } else { &["+", "-"] };
            criteria.extend(
                signs
                    .iter()
                    .map(|sign| criterion(&format!("{k}*{base}^n{sign}1"))),
            );
        }
    }
    let (complete, others): (Vec<_>, Vec<_>) = criteria.iter().partition(|c| c.is_complete());
    assert_eq!((complete.len(), others.len()), size((95, 8), (636, 15)));
    let answers = gp(&Vec::from_iter(complete.iter().map(|c| left_by_gp(c))));
    for (criterion, answer) in complete.iter().zip(answers) {
        let (family, primes) = (&criterion.family, criterion.auxiliary_primes());
        assert!(
            primes.len() <= 3 && primes.iter().all(|&l| l < 1000),
            "{family}"
        );
        assert_eq!(
            answer,
            format!("[{}, []]", criterion.unserved.last().unwrap().period),
            "{family}"
        );
        assert_eq!(criterion.obstacle, None, "{family}");
    }
    for criterion in others {
        let (left, j) = (
            criterion.unserved.last().unwrap(),
            criterion.obstacle.as_ref().unwrap().exponent,
        );
        assert!(left.residues.len() as u64 * 1_000_000 < left.period);
        assert!(
            left.residues
                .contains(&(i64::from(j).rem_euclid(left.period as i64) as u64))
        );
    }
}

#[test]
fn the_classes_that_are_left_are_those_that_gp_finds() {
    let mut criterion = criterion("2*10^n-1");
    criterion.seeds.truncate(4);
    let left = &criterion.unserved[3];
    let expected = format!("[{}, {}]", left.period, vector(&left.residues));
    assert_eq!(gp(&[left_by_gp(&criterion)]), [expected]);
}

#[test]
fn an_obstacle_is_a_pth_power_that_no_auxiliary_prime_divides() {
    let obstacle = |family| {
        criterion(family)
            .obstacle
            .map(|o| (o.exponent, o.root.to_string()))
    };
    assert_eq!(obstacle("2*10^n-1"), Some((0, "1".into())));
    assert_eq!(obstacle("7*6^n+1"), Some((0, "2".into())));
    assert_eq!(obstacle("2000*10^n-1"), Some((-3, "1".into())));
    assert_eq!(obstacle("91*6^n-1"), Some((-3, "-5/6".into())));
    assert_eq!(obstacle("14*3^n-1"), Some((2, "5".into())));
    // 7 divides 342 + 1 = 7³, and every prime divides 1 − 1.
    for family in ["342*6^n+1", "6^n-1"] {
        assert!(criterion(family).is_complete(), "{family}");
    }
}

/// At n = 0 the value is 20011³. Only that prime serves there, and it is beyond the search.
#[test]
fn a_search_that_gives_up_claims_neither_a_cover_nor_an_obstacle() {
    let criterion = criterion(&format!("{}*6^n+1", 20_011_u64.pow(3) - 1));
    assert!(!criterion.is_complete() && criterion.obstacle.is_none());
    let left = criterion.unserved.last().unwrap();
    assert!(left.residues.len() as u64 * 1_000_000 < left.period);
}

#[test]
fn the_papers_family_takes_the_least_prime_that_serves_every_n() {
    let primes = Vec::from_iter(odd_primes(size(47, 101)));
    let least = |p: &u32| {
        format!(
            "my(found); forprimestep(l = 3, oo, Mod(1, {p}), my(a = Mod(2*{p}, l), fails = 0); \
             for (n = 1, l, a = a^2; fails += (a + 1)^((l - 1) / {p}) == 1); \
             if (!fails, found = l; break)); [found]"
        )
    };
    for (p, expected) in primes
        .iter()
        .zip(gp(&Vec::from_iter(primes.iter().map(least))))
    {
        let criterion = criterion(&format!("{}^(2^n)+1", 2 * p));
        assert_eq!(vector(&criterion.auxiliary_primes()), expected, "{p}");
        assert!(criterion.is_complete() && criterion.from == 1, "{p}");
        if let Some(pi) = Pi::published(*p) {
            assert_eq!(*pi.norm(), criterion.seeds[0].prime.into());
        }
    }
}

/// Some of these have a member that is their only auxiliary prime.
#[test]
fn the_test_decides_from_its_first_exponent_on_and_not_at_the_one_before() {
    let families = [3, 5, 6, 10, 15, 18, 20].into_iter().flat_map(|base| {
        let multipliers = (2..=size(14, 60)).step_by(2);
        multipliers.flat_map(move |k| ["+", "-"].map(|sign| format!("{k}*{base}^n{sign}1")))
    });
    let criteria = Vec::from_iter(families.map(|f| criterion(&f)).filter(|c| c.is_complete()));
    let first = |criterion: &FamilyCriterion| {
        let (family, primes) = (&criterion.family, vector(&criterion.auxiliary_primes()));
        let (p, sign) = (family.p(), family.sign());
        format!(
            "my(a = 0, b = 0); for (n = 1, 60, my(M = {family}); \
             if (M > {p}^(2*valuation(M - ({sign}), {p})), a = n); \
             if ([l | l <- {primes}, l != M && Mod(M, l)^((l - 1) / {p}) != 1] == [], b = n)); \
             [max(a, b) + 1, b > a]"
        )
    };
    let answers = gp(&Vec::from_iter(criteria.iter().map(first)));
    for (criterion, answer) in criteria.iter().zip(&answers) {
        assert!(
            answer.starts_with(&format!("[{},", criterion.from)),
            "{}: {answer}",
            criterion.family
        );
    }
    assert!(answers.iter().any(|answer| answer.ends_with(" 1]")));
}

#[test]
fn a_family_is_read_in_any_spelling() {
    for (name, spellings) in [
        (
            "7*6^n-1",
            &[
                " 7 · 6ⁿ − 1 ",
                "7\\cdot 6^{k}-1",
                "6**n*7-1",
                "7×(2*3)^(x)–1",
                "7*2^z*3^z-1",
            ][..],
        ),
        (
            "24*6^n+1",
            &["2^3*3*6^n+1", "2³x3x6^m+1", "\u{feff}024*6^n+1\n"],
        ),
        (
            "46^(2^n)+1",
            &["46^2^n+1", "(2*23)^{2^{n}}+1", "1*46^(2ⁿ)+1"],
        ),
    ] {
        for spelling in spellings.iter().chain([&name]) {
            assert_eq!(
                Family::parse(spelling).unwrap().to_string(),
                name,
                "{spelling}"
            );
        }
    }
}

#[test]
fn anything_else_is_refused_with_the_reason() {
    let huge = format!("{}*6^n+1", "9".repeat(100_000));
    for (text, words) in [
        ("", "a number is missing at character 1"),
        ("k*6^n-1", "a number is missing at character 1"),
        ("7*6^n", "+1 or -1 is missing at character 6"),
        ("7*6^n±1", "+1 or -1 is missing"),
        ("7*(6^n-1", "a closing bracket is missing"),
        ("7*6^n-5", "must end in +1 or -1"),
        ("7*6^n-1+2", "must end in +1 or -1"),
        ("7*6^20-1", "no letter"),
        ("6^(n+1)-1", "one letter alone"),
        ("6^2n-1", "one letter alone"),
        ("6^nn-1", "one letter alone"),
        ("6^(3^n)+1", "one letter alone"),
        ("2^m*3^n+1", "one letter alone"),
        ("3*2^n+1", "none does for 2"),
        ("5*12^n+1", "none does for 12"),
        ("30^n+1", "none does for 30"),
        ("2*103^n+1", "none does for 103"),
        ("5*3^n+1", "all even"),
        ("0*6^n+1", "all equal"),
        ("2*1^n+1", "all equal"),
        ("5*6^(2^n)+1", "only in (2p)^(2^n)+1"),
        ("6^(2^n)-1", "only in (2p)^(2^n)+1"),
        ("9^99999999999*6^n+1", "below 2^256"),
        (&huge, "below 2^256"),
    ] {
        let message = Family::parse(text).unwrap_err().to_string();
        assert!(message.contains(words) && message.len() < 300, "{message}");
    }
    // p^2r gains on M by a factor of only 1 + 3^−20 at each n.
    let late = Family::parse(&format!("5*{}^n+1", 3_u64.pow(20) * (3_u64.pow(20) - 1))).unwrap();
    let fault = FamilyFault::CoveredTooLate;
    assert!(
        matches!(FamilyCriterion::derive(&late), Err(Error::UnsuitableFamily { fault: f, .. }) if f == fault)
    );
}

#[test]
fn the_start_is_called_constant_exactly_if_it_is() {
    let families = [3, 6, 9, 15, 18, 20, 36, 54, 72]
        .into_iter()
        .flat_map(|base| [2, 4, 6, 64, 96, 1024].map(|k| criterion(&format!("{k}*{base}^n+1"))));
    let criteria = Vec::from_iter(families);
    let starts = |FamilyCriterion { family, from, .. }: &FamilyCriterion| {
        let p = family.p();
        format!(
            "my(starts = List()); for (n = {from}, {from} + 40, my(M = {family}, r = valuation(M - 1, {p})); \
             my(A = (M - 1) / {p}^r); listput(starts, A / gcd(A, 2^(r - 1)))); \
             if (#Set(starts) == 1, Vec(Set(starts)), [])"
        )
    };
    let answers = gp(&Vec::from_iter(criteria.iter().map(starts)));
    for (criterion, answer) in criteria.iter().zip(&answers) {
        let constant = Vec::from_iter(criterion.constant_multiplier());
        assert_eq!(vector(&constant), *answer, "{}", criterion.family);
    }
    assert!(answers.contains(&"[]".into()) && answers.contains(&"[1]".into()));
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(3000)
    })]

    #[test]
    fn any_text_is_refused_or_read_as_the_family_that_it_prints(
        text in r"([0-9]{1,2}[*·x ]?){0,2}[({]?[0-9]{1,2}[)}]?(\^[({]?(2\^)?[nzé2]|ⁿ|²)[)}]?[-+−±^][01]?",
    ) {
        if let Ok(family) = Family::parse(&text) {
            prop_assert_eq!(Family::parse(&family.to_string())?, family);
        }
    }
}
