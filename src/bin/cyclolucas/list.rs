//! `cyclolucas list`.

use std::process::ExitCode;

use cyclolucas_codegen::build;
use cyclolucas_derive::{self as derive, PUBLISHED_PRIMES, flat};
use num_bigint::BigUint;
use serde::Serialize;

use crate::output::print;

/// List the compiled tables, with the cost of one step in each form
#[derive(clap::Args)]
pub struct Args {
    /// Print a line of JSON for each p
    #[arg(long)]
    json: bool,
}

/// The costs for one p, counted from its programs.
#[derive(Serialize)]
struct Costs {
    p: u32,
    /// Exact, where the expansion takes a moment only.
    #[serde(skip_serializing_if = "Option::is_none")]
    terms: Option<usize>,
    /// In decimal, as it passes 2^53 at p = 31.
    term_bound: String,
    products: usize,
    reductions: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    fewest_products: Option<usize>,
    field_products: usize,
}

impl Costs {
    fn count(p: u32) -> anyhow::Result<Self> {
        let staged = derive::staged_step(p)?;
        let fewest = derive::staged_step_with_fewest_products(p)?.products();
        let polynomials = (p <= build::MAX_FLAT_P).then(|| flat::polynomials(p));
        Ok(Self {
            p,
            terms: polynomials
                .transpose()?
                .map(|all| all.iter().map(Vec::len).sum()),
            term_bound: flat::term_bounds(p)?.iter().sum::<BigUint>().to_string(),
            products: staged.products(),
            reductions: staged.reductions(),
            fewest_products: (fewest < staged.products()).then_some(fewest),
            field_products: derive::field_step(p)?.products(),
        })
    }

    fn cells(&self) -> [String; 6] {
        let bound = || format!("≤ {}", self.term_bound);
        [
            self.p.to_string(),
            self.terms.map_or_else(bound, |terms| terms.to_string()),
            self.products.to_string(),
            self.reductions.to_string(),
            self.fewest_products.unwrap_or(self.products).to_string(),
            self.field_products.to_string(),
        ]
    }
}

const HEADINGS: [&str; 6] = [
    "p",
    "flat terms",
    "staged products",
    "reductions",
    "fewest products",
    "field products",
];

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    let extra = build::extra_primes(option_env!("CYCLOLUCAS_TABLES").unwrap_or_default())?;
    let mut lines = String::new();
    let mut rows = vec![HEADINGS.map(String::from)];
    for &p in PUBLISHED_PRIMES.iter().chain(&extra) {
        let costs = Costs::count(p)?;
        lines += &(serde_json::to_string(&costs)? + "\n");
        rows.push(costs.cells());
    }
    print(&if args.json { lines } else { aligned(&rows) })?;
    Ok(ExitCode::SUCCESS)
}

fn aligned(rows: &[[String; 6]]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let line = |row: &[String; 6]| {
        let cells = row.iter().enumerate();
        let cells = cells.map(|(column, cell)| format!("{cell:>0$}", width(column).unwrap_or(0)));
        cells.collect::<Vec<_>>().join("  ") + "\n"
    };
    rows.iter().map(line).collect()
}
