//! How time and memory change with the threads and the size.

use std::process::Stdio;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use cyclolucas::{Number, Prover};

use crate::page::{self, Curve, Table};
use crate::runs::{least, median, ours, sample};

fn fermat(base: u32, n: u32) -> Result<Number> {
    Ok(format!("{base}^2^{n}+1").parse()?)
}

/// The time of a step in microseconds.
fn step(number: &Number, threads: usize, events: u32) -> Result<f64> {
    let sample = sample(&Prover::new().threads(threads), number, events)?;
    Ok(sample.seconds(number) / f64::from(number.r() - 1) * 1e6)
}

pub fn threads(rounds: u32) -> Result<Table> {
    let mut table = Table::new(&["Number", "A step on one thread", "On two", "Times faster"]);
    for (base, n) in [
        (14, 14),
        (22, 14),
        (26, 14),
        (34, 14),
        (38, 14),
        (6, 18),
        (6, 20),
    ] {
        let number = fermat(base, n)?;
        let [one, two] = least(3 * rounds, |rival| step(&number, rival + 1, 8))?;
        table.row(&[
            format!("`{base}^(2^{n})+1`"),
            format!("{one:.0} µs"),
            format!("{two:.0} µs"),
            format!("{:.2}", one / two),
        ]);
    }
    Ok(table)
}

/// The trend is c·N·log N for N = 2^n, with the median c of the base.
pub fn steps(rounds: u32) -> Result<Table> {
    let sizes = 12..=22;
    let mut curves = Vec::new();
    for base in [6, 10, 38] {
        let work = |n: u32| f64::from(n << n);
        let n = |index: usize| sizes.start() + index as u32;
        // The largest sizes take long to set up, so they get one long turn.
        let short: [f64; 8] = least(rounds, |index| step(&fermat(base, n(index))?, 1, 8))?;
        let long: [f64; 3] = least(1, |index| {
            step(&fermat(base, n(8 + index))?, 1, 20 * rounds)
        })?;
        let times = [&short[..], &long].concat();
        let measured = sizes.clone().zip(times);
        let constant = median(measured.clone().map(|(n, time)| time / work(n)).collect());
        let points = measured
            .map(|(n, time)| (n, time, constant * work(n)))
            .collect();
        curves.push(Curve { base, points });
    }
    let headings = curves
        .iter()
        .flat_map(|curve| [format!("Base {}", curve.base), "÷ trend".into()]);
    let mut table = Table::new(
        &["n".to_owned()]
            .into_iter()
            .chain(headings)
            .collect::<Vec<_>>(),
    );
    for (index, n) in sizes.enumerate() {
        let mut cells = vec![n.to_string()];
        for (_, time, trend) in curves.iter().map(|curve| curve.points[index]) {
            cells.extend([format!("{time:.0} µs"), format!("{:.2}", time / trend)]);
        }
        table.row(&cells);
    }
    page::plot(&curves)?;
    Ok(table)
}

pub fn memory() -> Result<Table> {
    let mut table = Table::new(&["Number", "Size of M", "Peak memory", "Growth ÷ size of M"]);
    for base in [6, 10, 38] {
        let idle = peak_kib(&fermat(base, 12)?)?;
        for n in [14, 16, 17, 20] {
            let number = fermat(base, n)?;
            let (size, peak) = (number.bits() as f64 / 8192.0, peak_kib(&number)?);
            table.row(&[
                format!("`{base}^(2^{n})+1`"),
                format!("{size:.0} KiB"),
                format!("{:.1} MiB", peak / 1024.0),
                format!("{:.0}", (peak - idle) / size),
            ]);
        }
    }
    Ok(table)
}

/// The peak resident memory of a run, until its end or until it has saved two checkpoints.
fn peak_kib(number: &Number) -> Result<f64> {
    let folder = tempfile::tempdir()?;
    let interval = if number.bits() > 1 << 20 { "4" } else { "0.5" };
    let mut command = ours(&number.to_string(), 1);
    command
        .args(["--checkpoint-every", interval, "--checkpoint-dir"])
        .arg(folder.path());
    let mut child = command
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    let (status, start) = (format!("/proc/{}/status", child.id()), Instant::now());
    let is_older = |file: std::fs::DirEntry| file.path().extension() == Some("old".as_ref());
    let mut peak = None;
    while child.try_wait()?.is_none() && !folder.path().read_dir()?.flatten().any(is_older) {
        let text = std::fs::read_to_string(&status).unwrap_or_default();
        let line = text.lines().find_map(|line| line.strip_prefix("VmHWM:"));
        peak = line
            .and_then(|line| line.trim_end_matches("kB").trim().parse().ok())
            .or(peak);
        std::thread::sleep((start.elapsed() / 100).min(Duration::from_millis(50)));
    }
    child.kill()?;
    child.wait()?;
    peak.context("the peak memory is read from /proc, which needs Linux")
}
