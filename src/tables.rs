//! The tables that the build derives. `generated/` holds a readable copy.

use cyclolucas_runtime::internal::recurrence::Step;
use cyclolucas_runtime::{Criterion, Table};

use crate::options::Form;

/// A [`Table`] as a value, for a p that is known only at run time.
pub struct Compiled {
    /// Its constants.
    pub criterion: Criterion,
    /// Its step in a form, unless that is a flat form which it lacks.
    pub step: fn(Form) -> Option<Step>,
}

impl Compiled {
    const fn of<T: Table>() -> Self {
        Self {
            criterion: T::CRITERION,
            step: |form| match form {
                Form::Flat => Step::flat::<T>(),
                Form::Staged | Form::Auto => Some(Step::staged::<T>()),
                Form::Field => Some(Step::field::<T>()),
            },
        }
    }
}

/// The table for `p`, if one is compiled in.
pub fn find(p: u32) -> Option<&'static Compiled> {
    TABLES.iter().find(|table| table.criterion.p == p)
}

include!(concat!(env!("OUT_DIR"), "/tables.rs"));
