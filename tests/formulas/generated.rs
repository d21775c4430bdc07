//! `generated/` is what the build emits, and nothing else.

use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use cyclolucas_codegen::internal::{Emitted, Selection, faults};

use crate::in_package;

static TABLES: LazyLock<Emitted> = LazyLock::new(|| Emitted::emit(Selection::default()).unwrap());

/// What git prints in the package's folder, if it succeeds.
fn git(arguments: &str) -> Option<String> {
    let mut git = Command::new("git");
    git.args(arguments.split(' ')).current_dir(in_package(""));
    let output = git.output().ok().filter(|output| output.status.success())?;
    String::from_utf8(output.stdout).ok()
}

/// The build has mended the folder before any test runs, so only git still has a stale file.
#[test]
fn the_committed_files_are_those_that_the_committed_generator_emits() {
    let changes = git("status --porcelain -- derive codegen Cargo.lock");
    if git("cat-file -e HEAD:./codegen").is_none() || changes.as_deref() != Some("") {
        return eprintln!("skipped: the generator is not that of a git commit");
    }
    for (name, text) in &TABLES.committed {
        assert!(
            git(&format!("show HEAD:./generated/{name}")).as_ref() == Some(text),
            "the committed generated/{name} is stale: commit what `cargo build` has written"
        );
    }
}

#[test]
fn the_build_leaves_no_file_stale_and_none_is_stray() {
    let faults = faults(&in_package("generated"), &TABLES.committed);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn another_process_emits_the_bytes_that_were_compiled() {
    let out_dir = Path::new(env!("OUT_DIR"));
    for (name, text) in &TABLES.compiled {
        // Only the index depends on the settings of the build.
        let compiled = std::fs::read_to_string(out_dir.join(name)).unwrap();
        assert!(name == "tables.rs" || compiled == *text, "{name} differs");
    }
}
