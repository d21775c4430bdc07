//! Times cyclolucas beside its peers, and writes the tables and the plot of docs/performance.md.

mod auto;
mod page;
mod peers;
mod runs;
mod scale;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Section {
    /// Beside one Fermat test by GMP's mpz_powm
    Powm,
    /// Beside genefer, if its path is given
    Genefer,
    /// Beside the PARI/GP script that computed the reference values
    Oracle,
    /// Two threads beside one
    Threads,
    /// The time of a step as the size grows, with the plot
    Scale,
    /// `auto` beside each named form and arithmetic
    Auto,
    /// Peak memory as the size grows
    Memory,
}

#[derive(Parser)]
struct Args {
    /// The tables to measure [default: all]
    sections: Vec<Section>,
    /// The genefer program
    #[arg(long, value_name = "PATH")]
    genefer: Option<PathBuf>,
    /// Each time is the least of this many rounds, in which the rivals take turns
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Passed by `cargo bench`
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> anyhow::Result<()> {
    let args = Args::parse();
    if !args.bench {
        return Ok(());
    }
    let is_wanted =
        |section: &&Section| args.sections.is_empty() || args.sections.contains(section);
    for section in Section::value_variants().iter().filter(is_wanted) {
        let table = match (section, &args.genefer) {
            (Section::Powm, _) => peers::powm(args.rounds)?,
            (Section::Genefer, Some(path)) => peers::genefer(path, args.rounds)?,
            (Section::Genefer, None) => {
                eprintln!("No --genefer PATH: that table stays as it is.");
                continue;
            }
            (Section::Oracle, _) => peers::oracle(args.rounds)?,
            (Section::Threads, _) => scale::threads(args.rounds)?,
            (Section::Scale, _) => scale::steps(args.rounds)?,
            (Section::Auto, _) => auto::table(args.rounds)?,
            (Section::Memory, _) => scale::memory()?,
        };
        page::replace(&format!("{section:?}").to_lowercase(), &table)?;
    }
    Ok(())
}
