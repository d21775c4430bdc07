//! The file that declares every table, finds one by its p, and lists their costs.

use cyclolucas_derive::Program;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::source::{GENERATED_BY_THE_BUILD, count, doc, integer, source};
use super::table::Contents;
use crate::recurrence::Recurrence;

/// The p of a table, and the expression for its costs. The main crate declares their type.
pub fn index_entry(table: &Contents) -> (u32, TokenStream) {
    let products = |form: &Recurrence| count(form.program().map_or(0, Program::products));
    let terms = table.flat.recurrence().map(|flat| count(flat.terms()));
    let terms = terms.map_or_else(|| quote!(None), |terms| quote!(Some(#terms)));
    let (staged, field) = (products(&table.staged), products(&table.field));
    let reductions = count(table.staged.program().map_or(0, Program::reductions));
    let (p, fewest) = (integer(table.criterion.p), count(table.fewest_products));
    let costs = quote!(Costs {
        p: #p,
        terms: #terms,
        products: #staged,
        reductions: #reductions,
        fewest_products: #fewest,
        field_products: #field,
    });
    (table.criterion.p, costs)
}

/// The source of the index. It finds a table by the p in its own criterion, which has been checked.
pub fn index(tables: &[(u32, TokenStream)]) -> String {
    let modules: Vec<_> = tables.iter().map(|t| format_ident!("p{}", t.0)).collect();
    let names: Vec<_> = tables.iter().map(|t| format_ident!("P{}", t.0)).collect();
    let files = tables.iter().map(|(p, _)| format!("p{p}.rs"));
    let costs = tables.iter().map(|(_, costs)| costs);
    let of_costs = doc(&["The costs of each table, by increasing p."]);
    let of_visit = doc(&["Calls `visitor` with the table for `p`, if one is compiled in."]);
    let items = quote! {
        #(mod #modules { include!(#files); })*
        #of_costs
        pub const COSTS: &[Costs] = &[#(#costs),*];
        #of_visit
        pub fn visit<V: Visitor>(p: u32, visitor: V) -> Option<V::Output> {
            #(if p == #modules::#names::CRITERION.p {
                return Some(visitor.visit::<#modules::#names>());
            })*
            None
        }
    };
    source(&[GENERATED_BY_THE_BUILD], items)
}
