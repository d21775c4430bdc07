//! The files of one build: emitted, checked, and only then written.

use std::fs;
use std::path::Path;

use cyclolucas_derive::internal::table_primes;
use cyclolucas_derive::{Criterion, Pi};

use super::error::BuildError;
use super::files::{Files, holds};
use super::settings::{OPTIONAL_FLAT_FEATURE, OPTIONAL_FLAT_P, Selection};
use super::tables_crate;
use crate::error::Error;
use crate::notation::rows;
use crate::read_back::{self, Compilation};
use crate::recurrence::Recurrence;
use crate::rust::{self, Contents, FlatForm, MAX_FLAT_P, MAX_LISTED_FLAT_P};

/// The emitted files.
#[derive(Clone, Debug)]
pub struct Emitted {
    /// What rustc reads from `OUT_DIR`.
    pub compiled: Files,
    /// What `generated/` should hold, whatever the settings.
    pub committed: Files,
    selection: Selection,
    /// The p whose flat terms are among the compiled files.
    flat_forms: Vec<u32>,
}

impl Emitted {
    /// Derives and emits the tables of `selection`.
    pub fn emit(selection: Selection) -> Result<Self, BuildError> {
        let mut tables = Self {
            compiled: Files::new(),
            committed: Files::new(),
            selection,
            flat_forms: Vec::new(),
        };
        let (primes, mut readme_rows) = (tables.selection.primes(), String::new());
        for &p in &primes {
            let table = (tables.derive(p)).map_err(|error| BuildError::Table(p, error))?;
            let (name, source) = (table_file(p), table.source());
            if table_primes().contains(&p) {
                readme_rows += &tables_crate::row(&name, &table);
                tables.committed.insert(name.clone(), source.clone());
            }
            tables.compiled.insert(name, source);
        }
        (tables.compiled).insert("tables.rs".to_owned(), rust::index(&primes));
        (tables.committed).extend(tables_crate::other_files(&readme_rows));
        Ok(tables)
    }

    /// The table for the first candidate for π. Terms that it includes go to files of their own.
    fn derive(&mut self, p: u32) -> Result<Contents, Error> {
        let pi = Pi::candidates(p)?.next().expect("every p has a candidate");
        let flat = match p {
            ..=MAX_LISTED_FLAT_P => FlatForm::Listed(Recurrence::unchecked_flat(p)?),
            _ if p <= MAX_FLAT_P => FlatForm::Included(self.include_terms(p)?),
            OPTIONAL_FLAT_P => FlatForm::Optional(OPTIONAL_FLAT_FEATURE),
            _ => FlatForm::Absent,
        };
        if p == OPTIONAL_FLAT_P && self.selection.optional_flat {
            self.include_terms(p)?;
        }
        Contents::derive(Criterion::derive(&pi)?, flat)
    }

    fn include_terms(&mut self, p: u32) -> Result<Recurrence, Error> {
        let flat = Recurrence::unchecked_flat(p)?;
        for (j, terms) in (1..).zip(flat.polynomials()) {
            self.compiled.insert(rust::text_file(p, j), rows(terms));
        }
        self.flat_forms.push(p);
        Ok(flat)
    }

    /// Reads every table back, and compares it with the definitions.
    pub fn check(&self) -> Result<(), BuildError> {
        let mut primes = self.selection.primes().into_iter();
        primes.try_for_each(|p| self.check_table(p))
    }

    /// The part of [`check`](Self::check) for one p.
    pub fn check_table(&self, p: u32) -> Result<(), BuildError> {
        let compilation = Compilation {
            files: &self.compiled,
            flat_forms: &self.flat_forms,
        };
        Ok(read_back::check_table(p, &table_file(p), compilation)?)
    }

    /// Writes the compiled files that differ from those in `out_dir`, and tells cargo which flat forms
    /// are there.
    pub fn write(&self, out_dir: &Path) -> Result<(), BuildError> {
        for p in &self.flat_forms {
            println!("cargo::rustc-cfg=flat_form=\"{p}\"");
        }
        for (name, text) in &self.compiled {
            let path = out_dir.join(name);
            if !holds(&path, text) {
                fs::write(&path, text).map_err(|error| BuildError::Write(path, error))?;
            }
        }
        Ok(())
    }
}

fn table_file(p: u32) -> String {
    format!("p{p}.rs")
}
