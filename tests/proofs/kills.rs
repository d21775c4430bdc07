//! The command, killed at random moments and run twice at once.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use cyclolucas::{ProofMethod, Prover, Report};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use tempfile::TempDir;

use crate::number;
use crate::sweeps::size;

/// One proof, with the folder of its checkpoints.
struct Proof {
    number: &'static str,
    method: ProofMethod,
    folder: TempDir,
}

impl Proof {
    fn new(number: &'static str, method: ProofMethod) -> Self {
        let folder = tempfile::tempdir().unwrap();
        Self {
            number,
            method,
            folder,
        }
    }
}

fn start(proof: &Proof, arithmetic: &str, seconds: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cyclolucas"));
    command.args(["test", proof.number, "--json", "--arith", arithmetic]);
    command.args(["--method", &proof.method.to_string()]);
    command
        .args(["--checkpoint-every", seconds, "--checkpoint-dir"])
        .arg(proof.folder.path());
    command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// Checks the result against an undisturbed run, and returns the messages.
fn finish(child: Child, proof: &Proof) -> String {
    let output = child.wait_with_output().unwrap();
    let messages = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.success() && !messages.contains("damaged"),
        "{messages}"
    );
    let report: Report = serde_json::from_slice(&output.stdout).unwrap();
    let undisturbed = Prover::new()
        .method(proof.method)
        .test(&number(proof.number));
    let undisturbed = undisturbed.unwrap();
    assert_eq!(report.res64, undisturbed.res64);
    assert_eq!(report.fermat_res64, undisturbed.fermat_res64);
    messages
}

/// Waits for a run's word that it resumes, and returns the step.
fn step_resumed(child: &mut Child) -> u64 {
    let mut line = String::new();
    BufReader::new(child.stderr.as_mut().unwrap())
        .read_line(&mut line)
        .unwrap();
    let (_, rest) = line.split_once("resuming at step ").expect(&line);
    rest.split(' ').next().unwrap().parse().unwrap()
}

/// A save every 2 ms makes many of the kills fall inside one.
fn kill(method: ProofMethod, times: usize) {
    let proof = Proof::new(
        if times < 10 {
            "6^16384+1"
        } else {
            "10^16384+1"
        },
        method,
    );
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut child = start(&proof, "gmp", "0.002");
    let is_checkpoint =
        |file: std::fs::DirEntry| file.path().extension() == Some("checkpoint".as_ref());
    while !proof
        .folder
        .path()
        .read_dir()
        .unwrap()
        .flatten()
        .any(is_checkpoint)
    {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(1));
    }
    let mut reached = 0;
    for round in 1..=times {
        std::thread::sleep(Duration::from_micros(random.next_u64() % 60_000));
        child.kill().unwrap();
        assert_eq!(
            child.wait().unwrap().code(),
            None,
            "it ended before kill {round}"
        );
        let arithmetic = if round % 10 == 0 || round == times {
            "fft"
        } else {
            "gmp"
        };
        let seconds = if round == times { "60" } else { "0.002" };
        child = start(&proof, arithmetic, seconds);
        let step = step_resumed(&mut child);
        assert!(step >= reached, "kill {round} lost saved steps");
        reached = step;
    }
    finish(child, &proof);
}

#[test]
fn a_run_that_is_killed_again_and_again_ends_on_the_same_residue() {
    kill(ProofMethod::Recurrence, size(3, 10));
    kill(ProofMethod::Pocklington, size(3, 10));
}

#[test]
#[ignore = "the long version of the test above"]
fn a_run_killed_100_times_ends_on_the_same_residue() {
    kill(ProofMethod::Recurrence, 100);
}

#[test]
fn two_processes_share_a_folder() {
    for method in [ProofMethod::Recurrence, ProofMethod::Pocklington] {
        let proof = Proof::new(size("10^2048+1", "10^4096+1"), method);
        for child in ["gmp", "fft"].map(|arithmetic| start(&proof, arithmetic, "0.01")) {
            assert!(!finish(child, &proof).contains("cannot"));
        }
    }
}
