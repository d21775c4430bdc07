//! The file that declares every table, finds one by its p, and lists their costs.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::source::{GENERATED_BY_THE_BUILD, count, doc, integer, source};

/// What a step costs in each form of one table. The main crate has a type with the same fields.
pub struct Costs {
    pub p: u32,
    pub terms: Option<usize>,
    pub products: usize,
    pub reductions: usize,
    pub fewest_products: usize,
    pub field_products: usize,
}

impl Costs {
    fn tokens(&self) -> TokenStream {
        let p = integer(self.p);
        let terms = match self.terms.map(count) {
            Some(terms) => quote!(Some(#terms)),
            None => quote!(None),
        };
        let (products, reductions) = (count(self.products), count(self.reductions));
        let (fewest, field) = (count(self.fewest_products), count(self.field_products));
        quote!(Costs {
            p: #p,
            terms: #terms,
            products: #products,
            reductions: #reductions,
            fewest_products: #fewest,
            field_products: #field,
        })
    }
}

/// The source of the index. It finds a table by the p in its own criterion, which has been checked.
pub fn index(tables: &[Costs]) -> String {
    let modules: Vec<_> = tables.iter().map(|t| format_ident!("p{}", t.p)).collect();
    let names: Vec<_> = tables.iter().map(|t| format_ident!("P{}", t.p)).collect();
    let files = tables.iter().map(|table| format!("p{}.rs", table.p));
    let costs = tables.iter().map(Costs::tokens);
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
