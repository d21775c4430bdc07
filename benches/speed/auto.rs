//! `auto` beside the best named form and arithmetic.

use std::ops::RangeInclusive;

use anyhow::{Context, Result};
use cyclolucas::{Arithmetic, Form, Method, Number, Prover};

use crate::page::Table;
use crate::timing::{Sample, median, median_ratio};

/// Beyond these the field form on the FFT wins by far, for every p.
const SIZES: RangeInclusive<u32> = 1..=10;

/// A form on an arithmetic.
#[derive(Clone, Copy)]
struct Way {
    form: Form,
    arithmetic: Arithmetic,
}

const AUTO: Way = Way::new(Form::Auto, Arithmetic::Auto);
const NAMED: [Way; 5] = [
    Way::new(Form::Field, Arithmetic::Fft),
    Way::new(Form::Field, Arithmetic::Gmp),
    Way::new(Form::Staged, Arithmetic::Fft),
    Way::new(Form::Staged, Arithmetic::Gmp),
    Way::new(Form::Flat, Arithmetic::Gmp),
];

impl Way {
    const fn new(form: Form, arithmetic: Arithmetic) -> Self {
        Self { form, arithmetic }
    }

    /// The least time of as many runs as fit in 3 ms; infinite where the way does not apply.
    fn time(self, number: &Number) -> Result<f64> {
        let prover = Prover::new().form(self.form).arithmetic(self.arithmetic);
        let is_hopeless = self.form == Form::Flat && number.p() > 7;
        let ends_on_factor = || {
            let report = prover.test(number);
            report.is_ok_and(|report| report.method != Method::Recurrence)
        };
        if is_hopeless || number.r() <= 4 && ends_on_factor() {
            return Ok(f64::INFINITY);
        }
        let (mut least, mut spent) = (f64::INFINITY, 0.0);
        while spent < 0.003 {
            let seconds = Sample::of(&prover, number, 1)?.seconds();
            least = least.min(seconds);
            spent += seconds;
        }
        Ok(least)
    }
}

/// How `auto` fares on one number.
struct Comparison {
    n: u32,
    /// Its time over that of `best`.
    ratio: f64,
    best: Way,
}

impl Comparison {
    fn new(p: u32, n: u32, rounds: u32) -> Result<Self> {
        let number = format!("{}^2^{n}+1", 2 * p).parse()?;
        let times = NAMED.iter().map(|way| way.time(&number));
        let times = times.collect::<Result<Vec<f64>>>()?;
        let least = times.iter().copied().fold(f64::INFINITY, f64::min);
        let mut comparisons = Vec::new();
        // One turn is too noisy to name the best, so all that come near it get more.
        for (best, _) in NAMED
            .into_iter()
            .zip(times)
            .filter(|&(_, time)| time < 1.5 * least)
        {
            let ratio = median_ratio(5 * rounds, |rival| [AUTO, best][rival].time(&number))?;
            comparisons.push(Self { n, ratio, best });
        }
        Self::worst(comparisons)
    }

    fn worst(comparisons: Vec<Self>) -> Result<Self> {
        let worst = comparisons
            .into_iter()
            .max_by(|a, b| a.ratio.total_cmp(&b.ratio));
        worst.context("no way applies")
    }
}

pub fn table(rounds: u32) -> Result<Table> {
    let mut table = Table::new(&[
        "p",
        "The FFT wins from",
        "Median",
        "Worst",
        "The worst case",
    ]);
    for p in [3, 5, 7, 11, 13, 17, 19] {
        let comparisons = SIZES.map(|n| Comparison::new(p, n, rounds));
        let comparisons = comparisons.collect::<Result<Vec<_>>>()?;
        let on_gmp = comparisons
            .iter()
            .rfind(|c| c.best.arithmetic == Arithmetic::Gmp);
        let first_on_fft = on_gmp.map_or(*SIZES.start(), |comparison| comparison.n + 1);
        let median = median(comparisons.iter().map(|c| c.ratio).collect());
        let Comparison { n, ratio, best } = Comparison::worst(comparisons)?;
        table.row(&[
            p.to_string(),
            format!("n = {first_on_fft}"),
            format!("{median:.2}"),
            format!("{ratio:.2}"),
            format!("n = {n}, beside {} on {}", best.form, best.arithmetic),
        ]);
    }
    Ok(table)
}
