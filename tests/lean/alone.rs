//! Has Lean check files of single steps as a user gets them. By their name these tests start first,
//! and so they run while the others wait for the lemmas.

use crate::{assert_proved_alone, step_file};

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
#guard step program outputs inverse (sums roots) == [894, 357, 1285, 789, 372]
";
    let file = step_file("11 --fewest-products") + examples;
    assert_proved_alone(&file, &["recurrence_correct"]);
}
