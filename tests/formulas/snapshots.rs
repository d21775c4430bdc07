//! Each snapshot is the output of one command, and its name holds its p.

use cyclolucas_derive::PUBLISHED_PRIMES;

use crate::cyclolucas;

fn snapshot(name: String, line: String) {
    let settings = &mut insta::Settings::clone_current();
    settings.set_prepend_module_to_snapshot(false);
    let text = cyclolucas(&line);
    settings.bind(|| insta::assert_snapshot!(name, text, &format!("cyclolucas {line}")));
}

#[test]
fn each_derivation_is_unchanged() {
    for p in PUBLISHED_PRIMES {
        snapshot(format!("p{p}_criterion"), format!("criterion {p}"));
        let short_flat = (p <= 7).then_some("flat");
        for form in ["staged", "field"].into_iter().chain(short_flat) {
            snapshot(format!("p{p}_{form}"), format!("show {p} --form {form}"));
        }
    }
}

#[test]
fn each_format_is_unchanged() {
    for format in ["latex", "gp", "python", "magma", "rust", "json"] {
        for form in ["flat", "staged", "field"] {
            let line = format!("show 5 --form {form} --format {format}");
            snapshot(format!("p5_{form}_{format}"), line);
        }
    }
    snapshot(
        "p3_criterion_latex".into(),
        "criterion 3 --format latex".into(),
    );
    snapshot("p5_staged_sum_1".into(), "show 5 --sum 1".into());
}

#[test]
fn the_costs_are_unchanged() {
    // Extra tables add rows, and widen the columns.
    match option_env!("CYCLOLUCAS_TABLES") {
        None => snapshot("list".into(), "list".into()),
        Some(_) => assert!(cyclolucas("list").lines().count() > PUBLISHED_PRIMES.len()),
    }
}
