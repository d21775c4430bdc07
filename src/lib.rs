//! Primality proofs for h·(2p)^r+1.

pub mod list;
pub mod number;
pub mod tables;
