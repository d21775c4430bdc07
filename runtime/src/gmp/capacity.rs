//! Integers that are allocated once, with room for all that they will hold.

use rug::Integer;

/// The bits that a long sum of products with 128-bit coefficients may add.
const SPARE_BITS: usize = 384;

/// A zero with room for a sum of products of `factors` values of so many `bits`.
pub fn with_room(bits: u32, factors: usize) -> Integer {
    Integer::with_capacity(factors * bits as usize + SPARE_BITS)
}
