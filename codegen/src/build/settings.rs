//! What cargo and the user tell the build through the environment.

use std::collections::BTreeSet;
use std::env;
use std::path::PathBuf;

use cyclolucas_derive::{PUBLISHED_PRIMES, field_step};

use super::{BuildError, OPTIONAL_FLAT};

/// Lists more p to compile tables for.
const VARIABLE: &str = "CYCLOLUCAS_TABLES";

/// A staged step is one function. In a debug build its frame holds every term, and must fit in the
/// 2 MiB stack of a thread.
const MAX_TABLE_P: u32 = 61;

/// The settings of one build.
#[derive(Debug)]
pub struct Settings {
    /// The root of the package.
    pub package: PathBuf,
    /// Where the compiled files go.
    pub out_dir: PathBuf,
    /// The p that get a table besides the published ones.
    pub extra_primes: Vec<u32>,
    /// Whether the feature for one more flat form is on.
    pub optional_flat: bool,
}

impl Settings {
    /// Reads the environment of a build script, and tells cargo what it depends on.
    pub fn from_cargo() -> Result<Self, BuildError> {
        println!("cargo::rerun-if-changed=build.rs");
        println!("cargo::rerun-if-env-changed={VARIABLE}");
        let path = |name| {
            let missing = || BuildError::Setting(format!("{name} is not set: run `cargo build`"));
            env::var_os(name).map(PathBuf::from).ok_or_else(missing)
        };
        let features = env::var("CARGO_CFG_FEATURE").unwrap_or_default();
        Ok(Self {
            package: path("CARGO_MANIFEST_DIR")?,
            out_dir: path("OUT_DIR")?,
            extra_primes: extra_primes(
                &env::var_os(VARIABLE).unwrap_or_default().to_string_lossy(),
            )?,
            optional_flat: features.split(',').any(|name| name == OPTIONAL_FLAT.1),
        })
    }
}

/// The primes of a `list` such as `23,29` that have no table anyway, in order and once each.
pub fn extra_primes(list: &str) -> Result<Vec<u32>, BuildError> {
    let mut primes = BTreeSet::new();
    let words = list.split(|c: char| c == ',' || c.is_whitespace());
    for word in words.filter(|word| !word.is_empty()) {
        let is_served = |&p: &u32| p <= MAX_TABLE_P && field_step(p).is_ok();
        let Some(p) = word.parse().ok().filter(is_served) else {
            return Err(BuildError::Setting(format!(
                "{VARIABLE}={list:?}: {word} is not an odd prime up to {MAX_TABLE_P}; \
                 give a list such as {VARIABLE}=23,29 (a larger p runs without a table)"
            )));
        };
        primes.insert(p);
    }
    primes.retain(|p| !PUBLISHED_PRIMES.contains(p));
    Ok(primes.into_iter().collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn extra_primes_are_sorted_and_new() {
        assert_eq!(extra_primes(" 29, 5 23,29,").unwrap(), [23, 29]);
        assert_eq!(extra_primes("").unwrap(), [0; 0]);
    }

    #[test]
    fn a_wrong_entry_is_named() {
        for word in ["2", "21", "-23", "101", "23;29", "99999999999"] {
            let message = extra_primes(&format!("23,{word}")).unwrap_err().to_string();
            assert!(message.contains(&format!(": {word} is not an odd prime up to")));
        }
    }
}
