//! The check of the emitted Rust passes what is emitted, and catches any change to it.

mod changes;
#[path = "../../../tests/common/sweeps.rs"]
mod sweeps;

use std::collections::BTreeSet;
use std::sync::LazyLock;

use cyclolucas_codegen::internal::{
    Emitted, Selection, check_family, check_lone_table, check_standalone,
};
use cyclolucas_codegen::{Format, Recurrence};
use cyclolucas_derive::{Family, FamilyCriterion, Pi};
use proptest::test_runner::{RngAlgorithm, TestRng};

use changes::{Changed, KINDS, changes};
use sweeps::size;

static TABLES: LazyLock<Emitted> = LazyLock::new(|| Emitted::emit(Selection::default()).unwrap());

fn rng() -> TestRng {
    TestRng::from_seed(RngAlgorithm::ChaCha, &[1; 32])
}

/// The message of the check for p, where the file of this `name` has another `text`.
fn failure(tables: &mut Emitted, p: u32, name: &str, text: String) -> Option<String> {
    let original = tables.compiled.insert(name.to_owned(), text).unwrap();
    let outcome = tables.check_table(p);
    tables.compiled.insert(name.to_owned(), original);
    outcome.err().map(|error| error.to_string())
}

fn assert_caught(change: &Changed, message: Option<String>, p: u32) {
    let description = &change.description;
    let message = message.unwrap_or_else(|| panic!("p = {p}: missed {description}"));
    let has_reason = change.kind.reasons.iter().any(|r| message.contains(r));
    let names_p = message.contains(&format!("for p = {p} "));
    assert!(has_reason && names_p, "{description}: {message}");
}

#[test]
fn the_emitted_tables_pass() {
    TABLES.check().unwrap();
}

/// A long file takes longer to parse, so it gets fewer changes.
#[test]
fn each_of_many_changes_to_the_tables_is_caught() {
    let plan = [
        (3, "p3.rs", 100),
        (5, "p5.rs", 500),
        (7, "p7.rs", 150),
        (11, "p11.rs", 120),
        (11, "p11-flat-1.txt", 20),
        (13, "p13.rs", 60),
        (17, "p17.rs", 30),
        (19, "p19.rs", 40),
    ];
    let (mut tables, mut rng) = (TABLES.clone(), rng());
    let (mut kinds, mut caught) = (BTreeSet::new(), 0);
    for (p, name, count) in plan {
        for change in changes(&TABLES.compiled[name], &mut rng).take(count / size(10, 1)) {
            let message = failure(&mut tables, p, name, change.text.clone());
            assert_caught(&change, message, p);
            kinds.insert(change.kind.name);
            caught += 1;
        }
    }
    assert!(caught >= size(100, 1000));
    assert_eq!(kinds.len(), KINDS.len(), "only {kinds:?} were tried");
}

#[test]
fn a_failure_names_p_the_form_and_the_first_wrong_sum() {
    let mut tables = TABLES.clone();
    let mut message = |p, name: &str, old: &str, new: &str| {
        let text = TABLES.compiled[name].replacen(old, new, 1);
        failure(&mut tables, p, name, text).unwrap()
    };
    assert_eq!(
        message(13, "p13.rs", ".over(4)", ".over(-4)"),
        "the emitted Rust is wrong, and was not written: the staged form for p = 13 fails its \
         check: `- 4` is not an integer of the right size"
    );
    let staged = message(13, "p13.rs", ".over(4)", ".over(2)");
    assert!(
        staged
            .ends_with("staged form for p = 13 fails its check: sum 4 differs from the definition")
    );
    let flat = message(11, "p11-flat-5.txt", "-", "");
    assert!(
        flat.ends_with("flat form for p = 11 fails its check: sum 5 differs from the definition")
    );
    let field = message(19, "p19.rs", "(1, x, x)", "(2, x, x)");
    assert!(
        field.ends_with("field form for p = 19 fails its check: its result differs from G_38(x)")
    );
    assert!(message(13, "p13.rs", ".over(4)", ".over(0)").ends_with("e_4 is divided by 0"));
}

#[test]
fn what_the_reader_does_not_know_is_a_failure() {
    let mut tables = TABLES.clone();
    for (old, new) in [
        ("let t_1 =", "#[cfg(any())] let t_1 ="),
        ("let t_1 =", "if true { panic!() } let t_1 ="),
        ("let t_1 =", "let _a = stage_1_g_2(ring, s); let t_1 ="),
        ("stage_1_g_2(ring, s)", "stage_1_g_2(ring, s, s)"),
        (".plus(-4)", ".plus(-2 * 2)"),
        ("(1, s_1, s_1)", "(1, s_1, s_1"),
        ("FLAT_1, ", ""),
    ] {
        let text = TABLES.compiled["p5.rs"].replacen(old, new, 1);
        assert!(failure(&mut tables, 5, "p5.rs", text).is_some(), "{new}");
    }
}

#[test]
fn changes_to_a_step_for_another_crate_are_caught() {
    let steps = [
        (5, Recurrence::flat(5)),
        (7, Recurrence::flat(7).and_then(|step| step.only_sum(2))),
        (11, Recurrence::flat(11).and_then(|step| step.only_sum(1))),
        (7, Recurrence::staged_with_fewest_products(7)),
        (11, Recurrence::staged(11).and_then(|step| step.only_sum(2))),
        (23, Recurrence::field(23)),
    ];
    let mut rng = rng();
    for (p, step) in steps {
        let step = step.unwrap();
        let source = step.try_render(Format::Rust).unwrap();
        // The loop over a table of terms is the same for every p, and is not read back.
        let start = source.find("pub static TERMS").unwrap_or(0);
        let (fixed, derived) = source.split_at(start);
        for change in changes(derived, &mut rng).take(12) {
            let outcome = check_standalone(&step, &format!("{fixed}{}", change.text));
            assert_caught(&change, outcome.err().map(|error| error.to_string()), p);
        }
    }
}

#[test]
fn changes_to_a_table_for_another_crate_are_caught() {
    let mut rng = rng();
    for (p, pi, count) in [
        (5, "2 + z", 30),
        (11, "1 + z^7 + z^8", 1),
        (23, "1 + z - z^3", 2),
    ]
    .into_iter()
    .take(size(1, 3))
    {
        let source = cyclolucas_codegen::table(&Pi::parse(p, pi).unwrap()).unwrap();
        // Only for p = 11 are the terms in strings, so the changes go there.
        let (kept, changed) = source.split_at(source.rfind("Polynomial::Text").unwrap_or(0));
        for change in changes(changed, &mut rng).take(count) {
            let outcome = check_lone_table(p, &format!("{kept}{}", change.text));
            assert_caught(&change, outcome.err().map(|error| error.to_string()), p);
        }
    }
}

#[test]
#[ignore = "a minute: cargo test -p cyclolucas-codegen --test read_back -- --ignored"]
fn the_optional_tables_are_checked_too() {
    let selection = Selection {
        extra_primes: [23, 61].into(),
        optional_flat: true,
    };
    let mut tables = Emitted::emit(selection).unwrap();
    tables.check().unwrap();
    for (p, name) in [(13, "p13-flat-6.txt"), (23, "p23.rs"), (61, "p61.rs")] {
        let text = tables.compiled[name].replacen("-1", "1", 1);
        assert!(failure(&mut tables, p, name, text).is_some(), "{name}");
    }
}

#[test]
fn the_tables_are_laid_out_for_reading() {
    for name in cyclolucas_derive::PUBLISHED_PRIMES.map(|p| format!("p{p}.rs")) {
        let text = &TABLES.committed[&name];
        assert!(
            text.lines().next().unwrap().contains("@generated"),
            "{name}"
        );
        let lines: Vec<&str> = text.lines().collect();
        for (start, line) in lines.iter().enumerate() {
            let code = line.trim_start();
            if code.starts_with("fn ") {
                let end = line.replace(code, "}");
                let length = lines[start..].iter().position(|l| *l == end).unwrap() + 1;
                assert!(length <= 400, "{name}: {code} has {length} lines");
            }
            let is_long_integer = code.contains('"');
            let fits = line.chars().count() <= 100 || is_long_integer;
            assert!(fits, "{name}: {line}");
        }
        let is_bracket =
            |line: &&&str| line.trim().starts_with([')', ']']) && line.trim().len() <= 3;
        assert!(lines.iter().filter(is_bracket).count() <= 10, "{name}");
    }
}

#[test]
fn each_change_to_the_table_of_a_family_is_caught() {
    let criterion = FamilyCriterion::derive(&Family::parse("7*6^n-1").unwrap()).unwrap();
    let table = cyclolucas_codegen::family::table(&criterion).unwrap();
    let alpha = format!("\"{}\"", criterion.seeds[1].alpha[0]);
    for (old, new, reason) in [
        ("k: \"7\"", "k: \"8\"", "another family"),
        ("base: \"6\"", "base: \"3\"", "another family"),
        ("is_papers: false", "is_papers: true", "another family"),
        ("Sign::Minus", "Sign::Plus", "another family"),
        ("from: 5", "from: 4", "another family"),
        ("prime: 31", "prime: 37", "another family"),
        (&alpha, "\"1\"", "for the prime 31, α differs"),
        ("targets: &[-1]", "targets: &[1]", "the targets differs"),
        ("(1, x, x)", "(2, x, x)", "differs from G_6"),
    ] {
        let failure = check_family(&criterion, &table.replacen(old, new, 1)).expect_err(old);
        assert!(failure.to_string().contains(reason), "{old}: {failure}");
    }
}
