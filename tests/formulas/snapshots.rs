//! The command prints what the snapshots of the library hold, in `codegen/tests/snapshots/`.

use crate::{cyclolucas, in_package};

#[test]
fn each_way_to_ask_prints_its_snapshot() {
    for (name, line) in [
        ("p19_criterion", "criterion 19"),
        ("p19_staged", "show 19"),
        ("p7_flat", "show 7 --form flat"),
        ("p7_field", "show 7 --form field"),
        ("p5_flat_magma", "show 5 --form flat --format magma"),
        ("p7_staged_latex", "show 7 --format latex"),
        (
            "p11_sum_1_latex_fragment",
            "show 11 --sum 1 --format latex-fragment",
        ),
        ("p11_fewest_products", "show 11 --fewest-products"),
        ("p11_criterion_magma", "criterion 11 --format magma"),
        ("p3_criterion_latex", "criterion 3 --format latex"),
        ("p7_proposition", "criterion 7 --proposition"),
        ("family_even_text", "criterion 7*6^n-1"),
        ("family_odd_latex", "criterion 4*15^n+1 --format latex"),
        ("family_papers_magma", "criterion 10^(2^n)+1 --format magma"),
        ("criteria", "criterion"),
        ("criteria_latex", "criterion 3 7 --format latex"),
    ] {
        let path = in_package(&format!("codegen/tests/snapshots/{name}.snap"));
        let snapshot = std::fs::read_to_string(path).unwrap();
        let (_, text) = snapshot.split_once("\n---\n").unwrap();
        assert!(
            cyclolucas(line) == text,
            "`{line}` differs from {name}.snap"
        );
    }
}

#[test]
fn list() {
    // Extra tables add rows, and widen the columns.
    if option_env!("CYCLOLUCAS_TABLES").is_some() {
        return eprintln!("skipped: CYCLOLUCAS_TABLES changes the list");
    }
    insta::with_settings!({ prepend_module_to_snapshot => false }, {
        insta::assert_snapshot!("list", cyclolucas("list"), "cyclolucas list");
    });
}
