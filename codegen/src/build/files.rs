//! Emitted files, before they are written.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// The text of each file, by its name.
pub type Files = BTreeMap<String, String>;

/// Whether the file at `path` is there and has this text.
pub fn holds(path: &Path, text: &str) -> bool {
    fs::read(path).is_ok_and(|bytes| bytes == text.as_bytes())
}
