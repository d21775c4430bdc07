//! A step that depends on no crate. It works as a module, under `include!` and as a crate root.

use cyclolucas_derive::flat::Term;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::step::{self, Body};
use super::{doc, gap, integer, source};
use crate::notation::rows;
use crate::recurrence::{Recurrence, Step, are_short};

pub fn standalone(recurrence: &Recurrence) -> String {
    let [title, equation, cost] = recurrence.header();
    let about = doc(&[equation, cost + " The step releases its inputs."]);
    let d = integer(recurrence.d() as u64);
    let yielded = integer(recurrence.sums.clone().count() as u64);
    let function = |body| {
        quote! {
            #about
            #[rustfmt::skip]
            pub fn recurrence<R: Ring>(ring: &mut R, sums: [R::Element; #d]) -> [R::Element; #yielded] {
                #body
            }
        }
    };
    let step = match &recurrence.step {
        Step::Flat(polynomials) => {
            let (table, terms) = flat_table(polynomials);
            let function = function(flat_body(recurrence.p, terms));
            quote!(#function #table)
        }
        Step::Staged(program) => {
            let Body {
                inputs,
                statements,
                outputs,
            } = step::body(program);
            function(quote!(let [#(#inputs),*] = sums; #statements [#(#outputs),*]))
        }
        Step::Field(chain) => {
            let body = step::body(chain);
            let (x, statements, image) = (&body.inputs[0], &body.statements, &body.outputs[0]);
            quote! {
                #about
                #[rustfmt::skip]
                pub fn chain<R: Ring>(ring: &mut R, #x: R::Element) -> R::Element {
                    #statements
                    #image
                }
            }
        }
    };
    let regenerate = "To regenerate it, run `cyclolucas show` with `--format rust`, or call \
        `Recurrence::render` of cyclolucas-codegen.";
    let ring = ring();
    source(&[format!("{title} {regenerate}")], quote!(#ring #step))
}

/// The table of terms, and an expression that lists the terms of one `polynomial` of it.
fn flat_table(polynomials: &[Vec<Term>]) -> (TokenStream, TokenStream) {
    let count = integer(polynomials.len() as u64);
    if are_short(polynomials) {
        let about = doc(&["For each polynomial, the coefficient and the exponents of each term."]);
        let tables = polynomials.iter().map(|terms| step::terms(terms));
        let table = quote! {
            #about
            #[rustfmt::skip]
            pub static TERMS: [&[(i128, &[u8])]; #count] = [#(#tables),*];
        };
        return (table, quote!(polynomial.iter().copied()));
    }
    let about = doc(&["For each polynomial, a line `COEFFICIENT M1 … Md` for each term."]);
    let texts = polynomials.iter().map(|terms| {
        let literal = format!("\"\\\n{}\"", rows(terms));
        literal.parse::<Literal>().expect("digits need no escapes")
    });
    let gap = gap();
    let table = quote! {
        #gap
        fn parse(line: &str) -> (i128, Vec<u8>) {
            let mut numbers = line.split(' ').map(|word| word.parse::<i128>().unwrap());
            (numbers.next().unwrap(), numbers.map(|m| m as u8).collect())
        }
        #about
        #[rustfmt::skip]
        pub static TERMS: [&str; #count] = [#(#texts),*];
    };
    (table, quote!(polynomial.lines().map(parse)))
}

fn flat_body(p: u32, terms: TokenStream) -> TokenStream {
    let degree = integer(2 * p);
    quote! {
        let one = ring.reduce(Sum::multiples(&[]).plus(1));
        let powers = sums.map(|s| {
            let mut powers = [s; #degree];
            for m in 1..#degree {
                powers[m] = ring.reduce(Sum::products(&[(1, powers[m - 1], s)]));
            }
            powers
        });
        let next = TERMS.map(|polynomial| {
            let mut total = ring.reduce(Sum::multiples(&[]));
            for (coefficient, exponents) in #terms {
                let mut term = ring.reduce(Sum::multiples(&[(coefficient, one)]));
                for (powers, &m) in powers.iter().zip(exponents.iter()).filter(|(_, m)| **m > 0) {
                    let product = ring.reduce(Sum::products(&[(1, term, powers[usize::from(m) - 1])]));
                    ring.release(&[std::mem::replace(&mut term, product)]);
                }
                let sum = ring.reduce(Sum::multiples(&[(1, total), (1, term)]));
                ring.release(&[std::mem::replace(&mut total, sum), term]);
            }
            total
        });
        ring.release(powers.as_flattened());
        ring.release(&[one]);
        next
    }
}

/// The emitted file's own copy of the runtime's `Ring` and `Sum`.
fn ring() -> TokenStream {
    let gap = gap();
    quote! {
        #gap
        /// A commutative ring that evaluates sums of products.
        pub trait Ring {
            /// A reduced value, or a handle to one that the ring stores.
            type Element: Copy;
            #gap
            /// Evaluates `sum`.
            fn reduce(&mut self, sum: Sum<'_, Self::Element>) -> Self::Element;
            #gap
            /// Takes back elements that will not be used again.
            fn release(&mut self, _elements: &[Self::Element]) {}
        }
        #gap
        /// An unreduced value: (Σ c·a·b + Σ c·a + constant) / divisor.
        pub struct Sum<'a, E> {
            /// The terms c·a·b.
            pub products: &'a [(i128, E, E)],
            /// The terms c·a.
            pub multiples: &'a [(i128, E)],
            /// The constant term.
            pub constant: i128,
            /// A unit of the ring; over the integers, an exact divisor.
            pub divisor: u64,
        }
        #gap
        #[allow(dead_code)]
        #[rustfmt::skip]
        impl<'a, E> Sum<'a, E> {
            fn products(products: &'a [(i128, E, E)]) -> Self {
                Self { products, multiples: &[], constant: 0, divisor: 1 }
            }
            fn multiples(multiples: &'a [(i128, E)]) -> Self {
                Self::products(&[]).with(multiples)
            }
            fn with(self, multiples: &'a [(i128, E)]) -> Self {
                Self { multiples, ..self }
            }
            fn plus(self, constant: i128) -> Self {
                Self { constant, ..self }
            }
            fn over(self, divisor: u64) -> Self {
                Self { divisor, ..self }
            }
        }
    }
}
