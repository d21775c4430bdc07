//! Rust: built with quote, checked by syn and laid out by prettyplease.

mod standalone;
mod step;
mod table;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::layout::comment;

pub use standalone::standalone;
pub use table::{MAX_LISTED_FLAT_P, index, table, text_file};

/// Tokens cannot hold an ordinary comment, so one travels as a doc comment with this mark.
const REMARK: &str = "¶";

/// The one writer of Rust: `header` as a comment, then the `items`.
fn source(header: &[String], items: TokenStream) -> String {
    let file = syn::parse2(items).expect("the emitted tokens are a Rust file");
    let mut source = comment("// ", header);
    for line in prettyplease::unparse(&file).lines() {
        match line.split_once(&format!("///{REMARK}")) {
            Some((_, "")) => {}
            Some((indent, remark)) => source += &format!("{indent}//{remark}"),
            None => source += line,
        }
        source.push('\n');
    }
    source
}

/// An empty line before the item or `let` that follows.
fn gap() -> TokenStream {
    quote!(#[doc = #REMARK])
}

/// `lines` as an ordinary comment on the item or `let` that follows.
fn remark(lines: &str) -> TokenStream {
    let lines = lines.lines().map(|line| format!("{REMARK} {line}"));
    quote!(#(#[doc = #lines])*)
}

/// An empty line, then `paragraphs` as the doc comment of the item that follows.
fn doc(paragraphs: &[impl AsRef<str>]) -> TokenStream {
    let (gap, text) = (gap(), comment(" ", paragraphs));
    let lines = text.lines();
    quote!(#gap #(#[doc = #lines])*)
}

/// An integer without a suffix.
fn integer(value: impl Into<i128>) -> TokenStream {
    let value = value.into();
    let size = Literal::u128_unsuffixed(value.unsigned_abs());
    if value < 0 {
        quote!(-#size)
    } else {
        quote!(#size)
    }
}
