//! Has Lean check the proofs.
//!
//! Lean declares a theorem even when its proof fails, and then rests it on the axiom `sorryAx`. So
//! a proof counts only with the exit code 0, no message, and no axiom beyond the usual three.

use std::process::Command;

use crate::lean_file;

const AXIOMS: &str = "\
'recurrence_correct' depends on axioms: [propext, Classical.choice, Quot.sound]
'G_add_inverse' depends on axioms: [propext, Classical.choice, Quot.sound]
";

/// Whether Lean exits with 0 on `file`, and all that it prints.
fn check(file: &str) -> (bool, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("Proof.lean");
    let questions = "#print axioms recurrence_correct\n#print axioms G_add_inverse\n";
    std::fs::write(&path, format!("{file}{questions}")).unwrap();
    let output = Command::new("lean").arg(&path).output();
    let output = output.expect("lean is not on the PATH; scripts/check-proofs.sh installs it");
    let printed = [output.stdout, output.stderr].concat();
    (output.status.success(), String::from_utf8(printed).unwrap())
}

#[track_caller]
fn assert_proved(file: &str) {
    let (succeeded, printed) = check(file);
    assert!(succeeded && printed == AXIOMS, "{printed}");
}

macro_rules! proofs {
    ($($name:ident: $arguments:literal,)*) => {$(
        #[test]
        #[ignore = "needs Lean; run scripts/check-proofs.sh"]
        fn $name() {
            assert_proved(&lean_file($arguments));
        }
    )*};
}

proofs! {
    p19_staged: "19 --form staged",
    p17_staged: "17 --form staged",
    p13_staged: "13 --form staged",
    p11_staged: "11 --form staged",
    p7_staged: "7 --form staged",
    p5_staged: "5 --form staged",
    p3_staged: "3 --form staged",
    p19_field: "19 --form field",
    p17_field: "17 --form field",
    p13_field: "13 --form field",
    p11_field: "11 --form field",
    p7_field: "7 --form field",
    p5_field: "5 --form field",
    p3_field: "3 --form field",
    p7_flat: "7 --form flat",
    p5_flat: "5 --form flat",
    p3_flat: "3 --form flat",
    p11_with_fewest_products: "11 --fewest-products",
    p5_with_fewest_products: "5 --fewest-products",
}

/// The hypotheses can be met, and the definitions compute what the prover does.
#[test]
#[ignore = "needs Lean; run scripts/check-proofs.sh"]
fn the_theorem_applies_modulo_a_number() {
    // 3·22² + 1 is prime, so Fermat's theorem gives the inverses. The last list is by PARI/GP:
    // the signed coefficients of Π (x − 2·polchebyshev(22, 1, k/2)) over the five roots k.
    let examples = "
def inverse (k : Nat) : Fin 1453 := Fin.ofNat 1453 (k ^ 1451)
def roots : List (Fin 1453) := [3, 5, 7, 11, 13]
example : step program outputs inverse (sums roots) = sums (roots.map (G 22)) :=
  recurrence_correct roots rfl inverse (by decide +kernel)
example : step program outputs inverse (sums roots) = [894, 357, 1285, 789, 372] := by decide +kernel
";
    assert_proved(&(lean_file("11") + examples));
}

#[test]
#[ignore = "needs Lean; run scripts/check-proofs.sh"]
fn a_changed_coefficient_fails() {
    for (arguments, start) in [
        ("5 --form flat", "def polynomials"),
        ("5 --form staged", "def program"),
        ("7 --form field", "def program"),
        ("11 --form staged", "-- Giant steps"),
    ] {
        // The first coefficient 1 after `start` becomes 2.
        let file = lean_file(arguments);
        let (before, after) = file.split_once(start).unwrap();
        let (succeeded, printed) =
            check(&[before, start, &after.replacen("[(1, ", "[(2, ", 1)].concat());
        assert!(
            !succeeded && printed.contains("decide"),
            "{arguments}: {printed}"
        );
        assert!(printed.contains("sorryAx"), "{arguments}: {printed}");
    }
}
