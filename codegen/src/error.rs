//! What can go wrong before any text is made.

/// Why a recurrence cannot be printed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The derivation was refused.
    #[error(transparent)]
    Derive(#[from] cyclolucas_derive::Error),

    /// The flat expansion was refused.
    #[error(transparent)]
    Flat(#[from] cyclolucas_derive::flat::Error),

    /// The recurrence has no such sum.
    #[error("there is no sum {j}: for p = {p} the sums run from 1 to {}", p / 2)]
    #[non_exhaustive]
    NoSuchSum {
        /// The odd prime.
        p: u32,
        /// The sum that was asked for.
        j: usize,
    },
}
