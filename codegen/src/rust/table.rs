//! The tables that cyclolucas compiles in: for each p, an implementation of the runtime's `Table`.

use cyclolucas_derive::Criterion;
use cyclolucas_derive::flat::Term;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::constants::constants;
use super::flat;
use super::source::{GENERATED_BY_THE_BUILD, count, doc, gap, source};
use super::step::Code;
use crate::plain::plain;
use crate::recurrence::Recurrence;

/// How a table holds the flat form.
pub enum FlatForm {
    /// The terms stand in the table's own file.
    Listed(Recurrence),
    /// The terms stand in the files that [`text_file`] names.
    Included(Recurrence),
    /// They are included if this feature is on. The source is the same whether it is on or off.
    Optional(&'static str),
    /// They are too many.
    Absent,
}

/// All that the table for one p holds.
pub struct Table {
    pub criterion: Criterion,
    pub staged: Recurrence,
    /// Of any staged program, which need not be the one in the table.
    pub fewest_products: usize,
    pub field: Recurrence,
    pub flat: FlatForm,
}

/// The name of the file that holds the terms of the j-th flat polynomial, where they are not listed.
pub fn text_file(p: u32, j: usize) -> String {
    format!("p{p}-flat-{j}.txt")
}

/// The items that one form adds to a table.
struct Items {
    /// In the implementation of `Table`.
    inside: TokenStream,
    /// After it.
    after: TokenStream,
}

impl Table {
    pub fn source(&self) -> String {
        let p = self.criterion.p;
        let name = format_ident!("P{p}");
        let mut about = vec![format!("The test for M = h·{}^r + 1.", 2 * p)];
        about.extend(self.staged.setting().iter().map(plain));
        let about = doc(&about);
        let constants = constants(&self.criterion);
        let forms = [
            step(&self.staged, "staged_step"),
            step(&self.field, "field_step"),
            self.flat_form(),
        ];
        let inside = forms.iter().map(|items| &items.inside);
        let after = forms.iter().map(|items| &items.after);
        let gap = gap();
        let items = quote! {
            #gap use cyclolucas_runtime::{Criterion, Polynomial, Ring, Sum, Table};
            #about pub struct #name;
            #gap #[rustfmt::skip] impl Table for #name { #constants #(#inside)* }
            #(#after)*
        };
        let title = format!(
            "The table for p = {p}. docs/mathematics.md defines the symbols, and \
             docs/verification.md says how the build checks this file."
        );
        source(&[GENERATED_BY_THE_BUILD, &title], items)
    }

    fn flat_form(&self) -> Items {
        let p = self.criterion.p;
        let mut after = TokenStream::new();
        let inside = match &self.flat {
            FlatForm::Listed(flat) => {
                let mut names = Vec::new();
                for (j, terms) in (1..).zip(flat.polynomials()) {
                    names.push(format_ident!("FLAT_{j}"));
                    after.extend(listed_polynomial(j, terms, flat.d()));
                }
                flat_constant(doc(&particulars(flat)), quote!(Some(&[#(#names),*])))
            }
            FlatForm::Included(flat) => {
                let mut about = particulars(flat);
                about.push(where_included(p));
                flat_constant(doc(&about), included_polynomials(p))
            }
            FlatForm::Optional(feature) => {
                let about = doc(&[
                    "The flat form is large enough to be a feature.",
                    &where_included(p),
                ]);
                let is_on = quote!(#about #[cfg(feature = #feature)]);
                let with = flat_constant(is_on, included_polynomials(p));
                let without = flat_constant(quote!(#[cfg(not(feature = #feature))]), quote!(None));
                quote!(#with #without)
            }
            FlatForm::Absent => {
                let about = doc(&["The flat form is too large to compile in."]);
                flat_constant(about, quote!(None))
            }
        };
        Items { inside, after }
    }
}

/// The method of `Table` that runs the program of `form`, and the functions of its stages.
fn step(form: &Recurrence, method: &str) -> Items {
    let (about, method) = (doc(&particulars(form)), format_ident!("{method}"));
    let Code {
        inputs,
        statements,
        outputs,
        functions,
    } = Code::of(form);
    let indices = (0..inputs.len()).map(count);
    let inside = quote! {
        #about
        fn #method<R: Ring>(ring: &mut R, state: &mut [R::Element]) {
            #(let #inputs = state[#indices];)*
            #statements
            state.copy_from_slice(&[#(#outputs),*]);
        }
    };
    Items {
        inside,
        after: functions,
    }
}

fn particulars(form: &Recurrence) -> Vec<String> {
    form.particulars().iter().map(plain).collect()
}

fn flat_constant(attributes: TokenStream, value: TokenStream) -> TokenStream {
    quote!(#attributes const FLAT: Option<&'static [Polynomial]> = #value;)
}

fn listed_polynomial(j: usize, terms: &[Term], d: usize) -> TokenStream {
    let about = format!("{} {}", flat::caption(j, terms), flat::legend_of_list(d));
    let (about, name) = (doc(&[about]), format_ident!("FLAT_{j}"));
    let terms = flat::listed(terms);
    quote!(#about #[rustfmt::skip] const #name: Polynomial = Polynomial::Terms(#terms);)
}

fn included_polynomials(p: u32) -> TokenStream {
    let files = (1..=p as usize / 2).map(|j| text_file(p, j));
    quote!(Some(&[#(Polynomial::Text(include_str!(#files))),*]))
}

fn where_included(p: u32) -> String {
    let legend = flat::legend_of_text(p as usize / 2);
    format!("The build writes the terms to `OUT_DIR` only, a file for each new sum. {legend}")
}
