//! `cyclolucas show`.

use std::process::ExitCode;

use anyhow::bail;
use clap::ValueEnum;
use cyclolucas::internal::require_memory;
use cyclolucas_codegen::internal::{self, flat_sum};
use cyclolucas_codegen::{Format, Recurrence};
use cyclolucas_derive::MAX_DERIVED_P;
use cyclolucas_derive::flat::{self, Expansion};
use cyclolucas_derive::internal::{in_words, is_odd_prime};

use crate::input::{one_of, parse_p};
use crate::memory::require_for_staged_step;
use crate::output::print;

/// As many terms are shown as the largest flat form that is compiled in has.
const MAX_FLAT_P: u32 = match cfg!(feature = "flat-13") {
    true => flat::MAX_COLLECTED_P,
    false => internal::MAX_FLAT_P,
};

/// The next flat form has 122,881 terms, too many for Lean's kernel to multiply out.
const MAX_PROVED_FLAT_P: u32 = 7;

/// The memory for a term of the flat form and for its text, in the longest language.
const BYTES_OF_A_TERM: u64 = 800;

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
    sum: Option<u32>,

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
    if matches!(args.form, Form::Staged) {
        require_for_staged_step(p, args.format == Format::Rust)?;
    }
    let mut recurrence = match (args.form, args.fewest_products) {
        (Form::Staged, _) if p > MAX_DERIVED_P && is_odd_prime(p) => bail!(
            "p = {p} is too large: the staged form is available for p ≤ {MAX_DERIVED_P}; \
             --form field is the same step"
        ),
        (Form::Staged, false) => Recurrence::staged(p)?,
        (Form::Staged, true) => Recurrence::staged_with_fewest_products(p)?,
        (_, true) => bail!("--fewest-products picks a staged program: use it with --form staged"),
        (Form::Field, _) => Recurrence::field(p)?,
        (Form::Flat, _) => flat_form(p, args.sum)?,
    };
    if let Some(j) = args.sum {
        recurrence = recurrence.only_sum(j as usize)?;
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

/// The flat form or one sum of it, or else a refusal that names what would work.
fn flat_form(p: u32, sum: Option<u32>) -> anyhow::Result<Recurrence> {
    let short = match p {
        ..=MAX_DERIVED_P => "--form staged is the same step written short",
        _ => "--form field is the same step written short",
    };
    let whole = match Expansion::new(p) {
        Err(flat::Error::PrimeTooLarge { .. }) => {
            bail!("the flat form for p = {p} is too large to show; {short}")
        }
        other => other?,
    };
    let asked = sum.map_or(Ok(whole.clone()), |j| whole.clone().sum(j))?;
    let terms = asked.term_bound();
    let terms_of = |p| Expansion::new(p).map(|all| all.term_bound());
    let most = terms_of(MAX_FLAT_P)?;
    if terms <= most {
        let bytes = u64::try_from(&terms)? * BYTES_OF_A_TERM;
        require_memory("the flat form", bytes, None)?;
        return Ok(sum.map_or_else(|| Recurrence::flat(p), |j| flat_sum(p, j))?);
    }

    let option = sum.map(|j| format!(" --sum {j}")).unwrap_or_default();
    let mut ways = vec![match asked.check_size() {
        Ok(_) => format!("`cyclolucas expand {p}{option}` streams it, also with --format gp"),
        Err(_) => format!("`cyclolucas expand {p} --limit 1000` streams the first terms"),
    }];
    if terms <= terms_of(flat::MAX_COLLECTED_P)? {
        ways.push("a build with `--features flat-13` shows it".to_owned());
    }
    if whole.sum(1)?.term_bound() <= most {
        ways.push("--sum 1 is short enough to show".to_owned());
    }
    let subject = sum.map(|j| format!("sum {j} of ")).unwrap_or_default();
    bail!(
        "{subject}the flat form for p = {p} has up to {} terms, and at most {} are shown\n  {}\n  {short}",
        in_words(&terms),
        in_words(&most),
        ways.join("\n  ")
    )
}
