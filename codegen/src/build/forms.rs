//! Derives what the table for one p holds.

use cyclolucas_derive::{Candidates, Criterion, Pi, flat};

use crate::error::Error;
use crate::recurrence::{Recurrence, Step};
use crate::rust::{FlatForm, Table};

/// Up to here the flat terms stand in the table's own file.
const MAX_LISTED_FLAT_P: u32 = 7;

/// Every build compiles in the flat form up to here.
pub const MAX_FLAT_P: u32 = 11;

/// The p whose flat form is compiled in by a feature.
pub const OPTIONAL_FLAT_P: u32 = 13;

/// That feature.
pub const OPTIONAL_FLAT_FEATURE: &str = "flat-13";

/// The criterion of the first candidate for π, and the step in each form.
pub fn table(p: u32) -> Result<Table, Error> {
    let pi = Pi::candidates(p)?.next().expect("every p has a candidate");
    let flat = match p {
        ..=MAX_LISTED_FLAT_P => FlatForm::Listed(flat_form(p)?),
        _ if p <= MAX_FLAT_P => FlatForm::Included(flat_form(p)?),
        OPTIONAL_FLAT_P => FlatForm::Optional(OPTIONAL_FLAT_FEATURE),
        _ => FlatForm::Absent,
    };
    let staged = Candidates::derive(p)?;
    Ok(Table {
        criterion: Criterion::derive(&pi)?,
        staged: Recurrence::outlined(p, staged.fastest()?),
        fewest_products: staged.with_fewest_products()?.program.products(),
        field: Recurrence::field(p)?,
        flat,
    })
}

/// The terms are many, so they are checked only once: when they are read back.
pub fn flat_form(p: u32) -> Result<Recurrence, Error> {
    let polynomials = flat::unchecked_polynomials(p)?;
    Ok(Recurrence::new(p, Step::Flat(polynomials)))
}
