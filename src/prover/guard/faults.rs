//! Injects faults into whole proofs, and counts what each check catches.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::time::Duration;

use cyclolucas_runtime::recurrence::Sequence;
use cyclolucas_runtime::{Modulus, State};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use rug::Integer;

use crate::{Error, Event, Form, Number, Prover, Report, Verdict};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    FlippedBit,
    ZeroedState,
    FlippedBitInLastStep,
    ZeroedLastState,
}

const KINDS: [Kind; 4] = [
    Kind::FlippedBit,
    Kind::ZeroedState,
    Kind::FlippedBitInLastStep,
    Kind::ZeroedLastState,
];

/// Strikes the state after `step`, the first `times` that a run gets there.
#[derive(Clone, Copy)]
struct Fault {
    kind: Kind,
    step: u64,
    place: u32,
    times: u32,
}

thread_local! {
    static PENDING: Cell<Option<Fault>> = const { Cell::new(None) };
}

/// Runs up to the pending fault, if it lies on the way to `end`, and lets it strike.
pub fn inject(sequence: &mut Sequence, state: &mut State, end: u64, modulus: &Modulus) {
    let is_ahead = |fault: &Fault| fault.times > 0 && (state.step + 1..=end).contains(&fault.step);
    let Some(mut fault) = PENDING.get().filter(is_ahead) else {
        return;
    };
    fault.times -= 1;
    PENDING.set(Some(fault));
    sequence.advance(state, fault.step, &mut |_| ControlFlow::Continue(()));
    if let Kind::ZeroedState | Kind::ZeroedLastState = fault.kind {
        return state.values.fill(Integer::ZERO);
    }
    let value = &mut state.values[(fault.place >> 24) as usize % modulus.degree()];
    value.toggle_bit(fault.place % (modulus.value().significant_bits() - 1));
    *value %= modulus.value();
}

fn test_with_fault(
    prover: &Prover,
    number: &Number,
    fault: Fault,
) -> (Result<Report, Error>, usize) {
    PENDING.set(Some(fault));
    let mut roll_backs = 0;
    let report = prover.test_with(number, |event| {
        roll_backs += usize::from(matches!(event, Event::Notice(text) if text.contains("Jacobi")));
    });
    assert!(
        PENDING.take().unwrap().times < fault.times,
        "it never struck"
    );
    (report, roll_backs)
}

/// Of `trials` faults: the share that the Jacobi check mends, and that a double check leaves no
/// wrong result of. Primes and composites of four p take turns, in the staged and field forms.
fn shares_caught(kind: Kind, trials: usize) -> [f64; 2] {
    let numbers = [
        "5*6^147+1",
        "10^64+1",
        "342*14^101+1",
        "22^32+1",
        "3*10^147+1",
    ];
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut caught = [0; 2];
    for trial in 0..trials {
        let number: Number = numbers[trial % 5].parse().unwrap();
        let prover = Prover::new().form([Form::Field, Form::Staged][trial % 2]);
        let expected = prover.test(&number).unwrap().res64;
        let last = u64::from(number.r()) - 1;
        let fault = Fault {
            kind,
            step: match kind {
                Kind::FlippedBit | Kind::ZeroedState => 1 + random.next_u64() % (last - 1),
                _ => last,
            },
            place: random.next_u32(),
            times: 1,
        };
        let (report, roll_backs) = test_with_fault(&prover, &number, fault);
        if roll_backs > 0 {
            assert_eq!(report.unwrap().res64, expected);
            caught[0] += 1;
        }
        caught[1] += usize::from(
            match test_with_fault(&prover.double_check(true), &number, fault) {
                (Ok(report), roll_backs) => roll_backs > 0 && report.res64 == expected,
                (Err(error), _) => matches!(error, Error::Unreliable(_)),
            },
        );
    }
    caught.map(|count| count as f64 / trials as f64)
}

fn check_shares(trials: usize, tolerance: f64) {
    for kind in KINDS {
        let [jacobi, both] = shares_caught(kind, trials);
        println!("{kind:?}: Jacobi check {jacobi:.3}, with the double check {both:.3}");
        match kind {
            Kind::ZeroedState | Kind::ZeroedLastState => assert_eq!(jacobi, 1.0),
            _ => assert!(jacobi > 0.5 - tolerance, "{kind:?}: {jacobi}"),
        }
        assert_eq!(both, 1.0, "{kind:?}");
    }
}

#[test]
fn the_jacobi_check_catches_half_of_the_faults_and_the_double_check_all() {
    check_shares(50, 0.2);
}

#[test]
#[ignore = "prints the shares that the manual gives"]
fn shares_of_many_faults() {
    check_shares(2000, 0.05);
}

#[test]
fn a_fault_that_keeps_coming_back_gives_an_error_and_no_verdict() {
    let number = "5*6^147+1".parse().unwrap();
    let with = |place| Fault {
        kind: Kind::FlippedBit,
        step: 70,
        place,
        times: u32::MAX,
    };
    let outcomes = (0..20).map(|place| test_with_fault(&Prover::new(), &number, with(place)));
    let caught: Vec<_> = outcomes.filter(|(_, roll_backs)| *roll_backs > 0).collect();
    assert!(!caught.is_empty());
    assert!(
        caught
            .iter()
            .all(|(outcome, _)| matches!(outcome, Err(Error::Unreliable(_))))
    );
}

#[test]
fn a_factor_in_the_invariant_is_reported_and_does_not_blind_the_check() {
    let number: Number = "14^4096+1".parse().unwrap();
    let clean = Prover::new().test(&number).unwrap();
    assert!(
        number
            .value()
            .is_divisible(&clean.factor.unwrap().parse().unwrap())
    );
    let mended = (0..12).any(|place| {
        let fault = Fault {
            kind: Kind::FlippedBit,
            step: 100,
            place,
            times: 1,
        };
        let (report, roll_backs) = test_with_fault(&Prover::new(), &number, fault);
        roll_backs > 0 && report.unwrap().res64 == clean.res64
    });
    assert!(mended);
}

#[test]
fn a_check_after_every_step_raises_no_false_alarm() {
    let folder = tempfile::tempdir().unwrap();
    let prover = Prover::new().checkpoints(folder.path(), Duration::ZERO);
    for text in [
        "6^6+1",
        "12*10^4+1",
        "14^16+1",
        "38^8+1",
        "46^8+1",
        "5*6^17+1",
    ] {
        let number = text.parse().unwrap();
        let report = prover.test_with(&number, |event| {
            assert!(!matches!(event, Event::Notice(text) if text.contains("Jacobi")));
        });
        let (report, plain) = (report.unwrap(), Prover::new().test(&number).unwrap());
        assert_eq!(report.res64, plain.res64);
        assert_eq!(report.verdict == Verdict::Prime, text == "5*6^17+1");
    }
}
