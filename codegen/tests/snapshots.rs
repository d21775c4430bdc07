//! The derivations as text: `cargo test --test snapshots`. It compiles no arithmetic, and one run shows
//! every snapshot that has changed.

use std::panic::catch_unwind;

use cyclolucas_codegen::Format::{self, Gp, Json, Latex, LatexFragment, Magma, Python, Rust, Text};
use cyclolucas_codegen::{Error, Recurrence, criterion, family};
use cyclolucas_derive::internal::table_primes;
use cyclolucas_derive::{Criterion, Family, FamilyCriterion, PUBLISHED_PRIMES, Pi};

/// Compares each text with the snapshot of its name.
fn compare(texts: impl IntoIterator<Item = (String, String)>) {
    let differs = |(name, text): &(String, String)| {
        let mut settings = insta::Settings::clone_current();
        settings.set_prepend_module_to_snapshot(false);
        settings.set_omit_expression(true);
        let _settings = settings.bind_to_scope();
        catch_unwind(|| insta::assert_snapshot!(name.as_str(), text)).is_err()
    };
    let changed: Vec<_> = texts.into_iter().filter(differs).map(|s| s.0).collect();
    assert!(changed.is_empty(), "these snapshots differ: {changed:?}");
}

fn test_for(p: u32) -> Criterion {
    Criterion::derive(&Pi::candidates(p).unwrap().next().unwrap()).unwrap()
}

/// Each form of the step that is short enough to read, with its name.
fn steps(p: u32) -> Vec<(&'static str, Recurrence)> {
    let mut steps = vec![
        ("staged", Recurrence::staged(p)),
        ("field", Recurrence::field(p)),
    ];
    steps.extend((p <= 7).then(|| ("flat", Recurrence::flat(p))));
    Vec::from_iter(steps.into_iter().map(|(form, step)| (form, step.unwrap())))
}

/// A new table needs no change here.
#[test]
fn each_table() {
    let texts = table_primes().into_iter().flat_map(|p| {
        let steps = steps(p)
            .into_iter()
            .map(|(form, step)| (form, step.render(Text)));
        let parts = steps.chain([("criterion", criterion::text(&test_for(p)))]);
        parts.map(move |(part, text)| (format!("p{p}_{part}"), text))
    });
    compare(texts);
}

#[test]
fn each_form_in_each_language() {
    let text = |(form, step): &(_, Recurrence), format: Format| {
        let name = format!("p5_{form}_{format:?}").to_lowercase();
        (name, step.render(format))
    };
    let formats = [Latex, Gp, Python, Magma, Rust, Json];
    compare(
        steps(5)
            .iter()
            .flat_map(|step| formats.map(|format| text(step, format))),
    );
}

#[test]
fn whole_tests_and_parts_of_steps() -> Result<(), Error> {
    let sum_1 = |p, format| Ok::<_, Error>(Recurrence::staged(p)?.only_sum(1)?.render(format));
    let texts = [
        ("p5_criterion_gp", criterion::gp(&test_for(5))?),
        ("p5_criterion_python", criterion::python(&test_for(5))?),
        ("p3_criterion_rust", criterion::rust(&test_for(3))?),
        ("p11_criterion_magma", criterion::magma(&test_for(11))?),
        ("p7_proposition", criterion::proposition(&test_for(7))),
        (
            "p7_proposition_latex",
            criterion::latex_proposition_fragment(&test_for(7), false)?,
        ),
        ("p3_criterion_latex", criterion::latex(&test_for(3))?),
        (
            "criteria",
            criterion::table(&PUBLISHED_PRIMES.map(test_for)),
        ),
        (
            "criteria_latex",
            criterion::latex_table(&[3, 7].map(test_for)),
        ),
        ("p7_staged_latex", Recurrence::staged(7)?.render(Latex)),
        ("p11_sum_1_latex_fragment", sum_1(11, LatexFragment)?),
        ("p5_staged_sum_1", sum_1(5, Text)?),
        (
            "p11_fewest_products",
            Recurrence::staged_with_fewest_products(11)?.render(Text),
        ),
    ];
    compare(texts.map(|(name, text)| (name.to_owned(), text)));
    Ok(())
}

/// Lean's file is mostly lemmas that are the same for every family, and has a proof to hold it.
#[test]
fn each_family_in_each_format() -> Result<(), Error> {
    let mut texts = Vec::new();
    for (name, text) in [
        ("even", "7*6^n-1"),
        ("odd", "4*15^n+1"),
        ("papers", "10^(2^n)+1"),
    ] {
        let criterion = &FamilyCriterion::derive(&Family::parse(text)?)?;
        let formats = [
            ("text", family::text(criterion)),
            ("json", family::json(criterion)),
            ("latex", family::latex(criterion, false)?),
            ("gp", family::gp(criterion)?),
            ("python", family::python(criterion)?),
            ("magma", family::magma(criterion)?),
            ("rust", family::rust(criterion)?),
        ];
        texts.extend(formats.map(|(format, text)| (format!("family_{name}_{format}"), text)));
    }
    let incomplete = FamilyCriterion::derive(&Family::parse("2*10^n-1")?)?;
    texts.push(("family_incomplete_text".into(), family::text(&incomplete)));
    compare(texts);
    Ok(())
}
