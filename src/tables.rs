//! The tables that the build derives. `generated/` holds a readable copy.

use cyclolucas_runtime::Table;

/// A job that is generic over the table, for a p that is known only at run time.
pub trait Visitor {
    /// What the job yields.
    type Output;

    /// Does the job with the table `T`.
    fn visit<T: Table>(self) -> Self::Output;
}

include!(concat!(env!("OUT_DIR"), "/tables.rs"));
