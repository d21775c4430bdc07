//! The answer of a check against faults.

/// What a check says of a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    /// The check finds nothing wrong with it.
    Passed,
    /// It is wrong.
    Failed,
    /// The check cannot judge such a state. Only an identical repeat can confirm it.
    Blind,
}
