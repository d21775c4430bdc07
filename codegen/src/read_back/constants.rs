//! Reads the constants of a table.

use cyclolucas_derive::internal::check::Constants;
use num_bigint::BigInt;
use num_rational::BigRational;
use syn::{Expr, Member};

use super::syntax::{self, Read, integer, list, unexpected};

/// The constants of an expression `Criterion { … }`.
pub fn constants(expression: &Expr) -> Read<Constants> {
    let field = |name| field(expression, name);
    let term_of_gamma = |pair: &Expr| {
        let [k, c] = syntax::tuple(pair)?;
        Ok((integer(k)?, integer(c)?))
    };
    Ok(Constants {
        p: integer(field("p")?)?,
        pi: list(field("pi")?, integer)?,
        norm: decimal(field("norm")?)?,
        gamma: list(field("gamma")?, term_of_gamma)?,
        seed: list(field("seed")?, fraction)?,
        field_seed: list(field("field_seed")?, fraction)?,
        targets: list(field("targets")?, integer)?,
        case_i: list(field("case_i")?, decimal)?,
        case_ii: list(field("case_ii")?, decimal)?,
    })
}

/// The prime and α of each `AuxiliarySeed { … }` in a list.
pub fn auxiliary_seeds(expression: &Expr) -> Read<Vec<(u32, Vec<BigInt>)>> {
    list(expression, |seed| {
        Ok((
            integer(field(seed, "prime")?)?,
            list(field(seed, "alpha")?, decimal)?,
        ))
    })
}

/// The value of the field of this `name` in an expression `Type { … }`.
pub fn field<'a>(expression: &'a Expr, name: &str) -> Read<&'a Expr> {
    let Expr::Struct(literal) = expression else {
        return unexpected(expression, "a structure");
    };
    let mut fields = literal.fields.iter();
    let field = fields.find(|f| matches!(&f.member, Member::Named(member) if member == name));
    let field = field.ok_or_else(|| format!("the field {name} is missing"))?;
    syntax::only_harmless(&field.attrs).map(|()| &field.expr)
}

pub fn decimal(string: &Expr) -> Read<BigInt> {
    let parsed = syntax::string(string)?.parse();
    parsed.or_else(|_| unexpected(string, "an integer in decimal"))
}

fn fraction(pair: &Expr) -> Read<BigRational> {
    let [numerator, denominator] = syntax::tuple(pair)?.map(decimal);
    Ok(BigRational::new_raw(numerator?, denominator?))
}
