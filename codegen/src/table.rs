//! A table for the runtime crate, as one file for another crate: alone, or within a program.

use cyclolucas_derive::{Criterion, Pi};

use crate::error::Error;
use crate::read_back;
use crate::recurrence::Recurrence;
use crate::rust::{self, Contents, FlatForm, MAX_FLAT_P, MAX_LISTED_FLAT_P};

/// The source of a module with the table for `pi`, which `cyclolucas-runtime` runs.
///
/// For p = 19 the module declares `P19`, an implementation of that crate's `Table`. It holds the
/// criterion, the staged and field forms of the step, and for p ≤ 11 the flat form. The text is read
/// back and compared with the definitions, like the tables of cyclolucas itself.
///
/// ```
/// let pi = cyclolucas_derive::Pi::parse(5, "2 + z")?;
/// assert!(cyclolucas_codegen::table(&pi)?.contains("pub struct P5;"));
/// # Ok::<(), cyclolucas_codegen::Error>(())
/// ```
///
/// # Errors
///
/// As for [`Criterion::derive`]. A difference from the definitions, which would be a fault of this
/// crate, gives [`Error::FailedCheck`].
pub fn table(pi: &Pi) -> Result<String, Error> {
    checked(Criterion::derive(pi)?, MAX_FLAT_P, Contents::module)
}

/// The whole test as a program. It is for reading too, so it leaves out a long flat form.
pub fn program(criterion: &Criterion) -> Result<String, Error> {
    checked(criterion.clone(), MAX_LISTED_FLAT_P, rust::program)
}

/// The table as `print` gives it, with the flat form if p is at most `max_flat_p`.
fn checked(
    criterion: Criterion,
    max_flat_p: u32,
    print: fn(&Contents) -> String,
) -> Result<String, Error> {
    let p = criterion.p;
    let flat = match p {
        _ if p > max_flat_p => FlatForm::Absent,
        ..=MAX_LISTED_FLAT_P => FlatForm::Listed(Recurrence::unchecked_flat(p)?),
        _ => FlatForm::Quoted(Recurrence::unchecked_flat(p)?),
    };
    let source = print(&Contents::derive(criterion, flat)?);
    read_back::check_lone_table(p, &source)?;
    Ok(source)
}
