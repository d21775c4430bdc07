//! What cargo and the user tell the build through the environment.

use std::collections::BTreeSet;
use std::env;
use std::path::PathBuf;

use cyclolucas_derive::Pi;
use cyclolucas_derive::internal::table_primes;

use super::error::BuildError;

/// Lists more p to compile tables for.
const VARIABLE: &str = "CYCLOLUCAS_TABLES";

/// The p whose flat form is compiled in by a feature, and that feature.
pub const OPTIONAL_FLAT_P: u32 = 13;
pub const OPTIONAL_FLAT_FEATURE: &str = "flat-13";

/// The largest p that may get a table. The source grows faster than p², and with it the time and
/// the memory that rustc takes.
const MAX_TABLE_P: u32 = 61;

/// The settings of one build.
#[derive(Debug)]
pub struct Settings {
    /// The root of the package.
    pub package: PathBuf,
    /// Where the compiled files go.
    pub out_dir: PathBuf,
    /// The tables to emit.
    pub selection: Selection,
}

/// Which tables a build emits. The default is that of a build with no settings.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    /// The p that get a table besides those in `generated/`.
    pub extra_primes: BTreeSet<u32>,
    /// Whether the feature for one more flat form is on.
    pub optional_flat: bool,
}

impl Selection {
    /// Every p that gets a table, in increasing order.
    pub fn primes(&self) -> BTreeSet<u32> {
        &table_primes() | &self.extra_primes
    }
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
        let list = env::var_os(VARIABLE).unwrap_or_default();
        let features = env::var("CARGO_CFG_FEATURE").unwrap_or_default();
        Ok(Self {
            package: path("CARGO_MANIFEST_DIR")?,
            out_dir: path("OUT_DIR")?,
            selection: Selection {
                extra_primes: extra_primes(&list.to_string_lossy())?,
                optional_flat: features.split(',').any(|f| f == OPTIONAL_FLAT_FEATURE),
            },
        })
    }
}

/// The primes of a `list` such as `23,29`.
fn extra_primes(list: &str) -> Result<BTreeSet<u32>, BuildError> {
    let mut primes = BTreeSet::new();
    let words = list.split(|c: char| c == ',' || c.is_whitespace());
    for word in words.filter(|word| !word.is_empty()) {
        let is_served = |&p: &u32| p <= MAX_TABLE_P && Pi::candidates(p).is_ok();
        let Some(p) = word.parse().ok().filter(is_served) else {
            return Err(BuildError::Setting(format!(
                "{VARIABLE}={list:?}: {word} is not an odd prime up to {MAX_TABLE_P}; \
                 give a list such as {VARIABLE}=23,29 (a larger p runs without a table)"
            )));
        };
        primes.insert(p);
    }
    Ok(primes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn extra_primes_may_be_listed_loosely() {
        assert_eq!(extra_primes(" 29, 5 23,29,").unwrap(), [5, 23, 29].into());
        assert!(extra_primes("").unwrap().is_empty());
    }

    #[test]
    fn a_wrong_entry_is_named() {
        for word in ["2", "21", "-23", "101", "23;29", "99999999999"] {
            let message = extra_primes(&format!("23,{word}")).unwrap_err().to_string();
            assert!(message.contains(&format!(": {word} is not an odd prime up to")));
        }
    }
}
