//! Says why a number has no reading.

use cyclolucas_derive::MAX_P;
use cyclolucas_runtime::Sign;
use rug::Integer;
use rug::ops::Pow;

use super::bases::{covering_p, written_powers, written_ps};
use super::decomposition::Decomposition;
use super::error::Reason;
use super::limits::{LARGEST_P, MAX_MULTIPLIER_BITS};
use super::product::Product;

/// Why `product` + ε is refused. The fault is sought in the base that its author had in mind.
pub(super) fn refusal(product: &Product, sign: Sign) -> Reason {
    if let Some(p) = written_ps(product).next() {
        return of_reading(&Decomposition::new(product, p, sign), sign == Sign::Plus);
    }
    let largest = written_powers(product).next();
    let largest = largest.map(|power| power.base.to_u32().unwrap_or(u32::MAX));
    let Some(base) = largest.or(product.zeroth_base) else {
        return without_a_base(product, sign);
    };
    if base > 2 * LARGEST_P {
        return Reason::LargeBase;
    }
    if let Some(p) = covering_p(base) {
        return of_reading(&Decomposition::new(product, p, sign), false);
    }
    let is_taken = |&base: &u32| covering_p(base).is_some();
    let below = (1..base).rfind(is_taken);
    let above = (base..2 * LARGEST_P).find(is_taken);
    let above = above.unwrap_or(2 * LARGEST_P);
    let nearest = match below {
        Some(below) => format!("are {below} and {above}"),
        None => format!("is {above}"),
    };
    Reason::Base { base, nearest }
}

/// What is wrong with a reading of at least 2^64, whose h may be as large as (2p)^r if `twos_count`.
fn of_reading(reading: &Decomposition, twos_count: bool) -> Reason {
    let Decomposition { p, r, sign, .. } = *reading;
    let ratio = f64::from(p) * if twos_count { 2.0 } else { 0.5 };
    let (log_h, log_bound) = (reading.h.log2(), f64::from(r) * ratio.log2());
    let bound = match twos_count {
        _ if sign == Sign::Minus && p > MAX_P => return Reason::LargeP { p },
        _ if (MAX_MULTIPLIER_BITS as f64..log_bound).contains(&log_h) => {
            return Reason::LargeMultiplier;
        }
        _ if r < 2 => return Reason::LowPower { base: 2 * p, r },
        true => format!("below {}^{r}", 2 * p),
        false if log_bound < 64.0 => format!("at most {}", Integer::from(p).pow(r) >> r),
        false => format!("below ({p}/2)^{r}"),
    };
    let need = match (twos_count, sign) {
        (true, _) => "h < (2p)^r",
        (false, Sign::Plus) => "p^r > √M or a written base 2p",
        (false, Sign::Minus) => "p^r > √M",
    };
    Reason::Uncovered {
        p,
        r,
        sign,
        need,
        bound,
    }
}

fn without_a_base(product: &Product, sign: Sign) -> Reason {
    // 2^r divides M − ε, so (2p)^r > √M needs enough twos even with the largest p.
    let twos = product.clone().remove(2);
    let most_bits = 2.0 * f64::from(twos) * f64::from(2 * LARGEST_P).log2();
    match sign == Sign::Plus && twos >= 2 && most_bits > product.log2() {
        true => Reason::FormOrUnwrittenBase,
        false => Reason::Form,
    }
}
