//! The files of `tests/reference`, on every form and arithmetic.

use cyclolucas::{Arithmetic, Form, Method, Prover, Report, Verdict};
use serde::Deserialize;

use crate::sweeps::size;
use crate::{number, test};

#[derive(Deserialize)]
struct Line {
    number: String,
    verdict: Verdict,
    #[serde(default)]
    res64: Vec<String>,
}

const RESIDUES: &str = include_str!("../reference/residues.jsonl");
const MULTIPLES: &str = include_str!("../reference/multiples.jsonl");

fn lines(file: &str) -> impl Iterator<Item = Line> {
    file.lines().map(|line| serde_json::from_str(line).unwrap())
}

fn assert_matches(report: &Report, line: &Line) {
    assert_eq!(report.verdict, line.verdict, "{report:?}");
    let value = number(&line.number).value();
    if let Some(factor) = &report.factor {
        let factor: cyclolucas::Integer = factor.parse().unwrap();
        assert!(factor > 1 && factor < value && value.is_divisible(&factor));
    }
    if report.method == Method::Divisor {
        assert_eq!(report.form, Some(Form::Staged));
        return;
    }
    let res64: Vec<_> = report.res64.iter().map(|r| format!("{r:016X}")).collect();
    assert_eq!(res64, line.res64, "{report:?}");
}

/// Runs each line for which `wanted(p, r)` holds.
fn check(form: Form, arithmetic: Arithmetic, wanted: impl Fn(u32, u32) -> bool) {
    let prover = Prover::new().form(form).arithmetic(arithmetic);
    let mut count = 0;
    for line in lines(RESIDUES).chain(lines(MULTIPLES)) {
        let number = number(&line.number);
        if wanted(number.p(), number.r()) {
            let report = prover.test(&number).unwrap();
            assert_matches(&report, &line);
            assert!(form == Form::Auto || report.form == Some(form));
            assert!(arithmetic == Arithmetic::Auto || report.arithmetic == Some(arithmetic));
            count += 1;
        }
    }
    assert!(count > 0);
}

const WAYS: [(Form, Arithmetic); 5] = [
    (Form::Field, Arithmetic::Fft),
    (Form::Field, Arithmetic::Gmp),
    (Form::Staged, Arithmetic::Fft),
    (Form::Staged, Arithmetic::Gmp),
    (Form::Flat, Arithmetic::Gmp),
];

/// Whether a run takes about a second at most. The flat form has 122,881 terms at p = 11.
fn is_quick(form: Form, arithmetic: Arithmetic, p: u32, r: u32) -> bool {
    r <= match (form, arithmetic, p) {
        (Form::Flat, _, 13..) => 0,
        (Form::Flat, _, 11) => 64,
        (Form::Staged, Arithmetic::Fft, 11..) => 512,
        (_, Arithmetic::Fft, _) => 16384,
        (_, _, 3) => 8192,
        _ => 2048,
    }
}

#[test]
fn auto_gives_the_reference_residues() {
    check(Form::Auto, Arithmetic::Auto, |_, r| {
        r <= size(2048, u32::MAX)
    });
}

#[test]
fn each_form_and_arithmetic_gives_the_reference_residues() {
    for (form, arithmetic) in WAYS {
        check(form, arithmetic, |p, r| {
            is_quick(form, arithmetic, p, r * size(16, 1))
        });
    }
}

#[test]
#[ignore = "takes minutes"]
fn each_form_and_arithmetic_gives_the_reference_residues_of_the_largest_numbers() {
    for &(form, arithmetic) in &WAYS[1..] {
        let applies = |p| form != Form::Flat || p <= 11;
        check(form, arithmetic, |p, r| {
            applies(p) && !is_quick(form, arithmetic, p, r)
        });
    }
}

#[test]
#[cfg(feature = "flat-13")]
fn flat_form_for_13_gives_the_reference_residues() {
    check(Form::Flat, Arithmetic::Gmp, |p, r| p == 13 && r <= 32);
}

#[test]
fn the_double_check_agrees_with_the_reference() {
    for arithmetic in [Arithmetic::Gmp, Arithmetic::Fft] {
        let prover = Prover::new().arithmetic(arithmetic).double_check(true);
        for line in lines(RESIDUES).chain(lines(MULTIPLES)) {
            if number(&line.number).r() <= size(64, 256) {
                let report = prover.test(&number(&line.number)).unwrap();
                assert_matches(&report, &line);
                assert!(report.double_checked);
            }
        }
    }
}

#[test]
fn narrower_instructions_give_the_reference_residues() {
    let quick = |line: &Line| number(&line.number).r() <= size(512, 4096);
    let all = lines(RESIDUES).chain(lines(MULTIPLES));
    let expected: Vec<_> = all.filter(quick).collect();
    for instructions in ["avx2", "portable"] {
        let output = std::process::Command::new(env!("CARGO_BIN_EXE_cyclolucas"))
            .args(["test", "--json", "--no-checkpoints"])
            .args(["--form", "field", "--arith", "fft"])
            .args(expected.iter().map(|line| &line.number))
            .env("CYCLOLUCAS_SIMD", instructions)
            .output()
            .unwrap();
        let found: Vec<_> = lines(str::from_utf8(&output.stdout).unwrap()).collect();
        assert_eq!(found.len(), expected.len(), "{output:?}");
        for (found, line) in found.iter().zip(&expected) {
            let (found, wanted) = ((found.verdict, &found.res64), (line.verdict, &line.res64));
            assert_eq!(found, wanted, "{} on {instructions}", line.number);
        }
    }
}

#[test]
fn two_threads_give_the_reference_residues() {
    let line = lines(RESIDUES)
        .find(|line| line.number == "10^16384+1")
        .unwrap();
    let report = Prover::new().threads(2).test(&number(&line.number));
    assert_matches(&report.unwrap(), &line);
}

#[test]
fn published_primes_are_proved() {
    for line in lines(include_str!("../reference/primes.jsonl")) {
        let report = test(&line.number);
        assert_eq!(report.verdict, line.verdict, "{report:?}");
        let by_theorem = number(&line.number).is_covered();
        assert_eq!(
            report.method == Method::Recurrence,
            by_theorem,
            "{report:?}"
        );
    }
}

#[test]
fn large_published_primes_are_proved_on_each_form_and_arithmetic() {
    for text in [
        "61*62^20+1",
        "5*6^2871+1",
        "274^64+1",
        "46^512+1",
        "3*10^2620+1",
    ]
    .into_iter()
    .take(size(3, 5))
    {
        for form in [Form::Field, Form::Staged] {
            for arithmetic in [Arithmetic::Gmp, Arithmetic::Fft] {
                let prover = Prover::new().form(form).arithmetic(arithmetic);
                if form == Form::Field || number(text).p() < 100 {
                    let report = prover.test(&number(text)).unwrap();
                    assert_eq!(report.verdict, Verdict::Prime, "{report:?}");
                }
            }
        }
    }
}

#[test]
fn the_trace_starts_on_the_reference_seed() {
    for line in include_str!("../reference/criteria.jsonl").lines() {
        let criterion: serde_json::Value = serde_json::from_str(line).unwrap();
        let number = number(&format!("{}^64+1", 2 * criterion["p"].as_u64().unwrap()));
        for form in [Form::Staged, Form::Field] {
            let first = |_, sums: &[_]| std::ops::ControlFlow::Break(sums.to_vec());
            let sums = Prover::new().form(form).trace(&number, first).unwrap();
            let seed = criterion["seed"].as_array().unwrap();
            assert_eq!(sums.len(), seed.len());
            for (sum, fraction) in sums.into_iter().zip(seed) {
                let (top, bottom) = fraction.as_str().unwrap().split_once('/').unwrap();
                let [top, bottom]: [cyclolucas::Integer; 2] =
                    [top, bottom].map(|n| n.parse().unwrap());
                assert!((bottom * sum).is_congruent(&top, &number.value()));
            }
        }
    }
}
