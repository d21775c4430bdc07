//! `generated/` is what the build emits, and nothing else.

use cyclolucas_codegen::build::{Tables, faults};

use crate::in_package;

#[test]
fn no_generated_file_is_stale_or_stray() {
    let tables = Tables::emit(Default::default()).unwrap();
    let faults = faults(&in_package("generated"), &tables.committed);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn another_process_emits_the_bytes_that_were_compiled() {
    let out_dir = std::path::Path::new(env!("OUT_DIR"));
    for (name, text) in Tables::emit(Default::default()).unwrap().compiled {
        // Only the index depends on the settings of the build.
        let compiled = std::fs::read_to_string(out_dir.join(&name)).unwrap();
        assert!(name == "tables.rs" || compiled == text, "{name} differs");
    }
}
