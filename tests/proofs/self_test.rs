//! What follows when an instruction set fails its self-test.

use cyclolucas::{Arithmetic, Event, Prover, Verdict};
use cyclolucas_runtime::InstructionSet;

use crate::{in_own_process, number, task_of_this_process};

#[test]
fn a_failed_self_test_is_told_once_and_changes_no_verdict() {
    // A rejection holds for the whole process.
    if task_of_this_process().is_none() {
        let name = "self_test::a_failed_self_test_is_told_once_and_changes_no_verdict";
        in_own_process(name, "reject");
        return;
    }
    InstructionSet::available().for_each(InstructionSet::reject);
    let (prime, mut notices) = (number("5*6^2871+1"), Vec::new());
    for _ in 0..2 {
        let report = Prover::new().test_with(&prime, |event| {
            if let Event::Notice(text) = event {
                notices.push(text);
            }
        });
        let report = report.unwrap();
        assert_eq!(report.verdict, Verdict::Prime);
        assert_eq!(report.arithmetic, Some(Arithmetic::Gmp));
    }
    assert_eq!(notices.len(), InstructionSet::available().count());
    assert!(notices[0].contains("portable gave a wrong product"));
    let on_fft = Prover::new().arithmetic(Arithmetic::Fft).test(&prime);
    assert!(on_fft.unwrap_err().to_string().contains("self-test"));
}
