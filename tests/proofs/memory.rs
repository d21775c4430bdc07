//! `Prover::memory_estimate` against the peaks that Linux reports.
#![cfg(target_os = "linux")]

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use cyclolucas::{Arithmetic, Error, Event, Form, Number, ProofMethod, Prover};

use crate::sweeps::size;
use crate::{forge, in_own_process, number, task_of_this_process};

const MIB: f64 = (1 << 20) as f64;

/// A field of /proc/self/status, in bytes.
fn status(field: &str) -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix(field));
    let kibibytes = line.unwrap().trim_matches(|c: char| !c.is_ascii_digit());
    kibibytes.parse::<u64>().unwrap() << 10
}

/// The prover for some words, such as `staged gmp`.
fn prover_for<'a>(words: impl Iterator<Item = &'a str>) -> Prover {
    words.fold(Prover::new(), |prover, word| match word {
        "pocklington" => prover.method(ProofMethod::Pocklington).fermat_base(2),
        "recurrence" => prover.method(ProofMethod::Recurrence),
        "flat" => prover.form(Form::Flat),
        "staged" => prover.form(Form::Staged),
        "gmp" => prover.arithmetic(Arithmetic::Gmp),
        "two-threads" => prover.threads(2),
        _ => panic!("{word}"),
    })
}

/// Runs until so many progress events have come, and returns the checkpoint.
fn run_briefly(prover: &Prover, number: &Number, last_event: u32) -> PathBuf {
    let (stop, mut events) = (Arc::new(AtomicBool::new(false)), 0);
    let prover = prover.clone().stop_flag(stop.clone());
    let outcome = prover.test_with(number, |event| {
        events += u32::from(matches!(event, Event::Progress { .. }));
        stop.store(events >= last_event, Ordering::Relaxed);
    });
    match outcome {
        Err(Error::Stopped { saved, .. }) => saved.unwrap(),
        _ => panic!("{outcome:?}"),
    }
}

/// Prints the estimate and the peak of a case. The run is stopped, saved, loaded and checked, twice.
/// A recurrence then skips to its last step, which its check cannot see, and takes the last sums.
fn measure(case: &str) {
    let mut words = case.split(' ');
    let (number, folder) = (number(words.next().unwrap()), tempfile::tempdir().unwrap());
    let prover = prover_for(words).checkpoints(folder.path(), Duration::MAX);
    let before = status("VmRSS") - status("RssFile");
    run_briefly(&prover, &number, 3);
    let checkpoint = run_briefly(&prover, &number, 1);
    if !case.contains("pocklington") {
        forge(&checkpoint, u64::from(number.r()) - 1, |value| value);
        prover.test(&number).unwrap();
    }
    // The pages of the program itself do not count.
    let peak = status("VmHWM") - status("RssFile") - before;
    println!("\nbytes {} {peak}", prover.memory_estimate(&number));
}

/// The estimate is at least the peak, and not so high that it would refuse what fits with ease.
fn check(test: &str, cases: &[&str]) {
    if let Some(case) = task_of_this_process() {
        return measure(&case);
    }
    let mut misses = Vec::new();
    for case in cases {
        let output = in_own_process(test, case);
        let line = output.lines().find_map(|line| line.strip_prefix("bytes "));
        let (estimate, peak) = line.unwrap().split_once(' ').unwrap();
        let [estimate, peak] = [estimate, peak].map(|bytes| bytes.parse::<f64>().unwrap() / MIB);
        println!("{case}: peak {peak:.1} MiB, estimate {estimate:.1} MiB");
        if !(peak..=4.0 * peak + 4.0).contains(&estimate) {
            misses.push(case);
        }
    }
    assert!(misses.is_empty(), "{misses:?}");
}

#[test]
fn a_power_of_a_million_bits_needs_under_100_mib() {
    let prover = prover_for(["pocklington"].into_iter()).double_check(true);
    for text in ["6^400000+1", "1000000000039*6^400000+1", "67234^65000+1"] {
        assert!(prover.memory_estimate(&number(text)) < 100 << 20, "{text}");
    }
}

#[test]
fn the_estimate_bounds_the_peak() {
    let cases = [
        "6^400000+1 pocklington",
        "14^(2^16)+1",
        "1000000000039*6^400000+1 pocklington",
        "67234^65000+1 pocklington",
        "6^(2^19)+1",
        "22^(2^14)+1 staged",
        "1000003*6^(2^18)-1 recurrence",
    ];
    check(
        "memory::the_estimate_bounds_the_peak",
        &cases[..size(2, cases.len())],
    );
}

#[test]
#[ignore = "takes minutes"]
fn the_estimate_bounds_the_peak_of_large_numbers() {
    let cases = [
        "6^(2^22)+1 pocklington two-threads",
        "2147483578^33000+1 pocklington",
        "6^(2^22)+1",
        "6^(2^21)+1 gmp",
        "1000003*10^(2^19)+1",
        "1000003*10^(2^19)-1 recurrence",
        "14^(2^18)+1 staged gmp",
        "22^(2^11)+1 flat",
        "38^(2^16)+1 staged",
        "38^(2^17)+1",
        "62^(2^14)+1 gmp",
        "62^(2^13)+1 staged",
        "202^256+1 staged",
        "278^(2^12)+1",
        "2042^128+1",
    ];
    let test = "memory::the_estimate_bounds_the_peak_of_large_numbers";
    check(test, &cases);
}
