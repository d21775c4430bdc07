//! Finding and reading a π, and its symbol.

use std::collections::BTreeSet;

use cyclolucas_derive::{Error, MAX_P, PUBLISHED_PRIMES, Pi, PiFault};
use num_bigint::BigUint;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::reference::{gp, odd_primes};

fn fault(p: u32, text: &str) -> PiFault {
    match Pi::parse(p, text) {
        Err(Error::UnsuitablePi { fault, .. }) => fault,
        other => panic!("{text}: {other:?}"),
    }
}

fn assert_norms_equal_those_of_gp(elements: &[Pi]) {
    let question = |pi: &Pi| {
        format!(
            "my(l = polresultant(polcyclo({}, z), {pi})); l * ispseudoprime(l)",
            pi.p()
        )
    };
    let questions: Vec<_> = elements.iter().map(question).collect();
    let norms: Vec<_> = elements.iter().map(|pi| pi.norm().to_string()).collect();
    assert_eq!(gp(&questions), norms);
}

#[test]
fn candidates_have_different_prime_norms() {
    for (p, count) in [
        (3, 500),
        (5, 500),
        (7, 100),
        (19, 50),
        (23, 50),
        (139, 5),
        (997, 2),
    ] {
        let elements: Vec<Pi> = Pi::candidates(p).unwrap().take(count).collect();
        assert_eq!(
            elements.iter().map(Pi::norm).collect::<BTreeSet<_>>().len(),
            count
        );
        assert_norms_equal_those_of_gp(&elements);
    }
}

#[test]
#[ignore = "slow; run with `cargo test -p cyclolucas-derive --test mathematics -- --ignored`"]
fn every_p_has_candidates() {
    for p in odd_primes(MAX_P) {
        let elements: Vec<Pi> = Pi::candidates(p).unwrap().take(3).collect();
        assert_eq!(elements.len(), 3, "p = {p}");
        assert_norms_equal_those_of_gp(&elements);
    }
}

#[test]
fn the_published_element_comes_first() {
    for p in PUBLISHED_PRIMES {
        assert_eq!(
            Pi::candidates(p).unwrap().next(),
            Some(Pi::published(p).unwrap())
        );
    }
    assert_eq!(Pi::published(23), None);
    assert!(matches!(
        Pi::candidates(1031).err(),
        Some(Error::TooLarge { limit: MAX_P, .. })
    ));
}

/// Stored residues and checkpoints depend on the order.
#[test]
fn the_order_of_candidates_is_stable() {
    let first = |p| Pi::candidates(p).unwrap().next().unwrap().to_string();
    assert_eq!(
        [23, 29, 139, 997].map(first),
        [
            "-z^3 + z + 1",
            "-z^12 + z + 1",
            "z^40 + z + 1",
            "z^14 + z + 1"
        ]
    );
}

#[test]
fn symbols_equal_those_of_gp() {
    let (mut questions, mut derived) = (Vec::new(), Vec::new());
    for p in odd_primes(47).chain([139]) {
        for pi in Pi::candidates(p).unwrap().take(3) {
            let small = (1..12u32).map(BigUint::from);
            let fermat = (1..8).map(|n| BigUint::from(2 * p).pow(1 << n) + 1u32);
            for m in small
                .chain(fermat)
                .chain([pi.norm() - 1u32, pi.norm().clone()])
            {
                questions.push(format!("symbol({m}, {p}, {pi})"));
                derived.push(match pi.symbol(&(m % pi.norm())) {
                    Some(s) => format!("[{}, {}]", if s.negative { -1 } else { 1 }, s.power),
                    None => "[0, 0]".into(),
                });
            }
        }
    }
    assert_eq!(gp(&questions), derived);
}

#[test]
fn spellings_of_one_element_agree() {
    for text in [
        "1-z-z^3",
        " - z ^ 3 + 1 - z\n",
        "1 − ζ − ζ³",
        "+1 - zeta - 1*zeta**3",
        "z^0 - Z^{1} - z^(-2)",
        "3 - 2z^5 - z^6 - 1·z^3 + 0×z^4",
    ] {
        assert_eq!(Pi::parse(5, text).ok(), Pi::published(5), "{text}");
    }
    assert_eq!(Pi::parse(3, "2+3*z"), Pi::parse(3, "2+3z"));
}

#[test]
fn an_unsuitable_element_is_refused_with_the_reason() {
    let syntax = |expected, place| PiFault::Syntax { expected, place };
    for (p, text, expected) in [
        (5, "0", PiFault::Zero),
        (3, "1+z+z^2", PiFault::Zero),
        (5, "11", PiFault::Real),
        (5, "3+z+z^4", PiFault::Real),
        (5, "z", PiFault::Unit),
        (7, "1+z", PiFault::Unit),
        (5, "1-z", PiFault::NotCoprime(5)),
        (7, "1+z+z^3", PiFault::NotCoprime(2)),
        (3, "10+z", PiFault::CompositeNorm(91u32.into())),
        (3, "5z", PiFault::CompositeNorm(25u32.into())),
        (997, "1000+z", PiFault::NormTooLarge),
        (5, "z^99999999999999999999", PiFault::NumberTooLarge),
        (5, "999999999z+999999999z", PiFault::NumberTooLarge),
        (5, &"z+".repeat(1 << 20), PiFault::TooLong),
        (5, "", syntax("a number or z", 1)),
        (5, "1+x", syntax("a number or z", 3)),
        (5, "2 3+z", syntax("+ or -", 3)),
        (5, "ζ^2^3", syntax("+ or -", 4)),
        (5, "2*3", syntax("z", 3)),
        (5, "1+z^", syntax("an exponent", 5)),
        (5, "z^(2}", syntax("a closing bracket", 5)),
    ] {
        assert_eq!(fault(p, text), expected, "{text:.20}");
    }
    assert_eq!(
        Pi::parse(3, "10+z").unwrap_err().to_string(),
        r#"π = "10+z" does not serve for p = 3: its norm, 91, is not prime; "3*z + 2" would work"#
    );
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1307),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_is_refused_or_reads_back(text in "[-+*^z0-9ζ²(){} ]{0,12}|([-+][1-9]?z\\^[0-9]){1,4}|.{0,9}") {
        if let Ok(pi) = Pi::parse(7, &text) {
            prop_assert_eq!(Pi::parse(7, &pi.to_string()), Ok(pi));
        }
    }

    #[test]
    fn an_element_for_3_is_accepted_exactly_where_its_norm_is_a_prime_above_3(
        a in -300i64..300,
        b in -300i64..300,
        variable in "\\*? ?(z|ζ|zeta)(\\^1|\\^4|\\*\\*-2|¹)?",
    ) {
        let norm = a * a - a * b + b * b;
        let suitable = norm > 3 && (2..=norm.isqrt()).all(|divisor| norm % divisor != 0);
        let pi = Pi::parse(3, &format!("{a}{b:+}{variable}")).ok();
        let read = pi.map(|pi| (pi.coefficients().to_vec(), pi.norm().to_string()));
        prop_assert_eq!(read, suitable.then(|| (vec![a, b], norm.to_string())));
    }
}
