//! `cyclolucas test`.

use std::process::ExitCode;

/// Not available yet
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> anyhow::Result<ExitCode> {
    anyhow::bail!("`test` is not available yet")
}
