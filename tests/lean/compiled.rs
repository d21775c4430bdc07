//! The step in each theorem is the one that rustc compiles.
//!
//! The compiled step runs on a ring that writes down what it is asked for, in Lean's notation.

use cyclolucas_runtime::{Polynomial, Ring, Sum, Table};

use crate::lean_file;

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
fn assert_defines(arguments: &str, definitions: &str) {
    let file = without_layout(&lean_file(arguments));
    assert!(
        file.contains(&without_layout(definitions)),
        "show {arguments}"
    );
}

fn assert_proves<T: Table>() {
    let p = T::CRITERION.p;
    let staged = transcribe(p as usize / 2, T::staged_step);
    assert_defines(&format!("{p} --form staged"), &staged);
    assert_defines(&format!("{p} --form field"), &transcribe(1, T::field_step));
    if p <= 7 {
        let listed = |polynomial: &Polynomial| match polynomial {
            Polynomial::Terms(terms) => format!("{terms:?},"),
            Polynomial::Text(_) => panic!("the terms for p = {p} are not listed"),
        };
        let polynomials: String = T::FLAT.unwrap().iter().map(listed).collect();
        let flat = format!("def polynomials : List (List (Int × List Nat)) := [{polynomials}]");
        assert_defines(&format!("{p} --form flat"), &flat);
    }
}

macro_rules! each_table {
    ($($module:ident::$table:ident),*) => {$(
        mod $module {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($module), ".rs"));

            #[test]
            fn the_theorems_are_about_the_compiled_steps() {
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
