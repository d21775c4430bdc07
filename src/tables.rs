//! The tables that the build derives. `generated/` holds a readable copy.

use cyclolucas_runtime::Table;

/// A job that is generic over the table, for a p that is known only at run time.
pub trait Visitor {
    /// What the job yields.
    type Output;

    /// Does the job with the table `T`.
    fn visit<T: Table>(self) -> Self::Output;
}

/// What one step costs in each form of a compiled table, as the build counted it.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// The odd prime.
    pub p: u32,
    /// The terms of the flat form, where every build compiles it in.
    pub terms: Option<usize>,
    /// The products of the staged form.
    pub products: usize,
    /// Its reductions.
    pub reductions: usize,
    /// The products of the staged program that has the fewest.
    pub fewest_products: usize,
    /// The products of the field form.
    pub field_products: usize,
}

include!(concat!(env!("OUT_DIR"), "/tables.rs"));
