//! Derives what the table for one p holds.

use cyclolucas_derive::{Criterion, Pi};

use crate::error::Error;
use crate::recurrence::Recurrence;
use crate::rust::{Contents, FlatForm, MAX_FLAT_P, MAX_LISTED_FLAT_P};

/// The p whose flat form is compiled in by a feature.
pub const OPTIONAL_FLAT_P: u32 = 13;

/// That feature.
pub const OPTIONAL_FLAT_FEATURE: &str = "flat-13";

/// The criterion of the first candidate for π, and the step in each form.
pub fn table(p: u32) -> Result<Contents, Error> {
    let pi = Pi::candidates(p)?.next().expect("every p has a candidate");
    let flat = match p {
        ..=MAX_LISTED_FLAT_P => FlatForm::Listed(Recurrence::unchecked_flat(p)?),
        _ if p <= MAX_FLAT_P => FlatForm::Included(Recurrence::unchecked_flat(p)?),
        OPTIONAL_FLAT_P => FlatForm::Optional(OPTIONAL_FLAT_FEATURE),
        _ => FlatForm::Absent,
    };
    Contents::derive(Criterion::derive(&pi)?, flat)
}
