//! The search for a small factor, which may come before either proof.

use std::ops::ControlFlow;

use rug::Integer;

use crate::modulus::Modulus;
use crate::progress::{Observer, Progress};

/// The least prime factor of M up to `limit`, other than M. `observer` may break the search off.
pub fn trial_division(
    modulus: &Modulus,
    limit: u64,
    observer: &mut Observer,
) -> ControlFlow<(), Option<u64>> {
    let root = modulus.value().to_u128().map(u128::isqrt);
    let limit = root.map_or(limit, |root| limit.min(root as u64));
    // Every prime factor of b^(2^n)+1 is 1 modulo 2^(n+1).
    let is_fermat = *modulus.h() == 1 && modulus.r().is_power_of_two();
    let stride = if is_fermat {
        2 * u64::from(modulus.r())
    } else {
        2
    };
    let (base, r) = (Integer::from(modulus.base()), Integer::from(modulus.r()));
    for (count, q) in (1 + stride..=limit).step_by(stride as usize).enumerate() {
        if count % 4096 == 0 {
            observer(Progress::new(q, limit))?;
        }
        if [3, 5, 7, 11, 13]
            .iter()
            .any(|&small| q > small && q.is_multiple_of(small))
        {
            continue;
        }
        let divisor = Integer::from(q);
        let power = base.clone().pow_mod(&r, &divisor).unwrap_or_default();
        if (power * modulus.h() + 1_u32).is_divisible(&divisor) {
            return ControlFlow::Continue(Some(q));
        }
    }
    ControlFlow::Continue(None)
}
