//! The step and the constants in each theorem are the ones that rustc compiles.
//!
//! The compiled step runs on a ring that writes down what it is asked for, in Lean's notation.

use cyclolucas::Integer;
use cyclolucas_runtime::{Criterion, Polynomial, Ring, Sum, Table};

use crate::{step_file, test_file};

/// Its elements are the numbers of the values.
struct Transcript {
    next: usize,
    lines: String,
}

impl Ring for Transcript {
    type Element = usize;

    fn reduce(&mut self, sum: Sum<'_, usize>) -> usize {
        let Sum {
            products,
            multiples,
            constant,
            divisor,
        } = sum;
        self.lines += &format!("⟨{products:?}, {multiples:?}, {constant}, {divisor}⟩,");
        self.next += 1;
        self.next - 1
    }

    fn release(&mut self, _: &[usize]) {}
}

/// The definitions of `program` and `outputs` for a step on this many inputs.
fn transcribe(inputs: usize, step: impl FnOnce(&mut Transcript, &mut [usize])) -> String {
    let mut transcript = Transcript {
        next: inputs,
        lines: String::new(),
    };
    let mut state = Vec::from_iter(0..inputs);
    step(&mut transcript, &mut state);
    let lines = transcript.lines;
    format!("def program : List Line := [{lines}] def outputs : List Nat := {state:?}")
}

fn without_layout(lean: &str) -> String {
    let code = lean
        .lines()
        .filter(|line| !line.trim_start().starts_with("--"));
    code.flat_map(str::split_whitespace).collect()
}

#[track_caller]
fn assert_defines(file: &str, definitions: &str) {
    let found = without_layout(file).contains(&without_layout(definitions));
    assert!(found, "{definitions}");
}

fn assert_constants(file: &str, criterion: &Criterion) {
    let Criterion {
        p, norm, targets, ..
    } = criterion;
    assert_defines(
        file,
        &format!("def criterion : Criterion where p := {p} ℓ := {norm} divisors"),
    );
    let norm: i64 = norm.parse().unwrap();
    let seed = criterion.seed.iter().map(|(numerator, denominator)| {
        let denominator: Integer = denominator.parse().unwrap();
        let (rest, exponent) = denominator.remove_factor(&norm.into());
        assert_eq!(rest, 1);
        format!("({numerator}, {exponent})")
    });
    let seed = Vec::from_iter(seed).join(",");
    assert_defines(
        file,
        &format!("seed := [{seed}] targets := {targets:?} caseI"),
    );
    assert_defines(file, "program := program outputs := outputs");
    // The table lists only the classes of the paper's numbers.
    let cases = ["caseI", "caseII"].map(|name| {
        let (_, list) = file.split_once(&format!("\n  {name} := ")).unwrap();
        serde_json::from_str::<Vec<i64>>(list.split_inclusive(']').next().unwrap()).unwrap()
    });
    for (case, classes) in [criterion.case_i, criterion.case_ii]
        .into_iter()
        .enumerate()
    {
        for class in classes {
            let class = class.parse::<i64>().unwrap().rem_euclid(norm);
            assert!(cases[case].contains(&class) && !cases[1 - case].contains(&class));
        }
    }
}

fn assert_proves<T: Table>() {
    let p = T::CRITERION.p;
    let staged = transcribe(p as usize / 2, T::staged_step);
    let whole = test_file(&p.to_string());
    assert_defines(&whole, &staged);
    assert_constants(&whole, &T::CRITERION);
    let form = |form| step_file(&format!("{p} --form {form}"));
    assert_defines(&form("staged"), &staged);
    assert_defines(&form("field"), &transcribe(1, T::field_step));
    if p <= 7 {
        let listed = |polynomial: &Polynomial| match polynomial {
            Polynomial::Terms(terms) => format!("{terms:?},"),
            Polynomial::Text(_) => panic!("the terms for p = {p} are not listed"),
        };
        let polynomials: String = T::FLAT.unwrap().iter().map(listed).collect();
        let flat = format!("def polynomials : List (List (Int × List Nat)) := [{polynomials}]");
        assert_defines(&form("flat"), &flat);
    }
}

macro_rules! each_table {
    ($($module:ident::$table:ident),*) => {$(
        mod $module {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($module), ".rs"));

            #[test]
            fn the_theorems_are_about_the_compiled_table() {
                super::assert_proves::<$table>();
            }
        }
    )*};
}

each_table!(
    p3::P3,
    p5::P5,
    p7::P7,
    p11::P11,
    p13::P13,
    p17::P17,
    p19::P19
);
