//! A program as statements on a `ring`, and a polynomial as a table.

use cyclolucas_derive::flat::Term;
use cyclolucas_derive::{Name, Program, Sum, Value};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{gap, integer, remark};
use crate::layout::{comment, fill};
use crate::notation::plain_name;
use crate::text::TEXT;

/// The names that the enclosing functions take for themselves.
const PARAMETERS: [&str; 3] = ["ring", "sums", "state"];

/// The middle of a step: it reads `inputs`, defines `outputs` and releases all else.
pub struct Body {
    pub inputs: Vec<Ident>,
    pub statements: TokenStream,
    pub outputs: Vec<Ident>,
}

pub fn body(program: &Program) -> Body {
    let assigned = program.assignments().map(|assignment| &assignment.name);
    let idents: Vec<Ident> = program.inputs.iter().chain(assigned).map(ident).collect();
    let names = TEXT.names(program);
    let mut last_uses = program.last_uses().into_iter();
    let mut statements = TokenStream::new();
    for stage in &program.stages {
        let heading = comment("", &[format!("{}. {}", stage.title, stage.explanation)]);
        statements.extend([gap(), remark(&heading)]);
        for (assignment, dead) in stage.assignments.iter().zip(&mut last_uses) {
            let left = format!("{} = ", plain_name(&assignment.name));
            let equation = remark(&fill(&left, "    ", TEXT.sum(&assignment.sum, &names)));
            let (gap, name) = (gap(), ident(&assignment.name));
            let sum = sum(&assignment.sum, &idents);
            statements.extend(quote!(#gap #equation let #name = ring.reduce(#sum);));
            if !dead.is_empty() {
                let dead = dead.iter().map(|&Value(value)| &idents[value]);
                statements.extend(quote!(ring.release(&[#(#dead),*]);));
            }
        }
    }
    Body {
        inputs: idents[..program.inputs.len()].to_vec(),
        statements,
        outputs: program
            .outputs
            .iter()
            .map(|v| idents[v.0].clone())
            .collect(),
    }
}

fn ident(name: &Name) -> Ident {
    let name = plain_name(name);
    let free = syn::parse_str(&name)
        .ok()
        .filter(|_| !PARAMETERS.contains(&&*name));
    free.unwrap_or_else(|| format_ident!("{name}_"))
}

fn sum(sum: &Sum, idents: &[Ident]) -> TokenStream {
    let products = sum.products.iter().map(|&(c, Value(a), Value(b))| {
        let (c, a, b) = (integer(c), &idents[a], &idents[b]);
        quote!((#c, #a, #b))
    });
    let multiples = sum.multiples.iter().map(|&(c, Value(a))| {
        let (c, a) = (integer(c), &idents[a]);
        quote!((#c, #a))
    });
    let mut tokens = match (sum.products.is_empty(), sum.multiples.is_empty()) {
        (true, _) => quote!(Sum::multiples(&[#(#multiples),*])),
        (false, true) => quote!(Sum::products(&[#(#products),*])),
        (false, false) => quote!(Sum::products(&[#(#products),*]).with(&[#(#multiples),*])),
    };
    if sum.constant != 0 {
        let constant = integer(sum.constant);
        tokens.extend(quote!(.plus(#constant)));
    }
    if sum.divisor != 1 {
        let divisor = integer(sum.divisor);
        tokens.extend(quote!(.over(#divisor)));
    }
    tokens
}

/// A `&[(i128, &[u8])]` of each term's coefficient and exponents.
pub fn terms(terms: &[Term]) -> TokenStream {
    let rows = terms.iter().map(|term| {
        let coefficient = integer(term.coefficient);
        let exponents = term.exponents.iter().copied().map(integer);
        quote!((#coefficient, &[#(#exponents),*]))
    });
    quote!(&[#(#rows),*])
}
