//! Has Lean check the proofs for families, and compares their `member` with PARI/GP's `isprime`.

use std::io::Write;
use std::process::{Command, Stdio};

use cyclolucas_derive::{Family, FamilyCriterion};

use crate::{assert_fails, assert_proved, export, test_file};

/// The theorems of [`with_comparison`], of which the last needs a prime member.
pub const THEOREMS: &[&str] = &["family_correct", "a_composite", "a_prime"];

/// The n in this range for which PARI/GP proves the member prime.
fn primes(family: &str, from: u64, last: u64) -> Vec<u64> {
    let mut gp = Command::new("gp");
    gp.args(["-q", "-f", "-s", "100M"]).stdin(Stdio::piped());
    let gp = gp.stdout(Stdio::piped()).spawn();
    let mut gp = gp.expect("gp is not on the PATH; scripts/check-proofs.sh installs it");
    let question = format!("print(select(n -> isprime({family}), [{from}..{last}]))\n");
    (gp.stdin.take().unwrap().write_all(question.as_bytes())).unwrap();
    serde_json::from_slice(&gp.wait_with_output().unwrap().stdout).unwrap()
}

/// The file for a `family` with so many auxiliary primes, and then commands that fail unless `member`
/// finds just the prime members up to n = `last`. The kernel proves the greatest of them, and that
/// the least composite is one.
pub fn with_comparison(family: &str, seeds: usize, last: u64) -> String {
    let criterion = FamilyCriterion::derive(&Family::parse(family).unwrap()).unwrap();
    assert_eq!(criterion.seeds.len(), seeds, "{family}");
    let (from, count) = (criterion.from, last + 1 - criterion.from);
    let primes = primes(family, from, last);
    let composite = (from..=last).find(|n| !primes.contains(n)).unwrap();
    let number = |n: u64| family.replace('n', &n.to_string());
    let mut file = test_file(family);
    file += &format!(
        "#guard (List.range' {from} {count}).filter member == {primes:?}\n\
         theorem a_composite : ¬IsPrime ({}) :=\n  \
         mt (family_correct {composite} (by decide)).mp (by decide +kernel)\n",
        number(composite)
    );
    file.extend(primes.last().map(|&n| {
        format!(
            "theorem a_prime : IsPrime ({}) :=\n  \
             (family_correct {n} (by decide)).mpr (by decide +kernel)\n",
            number(n)
        )
    }));
    file
}

#[test]
#[ignore = "needs Lean; run scripts/check-proofs.sh"]
fn an_even_base_with_two_auxiliary_primes() {
    assert_proved(&with_comparison("7*6^n-1", 2, 120), THEOREMS);
}

/// The multiplier of the ladder grows with n here, as 3^n.
#[test]
#[ignore = "needs Lean; run scripts/check-proofs.sh"]
fn an_odd_base() {
    assert_proved(&with_comparison("2*15^n+1", 1, 60), THEOREMS);
}

#[test]
#[ignore = "needs Lean; run scripts/check-proofs.sh"]
fn a_changed_digit_of_a_seed_fails() {
    let changes = [("[(-46, 1)]", "[(-47, 1)]")];
    assert_fails("7*6^n-1", &changes, ["seeds_checked", "family_correct"]);
}

#[test]
#[ignore = "needs Lean; run scripts/check-proofs.sh"]
fn a_prime_dropped_from_the_cover_fails() {
    let changes = [("  recurrence 31 [(-46, 1)],\n", "")];
    assert_fails("7*6^n-1", &changes, ["cover_checked", "family_correct"]);
}

#[test]
fn the_test_is_stated_on_two_screens_and_ends_with_its_theorem() {
    for (family, from, number) in [
        ("7*6^n-1", 5, "7 * 6 ^ n - 1"),
        ("18^n+1", 1, "18 ^ n + 1"),
        ("46^(2^n)+1", 1, "46 ^ 2 ^ n + 1"),
    ] {
        let statement = format!(
            "theorem family_correct (n : Nat) (covered : {from} ≤ n) : \
             IsPrime ({number}) ↔ member n = true"
        );
        let file = test_file(family);
        let (definitions, _) = file.split_once("/-! ##").unwrap();
        let (_, theorems) = file.rsplit_once("/-! ##").unwrap();
        assert!(definitions.lines().count() <= 2 * 52, "{definitions}");
        assert!(definitions.contains(&statement) && definitions.contains("\ndef verdict "));
        assert!(theorems.contains(&format!("\n{statement} :=\n")));
        assert!(file.contains("\ndef member (n : Nat) : Bool := verdict cover "));
        for word in ["sorry", "native_decide", "\naxiom", "implemented_by"] {
            assert!(!file.contains(word), "{word}");
        }
    }
}

#[test]
fn a_family_without_a_theorem_is_refused_with_the_reason() {
    for (family, reason) in [
        ("2*10^n-1", "serve every n, and there are none"),
        ("2*106^n+1", "a proof needs all of them below 1000"),
    ] {
        let output = export("criterion", family);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(1), 0));
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(message.contains(reason), "{message}");
    }
}
