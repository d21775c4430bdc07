//! Checks the table of a family: its members, its seeds, its targets and its step.

use cyclolucas_derive::internal::check::{self, Part};
use cyclolucas_derive::{CheckFailure, FamilyCriterion};
use quote::ToTokens;
use syn::Expr;

use super::constants::{auxiliary_seeds, decimal, field};
use super::syntax::{self, Read, integer, list};
use super::table::{Compilation, ParsedTable};

/// Checks that `source` is a table for the members and the primes of `criterion`.
pub fn check_family(criterion: &FamilyCriterion, source: &str) -> Result<(), CheckFailure> {
    let p = criterion.family.p();
    let unreadable = |reason: String| Part::Table.fails(p, reason);
    let file = syntax::parse_file(source).map_err(unreadable)?;
    let (files, flat_forms) = (&Default::default(), &[]);
    let table = ParsedTable::new(&file, Compilation { files, flat_forms }).map_err(unreadable)?;
    let family = table.constant("FAMILY").map_err(unreadable)?;

    let seeds = field(family, "seeds")
        .and_then(auxiliary_seeds)
        .map_err(unreadable)?;
    let primes = seeds.iter().map(|&(prime, _)| prime);
    if !primes.eq(criterion.auxiliary_primes())
        || !has_members_of(criterion, family).map_err(unreadable)?
    {
        return Err(Part::Table.fails(p, "it is that of another family"));
    }
    for (prime, alpha) in &seeds {
        check::auxiliary_seed(p, *prime, alpha, None)?;
    }
    let targets = field(family, "targets").and_then(|targets| list(targets, integer));
    check::targets(p, &targets.map_err(unreadable)?)?;
    check::field_step(p, &table.program("field_step", 1).map_err(unreadable)?)
}

/// Whether an expression `Family { … }` tests the same numbers as `criterion`.
fn has_members_of(criterion: &FamilyCriterion, written: &Expr) -> Read<bool> {
    let (family, field) = (&criterion.family, |name| field(written, name));
    let sign = if family.sign() == 1 { "Plus" } else { "Minus" };
    Ok(decimal(field("k")?)? == family.k().clone().into()
        && decimal(field("base")?)? == family.base().clone().into()
        && field("is_papers")?.to_token_stream().to_string() == family.is_papers().to_string()
        && syntax::name(field("sign")?)? == format!("cyclolucas_runtime::Sign::{sign}")
        && integer::<u32>(field("p")?)? == family.p()
        && integer::<u64>(field("from")?)? == criterion.from)
}
