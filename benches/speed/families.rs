//! The time and the memory in which `criterion` derives the test of a family.

use std::process::Command;

use anyhow::{Context, Result};
use cyclolucas_derive::{Family, PUBLISHED_PRIMES};

use crate::page::Table;
use crate::programs::run;

/// The most seeds for p = 101 come with a family that has no cover.
const LARGEST: [&str; 4] = ["202^(2^n)+1", "3*202^n-1", "2*101^n+1", "2*202^n-1"];

const MAX_K: u32 = 1000;

pub fn table() -> Result<Table> {
    let mut table = Table::new(&[
        "Families",
        "Count",
        "Complete",
        "Most primes of a cover",
        "Slowest",
        "Most memory",
    ]);
    let mut measure = |name: String, families: Vec<String>| -> Result<()> {
        let (mut complete, mut most_primes, mut seconds, mut kib) = (0, 0, 0.0_f64, 0);
        for family in &families {
            // GNU time adds a line with the peak memory, in KiB.
            let mut command = Command::new("/usr/bin/time");
            command.args([
                "-f",
                "%M",
                "-a",
                "-o",
                "/dev/stdout",
                env!("CARGO_BIN_EXE_cyclolucas"),
            ]);
            let finished = run(command.args(["criterion", family, "--json"]), "complete")?;
            let (line, peak) = finished.stdout.split_once('\n').context("no peak")?;
            let criterion: serde_json::Value = serde_json::from_str(line)?;
            if criterion["complete"] == true {
                let primes = criterion["auxiliary_primes"].as_array().map_or(0, Vec::len);
                (complete, most_primes) = (complete + 1, most_primes.max(primes));
            }
            (seconds, kib) = (seconds.max(finished.seconds), kib.max(peak.trim().parse()?));
        }
        let counts = [families.len(), complete, most_primes].map(|count| count.to_string());
        let costs = [format!("{seconds:.2} s"), format!("{} MiB", kib / 1024_u64)];
        table.row(&[&[name][..], &counts, &costs].concat());
        Ok(())
    };
    for (bases, factor, most) in [("2p", 2, 50), ("2p", 2, MAX_K), ("p", 1, MAX_K)] {
        let families = PUBLISHED_PRIMES
            .iter()
            .flat_map(|p| with_base(factor * p, most));
        measure(
            format!("b = {bases} for p ≤ 19, and k ≤ {most}"),
            families.collect(),
        )?;
    }
    for family in LARGEST {
        measure(format!("`{family}`"), vec![family.to_owned()])?;
    }
    Ok(table)
}

/// The odd k·b^n ± 1 with a k up to `most` that b does not divide, without b^n − 1.
fn with_base(base: u32, most: u32) -> Vec<String> {
    let multipliers = (1..=most).filter(|k| k % base != 0);
    let signed = multipliers
        .flat_map(|k| [(k, 1), (k, -1)])
        .filter(|&pair| pair != (1, -1));
    let families = signed.map(|(k, sign)| format!("{k}*{base}^n{sign:+}"));
    families
        .filter(|text| Family::parse(text).is_ok())
        .collect()
}
