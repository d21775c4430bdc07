//! Whole proofs on one thread beside general tools: GMP and PARI/GP.

use std::process::Command;

use anyhow::Result;
use cyclolucas::{Integer, Number, ProofMethod, Prover};

use crate::page::{Table, in_project};
use crate::programs::{Simd, prove, run};
use crate::timing::{median, seconds, turns};

/// A row for each number: the time of the reference, and how many times faster each proof is.
fn beside(
    reference: &str,
    numbers: &[&str],
    rounds: u32,
    time: impl Fn(&Number) -> Result<f64>,
) -> Result<Table> {
    let headings = [
        "Number",
        reference,
        "Pocklington is faster by",
        "The recurrence by",
    ];
    let (mut table, simd) = (Table::new(&headings), Simd::widest());
    for &text in numbers {
        let number = text.parse()?;
        let [theirs, pocklington, recurrence] = turns(rounds, |rival| match rival {
            0 => time(&number),
            1 => Ok(prove(text, ProofMethod::Pocklington, &simd)?.seconds),
            _ => Ok(prove(text, ProofMethod::Recurrence, &simd)?.seconds),
        })?
        .map(median);
        table.row(&[
            format!("`{text}`"),
            format!("{theirs:.1} s"),
            format!("{:.0}×", theirs / pocklington),
            format!("{:.0}×", theirs / recurrence),
        ]);
    }
    Ok(table)
}

pub fn powm(rounds: u32) -> Result<Table> {
    let numbers = ["6^16384+1", "10^16384+1", "1000003*6^16384+1"];
    beside("`mpz_powm`", &numbers, rounds, |number| {
        let m = number.value();
        let exponent = Integer::from(&m - 1);
        Ok(seconds(|| Integer::from(7).pow_mod(&exponent, &m)))
    })
}

pub fn oracle(rounds: u32) -> Result<Table> {
    beside("PARI/GP", &["46^512+1", "278^256+1"], rounds, |number| {
        let pi = Prover::new().test(number)?.pi.unwrap_or_default();
        let (p, r) = (number.p(), number.r());
        let script = tempfile::NamedTempFile::new()?;
        let call = format!("print(run(1, {p}, {r}, {pi})[1] * 1001); quit\n");
        std::fs::write(&script, call)?;
        let mut gp = Command::new("gp");
        gp.args(["-q", "-f", "-s", "1G"]);
        gp.arg(in_project("tests/reference/oracle.gp"));
        Ok(run(gp.arg(script.path()), "1001")?.seconds)
    })
}
