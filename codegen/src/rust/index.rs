//! The file that declares and lists every table.

use std::collections::BTreeSet;

use quote::{format_ident, quote};

use super::source::{GENERATED_BY_THE_BUILD, doc, source};

/// Its source. The main crate declares the type `Compiled`.
pub fn index(primes: &BTreeSet<u32>) -> String {
    let modules: Vec<_> = primes.iter().map(|p| format_ident!("p{p}")).collect();
    let names = primes.iter().map(|p| format_ident!("P{p}"));
    let files = primes.iter().map(|p| format!("p{p}.rs"));
    let about = doc(&["The tables, by increasing p."]);
    let items = quote! {
        #(mod #modules { include!(#files); })*
        #about
        pub static TABLES: &[Compiled] = &[#(Compiled::of::<#modules::#names>()),*];
    };
    source(&[GENERATED_BY_THE_BUILD], items)
}
