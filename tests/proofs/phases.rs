//! Long work outside the steps of a run shows its progress, and can be stopped.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use cyclolucas::{Error, Event, Form, ProofMethod, Prover};

use crate::number;

/// Stops a proof at the first word from the phase `wanted`, after which nothing more may happen.
fn assert_stops_in(wanted: &str, prover: Prover, text: &str) {
    let stop = Arc::new(AtomicBool::new(false));
    let prover = prover.stop_flag(stop.clone());
    let outcome = prover.test_with(&number(text), |event| {
        assert!(!stop.load(Ordering::Relaxed), "{event:?} after the stop");
        match event {
            Event::Phase {
                name, done, total, ..
            } => {
                assert!(done <= total, "{event:?}");
                stop.store(name == wanted, Ordering::Relaxed);
            }
            _ => panic!("{event:?} before any word of the {wanted}"),
        }
    });
    assert!(matches!(outcome, Err(Error::Stopped { step: 0, .. })));
}

#[test]
fn trial_division_can_be_stopped() {
    // A prime, so the search would go on for ever.
    for method in [ProofMethod::Recurrence, ProofMethod::Pocklington] {
        let prover = Prover::new().method(method).trial_division(u64::MAX);
        assert_stops_in("trial division", prover, "5*6^970+1");
    }
}

#[test]
fn the_side_condition_can_be_stopped() {
    assert_stops_in("side condition", Prover::new(), "38^(2^20)+1");
}

#[test]
fn the_seed_can_be_stopped() {
    let prover = Prover::new().form(Form::Field);
    assert_stops_in("seed", prover, "(7^20000+8)*6^100000+1");
}
