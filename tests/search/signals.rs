//! SIGINT and SIGTERM.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::Duration;

use crate::{Folder, Output};

fn signal(mut child: Child, name: &str) -> Output {
    let _kept_open = child.stdin.take();
    let kill = format!("kill -s {name} {}", child.id());
    let status = Command::new("sh").args(["-c", &kill]).status();
    assert!(status.unwrap().success());
    let output = Output::from(child.wait_with_output().unwrap());
    assert_eq!(output.code, Some(1));
    output.says("the same command resumes");
    output
}

#[test]
fn a_result_comes_at_once_and_a_signal_ends_the_wait_for_more_input() {
    for name in ["INT", "TERM"] {
        let folder = Folder::new();
        let mut command = folder.command("test --file -");
        let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
        writeln!(child.stdin.as_mut().unwrap(), "1297").unwrap();
        let mut lines = BufReader::new(child.stdout.as_mut().unwrap()).lines();
        assert!(lines.next().unwrap().unwrap().contains("6^4+1"));
        signal(child, name);
    }
}

#[test]
fn a_signal_ends_the_set_up_of_a_huge_number() {
    let folder = Folder::new();
    let mut child = folder.command("test 37 6^2^26+1").spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.as_mut().unwrap()).lines();
    assert!(lines.next().unwrap().unwrap().contains("6^2+1"));
    signal(child, "INT");
}

#[test]
fn a_signal_ends_a_long_proof_with_a_checkpoint_in_the_default_folder() {
    let folder = Folder::new();
    let arguments = "test 6^2^19+1 --checkpoint-every 0.05";
    let mut child = folder.command(arguments).spawn().unwrap();
    let state = folder.0.path().join(".local/state/cyclolucas");
    let is_saved = || state.read_dir().is_ok_and(|mut dir| dir.next().is_some());
    while !is_saved() {
        assert_eq!(child.try_wait().unwrap(), None);
        thread::sleep(Duration::from_millis(10));
    }
    assert_eq!(signal(child, "TERM").stdout, "");
    assert!(is_saved());
}
