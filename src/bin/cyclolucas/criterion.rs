//! `cyclolucas criterion`.

use std::process::ExitCode;

/// Not available yet
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> anyhow::Result<ExitCode> {
    anyhow::bail!("`criterion` is not available yet")
}
