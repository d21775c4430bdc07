//! `auto` beside the best named form and arithmetic.

use anyhow::Result;
use cyclolucas::{Arithmetic, Form, Method, Number, Prover};

use crate::page::Table;
use crate::runs::{Sample, least, median_ratio, sample};

const NAMED: [(Form, Arithmetic); 5] = [
    (Form::Field, Arithmetic::Fft),
    (Form::Field, Arithmetic::Gmp),
    (Form::Staged, Arithmetic::Fft),
    (Form::Staged, Arithmetic::Gmp),
    (Form::Flat, Arithmetic::Gmp),
];

/// The least time of a few runs, as many as fit in 3 ms; infinite where the way does not apply.
fn time((form, arithmetic): (Form, Arithmetic), number: &Number) -> Result<f64> {
    let prover = Prover::new().form(form).arithmetic(arithmetic);
    let is_hopeless = form == Form::Flat && number.p() > 7;
    let ends_on_factor = || {
        prover
            .test(number)
            .is_ok_and(|report| report.method != Method::Recurrence)
    };
    if is_hopeless || number.r() <= 4 && ends_on_factor() {
        return Ok(f64::INFINITY);
    }
    let (mut least, mut spent) = (f64::INFINITY, 0.0);
    while spent < 0.003 {
        let sample = sample(&prover, number, 2)?;
        let seconds = sample.seconds(number);
        least = least.min(seconds);
        spent += if let Sample::Whole(_) = sample {
            seconds
        } else {
            1.0
        };
    }
    Ok(least)
}

pub fn table(rounds: u32) -> Result<Table> {
    let primes = [3, 5, 7, 11, 13, 17, 19];
    let headings = primes.map(|p| format!("p = {p}"));
    let mut table = Table::new(&[&["n".to_owned()], &headings[..]].concat());
    for n in 1..=12 {
        let mut cells = vec![n.to_string()];
        for p in primes {
            let number = format!("{}^2^{n}+1", 2 * p).parse()?;
            let times: [f64; 5] = least(1, |way| time(NAMED[way], &number))?;
            let mut ways: Vec<_> = times.into_iter().zip(NAMED).collect();
            ways.sort_by(|a, b| a.0.total_cmp(&b.0));
            let mut worst = (0.0, ways[0].1);
            for &(_, way) in ways.iter().take_while(|way| way.0 < 1.5 * ways[0].0) {
                let rivals = [(Form::Auto, Arithmetic::Auto), way];
                let ratio = median_ratio(5 * rounds, |rival| time(rivals[rival], &number))?;
                if ratio > worst.0 {
                    worst = (ratio, way);
                }
            }
            let (ratio, (form, arithmetic)) = worst;
            cells.push(format!("{ratio:.2} {form}/{arithmetic}"));
        }
        table.row(&cells);
    }
    Ok(table)
}
