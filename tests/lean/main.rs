//! The export to Lean. The ignored tests need Lean, and `scripts/check-proofs.sh` runs them.

mod alone;
mod compiled;
mod criteria;
#[path = "../common/endings.rs"]
mod endings;
mod families;
mod lemmas;
mod steps;
mod wider;

use std::process::{Command, Output};

fn export(subcommand: &str, arguments: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cyclolucas"));
    command.args([subcommand, "--format", "lean"]);
    command.args(arguments.split(' ')).output().unwrap()
}

fn printed(subcommand: &str, arguments: &str) -> String {
    let output = export(subcommand, arguments);
    assert!(output.status.success(), "{arguments}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// What `show ARGUMENTS --format lean` prints.
fn step_file(arguments: &str) -> String {
    printed("show", arguments)
}

/// What `criterion ARGUMENTS --format lean` prints.
fn test_file(arguments: &str) -> String {
    printed("criterion", arguments)
}

/// Whether Lean exits with 0 on `file`, and all that it prints about it and these `theorems`.
///
/// Lean declares a theorem even when its proof fails, and then rests it on the axiom `sorryAx`. So
/// a proof counts only with the exit code 0, no message, and no axiom beyond the usual three.
fn check(file: &str, theorems: &[&str]) -> (bool, String) {
    lemmas::imported(&with_questions(file, &own(theorems)))
}

/// The full names, by which no theorem of the imported test can stand in for one of the file.
fn own(theorems: &[&str]) -> Vec<String> {
    let full = |name| format!("{}.{name}", lemmas::OWN);
    theorems.iter().map(full).collect()
}

fn with_questions(file: &str, theorems: &[String]) -> String {
    let question = |name| format!("#print axioms {name}\n");
    file.to_owned() + &String::from_iter(theorems.iter().map(question))
}

#[track_caller]
fn assert_usual_axioms((succeeded, printed): (bool, String), theorems: &[String]) {
    let axioms =
        |name| format!("'{name}' depends on axioms: [propext, Classical.choice, Quot.sound]\n");
    let expected: String = theorems.iter().map(axioms).collect();
    assert!(succeeded && printed == expected, "{printed}");
}

#[track_caller]
fn assert_proved(file: &str, theorems: &[&str]) {
    assert_usual_axioms(check(file, theorems), &own(theorems));
}

/// The same for the file as a user gets it, with its lemmas.
#[track_caller]
fn assert_proved_alone(file: &str, theorems: &[&str]) {
    let theorems = Vec::from_iter(theorems.iter().map(|&name| name.to_owned()));
    assert_usual_axioms(lemmas::alone(&with_questions(file, &theorems)), &theorems);
}

/// Makes each change in the file of a whole test, and sees that they spoil one check and the theorem.
#[track_caller]
fn assert_fails(arguments: &str, changes: &[(&str, &str)], check_and_theorem: [&str; 2]) {
    let mut file = test_file(arguments);
    for (old, new) in changes {
        assert_eq!(file.matches(old).count(), 1, "{old}");
        file = file.replace(old, new);
    }
    let (succeeded, printed) = check(&file, &check_and_theorem);
    assert!(
        !succeeded && printed.matches(": error").count() == 1,
        "{printed}"
    );
    assert_eq!(printed.matches("sorryAx").count(), 2, "{printed}");
}

#[test]
fn the_statement_fits_on_the_first_screen_and_its_proof_ends_the_file() {
    for arguments in ["19 --form staged", "19 --form field", "7 --form flat"] {
        let file = step_file(arguments);
        let (definitions, _) = file.split_once("/-! ##").unwrap();
        assert!(definitions.lines().count() <= 52, "{definitions}");
        let (_, last) = file.rsplit_once("\ntheorem ").unwrap();
        let (statement, _) = last.split_once(" := by").unwrap();
        assert!(statement.starts_with("recurrence_correct "));
        assert!(statement.lines().all(|line| definitions.contains(line)));
    }
}

#[test]
fn the_whole_test_is_stated_on_two_screens_and_ends_with_its_theorems() {
    let statements = [
        "theorem test_correct (r h : Nat) (plus verdict : Bool) (answer : test r h plus = some verdict) :
    verdict = true ↔ IsPrime (if plus then h * 14 ^ r + 1 else h * 14 ^ r - 1)",
        "theorem test_answers (r h M : Nat) (plus : Bool)
    (number : M = if plus then h * 14 ^ r + 1 else h * 14 ^ r - 1)
    (covered : 2 ≤ r ∧ 1 ≤ h ∧ M < 7 ^ (2 * r)) (served : M ≠ 29 ∧ M ^ 4 % 29 ≠ 1) :
    (test r h plus).isSome",
        "theorem paper_correct (n : Nat) (positive : 1 ≤ n) :
    IsPrime (14 ^ 2 ^ n + 1) ↔ test (2 ^ n) 1 true = some true",
    ];
    let file = test_file("7");
    let (definitions, _) = file.split_once("/-! ##").unwrap();
    let (_, theorems) = file.rsplit_once("/-! ##").unwrap();
    assert!(definitions.lines().count() <= 2 * 52, "{definitions}");
    assert!(
        definitions
            .contains("def IsPrime (m : Nat) : Prop := 2 ≤ m ∧ ∀ k, k ∣ m → k = 1 ∨ k = m\n")
    );
    for statement in statements {
        assert!(
            theorems.contains(&format!("\n{statement} :=\n")),
            "{statement}"
        );
        assert!(statement.lines().all(|line| definitions.contains(line)));
    }
    for word in ["sorry", "native_decide", "\naxiom", "implemented_by"] {
        assert!(!file.contains(word), "{word}");
    }
}

/// So Lean's check of the one file covers the other.
#[test]
fn the_whole_test_holds_the_proof_of_its_staged_step() {
    for p in cyclolucas_derive::PUBLISHED_PRIMES.map(|p| p.to_string()) {
        let (step, whole) = (step_file(&p), test_file(&p));
        let (_, proof) = step.split_once("\n-/\n").unwrap();
        for paragraph in proof.split("\n\n") {
            assert!(whole.contains(paragraph), "p = {p}: {paragraph}");
        }
    }
}

#[test]
fn the_paper_s_proposition_is_stated_just_where_pi_serves_every_n() {
    use cyclolucas_derive::{Criterion, Pi};
    let mut seen = [false; 2];
    for p in [3, 5, 7] {
        let small = |pi: &Pi| *pi.norm() < 200u32.into();
        for pi in Pi::candidates(p).unwrap().take(8).filter(small) {
            let criterion = Criterion::derive(&pi).unwrap();
            let file = cyclolucas_codegen::criterion::lean(&criterion).unwrap();
            let stated = file.contains("\ntheorem paper_correct");
            assert_eq!(stated, criterion.undecided.is_empty(), "{pi}");
            seen[usize::from(stated)] = true;
        }
    }
    assert_eq!(seen, [true; 2]);
}

#[test]
fn what_has_no_theorem_is_refused_with_what_would_work() {
    for (subcommand, arguments, advice) in [
        ("show", "11 --form flat", "take --form staged"),
        ("show", "7 --sum 2", "leave out --sum"),
        ("criterion", "3 5", "give exactly one"),
        (
            "criterion",
            "3 --pi 35+8z",
            "1009, and a proof of the whole test needs one up to",
        ),
    ] {
        let output = export(subcommand, arguments);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0));
        assert!(String::from_utf8_lossy(&output.stderr).contains(advice));
    }
}

#[test]
fn the_library_proves_all_sums_of_a_step_that_was_cut_down_to_one() {
    use cyclolucas_codegen::{Format, Recurrence};
    let second = Recurrence::staged(11).unwrap().only_sum(2).unwrap();
    assert_eq!(second.render(Format::Lean), step_file("11"));
}
