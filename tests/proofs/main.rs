//! Verdicts and residues of the library against values from outside.

mod checkpoints;
mod kills;
mod pocklington;
mod reference;
mod theorem;

use cyclolucas::{Integer, Number, Prover, Report, Verdict};
use rug::integer::IsPrime;

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn test(text: &str) -> Report {
    Prover::new().test(&number(text)).unwrap()
}

/// GMP's Baillie–PSW test, which is exact below 2^64 and has no known failure above.
fn assert_right(report: &Report, number: &Number) {
    let value = number.value();
    let is_prime = value.is_probably_prime(30) != IsPrime::No;
    assert_eq!(report.verdict == Verdict::Prime, is_prime, "{report:?}");
    if let Some(factor) = &report.factor {
        let factor: Integer = factor.parse().unwrap();
        assert!(
            factor > 1 && factor < value && value.is_divisible(&factor),
            "{report:?}"
        );
    }
}
