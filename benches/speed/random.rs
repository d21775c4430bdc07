//! Pocklington's test beside PRST on the numbers that searchers have: with a multiplier, and with an
//! exponent that suits no transform.

use anyhow::Result;
use cyclolucas_derive::internal::is_prime;
use cyclolucas_runtime::internal::{Modulus, trial_division, unobserved};

use crate::page::Table;
use crate::peers::Peers;
use crate::programs::Simd;
use crate::timing::{median, ratio_by_round};

const COUNT: usize = 16;
/// PRST ends at once on a small factor, and searchers sieve those away.
const SIEVE_LIMIT: u64 = 1 << 24;

pub fn table(peers: &Peers, simd: &Simd, rounds: u32) -> Result<Table> {
    let mut table = Table::new(&["Number", "PRST", "Pocklington ÷ PRST"]);
    let mut ratios = Vec::new();
    for text in numbers().take(COUNT) {
        let [prst, ours] = peers.time_powers(&text, simd, rounds)?;
        let ratio = ratio_by_round(&ours, &prst);
        table.row(&[
            format!("`{text}`"),
            format!("{:.2} s", median(prst)),
            format!("{ratio:.2}"),
        ]);
        ratios.push(ratio);
    }
    let mean = ratios.iter().product::<f64>().powf(1.0 / COUNT as f64);
    let worst = ratios.into_iter().fold(0.0, f64::max);
    for (name, ratio) in [("Geometric mean", mean), ("Worst", worst)] {
        table.row(&[name, "", &format!("**{ratio:.2}**")]);
    }
    Ok(table)
}

/// h·(2p)^r + 1 of 40,000 to 130,000 bits with no small factor, for h up to 10^5 and 2p up to 278.
/// Every other one has a p of the paper.
fn numbers() -> impl Iterator<Item = String> {
    // Knuth's linear congruential generator for MMIX.
    let mut state = 1_u64;
    let mut below = move |limit: u32| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as u32 % limit
    };
    [19, 139].into_iter().cycle().map(move |largest_p| {
        let primes: Vec<u32> = (3..=largest_p)
            .filter(|&p: &u32| is_prime(p.into()))
            .collect();
        let p = primes[below(primes.len() as u32) as usize];
        let r = (f64::from(40_000 + below(90_000)) / f64::from(2 * p).log2()) as u32;
        loop {
            let h = 1 + below(100_000);
            let modulus = Modulus::new(h.into(), p, r);
            if unobserved(|observer| trial_division(&modulus, SIEVE_LIMIT, observer)).is_none() {
                return format!("{h}*{}^{r}+1", 2 * p);
            }
        }
    })
}
