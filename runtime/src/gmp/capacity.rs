//! Integers that are allocated once, with room for all that they will hold.

use rug::Integer;

use crate::modulus::Modulus;

/// The bits that a long sum of products with 128-bit coefficients may add.
const SPARE_BITS: usize = 384;

/// A zero with room for a sum of products of `factors` values modulo M.
pub fn with_room(modulus: &Modulus, factors: usize) -> Integer {
    Integer::with_capacity(factors * modulus.bits() as usize + SPARE_BITS)
}
