//! How the time of a step changes with the threads and the size.

use std::ops::RangeInclusive;

use anyhow::Result;
use cyclolucas::ProofMethod::{self, Pocklington, Recurrence};
use cyclolucas::Prover;

use crate::page::{self, Curve, Point, Table, method_name};
use crate::timing::{Sample, least, median};

/// A proof of base^(2^n)+1.
#[derive(Clone, Copy)]
struct Proof {
    method: ProofMethod,
    base: u32,
    n: u32,
}

impl Proof {
    fn new(method: ProofMethod, base: u32, n: u32) -> Self {
        Self { method, base, n }
    }

    fn number(self) -> String {
        format!("{}^(2^{})+1", self.base, self.n)
    }

    /// The least time of a step over so many stretches, in microseconds.
    fn step(self, threads: usize, stretches: usize) -> Result<f64> {
        let prover = Prover::new().method(self.method).threads(threads);
        Ok(Sample::of(&prover, &self.number().parse()?, stretches)?.least_step() * 1e6)
    }
}

pub fn threads(rounds: u32) -> Result<Table> {
    let headings = [
        "Method",
        "Number",
        "A step on one thread",
        "On two",
        "Times faster",
    ];
    let mut table = Table::new(&headings);
    let powers = [14, 16, 17, 18, 20, 22].map(|n| Proof::new(Pocklington, 6, n));
    let recurrences =
        [(6, 18), (14, 14), (38, 14)].map(|(base, n)| Proof::new(Recurrence, base, n));
    for proof in powers.into_iter().chain(recurrences) {
        let [one, two] = least(2 * rounds, |rival| proof.step(rival + 1, 8))?;
        table.row(&[
            method_name(proof.method).to_owned(),
            format!("`{}`", proof.number()),
            microseconds(one),
            microseconds(two),
            format!("{:.2}", one / two),
        ]);
    }
    Ok(table)
}

const SIZES: RangeInclusive<u32> = 12..=22;
/// From here on the set-up is long, so a size gets one long turn in place of several rounds.
const FIRST_LARGE_SIZE: u32 = 19;

pub fn steps(rounds: u32) -> Result<Table> {
    let curves = [
        curve(Pocklington, 6, rounds)?,
        curve(Recurrence, 6, rounds)?,
        curve(Recurrence, 38, rounds)?,
    ];
    let mut headings = vec!["n"];
    headings.extend(curves.iter().flat_map(|curve| [&curve.label, "÷ trend"]));
    let mut table = Table::new(&headings);
    for (index, n) in SIZES.enumerate() {
        let mut cells = vec![n.to_string()];
        for point in curves.iter().map(|curve| &curve.points[index]) {
            cells.push(microseconds(point.time));
            cells.push(format!("{:.2}", point.time / point.trend));
        }
        table.row(&cells);
    }
    page::plot(&curves)?;
    Ok(table)
}

/// The trend is c·n·2^n, with the median c.
fn curve(method: ProofMethod, base: u32, rounds: u32) -> Result<Curve> {
    let mut times = vec![f64::INFINITY; SIZES.count()];
    for round in 0..rounds {
        for (n, least) in SIZES.zip(&mut times) {
            let stretches = match n {
                ..FIRST_LARGE_SIZE => 6,
                _ if round == 0 => 6 * rounds as usize,
                _ => continue,
            };
            *least = least.min(Proof::new(method, base, n).step(1, stretches)?);
        }
    }
    let work = |n: u32| f64::from(n << n);
    let constant = median(SIZES.zip(&times).map(|(n, time)| time / work(n)).collect());
    let point = |(n, time)| Point {
        n,
        time,
        trend: constant * work(n),
    };
    Ok(Curve {
        label: format!("{}, base {base}", method_name(method)),
        points: SIZES.zip(times).map(point).collect(),
    })
}

fn microseconds(time: f64) -> String {
    let decimals = usize::from(time < 100.0);
    format!("{time:.decimals$} µs")
}
