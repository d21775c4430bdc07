//! Results on standard output, and messages on standard error.

use std::fmt::Display;
use std::io::{self, Write};

use anyhow::Context;
use cyclolucas::Report;

pub fn print_report(report: &Report, json: bool) -> anyhow::Result<()> {
    let line = match json {
        true => serde_json::to_string(report)?,
        false => report.to_string(),
    };
    print(&(line + "\n"))
}

/// Writes `text` to standard output, at once.
pub fn print(text: &str) -> anyhow::Result<()> {
    let mut out = io::stdout().lock();
    let written = out.write_all(text.as_bytes()).and_then(|()| out.flush());
    written.context("cannot write to standard output")
}

/// Prints `kind: message` in one write. A closed standard error must not end a proof.
pub fn tell(kind: &str, message: impl Display) {
    let line = format!("{kind}: {message}\n");
    io::stderr().write_all(line.as_bytes()).ok();
}
