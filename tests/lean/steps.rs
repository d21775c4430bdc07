//! Has Lean check the proofs of single steps. Those of the compiled staged steps are part of the
//! whole tests, in `criteria`.

use crate::{assert_proved, assert_proved_alone, check, step_file};

const THEOREMS: &[&str] = &["recurrence_correct"];

macro_rules! proofs {
    ($($name:ident: $arguments:literal,)*) => {$(
        #[test]
        #[ignore = "needs Lean; run scripts/check-proofs.sh"]
        fn $name() {
            assert_proved(&step_file($arguments), THEOREMS);
        }
    )*};
}

proofs! {
    p19_field: "19 --form field",
    p17_field: "17 --form field",
    p13_field: "13 --form field",
    p11_field: "11 --form field",
    p7_field: "7 --form field",
    p5_field: "5 --form field",
    p7_flat: "7 --form flat",
    p5_flat: "5 --form flat",
    p5_with_fewest_products: "5 --fewest-products",
}

/// The file of a step has only some of the lemmas, and those must be enough.
#[test]
#[ignore = "needs Lean; run scripts/check-proofs.sh"]
fn p3_flat_and_field_need_no_library() {
    for arguments in ["3 --form flat", "3 --form field"] {
        assert_proved_alone(
            &step_file(arguments),
            &["recurrence_correct", "G_add_inverse"],
        );
    }
}

/// The hypotheses can be met, and the definitions compute what the prover does.
#[test]
#[ignore = "needs Lean; run scripts/check-proofs.sh"]
fn p11_with_fewest_products_applies_modulo_a_number() {
    // 3·22² + 1 is prime, so Fermat's theorem gives the inverses. The last list is by PARI/GP:
    // the signed coefficients of Π (x − 2·polchebyshev(22, 1, k/2)) over the five roots k.
    let examples = "
def inverse (k : Nat) : Fin 1453 := Fin.ofNat 1453 (k ^ 1451)
def roots : List (Fin 1453) := [3, 5, 7, 11, 13]
example : step program outputs inverse (sums roots) = sums (roots.map (G 22)) :=
  recurrence_correct roots rfl inverse (by decide +kernel)
example : step program outputs inverse (sums roots) = [894, 357, 1285, 789, 372] := by decide +kernel
";
    assert_proved_alone(&(step_file("11 --fewest-products") + examples), THEOREMS);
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
        let file = step_file(arguments);
        let (before, after) = file.split_once(start).unwrap();
        let (succeeded, printed) = check(
            &[before, start, &after.replacen("[(1, ", "[(2, ", 1)].concat(),
            THEOREMS,
        );
        assert!(
            !succeeded && printed.contains("decide"),
            "{arguments}: {printed}"
        );
        assert!(printed.contains("sorryAx"), "{arguments}: {printed}");
    }
}
