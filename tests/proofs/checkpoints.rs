//! Saving and resuming, through the library.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use cyclolucas::{Arithmetic, Error, Event, Form, Prover, Report};
use tempfile::{TempDir, tempdir};

use crate::{number, test};

const NUMBER: &str = "14^512+1";
const NEVER: Duration = Duration::MAX;

/// Runs one more step and stops. Returns the notices, and the checkpoint if there is one.
fn one_step(prover: Prover, folder: &Path, text: &str) -> (Vec<String>, Option<PathBuf>) {
    let (stop, mut notices) = (Arc::new(AtomicBool::new(false)), Vec::new());
    let prover = prover.checkpoints(folder, NEVER).stop_flag(stop.clone());
    let outcome = prover.test_with(&number(text), |event| match event {
        Event::Notice(text) => notices.push(text),
        _ => stop.store(true, Ordering::Relaxed),
    });
    let Err(Error::Stopped { saved, .. }) = outcome else {
        panic!("{outcome:?}");
    };
    (notices, saved)
}

/// A folder with the checkpoints of steps 2 and 1, and their paths.
fn two_checkpoints() -> (TempDir, PathBuf, PathBuf) {
    let folder = tempdir().unwrap();
    one_step(Prover::new(), folder.path(), NUMBER);
    let newest = one_step(Prover::new(), folder.path(), NUMBER).1.unwrap();
    (
        folder,
        newest.clone(),
        newest.with_extension("checkpoint.old"),
    )
}

/// Runs to the end, checks the residues, and returns the notices.
fn finish(prover: Prover, folder: &Path, text: &str) -> (String, Report) {
    let mut notices = String::new();
    let report = prover
        .checkpoints(folder, NEVER)
        .test_with(&number(text), |event| {
            if let Event::Notice(text) = event {
                notices += &text;
            }
        });
    let report = report.unwrap();
    assert_eq!(report.res64, test(text).res64);
    (notices, report)
}

fn files(folder: &Path) -> usize {
    fs::read_dir(folder).unwrap().count()
}

#[test]
fn a_run_resumes_on_another_arithmetic_and_cleans_up_when_told() {
    for form in [Form::Auto, Form::Flat, Form::Staged, Form::Field] {
        let (folder, prover) = (tempdir().unwrap(), Prover::new().form(form));
        one_step(
            prover.clone().arithmetic(Arithmetic::Gmp),
            folder.path(),
            NUMBER,
        );
        one_step(prover.clone(), folder.path(), NUMBER);
        assert_eq!(files(folder.path()), 2);
        let (notices, _) = finish(prover.clone().threads(2), folder.path(), NUMBER);
        assert!(notices.contains("resuming at step 2 "), "{notices}");
        let (notices, report) = finish(prover, folder.path(), NUMBER);
        assert!(notices.contains("resuming at step 511 "), "{notices}");
        report.remove_checkpoints();
        assert_eq!(files(folder.path()), 0);
    }
}

#[test]
fn a_short_run_writes_nothing() {
    let folder = tempdir().unwrap();
    finish(Prover::new(), folder.path(), NUMBER);
    assert_eq!(files(folder.path()), 0);
}

#[test]
fn any_damage_falls_back_to_the_older_file() {
    let (folder, newest, older) = two_checkpoints();
    let (good, before) = (fs::read(&newest).unwrap(), fs::read(&older).unwrap());
    let flipped = (0..good.len() - 1).step_by(53).map(|place| {
        let mut bytes = good.clone();
        bytes[place] ^= 1 << (place % 8);
        bytes
    });
    let cut = [0, 1, 30, good.len() / 2, good.len() - 3].map(|length| good[..length].to_vec());
    for bytes in flipped.chain(cut).chain([vec![0; 1 << 20]]) {
        fs::write(&newest, bytes).unwrap();
        let (notices, _) = one_step(Prover::new(), folder.path(), NUMBER);
        assert!(notices[0].contains("is damaged"), "{notices:?}");
        assert!(notices[1].contains("resuming at step 1 "), "{notices:?}");
        assert_eq!(fs::read(&newest).unwrap(), good);
        assert_eq!(fs::read(&older).unwrap(), before);
    }
}

#[test]
fn two_damaged_files_fall_back_to_the_seed() {
    let (folder, newest, older) = two_checkpoints();
    for path in [newest, older] {
        fs::write(path, "nothing").unwrap();
    }
    assert!(
        finish(Prover::new(), folder.path(), NUMBER)
            .0
            .contains("starts from the seed")
    );
}

#[test]
fn a_checkpoint_of_another_number_pi_or_form_is_never_applied() {
    for (prover, text) in [
        (Prover::new(), "14^256+1"),
        (Prover::new().form(Form::Staged), NUMBER),
        (Prover::new().pi("1-z^2+z"), NUMBER),
    ] {
        let ((folder, newest, _), other) = (two_checkpoints(), tempdir().unwrap());
        fs::copy(one_step(prover, other.path(), text).1.unwrap(), newest).unwrap();
        let (notices, _) = finish(Prover::new(), folder.path(), NUMBER);
        assert!(notices.contains("belongs to another run"), "{notices}");
    }
}

#[test]
fn a_later_format_is_refused_and_kept() {
    let (folder, newest, _) = two_checkpoints();
    let body = "cyclolucas checkpoint 2\n";
    let text = format!("{body}crc32 {:08X}\n", crc32fast::hash(body.as_bytes()));
    fs::write(&newest, &text).unwrap();
    let outcome = Prover::new()
        .checkpoints(folder.path(), NEVER)
        .test(&number(NUMBER));
    assert!(outcome.unwrap_err().to_string().contains("has format 2"));
    assert_eq!(fs::read_to_string(newest).unwrap(), text);
}

#[test]
fn a_failed_save_is_reported_and_loses_nothing() {
    let (folder, newest, older) = two_checkpoints();
    let contents = || [&newest, &older].map(|path| fs::read(path).unwrap());
    let before = contents();
    // A folder in the place of the draft stops even root from writing it.
    fs::create_dir(newest.with_extension("checkpoint.new")).unwrap();
    let (notices, _) = one_step(Prover::new(), folder.path(), NUMBER);
    assert!(notices[1].contains("cannot save"), "{notices:?}");
    assert_eq!(contents(), before);
    let (notices, saved) = one_step(Prover::new(), &newest.join("below a file"), NUMBER);
    assert!(notices[0].contains("cannot save") && saved.is_none());
}

#[test]
fn format_1_still_opens() {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/proofs/format-1");
    for (text, form) in [("14^512+1", Form::Field), ("5*6^147+1", Form::Staged)] {
        for line_end in ["\n", "\r\n"] {
            let folder = tempdir().unwrap();
            for file in fs::read_dir(&fixtures).unwrap().map(Result::unwrap) {
                let text = fs::read_to_string(file.path())
                    .unwrap()
                    .replace('\n', line_end);
                fs::write(folder.path().join(file.file_name()), text).unwrap();
            }
            let (notices, report) = finish(Prover::new(), folder.path(), text);
            assert!(notices.contains("resuming at step 100 "), "{notices}");
            assert_eq!(report.form, Some(form));
        }
    }
}
