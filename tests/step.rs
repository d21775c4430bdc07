//! The tables on a user's own integers: `RecurrenceTable`, and `cyclolucas step`.

use std::process::Command;

use cyclolucas::{Form, Integer, IntegerRing, Number, RecurrenceTable, Verdict};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

fn forms(p: u32) -> Vec<Form> {
    let flat = (p <= 7).then_some(Form::Flat);
    [Form::Staged, Form::Field]
        .into_iter()
        .chain(flat)
        .collect()
}

fn reference(name: &str) -> Vec<Value> {
    let path = format!("{}/tests/reference/{name}", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    text.lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn sums_of(roots: impl Iterator<Item = Integer>) -> Vec<Integer> {
    let mut sums = vec![Integer::from(1)];
    for root in roots {
        sums.push(Integer::new());
        for j in (1..sums.len()).rev() {
            sums[j] = root.clone() * &sums[j - 1] + &sums[j];
        }
    }
    sums.split_off(1)
}

fn chebyshev(m: u32, x: i64) -> Integer {
    let start = (Integer::from(2), Integer::from(x));
    (0..m).fold(start, |(a, b), _| (b.clone(), b * x - a)).0
}

/// The exit code, the standard output and the standard error of `cyclolucas step`.
fn step(arguments: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cyclolucas"));
    let output = command
        .arg("step")
        .args(arguments.split(' '))
        .output()
        .unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|s| String::from_utf8(s).unwrap());
    (output.status.code().unwrap(), stdout, stderr)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(200)
    })]

    #[test]
    fn a_step_applies_g_2p_to_each_root_whatever_the_modulus(
        p in select(vec![3_u32, 5, 7, 11, 13, 17, 19]),
        roots in proptest::array::uniform9(prop_oneof![-3..4_i64, any::<i64>()]),
        modulus in prop_oneof![select(vec![1_u64, 2, 3, 30, 1 << 40, 362_880]), 1_u64..],
    ) {
        let roots = &roots[..p as usize / 2];
        let sums = sums_of(roots.iter().map(|&x| x.into()));
        let exact = sums_of(roots.iter().map(|&x| chebyshev(2 * p, x)));
        let reduced: Vec<_> = exact.iter().map(|sum| sum.clone().modulo(&modulus.into())).collect();
        for form in forms(p) {
            let table = RecurrenceTable::new(p, form).unwrap();
            prop_assert_eq!(&table.step(&IntegerRing::integers(), &sums)?, &exact);
            prop_assert_eq!(&table.step(&IntegerRing::modulo(modulus)?, &sums)?, &reduced);
        }
    }
}

/// These sums have no integer roots. PARI's characteristic polynomial gives the exact next ones.
#[test]
fn any_sums_step_as_in_gp_also_for_a_p_that_is_derived() {
    for p in [3, 5, 7, 11, 19, 23, 31] {
        let sums: Vec<i32> = (1..=p as i32 / 2)
            .map(|j| (j * j + 3) * (-1_i32).pow(j as u32))
            .collect();
        let oracle = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/reference/oracle.gp");
        let script = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(
            &script,
            format!("print(step(step({sums:?}, {p}), {p})); quit\n"),
        )
        .unwrap();
        let gp = Command::new("gp")
            .args(["-q", "-f", oracle])
            .arg(script.path())
            .output()
            .unwrap();
        let printed = String::from_utf8(gp.stdout).unwrap();
        let exact = printed.trim().trim_matches(['[', ']']).split(", ");
        let exact: Vec<Integer> = exact.map(|sum| sum.parse().unwrap()).collect();
        let sums: Vec<Integer> = sums.into_iter().map(Integer::from).collect();
        for form in forms(p) {
            let table = RecurrenceTable::new(p, form).unwrap();
            assert_eq!(
                table.steps(&IntegerRing::integers(), &sums, 2).unwrap(),
                exact
            );
            for modulus in [2, 3, 30, 7 * 11 * 13 * 64] {
                let found = table
                    .steps(&IntegerRing::modulo(modulus).unwrap(), &sums, 2)
                    .unwrap();
                let expected: Vec<u32> = exact.iter().map(|sum| sum.mod_u(modulus)).collect();
                assert_eq!(found, expected, "p = {p}, {form}, modulo {modulus}");
            }
        }
    }
}

#[test]
fn the_command_gives_the_reference_check_values() {
    for line in reference("expansions.jsonl") {
        let p = line["p"].as_u64().unwrap();
        let sums: Vec<_> = (1..=p / 2).map(|a| format!("1000003*{a}^2+7")).collect();
        let flat = (p <= 11).then_some("flat");
        for form in ["auto", "staged", "field"].into_iter().chain(flat) {
            let (_, printed, _) = step(&format!(
                "{p} {} --mod 2^61-1 --form {form} --json",
                sums.join(" ")
            ));
            let found: Value = serde_json::from_str(&printed).unwrap();
            assert_eq!(found, json!({ "p": p, "sums": line["check"] }));
        }
    }
}

#[test]
fn the_seed_the_steps_and_the_targets_give_the_reference_verdicts_and_residues() {
    let mut primes = 0;
    for line in reference("residues.jsonl") {
        let number: Number = line["number"].as_str().unwrap().parse().unwrap();
        if number.r() > 64 {
            continue;
        }
        let table = RecurrenceTable::new(number.p(), Form::Auto).unwrap();
        let ring = IntegerRing::modulo(number.value()).unwrap();
        let seed = table.seed(&ring).unwrap();
        let last = table
            .steps(&ring, &seed, u64::from(number.r()) - 1)
            .unwrap();
        let res64: Vec<_> = last
            .iter()
            .map(|sum| format!("{:016X}", sum.to_u64_wrapping()))
            .collect();
        assert_eq!(json!(res64), line["res64"], "{number}");
        let is_prime = line["verdict"] == json!(Verdict::Prime);
        assert_eq!(table.is_target(&ring, &last).unwrap(), is_prime, "{number}");
        primes += usize::from(is_prime);
    }
    assert_eq!(primes, 6);
}

#[test]
fn a_derived_table_proves_a_published_prime() {
    let ring = IntegerRing::modulo("46^512+1".parse::<Number>().unwrap().value()).unwrap();
    let table = RecurrenceTable::new(23, Form::Auto).unwrap();
    let before = table
        .steps(&ring, &table.seed(&ring).unwrap(), 510)
        .unwrap();
    assert!(!table.is_target(&ring, &before).unwrap());
    assert!(
        table
            .is_target(&ring, &table.step(&ring, &before).unwrap())
            .unwrap()
    );
}

#[test]
fn a_modulus_that_pi_does_not_serve_is_refused() {
    let table = RecurrenceTable::new(5, Form::Auto).unwrap();
    let sums = [Integer::new(), Integer::new()];
    let modulo = |m: u32| IntegerRing::modulo(m).unwrap();
    // The norm of π is 11, and 23 ≡ 1 has the symbol 1.
    for (error, words) in [
        (table.seed(&modulo(33)).unwrap_err(), "multiple of 11"),
        (
            table.seed(&IntegerRing::integers()).unwrap_err(),
            "modulo(M)",
        ),
        (
            table.is_target(&modulo(33), &sums).unwrap_err(),
            "multiple of 11",
        ),
        (table.is_target(&modulo(23), &sums).unwrap_err(), "±1"),
        (
            table.is_target(&modulo(101), &sums[..1]).unwrap_err(),
            "= 2 for p = 5",
        ),
    ] {
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn the_command_prints_a_line_that_it_can_read_again() {
    assert_eq!(step("5 3 0").1, "15125 -30254\n");
    assert_eq!(step("5 15125 -30254"), step("5 3 0 --steps 2"));
    assert_eq!(step("5 -3 40 --mod 7 --steps 0").1, "4 5\n");
    // Roots between −2 and 2 stay there, so any number of steps fits.
    assert_eq!(step("5 -1 -1 --steps 10000").1, "4 4\n");
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    for (arguments, words) in [
        ("7 1 2", "= 3 for p = 7, but is 2"),
        ("3", "= 1 for p = 3, but is 0"),
        ("9 1 2 3 4", "odd prime"),
        ("103 1", "up to 101"),
        ("17 1 2 3 4 5 6 7 8 --form flat", "staged"),
        ("5 1 2.5", "sum 2: 2.5"),
        ("5 1,2", "sum 1: 1,2"),
        ("5 1 2 --mod 0", "at least 1"),
        ("5 1 2 --mod -7", "at least 1"),
        ("5 1 2 --mod M", "the modulus: M"),
        ("5 1 2 --mod 9^9^9^9", "the modulus: 9^9^9^9"),
        ("5 1 2 --mod 2^200000000+1", "at most 2^20 bits"),
        ("3 3 --steps 11", "too large for the memory"),
        (
            "19 0 0 0 0 0 0 0 0 1 --steps 18446744073709551615",
            "or a modulus",
        ),
    ] {
        let (code, stdout, stderr) = step(arguments);
        assert!(
            code == 1 && stdout.is_empty() && stderr.contains(words),
            "{arguments}: {stderr}"
        );
    }
}
