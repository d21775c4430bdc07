//! What can go wrong in making a text.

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

    /// A step, or the Rust that was emitted for it, differs from its definition.
    #[error(transparent)]
    FailedCheck(#[from] cyclolucas_derive::CheckFailure),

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
