//! Verdicts and residues of the library against values from outside.

mod checkpoints;
mod kills;
mod reference;
mod theorem;

use cyclolucas::{Number, Prover, Report};

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

fn test(text: &str) -> Report {
    Prover::new().test(&number(text)).unwrap()
}
