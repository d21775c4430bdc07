//! Outside values: the reference files, and PARI/GP with the reference script.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;

fn path(file: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "../tests/reference", file]
        .iter()
        .collect()
}

/// The lines of a reference file, each with its p.
pub fn lines(file: &str) -> Vec<(u32, Value)> {
    let text = std::fs::read_to_string(path(file)).unwrap();
    let lines = text.lines().map(|line| serde_json::from_str(line).unwrap());
    let with_p = |line: Value| (line["p"].as_u64().unwrap() as u32, line);
    lines.map(with_p).collect()
}

/// What gp prints for each expression, with `oracle.gp` loaded.
pub fn gp(expressions: &[String]) -> Vec<String> {
    let mut gp = Command::new("gp")
        .args(["-q", "-f", "-s", "256M"])
        .arg(path("oracle.gp"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("these tests need PARI/GP, from the Debian package pari-gp");
    let mut input = gp.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || {
            for expression in expressions {
                writeln!(input, "print({expression})").unwrap();
            }
        });
        String::from_utf8(gp.wait_with_output().unwrap().stdout).unwrap()
    });
    let answers: Vec<String> = output.lines().map(Into::into).collect();
    assert_eq!(answers.len(), expressions.len(), "gp failed");
    answers
}

/// A list as gp prints it.
pub fn vector(items: &[impl ToString]) -> String {
    let items: Vec<String> = items.iter().map(ToString::to_string).collect();
    format!("[{}]", items.join(", "))
}

/// The odd primes up to `limit`.
pub fn odd_primes(limit: u32) -> impl Iterator<Item = u32> {
    (3..=limit).filter(|n| (2..*n).all(|divisor| n % divisor != 0))
}
