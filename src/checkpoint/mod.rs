//! The checkpoint files of one run: the newest, and the one before.

mod format;

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use cyclolucas_runtime::{Modulus, State};

use crate::Error;
use format::Flaw;
pub use format::Identity;

/// Where one run keeps its state.
pub struct Store {
    identity: Identity,
    folder: PathBuf,
    path: PathBuf,
}

impl Store {
    pub fn new(folder: &Path, identity: Identity) -> Self {
        let Identity {
            number,
            pi,
            form,
            pass,
        } = &identity;
        let short = number
            .trim_end_matches("+1")
            .replace('*', "x")
            .replace('^', "e");
        let short = &short[short.len().saturating_sub(40)..];
        let hash = crc32fast::hash(format!("{number} {pi} {pass}").as_bytes());
        Self {
            path: folder.join(format!("{short}-{form}-{hash:08x}.checkpoint")),
            folder: folder.to_owned(),
            identity,
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn exists(&self) -> bool {
        self.path.exists() || older(&self.path).exists()
    }

    /// The newest state that is whole and fits the run. `notice` hears of each file looked at.
    pub fn load(
        &self,
        modulus: &Modulus,
        notice: &mut dyn FnMut(String),
    ) -> Result<Option<State>, Error> {
        if !self.exists() {
            return Ok(None);
        }
        let _lock = lock(&self.folder);
        for path in [self.path.clone(), older(&self.path)] {
            let name = path.display();
            match self.read(&path, modulus) {
                Ok(state) => {
                    notice(format!("resuming at step {} from {name}", state.step));
                    return Ok(Some(state));
                }
                Err(Flaw::Unreadable(error)) if error.kind() == ErrorKind::NotFound => {}
                Err(flaw @ Flaw::Newer(_)) => {
                    return Err(Error::Refused(format!(
                        "the checkpoint {name} {flaw}; use a newer release, or another folder"
                    )));
                }
                Err(flaw) => notice(format!("the checkpoint {name} {flaw}")),
            }
        }
        notice("no checkpoint is usable, so the run starts from the seed".to_owned());
        Ok(None)
    }

    /// Saves `state`, unless another process has saved a later one. A failure changes nothing.
    pub fn save(&self, state: &State, modulus: &Modulus) -> io::Result<()> {
        fs::create_dir_all(&self.folder)?;
        let lock = lock(&self.folder)?;
        let current = self.read(&self.path, modulus);
        if current
            .as_ref()
            .is_ok_and(|current| current.step > state.step)
        {
            return Ok(());
        }
        // Under the lock a fixed name is safe, and the next save replaces what a kill has left.
        let draft = match lock {
            Some(_) => draft(&self.path),
            None => self
                .path
                .with_extension(format!("{}.new", std::process::id())),
        };
        let saved = write_durably(&draft, &format::encode(&self.identity, state)).and_then(|()| {
            // A damaged file must not push out a good older one.
            if current.is_ok() {
                fs::rename(&self.path, older(&self.path))?;
            }
            fs::rename(&draft, &self.path)
        });
        if saved.is_err() {
            let _ = fs::remove_file(&draft);
        } else if let Some(folder) = lock {
            // Not every file system can flush a folder, and the data are safe without it.
            let _ = folder.sync_all();
        }
        saved
    }

    fn read(&self, path: &Path, modulus: &Modulus) -> Result<State, Flaw> {
        if !fs::metadata(path)?.is_file() {
            return Err(Flaw::Damaged("it is not a regular file"));
        }
        let mut bytes = Vec::new();
        File::open(path)?
            .take(format::most_bytes(modulus))
            .read_to_end(&mut bytes)?;
        format::decode(&bytes, &self.identity, modulus)
    }
}

/// Deletes the checkpoint at `path` and its companions. One that stays does no harm.
pub fn remove(path: &Path) {
    let _lock = path.parent().map(lock);
    for file in [draft(path), older(path), path.to_owned()] {
        let _ = fs::remove_file(file);
    }
}

fn older(path: &Path) -> PathBuf {
    path.with_extension("checkpoint.old")
}

fn draft(path: &Path) -> PathBuf {
    path.with_extension("checkpoint.new")
}

fn write_durably(path: &Path, text: &str) -> io::Result<()> {
    let _ = fs::remove_file(path);
    let mut file = File::create_new(path)?;
    file.write_all(text.as_bytes())?;
    file.sync_all()
}

/// Keeps other processes out of `folder` while the result lives; `None` where folders have no locks.
fn lock(folder: &Path) -> io::Result<Option<File>> {
    let Ok(handle) = File::open(folder) else {
        return Ok(None);
    };
    for _ in 0..2000 {
        match handle.try_lock() {
            Ok(()) => return Ok(Some(handle)),
            Err(TryLockError::Error(_)) => return Ok(None),
            Err(TryLockError::WouldBlock) => std::thread::sleep(Duration::from_millis(5)),
        }
    }
    let reason = "another process has kept the folder locked for ten seconds";
    Err(io::Error::new(ErrorKind::TimedOut, reason))
}
