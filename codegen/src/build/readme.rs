//! `generated/README.md`, whose costs are counted from the same programs as the files beside it.

use super::OPTIONAL_FLAT;
use crate::Recurrence;
use crate::rust::MAX_LISTED_FLAT_P;

/// The line of the table for `file`, which holds the staged, the field and perhaps the flat form.
pub fn row(file: &str, forms: &[Recurrence]) -> String {
    let p = forms[0].p;
    let flat = match forms.get(2) {
        Some(flat) if p <= MAX_LISTED_FLAT_P => flat.cost(),
        Some(flat) => format!("{}, in `OUT_DIR` only", flat.cost()),
        None if p == OPTIONAL_FLAT.0 => {
            format!("with the feature `{}`, in `OUT_DIR` only", OPTIONAL_FLAT.1)
        }
        None => format!("through `cyclolucas expand {p}`"),
    };
    let (base, staged, field) = (2 * p, forms[0].cost(), forms[1].cost());
    format!("| [{file}]({file}) | h·{base}^r + 1 | {staged} | {field} | {flat} |\n")
}

pub fn readme(rows: &str) -> String {
    format!(
        "\
# Generated tables

`cargo build` writes every file in this folder, this page included. They are a readable copy of
the Rust that it compiles from `OUT_DIR`, so an edit here has no effect, and the next build undoes it.

Each file holds the test for one p: π, the seed, the targets and the classes of M, then one step in
each form. The steps are generic over the runtime's `Ring` trait.

| File | Numbers | Staged step | Field step | Flat step |
|---|---|---|---|---|
{rows}
To regenerate the files, run `cargo build`. To change them, edit `derive/` (the mathematics) or
`codegen/` (the layout), as [docs/development.md](../docs/development.md) describes.
"
    )
}
