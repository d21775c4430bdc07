//! The export to Lean. The tests in `proofs` need Lean, and `scripts/check-proofs.sh` runs them.

mod compiled;
mod proofs;

use std::process::{Command, Output};

fn show(arguments: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cyclolucas"));
    command.args(["show", "--format", "lean"]);
    command.args(arguments.split(' ')).output().unwrap()
}

/// What `show ARGUMENTS --format lean` prints.
fn lean_file(arguments: &str) -> String {
    let output = show(arguments);
    assert!(output.status.success(), "{arguments}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn the_statement_fits_on_the_first_screen_and_its_proof_ends_the_file() {
    for arguments in ["19 --form staged", "19 --form field", "7 --form flat"] {
        let file = lean_file(arguments);
        let (definitions, _) = file.split_once("/-! ##").unwrap();
        assert!(definitions.lines().count() <= 52, "{definitions}");
        let (_, last) = file.rsplit_once("\ntheorem ").unwrap();
        let (statement, _) = last.split_once(" := by").unwrap();
        assert!(statement.starts_with("recurrence_correct "));
        assert!(statement.lines().all(|line| definitions.contains(line)));
    }
}

#[test]
fn what_has_no_theorem_is_refused_with_what_would_work() {
    for (arguments, advice) in [
        ("11 --form flat", "take --form staged"),
        ("7 --sum 2", "leave out --sum"),
    ] {
        let output = show(arguments);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0));
        assert!(String::from_utf8_lossy(&output.stderr).contains(advice));
    }
}

#[test]
fn the_library_proves_all_sums_of_a_step_that_was_cut_down_to_one() {
    use cyclolucas_codegen::{Format, Recurrence};
    let second = Recurrence::staged(11).unwrap().only_sum(2).unwrap();
    assert_eq!(second.render(Format::Lean), lean_file("11"));
}
