//! How much can be expanded.

/// The largest p for [`polynomials`](super::polynomials). Beyond it the terms fill tens of gigabytes.
pub const MAX_COLLECTED_P: u32 = 13;

/// The largest p whose [`Expansion`](super::Expansion) may run in full.
pub const MAX_FULL_P: u32 = 19;

/// The largest p whose [`Expansion`](super::Expansion) may run in part: an exponent, at most 2p, is one byte.
pub const MAX_PARTIAL_P: u32 = 127;

/// The most terms that an [`Expansion`](super::Expansion) yields for p above [`MAX_FULL_P`].
pub const MAX_PARTIAL_TERMS: u64 = 100_000_000;
