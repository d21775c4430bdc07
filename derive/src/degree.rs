//! The one gate that every p passes before a derivation.

use crate::error::{Error, Result};
use crate::primality::is_odd_prime;

/// The degree d = (p−1)/2, for an odd prime p up to `limit`, the limit of `subject`.
pub(crate) fn degree(p: u32, limit: u32, subject: &'static str) -> Result<usize> {
    if !is_odd_prime(p) {
        return Err(Error::NotAnOddPrime { p });
    }
    if p > limit {
        return Err(Error::TooLarge { p, limit, subject });
    }
    Ok(p as usize / 2)
}
