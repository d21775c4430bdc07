//! Keeps `generated/`, the committed copy of the tables, equal to what is compiled.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::files::{Files, holds};
use super::tables_crate::KEPT_FILES;

/// Only the whole workspace has this file: a packaged or vendored crate leaves it out.
const WORKSPACE_MARK: &str = "codegen/Cargo.toml";

/// Cargo leaves this file in its own checkout of a git repository.
const CHECKOUT_MARK: &str = ".cargo-ok";

/// The `generated/` folder of a working tree.
#[derive(Debug)]
pub struct Mirror {
    folder: PathBuf,
    /// A moment just before cargo started this run of the build script.
    before_this_run: SystemTime,
}

impl Mirror {
    /// The folder of `package`, unless the sources belong to cargo. Call it as the script starts.
    pub fn of(package: &Path) -> Option<Self> {
        let has = |mark| package.join(mark).exists();
        (has(WORKSPACE_MARK) && !has(CHECKOUT_MARK)).then(|| Self {
            folder: package.join("generated"),
            before_this_run: SystemTime::now() - Duration::from_millis(500),
        })
    }

    /// Writes the `files` that differ, and returns the instructions to print for cargo.
    ///
    /// A file that cannot be written earns a warning only, since the build does not read it.
    pub fn mend(&self, files: &Files) -> Vec<String> {
        let mut instructions = Vec::new();
        for (name, text) in files {
            let path = self.folder.join(name);
            if !holds(&path, text)
                && let Err(error) = self.write(&path, text)
            {
                instructions.push(format!(
                    "cargo::warning=generated/{name} is out of date and stays so: {error}"
                ));
            }
            // To watch a file that stays missing would run the script on every build.
            if path.exists() {
                instructions.push(format!("cargo::rerun-if-changed=generated/{name}"));
            }
        }
        instructions
    }

    fn write(&self, path: &Path, text: &str) -> io::Result<()> {
        // The permissions are read, because the system would not hold root to them.
        let nearest = path.ancestors().find_map(|folder| folder.metadata().ok());
        if nearest.is_some_and(|metadata| metadata.permissions().readonly()) {
            return Err(io::ErrorKind::ReadOnlyFilesystem.into());
        }
        fs::create_dir_all(&self.folder)?;
        let mut file = File::create(path)?;
        file.write_all(text.as_bytes())?;
        // Cargo runs a script again if a watched file is newer than the start of its last run.
        // Failing to date the file back therefore costs one more run, and nothing else. A much older
        // date would hide the change from a crate that has compiled the file.
        let _ = file.set_modified(self.before_this_run);
        Ok(())
    }
}

/// A line for each stale, missing or stray file in `folder`, with the command that mends it.
pub fn faults(folder: &Path, files: &Files) -> Vec<String> {
    let stale = files
        .iter()
        .filter(|(name, text)| !holds(&folder.join(name), text));
    let mut faults: Vec<String> = stale
        .map(|(name, _)| format!("generated/{name} is stale: run `touch build.rs && cargo build`"))
        .collect();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        if !files.contains_key(&name) && !KEPT_FILES.contains(&&*name) {
            faults.push(format!(
                "generated/{name} is stray: run `rm -r generated/{name}`"
            ));
        }
    }
    faults.sort();
    faults
}

#[cfg(test)]
mod tests {
    use tempfile::{TempDir, tempdir};

    use super::*;

    fn files() -> Files {
        ["p3.rs", "p5.rs"]
            .map(|name| (name.to_owned(), format!("// {name}\n")))
            .into()
    }

    /// A package whose `generated/` is current, and that folder.
    fn current() -> (TempDir, PathBuf) {
        let package = tempdir().unwrap();
        fs::create_dir_all(package.path().join(WORKSPACE_MARK)).unwrap();
        let mirror = Mirror::of(package.path()).unwrap();
        mirror.mend(&files());
        (package, mirror.folder)
    }

    fn modified(path: &Path) -> SystemTime {
        path.metadata().unwrap().modified().unwrap()
    }

    #[test]
    fn edited_and_deleted_files_are_mended_and_dated_back() {
        let (package, folder) = current();
        fs::write(folder.join("p3.rs"), [0xff]).unwrap();
        fs::remove_file(folder.join("p5.rs")).unwrap();
        assert_eq!(faults(&folder, &files()).len(), 2);
        let edited = modified(&folder.join("p3.rs"));
        let instructions = Mirror::of(package.path()).unwrap().mend(&files());
        assert_eq!(faults(&folder, &files()), [""; 0]);
        assert!(modified(&folder.join("p3.rs")) < edited);
        assert_eq!(instructions[1], "cargo::rerun-if-changed=generated/p5.rs");
    }

    #[test]
    fn a_current_file_is_not_touched() {
        let (package, folder) = current();
        let file = File::options()
            .write(true)
            .open(folder.join("p3.rs"))
            .unwrap();
        file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
        Mirror::of(package.path()).unwrap().mend(&files());
        assert_eq!(modified(&folder.join("p3.rs")), SystemTime::UNIX_EPOCH);
    }

    #[test]
    fn a_read_only_folder_earns_a_warning_and_its_missing_file_is_not_watched() {
        let (package, folder) = current();
        fs::remove_file(folder.join("p5.rs")).unwrap();
        let writable = folder.metadata().unwrap().permissions();
        let mut read_only = writable.clone();
        read_only.set_readonly(true);
        fs::set_permissions(&folder, read_only).unwrap();
        let instructions = Mirror::of(package.path()).unwrap().mend(&files());
        fs::set_permissions(&folder, writable).unwrap();
        assert!(!folder.join("p5.rs").exists());
        assert_eq!(instructions.len(), 2);
        assert!(instructions[1].starts_with("cargo::warning=generated/p5.rs"));
    }

    #[test]
    fn cargos_own_copies_have_no_mirror() {
        assert!(Mirror::of(tempdir().unwrap().path()).is_none());
        let (checkout, _) = current();
        fs::write(checkout.path().join(CHECKOUT_MARK), "").unwrap();
        assert!(Mirror::of(checkout.path()).is_none());
    }

    #[test]
    fn each_fault_names_its_remedy() {
        let (_package, folder) = current();
        fs::rename(folder.join("p5.rs"), folder.join("p9.rs")).unwrap();
        let expected = [
            "generated/p5.rs is stale: run `touch build.rs && cargo build`",
            "generated/p9.rs is stray: run `rm -r generated/p9.rs`",
        ];
        assert_eq!(faults(&folder, &files()), expected);
    }
}
