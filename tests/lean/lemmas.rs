//! Has Lean check the lemmas once, though every exported file holds them.
//!
//! The whole test for p = 3 is compiled as it is printed. Another file imports that in place of the
//! lemmas, and keeps its own declarations apart in a namespace.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use crate::test_file;

/// That namespace.
pub const OWN: &str = "Own";

/// The names that the lemmas open, and their settings, which no import passes on.
const SCOPE: &str = concat!(
    include_str!("../../codegen/src/lean/Preamble.lean"),
    "set_option Elab.async false\nnoncomputable section\n"
);

/// What the whole test for p = 3 lacks, in order: the lemmas of a step by traces, and those of a family.
const OTHERS: [&str; 6] = [
    include_str!("../../codegen/src/lean/Stages.lean"),
    include_str!("../../codegen/src/lean/whole_test/Scope.lean"),
    include_str!("../../codegen/src/lean/whole_test/family/Definitions.lean"),
    include_str!("../../codegen/src/lean/whole_test/family/Necessity.lean"),
    include_str!("../../codegen/src/lean/whole_test/family/Verdicts.lean"),
    include_str!("../../codegen/src/lean/whole_test/family/Cover.lean"),
];

/// A folder with the compiled module `Lemmas`, and the sources whose text is in that.
struct Library {
    folder: PathBuf,
    sources: Vec<String>,
}

static LIBRARY: LazyLock<Library> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("lean");
    fs::create_dir_all(&folder).unwrap();
    let whole = test_file("3");
    let others = format!("import P3\n{SCOPE}{}", OTHERS.join("\n"));
    for (module, text) in [("P3", &whole), ("Lemmas", &others)] {
        let source = format!("{module}.lean");
        fs::write(folder.join(&source), text).unwrap();
        let found = lean(&folder, &[&source, "-o", &format!("{module}.olean")]);
        assert_eq!(found, (true, String::new()), "{module}");
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("codegen/src/lean");
    let paths = ["", "whole_test", "whole_test/pi", "whole_test/family"]
        .into_iter()
        .flat_map(|folder| fs::read_dir(root.join(folder)).unwrap())
        .map(|entry| entry.unwrap().path());
    // A `Checks.lean` is about the constants of one test.
    let paths = paths.filter(|path| path.is_file() && !path.ends_with("Checks.lean"));
    let sources = paths.map(|path| fs::read_to_string(path).unwrap());
    let sources = sources.filter(|text| whole.contains(text) || others.contains(text));
    Library {
        sources: sources.collect(),
        folder,
    }
});

/// Whether Lean exits with 0, and all that it prints. It runs in `folder`, and imports from there.
fn lean(folder: &Path, arguments: &[&str]) -> (bool, String) {
    let mut lean = Command::new("lean");
    lean.current_dir(folder).env("LEAN_PATH", folder);
    let output = lean.args(arguments).output();
    let output = output.expect("lean is not on the PATH; scripts/check-proofs.sh installs it");
    let printed = [output.stdout, output.stderr].concat();
    (output.status.success(), String::from_utf8(printed).unwrap())
}

/// Runs Lean on `file` as it stands.
pub fn alone(file: &str) -> (bool, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("Proof.lean"), file).unwrap();
    lean(folder.path(), &["Proof.lean"])
}

/// Runs Lean on what `file` has besides the lemmas.
pub fn imported(file: &str) -> (bool, String) {
    let own = (LIBRARY.sources.iter()).fold(file.to_owned(), |rest, text| rest.replace(text, ""));
    let file = tempfile::Builder::new().suffix(".lean").tempfile().unwrap();
    fs::write(
        &file,
        format!("import Lemmas\n{SCOPE}namespace {OWN}\n{own}"),
    )
    .unwrap();
    lean(&LIBRARY.folder, &[file.path().to_str().unwrap()])
}
