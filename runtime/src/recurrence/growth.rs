//! Foresees how long the sums grow over the integers.
//!
//! Write each root as x_i = u_i + 1/u_i with |u_i| ≥ 1, and let H = Σ log₂|u_i|. A step multiplies H
//! by exactly 2p. Mahler's inequalities between the roots and the coefficients of a polynomial put
//! the bits of the longest sum within 2d + 1 of H.

use rug::Integer;

use crate::error::Error;

/// The most bits of a sum, times d². A step holds about d² values of the length of its result.
const MAX_BITS_TIMES_D_SQUARED: u64 = 1 << 28;

/// Refuses `steps` more steps if they are sure to make a sum too long.
///
/// Short sums tell little, and may never grow. So ask again after each step: by the time that a
/// step takes a noticeable time, the estimate is close.
pub(super) fn check(sums: &[Integer], steps: u64) -> Result<(), Error> {
    let d = sums.len() as u64;
    let (p, limit) = (2 * d + 1, MAX_BITS_TIMES_D_SQUARED / (d * d));
    let bits = sums.iter().map(Integer::significant_bits).max();
    let least_height = u64::from(bits.unwrap_or(0)).saturating_sub(2 * d + 1);
    let growth = (2 * p).saturating_pow(steps.try_into().unwrap_or(u32::MAX));
    if least_height.saturating_mul(growth) <= limit {
        return Ok(());
    }
    let p = p as u32;
    Err(Error::SumsTooLarge { p, limit })
}
