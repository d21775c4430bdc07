//! `cyclolucas trace`.

use std::process::ExitCode;

/// Not available yet
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> anyhow::Result<ExitCode> {
    anyhow::bail!("`trace` is not available yet")
}
