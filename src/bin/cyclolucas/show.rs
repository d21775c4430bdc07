//! `cyclolucas show`.

use std::process::ExitCode;

/// Not available yet
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> anyhow::Result<ExitCode> {
    anyhow::bail!("`show` is not available yet")
}
