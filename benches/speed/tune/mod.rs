//! Fits the constant `TUNING` of runtime/src/tuning.rs to this machine.

mod case;
mod sizes;
mod times;

use anyhow::{Result, ensure};
use cyclolucas_runtime::internal::TUNING;

/// A choice may take so many times as long as the measured winner. No estimate is closer.
const MOST_LOSS: f64 = 1.15;

/// Prints the fitted constant, and fails if it chooses a loser.
pub fn print(rounds: u32) -> Result<()> {
    let mut tuning = TUNING;
    sizes::fit(&mut tuning, rounds)?;
    let measured = times::measure(tuning, rounds);
    println!("\nWith the present times:");
    times::check(tuning, &measured);
    times::fit(&mut tuning, &measured);
    println!("\nWith the fitted times:");
    let loss = times::check(tuning, &measured);
    println!("\npub const TUNING: Tuning = {tuning:#?};");
    ensure!(
        loss <= MOST_LOSS,
        "it chooses a way that takes {loss:.2} times as long as the best"
    );
    Ok(())
}
