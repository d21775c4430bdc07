//! The build script of another crate: derives the criterion and the recurrence for p = 7.

use std::{env, fs};

use cyclolucas_codegen::{Format, Recurrence};
use cyclolucas_derive::{Criterion, Pi};

const P: u32 = 7;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let criterion = Criterion::derive(&Pi::published(P).ok_or("no published π")?)?;
    let seed = criterion.seed.iter().map(|s| (s.numer(), s.denom()));
    let (seed, targets) = (Vec::from_iter(seed), &criterion.targets);
    let (d, norm, case_ii) = (targets.len(), &criterion.norm, &criterion.case_ii);
    let constants = format!(
        "pub const P: i128 = {P};
         pub const NORM: i128 = {norm};
         pub const SEED: [(i128, i128); {d}] = {seed:?};
         pub const TARGETS: [i128; {d}] = {targets:?};
         pub const CASE_II: &[i128] = &{case_ii:?};"
    );
    let source = Recurrence::staged(P)?.render(Format::Rust) + &constants;
    Ok(fs::write(env::var("OUT_DIR")? + "/derived.rs", source)?)
}
