//! Results on standard output, and messages on standard error.

use std::fmt::Display;
use std::io::{self, Write};

use anyhow::Context;
use cyclolucas::Report;
use serde::Serialize;

use crate::input::Given;

/// How a result is printed.
#[derive(Clone, Copy)]
pub enum Style {
    Text,
    Json,
}

/// A line of `--json`: the result, and what ties it to the input of this command.
#[derive(Serialize)]
struct JsonLine<'a> {
    #[serde(flatten)]
    report: &'a Report,
    #[serde(skip_serializing_if = "Option::is_none")]
    input: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<u64>,
}

/// Prints the result for a number that the user has `given`, or that only a results file names.
pub fn print_report(report: &Report, given: Option<&Given>, style: Style) -> anyhow::Result<()> {
    let line = match (style, given) {
        (Style::Json, _) => serde_json::to_string(&JsonLine {
            report,
            input: given.map(|given| given.input.as_str()),
            line: given.and_then(Given::line),
        })?,
        (Style::Text, Some(given)) => {
            let mut shown = report.clone();
            shown.number = given.name();
            shown.to_string()
        }
        (Style::Text, None) => report.to_string(),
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
