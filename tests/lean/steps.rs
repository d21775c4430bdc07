//! Has Lean check the proofs of single steps. Those of the compiled staged steps are part of the
//! whole tests, in `criteria`.

use crate::{assert_proved, check, step_file};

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
