//! The build script of cyclolucas. This module serves that crate alone, and is no stable interface.

mod mirror;
mod readme;
mod settings;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use cyclolucas_derive::{Criterion, PUBLISHED_PRIMES, Pi};

use crate::notation::rows;
use crate::recurrence::{Recurrence, Step};
use crate::rust;

pub use mirror::{Mirror, faults};
pub use settings::{Settings, extra_primes};

/// Every build compiles in the flat form up to here.
pub const MAX_FLAT_P: u32 = 11;

/// The p whose flat form is compiled in by a feature, and that feature.
const OPTIONAL_FLAT: (u32, &str) = (13, "flat-13");

/// The text of each file, by its name.
pub type Files = BTreeMap<String, String>;

/// Why the build cannot go on.
#[derive(Debug, thiserror::Error)]
pub enum BuildError {
    /// An environment variable is missing or wrong.
    #[error("{0}")]
    Setting(String),
    /// A table cannot be derived.
    #[error("the table for p = {0} cannot be derived: {1}")]
    Table(u32, crate::Error),
    /// A file cannot be written.
    #[error("cannot write {}: {}", .0.display(), .1)]
    Write(PathBuf, io::Error),
}

/// The emitted files.
#[derive(Debug, Default)]
pub struct Tables {
    /// What rustc reads from `OUT_DIR`.
    pub compiled: Files,
    /// What `generated/` should hold, whatever the settings.
    pub committed: Files,
}

impl Tables {
    /// Derives and emits the tables for the published p and for `extra_primes`.
    pub fn emit(extra_primes: &[u32], optional_flat: bool) -> Result<Self, BuildError> {
        let primes = [&PUBLISHED_PRIMES[..], extra_primes].concat();
        let mut tables = Self::default();
        let mut readme_rows = String::new();
        for &p in &primes {
            let forms = tables.add(p, optional_flat);
            let forms = forms.map_err(|error| BuildError::Table(p, error))?;
            if PUBLISHED_PRIMES.contains(&p) {
                let name = format!("p{p}.rs");
                readme_rows += &readme::row(&name, &forms);
                let source = tables.compiled[&name].clone();
                tables.committed.insert(name, source);
            }
        }
        let (index, readme) = (rust::index(&primes), readme::readme(&readme_rows));
        tables.compiled.insert("tables.rs".to_owned(), index);
        tables.committed.insert("README.md".to_owned(), readme);
        Ok(tables)
    }

    /// Adds the compiled files for one p, and returns the forms that every build has.
    fn add(&mut self, p: u32, optional_flat: bool) -> Result<Vec<Recurrence>, crate::Error> {
        let pi = Pi::candidates(p)?.next().expect("every p has a candidate");
        let mut forms = vec![Recurrence::staged(p)?, Recurrence::field(p)?];
        let feature = (p == OPTIONAL_FLAT.0).then_some(OPTIONAL_FLAT.1);
        if p <= MAX_FLAT_P {
            let flat = Recurrence::flat(p)?;
            self.add_long_terms(&flat);
            forms.push(flat);
        } else if feature.is_some() && optional_flat {
            self.add_long_terms(&Recurrence::flat(p)?);
        }
        let source = rust::table(&Criterion::derive(&pi)?, &forms, feature);
        self.compiled.insert(format!("p{p}.rs"), source);
        Ok(forms)
    }

    fn add_long_terms(&mut self, flat: &Recurrence) {
        if let Step::Flat(polynomials) = &flat.step
            && flat.p > rust::MAX_LISTED_FLAT_P
        {
            for (j, terms) in (1..).zip(polynomials) {
                self.compiled
                    .insert(rust::text_file(flat.p, j), rows(terms));
            }
        }
    }

    /// Writes the compiled files that differ from those in `out_dir`.
    pub fn write(&self, out_dir: &Path) -> Result<(), BuildError> {
        for (name, text) in &self.compiled {
            let path = out_dir.join(name);
            if !holds(&path, text) {
                fs::write(&path, text).map_err(|error| BuildError::Write(path, error))?;
            }
        }
        Ok(())
    }
}

fn holds(path: &Path, text: &str) -> bool {
    fs::read(path).is_ok_and(|bytes| bytes == text.as_bytes())
}
