//! `cyclolucas list`.

use std::process::ExitCode;

use cyclolucas::internal::TABLES;
use cyclolucas_codegen::internal::MAX_FLAT_P;
use cyclolucas_derive::{field_step, flat, staged_step, staged_step_with_fewest_products};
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

/// The line for one table.
#[derive(Serialize)]
struct Row {
    p: u32,
    /// Exact, where the flat form is in every build.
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

impl Row {
    /// The build has compiled the same programs as are derived here.
    fn new(p: u32) -> anyhow::Result<Self> {
        let term_bound: BigUint = flat::term_bounds(p)?.iter().sum();
        let polynomials = (p <= MAX_FLAT_P)
            .then(|| flat::polynomials(p))
            .transpose()?;
        let (staged, fewest) = (staged_step(p)?, staged_step_with_fewest_products(p)?);
        Ok(Self {
            p,
            terms: polynomials.map(|all| all.iter().map(Vec::len).sum()),
            term_bound: term_bound.to_string(),
            products: staged.products(),
            reductions: staged.reductions(),
            fewest_products: Some(fewest.products()).filter(|&n| n < staged.products()),
            field_products: field_step(p)?.products(),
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
    let mut lines = String::new();
    let mut rows = vec![HEADINGS.map(String::from)];
    for table in TABLES {
        let row = Row::new(table.criterion.p)?;
        lines += &(serde_json::to_string(&row)? + "\n");
        rows.push(row.cells());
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
