//! What `criterion FAMILY` says of a family: its JSON, its remarks and its refusals.

use serde_json::{Value, json};

use crate::{command, cyclolucas, json_lines};

pub fn json_of(family: &str) -> Value {
    json_lines(&cyclolucas(&format!("criterion {family} --json"))).remove(0)
}

#[test]
fn the_json_has_the_seeds_of_the_reference_and_says_what_is_left() {
    let criterion = json_of("3*10^n-1");
    let expected = json!({
        "family": "3*10^n-1", "p": 5, "from": 2, "auxiliary_primes": [11],
        "seeds": [crate::reference("seeds.jsonl")[3]["seed"]], "targets": [-1, -1], "complete": true,
        "unserved": [{ "period": 2, "residues": [] }],
    });
    assert_eq!(criterion, expected);
    let criterion = json_of("2*10^n-1");
    assert_eq!(criterion["complete"], false);
    assert_eq!(criterion["obstacle"], json!({ "exponent": 0, "root": "1" }));
    assert_eq!(json_of("4*6^n+1")["shared_factor"], "5");
}

#[test]
fn every_format_says_what_is_special_about_a_family() {
    let gave_up = format!("{}*6^n+1", 20_011_u64.pow(3) - 1);
    assert_eq!(json_of(&gave_up)["gave_up"], true);
    let words = |text: String| {
        Vec::from_iter(
            text.split_whitespace()
                .filter(|w| w.contains(char::is_alphanumeric)),
        )
        .join(" ")
    };
    let text = words(cyclolucas(&format!("criterion {gave_up}")));
    assert!(text.contains("gave up") && !text.contains("No finite set"));
    for format in [
        "text",
        "latex",
        "latex-fragment",
        "gp",
        "python",
        "magma",
        "rust",
    ] {
        let text = |family| words(cyclolucas(&format!("criterion {family} --format {format}")));
        assert!(
            text("2*10^n-1").contains("No finite set of primes serves"),
            "{format}"
        );
        assert!(text("4*6^n+1").contains("divides every member"), "{format}");
    }
}

#[test]
fn flags_that_do_not_fit_are_refused() {
    for (line, words) in [
        ("criterion 7*6^n-1 --pi 2+z", "--pi belongs to one p"),
        ("criterion 7*6^n - 1", "in quotes"),
        ("criterion 5 7*6^n-1", "one family alone"),
        ("criterion 5*3^n+1", "all even"),
        ("criterion 7*6^20-1", "`cyclolucas test`"),
        ("criterion 7*6^n-1 --with-step", "--with-step belongs to"),
        (
            "criterion 5 --proposition --json",
            "--proposition belongs to",
        ),
        ("criterion 3 5 --proposition", "exactly one"),
    ] {
        let output = command(line).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(1) && output.stdout.is_empty(),
            "{line}"
        );
        assert!(message.contains(words), "{line}: {message}");
    }
}
