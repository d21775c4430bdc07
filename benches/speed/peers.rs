//! Whole proofs on one thread beside GMP, genefer and PARI/GP.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::Result;
use cyclolucas::{Integer, Number};

use crate::page::{Table, in_project};
use crate::runs::{equal_turns, instruction_sets, least, ours, process};

fn proof(number: &str, simd: &str) -> Result<f64> {
    process(
        ours(number, 1)
            .arg("--no-checkpoints")
            .env("CYCLOLUCAS_SIMD", simd),
        "res64",
    )
}

/// A row for each number: our time, the peer's, and how many times faster we are.
fn beside(
    peer: &str,
    numbers: &[&str],
    rounds: u32,
    time: impl Fn(&Number) -> Result<f64>,
) -> Result<Table> {
    let mut table = Table::new(&["Number", "cyclolucas", peer, "Times faster"]);
    for &text in numbers {
        let number = text.parse()?;
        let [us, them] = least(rounds, |rival| match rival {
            0 => proof(text, ""),
            _ => time(&number),
        })?;
        let ratio = them / us;
        table.row(&[
            format!("`{text}`"),
            format!("{us:.3} s"),
            format!("{them:.2} s"),
            format!("{ratio:.1}"),
        ]);
    }
    Ok(table)
}

pub fn powm(rounds: u32) -> Result<Table> {
    let numbers = [
        "6^16384+1",
        "10^16384+1",
        "5*6^34152+1",
        "1000003*6^16384+1",
    ];
    beside("`mpz_powm`", &numbers, rounds, |number| {
        let (m, start) = (number.value(), Instant::now());
        std::hint::black_box(Integer::from(7).pow_mod(&(m.clone() - 1), &m).ok());
        Ok(start.elapsed().as_secs_f64())
    })
}

pub fn oracle(rounds: u32) -> Result<Table> {
    beside("PARI/GP", &["46^512+1", "278^256+1"], rounds, |number| {
        let pi = cyclolucas::Prover::new()
            .test(number)?
            .pi
            .unwrap_or_default();
        let call = format!(
            "print(run(1, {}, {}, {pi})[1] * 1001); quit",
            number.p(),
            number.r()
        );
        let script = tempfile::NamedTempFile::new()?;
        std::fs::write(&script, call + "\n")?;
        let mut gp = Command::new("gp");
        gp.args(["-q", "-f", "-s", "1G"])
            .arg(in_project("tests/reference/oracle.gp"));
        process(gp.arg(script.path()), "1001")
    })
}

pub fn genefer(program: &Path, rounds: u32) -> Result<Table> {
    let program = program.canonicalize()?;
    let mut table = Table::new(&[
        "Number",
        "genefer's `-b`, `-n`",
        "Instructions",
        "cyclolucas",
        "genefer",
        "Ratio",
    ]);
    let sixes = (14..=17).map(|n| (6_u64, n));
    for (base, n) in sixes.chain([10, 14, 22, 26, 34, 38].map(|base| (base, 14))) {
        // Its best packing is the largest base that its fastest transform takes, with n ≥ 12.
        let fits = |&shift: &u32| n - shift >= 12 && base.pow(1 << shift) < 3_000_000;
        let shift = (0..4).rfind(fits).unwrap_or(0);
        let (number, packed) = (format!("{base}^(2^{n})+1"), base.pow(1 << shift));
        let packing = [packed.to_string(), (n - shift).to_string()];
        for simd in instruction_sets() {
            let folder = tempfile::tempdir()?;
            let mut peer = Command::new(&program);
            peer.current_dir(&folder)
                .args(["-q", "-b", &packing[0], "-n", &packing[1]]);
            peer.args(simd.genefer.iter().flat_map(|name| ["-x", name]));
            let [us, them] = equal_turns(rounds, |rival| match rival {
                0 => proof(&number, simd.ours),
                _ => process(&mut peer, "composite"),
            })?;
            table.row(&[
                format!("`{number}`"),
                packing.join(", "),
                simd.name.to_owned(),
                format!("{us:.2} s"),
                format!("{them:.2} s"),
                format!("{:.2}", us / them),
            ]);
        }
    }
    Ok(table)
}
