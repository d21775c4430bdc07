//! Lists of candidates.
