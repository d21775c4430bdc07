//! `cyclolucas show`.

use std::process::ExitCode;

use anyhow::bail;
use clap::ValueEnum;
use cyclolucas_codegen::{Format, Recurrence, build};
use cyclolucas_derive::{MAX_DERIVED_P, flat};
use num_bigint::BigUint;

use crate::input::{one_of, parse_p};
use crate::output::print;

/// The flat forms that are compiled in are also the ones that are shown.
const MAX_FLAT_P: u32 = match cfg!(feature = "flat-13") {
    true => flat::MAX_COLLECTED_P,
    false => build::MAX_FLAT_P,
};

/// The next flat form has 122,881 terms, too many for Lean's kernel to multiply out.
const MAX_PROVED_FLAT_P: u32 = 7;

const EXAMPLES: &str = "\
Examples:
  cyclolucas show 5 --form flat
  cyclolucas show 19 --format gp > p19.gp
  cyclolucas show 19 --format lean > p19.lean && lean p19.lean
  cyclolucas show 7 --form flat --sum 1 --format latex > sum1.tex";

/// Print one step of the recurrence, to read or to load into another tool
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// An odd prime
    #[arg(allow_negative_numbers = true)]
    p: String,

    /// How the step is written
    #[arg(long, value_enum, default_value_t = Form::Staged)]
    form: Form,

    /// Print only what the J-th sum needs, for J from 1 to (P-1)/2
    #[arg(long, value_name = "J")]
    sum: Option<usize>,

    /// The language of the output
    #[arg(long, default_value = "text", value_parser = one_of(Format::ALL))]
    format: Format,

    /// Print the staged program with the fewest products, in place of the fastest
    #[arg(long)]
    fewest_products: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Form {
    /// The polynomials multiplied out
    Flat,
    /// The polynomials through named intermediate quantities
    Staged,
    /// A Lucas chain on one root
    Field,
}

pub fn run(args: Args) -> anyhow::Result<ExitCode> {
    let p = parse_p(&args.p)?;
    if args.format == Format::Lean {
        check_provable(p, &args)?;
    }
    let mut recurrence = match (args.form, args.fewest_products) {
        (Form::Staged, false) => Recurrence::staged(p)?,
        (Form::Staged, true) => Recurrence::staged_with_fewest_products(p)?,
        (_, true) => bail!("--fewest-products picks a staged program: use it with --form staged"),
        (Form::Field, _) => Recurrence::field(p)?,
        (Form::Flat, _) if p <= MAX_FLAT_P => Recurrence::flat(p)?,
        (Form::Flat, _) => bail!(too_large(p, args.sum)?),
    };
    if let Some(j) = args.sum {
        recurrence = recurrence.only_sum(j)?;
    }
    print(&recurrence.try_render(args.format)?)?;
    Ok(ExitCode::SUCCESS)
}

/// Refuses what has no theorem that Lean could check.
fn check_provable(p: u32, args: &Args) -> anyhow::Result<()> {
    if args.sum.is_some() {
        bail!("the theorem in Lean is about all the sums at once: leave out --sum");
    }
    if matches!(args.form, Form::Flat) && p > MAX_PROVED_FLAT_P {
        bail!(
            "the flat form is proved in Lean for p ≤ {MAX_PROVED_FLAT_P} only; for p = {p} take \
             --form staged, which computes the same polynomials"
        );
    }
    Ok(())
}

/// Why the flat form is not shown, and what would work.
fn too_large(p: u32, sum: Option<usize>) -> anyhow::Result<String> {
    let size = match flat::term_bounds(p) {
        Ok(bounds) => format!(", with up to {} terms,", bounds.iter().sum::<BigUint>()),
        Err(flat::Error::PrimeTooLarge { .. }) => String::new(),
        Err(error) => return Err(error.into()),
    };
    let sum = sum.map(|j| format!(" --sum {j}")).unwrap_or_default();
    let expand = match p <= flat::MAX_FULL_P {
        true => format!("`cyclolucas expand {p}{sum}` streams it"),
        false => format!(
            "`cyclolucas expand` streams it for p ≤ {}",
            flat::MAX_FULL_P
        ),
    };
    let short = if p <= MAX_DERIVED_P {
        "staged"
    } else {
        "field"
    };
    Ok(format!(
        "the flat form for p = {p}{size} is too large to show; {expand}, \
         and --form {short} is the same step written short"
    ))
}
