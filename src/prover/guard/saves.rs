//! The checkpoints of one run as its user hears of them: which is resumed, and which fail.

use std::io::ErrorKind;
use std::mem;
use std::path::{Path, PathBuf};

use cyclolucas_runtime::internal::State;

use super::monitor::Monitor;
use crate::checkpoint::{Flaw, Listing, Previous, Store};
use crate::error::Error;

/// Does nothing where there is no folder for checkpoints.
pub struct Saves<'a> {
    store: Option<Store<'a>>,
    /// What the next save does with the newest file. A state that has not been checked must not
    /// push out the last one that has.
    previous: Previous,
    /// Whether the run has a file, from this process or an earlier one.
    is_on_disk: bool,
    /// Whether the files were all tried in vain, and nothing has been saved since.
    is_unusable: bool,
    /// Whether a file has been turned down since the run last started afresh.
    has_rejected: bool,
    /// Why the last save failed, so that a full disk is reported once.
    error: Option<ErrorKind>,
}

impl<'a> Saves<'a> {
    pub fn new(store: Option<Store<'a>>) -> Self {
        Self {
            is_on_disk: store.as_ref().is_some_and(Store::exists),
            store,
            previous: Previous::Keep,
            is_unusable: false,
            has_rejected: false,
            error: None,
        }
    }

    /// The checkpoint from which the run would go on.
    pub fn resumable(&self) -> Option<PathBuf> {
        self.path().filter(|_| !self.is_unusable)
    }

    /// The name of the run's checkpoint, if it has any file.
    pub fn path(&self) -> Option<PathBuf> {
        let store = self.store.as_ref().filter(|_| self.is_on_disk)?;
        Some(store.path().to_owned())
    }

    /// The files that may hold a state, the newest first.
    pub fn files(&self) -> Vec<PathBuf> {
        let store = self.store.iter().filter(|_| self.is_on_disk);
        store.flat_map(Store::files).collect()
    }

    /// The state in one of the [`Self::files`], if it is whole and belongs to the run.
    pub fn load(&mut self, file: &Path, monitor: &mut Monitor) -> Result<Option<State>, Error> {
        let Some(store) = &self.store else {
            return Ok(None);
        };
        let name = file.display();
        match store.load(file) {
            Ok(state) => return Ok(Some(state)),
            Err(Flaw::Unreadable(error)) if error.kind() == ErrorKind::NotFound => {}
            Err(flaw @ Flaw::Newer { .. }) => {
                return Err(Error::Refused(format!(
                    "the checkpoint {name} {flaw}; use a newer release, or another folder"
                )));
            }
            Err(flaw) => {
                self.has_rejected = true;
                monitor.notice(format!("the checkpoint {name} {flaw}"));
            }
        }
        Ok(None)
    }

    /// Takes `file` out of use, since its `state` has not passed `check`.
    pub fn set_aside(&mut self, file: &Path, state: &State, check: &str, monitor: &mut Monitor) {
        let Some(store) = &self.store else { return };
        self.has_rejected = true;
        let fate = match store.set_aside(file, state) {
            Ok(path) => format!("is set aside as {}", path.display()),
            Err(error) => format!("cannot be set aside: {error}"),
        };
        monitor.notice(format!(
            "the checkpoint {} does not pass the {check}, and {fate}",
            file.display()
        ));
    }

    /// Notes that none of the [`Self::files`] gave a state. That is news only if one was turned
    /// down: another process deletes them when it finishes the same run.
    pub fn start_afresh(&mut self, monitor: &mut Monitor) {
        if mem::take(&mut self.has_rejected) {
            monitor.notice("no checkpoint is usable, so the run starts from the seed".to_owned());
        }
        self.is_unusable = true;
    }

    /// Tells of the checkpoints of the same number, but for those that are `known` to belong to
    /// this proof.
    pub fn mention_other_runs(&self, listing: &Listing, known: &[PathBuf], monitor: &mut Monitor) {
        let runs = self.store.iter().flat_map(|own| own.other_runs(listing));
        for (file, header) in runs.filter(|(file, _)| !known.contains(file)) {
            monitor.notice(format!(
                "the checkpoint {} belongs to another run: {header}; it is kept, and this run \
                 starts from its beginning",
                file.display()
            ));
        }
    }

    /// Saves a state that has passed its check.
    pub fn save_checked(&mut self, state: &State, monitor: &mut Monitor) {
        if self.save(state, monitor) {
            self.previous = Previous::Keep;
        }
    }

    /// Saves a state that will be checked when it is loaded.
    pub fn save_unchecked(&mut self, state: &State, monitor: &mut Monitor) {
        if self.save(state, monitor) {
            self.previous = Previous::Replace;
        }
    }

    /// Deletes what was saved since the last check, after the next one has failed.
    pub fn discard_unchecked(&mut self) {
        if let (Some(store), Previous::Replace) = (&self.store, self.previous) {
            store.discard_newest();
            self.is_on_disk = store.exists();
            self.previous = Previous::Keep;
        }
    }

    fn save(&mut self, state: &State, monitor: &mut Monitor) -> bool {
        let Some(store) = &self.store else {
            return false;
        };
        let Err(error) = store.save(state, self.previous) else {
            (self.is_on_disk, self.is_unusable, self.error) = (true, false, None);
            return true;
        };
        if self.error.replace(error.kind()) != Some(error.kind()) {
            monitor.notice(format!(
                "cannot save the checkpoint {}: {error}; what was saved before is kept, and each \
                 later checkpoint is tried",
                store.path().display()
            ));
        }
        false
    }
}
