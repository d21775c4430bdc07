//! What `generated/` holds besides the tables: the root of the crate `cyclolucas-tables`, and a README
//! whose costs are counted from the same programs as the files beside it.

use cyclolucas_derive::internal::table_primes;

use super::files::Files;
use crate::rust::{Contents, FlatForm};

/// The files of `generated/` that the build does not write.
pub const KEPT_FILES: [&str; 2] = ["Cargo.toml", "LICENSE"];

/// The line of the README for `file`, which holds `table`.
pub fn row(file: &str, table: &Contents) -> String {
    let p = table.criterion.p;
    let flat = match &table.flat {
        FlatForm::Listed(flat) | FlatForm::Quoted(flat) => flat.cost(),
        FlatForm::Included(flat) => format!("{}, in `cyclolucas` only", flat.cost()),
        FlatForm::Optional(feature) => {
            format!("with the feature `{feature}`, in `cyclolucas` only")
        }
        FlatForm::Absent => format!("through `cyclolucas expand {p}`"),
    };
    let (base, staged, field) = (2 * p, table.staged.cost(), table.field.cost());
    format!("| [{file}]({file}) | h·{base}^r ± 1 | {staged} | {field} | {flat} |\n")
}

/// `lib.rs`, and the README with these `rows`.
pub fn other_files(rows: &str) -> Files {
    let export = |p| format!("\nmod p{p};\npub use p{p}::P{p};\n");
    let exports: String = table_primes().into_iter().map(export).collect();
    let root = include_str!("tables_crate/lib.rs.in").to_owned() + &exports;
    let readme = include_str!("tables_crate/README.md.in").replace("$rows", rows);
    Files::from([
        ("lib.rs".to_owned(), root),
        ("README.md".to_owned(), readme),
    ])
}
