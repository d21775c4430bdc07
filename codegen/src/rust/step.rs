//! A program as statements on a `ring`, with a function for each stage.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use cyclolucas_derive::{Assignment, Name, Program, Sum, Value};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::families::{Family, families, ident};
use super::source::{count, doc, equation, gap, integer, prose, remark};
use crate::notation::PLAIN;
use crate::recurrence::Recurrence;

/// A stage whose statements would take more lines is cut into parts. With its lists of inputs and
/// results, a function then stays under 400 lines.
const MAX_STATEMENT_LINES: usize = 360;

/// The characters of a term that are not names, as in `(-1, a, b), `.
const PUNCTUATION_OF_A_TERM: usize = 10;

/// The characters of terms that a line of code holds, on average.
const TERM_CHARACTERS_IN_A_LINE: usize = 72;

/// Clippy objects to the signature of a function that takes or gives more families.
const MAX_PLAIN_FAMILIES: usize = 4;

/// A program as Rust.
pub struct Code {
    /// The variable that the caller must bind: the one input, or the array of all.
    pub input: Ident,
    /// How many inputs that is.
    width: usize,
    /// They define the outputs, and release all other values.
    pub statements: TokenStream,
    /// The names of the results.
    pub outputs: Vec<Ident>,
    /// The functions that the statements call.
    pub functions: TokenStream,
}

impl Code {
    /// The step of a staged or field form.
    pub fn of(recurrence: &Recurrence) -> Self {
        let program = recurrence
            .program()
            .expect("only the flat form is no program");
        let printer = Printer::new(program);
        let inputs = Family(program.inputs.iter().collect());
        let input = inputs.variable();
        let (statements, functions) = if let [stage] = &program.stages[..] {
            let about = remark(&prose(&recurrence.titled_explanation(0)));
            let (gap, statements) = (gap(), printer.statements(0..stage.assignments.len()));
            let unpack = inputs.unpack(&program.inputs.iter().collect());
            (
                quote!(#unpack #gap #about #gap #statements),
                TokenStream::new(),
            )
        } else {
            printer.stages(recurrence)
        };
        Self {
            input,
            width: program.inputs.len(),
            outputs: printer.idents(&program.outputs),
            statements,
            functions,
        }
    }

    /// The statements, after one that reads the input from the array or slice `source`.
    pub fn statements_on(&self, source: TokenStream) -> TokenStream {
        let (input, statements) = (&self.input, &self.statements);
        let indices = (0..self.width).map(count);
        match self.width {
            1 => quote!(let #input = #source[0]; #statements),
            _ => quote!(let #input = [#(#source[#indices]),*]; #statements),
        }
    }
}

/// The assignments of a program are numbered from 0, through all its stages.
struct Printer<'a> {
    program: &'a Program,
    assignments: Vec<&'a Assignment>,
    /// For each assignment, the values to release after it.
    dead: Vec<Vec<Value>>,
    /// For each value.
    names: Vec<&'a Name>,
    /// The same, as the comments spell them.
    spellings: Vec<String>,
}

impl<'a> Printer<'a> {
    fn new(program: &'a Program) -> Self {
        let assigned = program.assignments().map(|assignment| &assignment.name);
        Self {
            program,
            assignments: program.assignments().collect(),
            dead: program.last_uses(),
            names: program.inputs.iter().chain(assigned).collect(),
            spellings: PLAIN.names(program),
        }
    }

    fn ident(&self, Value(value): Value) -> Ident {
        ident(self.names[value])
    }

    fn idents(&self, values: &[Value]) -> Vec<Ident> {
        values.iter().map(|&value| self.ident(value)).collect()
    }

    fn names(&self, values: impl IntoIterator<Item = Value>) -> BTreeSet<&'a Name> {
        values.into_iter().map(|v| self.names[v.0]).collect()
    }

    fn value_of(&self, assignment: usize) -> Value {
        Value(self.program.inputs.len() + assignment)
    }

    /// The statements that call a function for each stage, and those functions.
    fn stages(&self, recurrence: &Recurrence) -> (TokenStream, TokenStream) {
        let mut held = families(&self.program.inputs.iter().collect());
        let mut calls = TokenStream::new();
        let (mut functions, mut start) = (TokenStream::new(), 0);
        for (number, stage) in (1..).zip(&self.program.stages) {
            let name = format!("stage_{number}_{}", snake_case(&stage.title));
            let parts = self.parts(start..start + stage.assignments.len());
            start += stage.assignments.len();
            for (part, range) in (1..).zip(&parts) {
                let name = match parts.len() {
                    1 => format_ident!("{name}"),
                    _ => format_ident!("{name}_part_{part}"),
                };
                let about = match part {
                    1 => recurrence.titled_explanation(number - 1),
                    _ => vec![format!("{}, continued.", stage.title)],
                };
                let (call, function) = self.function(name, range.clone(), &mut held);
                calls.extend(call);
                functions.extend([doc(&about), function]);
            }
        }
        let outputs = self.names(self.program.outputs.iter().copied());
        let last = held.values().filter(|family| family.meets(&outputs));
        calls.extend(last.filter_map(|family| family.unpack(&outputs)));
        (calls, functions)
    }

    /// Cuts the assignments of a stage into runs that each fit a function.
    fn parts(&self, stage: Range<usize>) -> Vec<Range<usize>> {
        let (mut parts, mut start, mut lines) = (Vec::new(), stage.start, 0);
        for assignment in stage.clone() {
            let more = self.estimated_lines(assignment);
            if lines + more > MAX_STATEMENT_LINES {
                parts.push(start..assignment);
                (start, lines) = (assignment, 0);
            }
            lines += more;
        }
        parts.push(start..stage.end);
        parts
    }

    fn estimated_lines(&self, assignment: usize) -> usize {
        let (sum, dead) = (&self.assignments[assignment].sum, &self.dead[assignment]);
        let names: usize = sum.operands().map(|v| self.spellings[v.0].len()).sum();
        let terms = sum.products.len() + sum.multiples.len();
        let code = 1 + (names + terms * PUNCTUATION_OF_A_TERM) / TERM_CHARACTERS_IN_A_LINE;
        self.equation(assignment).lines().count() + code + dead.len().div_ceil(4)
    }

    /// The call and the definition of a function for these assignments. Of the families that the
    /// caller has `held`, it takes those that it needs. It gives back each that it adds to, with
    /// the members that are still alive.
    fn function(
        &self,
        name: Ident,
        range: Range<usize>,
        held: &mut BTreeMap<&'a str, Family<'a>>,
    ) -> (TokenStream, TokenStream) {
        let assigned = self.names(range.clone().map(|assignment| self.value_of(assignment)));
        let dead = self.names(self.dead[..range.end].concat());
        let mut given =
            families(&(&self.names((0..self.value_of(range.end).0).map(Value)) - &dead));
        given.retain(|_, family| family.meets(&assigned));

        let mut needed = self.names(self.dead[range.clone()].concat());
        for assignment in &self.assignments[range.clone()] {
            needed.extend(self.names(assignment.sum.operands()));
        }
        needed.extend(given.values().flat_map(|family| family.0.iter().copied()));
        let taken = Vec::from_iter(held.values().filter(|family| family.meets(&needed)));

        let arguments = Vec::from_iter(taken.iter().map(|family| family.variable()));
        let types = taken.iter().map(|family| family.rust_type());
        let unpack = taken.iter().filter_map(|family| family.unpack(&needed));
        let packed = tuple(given.values().map(Family::pack));
        let results = tuple(given.values().map(Family::variable));
        let result_type = tuple(given.values().map(Family::rust_type));
        let allow = (taken.len().max(given.len()) > MAX_PLAIN_FAMILIES)
            .then(|| quote!(#[allow(clippy::too_many_arguments, clippy::type_complexity)]));
        let statements = self.statements(range);
        let call = quote!(let #results = #name(ring, #(#arguments),*););
        let function = quote! {
            #allow
            #[rustfmt::skip]
            fn #name<R: Ring>(ring: &mut R, #(#arguments: #types),*) -> #result_type {
                #(#unpack)*
                #statements
                #packed
            }
        };
        held.extend(given);
        (call, function)
    }

    fn statements(&self, assignments: Range<usize>) -> TokenStream {
        let mut statements = TokenStream::new();
        for assignment in assignments {
            let equation = remark(&self.equation(assignment));
            let name = self.ident(self.value_of(assignment));
            let sum = self.sum(&self.assignments[assignment].sum);
            statements.extend(quote!(#equation let #name = ring.reduce(#sum);));
            let dead = self.idents(&self.dead[assignment]);
            if !dead.is_empty() {
                statements.extend(quote!(ring.release(&[#(#dead),*]);));
            }
        }
        statements
    }

    fn equation(&self, assignment: usize) -> String {
        let Assignment { name, sum } = self.assignments[assignment];
        equation(&name.to_string(), PLAIN.sum(sum, &self.spellings))
    }

    fn sum(&self, sum: &Sum) -> TokenStream {
        let products = sum.products.iter().map(|&(c, a, b)| {
            let (c, a, b) = (integer(c), self.ident(a), self.ident(b));
            quote!((#c, #a, #b))
        });
        let multiples = sum.multiples.iter().map(|&(c, a)| {
            let (c, a) = (integer(c), self.ident(a));
            quote!((#c, #a))
        });
        let mut tokens = if sum.products.is_empty() {
            quote!(Sum::multiples(&[#(#multiples),*]))
        } else if sum.multiples.is_empty() {
            quote!(Sum::products(&[#(#products),*]))
        } else {
            quote!(Sum::products(&[#(#products),*]).with(&[#(#multiples),*]))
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
}

/// The members as a tuple, or the only one as itself.
fn tuple(members: impl ExactSizeIterator<Item = impl ToTokens>) -> TokenStream {
    match members.len() {
        1 => quote!(#(#members)*),
        _ => quote!((#(#members),*)),
    }
}

/// A title such as "The G_2 stage" or "Newton's identities", as the end of a function's name.
fn snake_case(title: &str) -> String {
    let title = title.to_lowercase().replace('\'', "");
    let words = title.split(' ');
    let words: Vec<&str> = words.filter(|w| !["the", "stage"].contains(w)).collect();
    words.join("_")
}
