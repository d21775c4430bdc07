//! A program as statements on a `ring`, with a function for each stage.

use std::collections::BTreeSet;
use std::ops::Range;

use cyclolucas_derive::{Assignment, Program, Sum, Value};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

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

/// A program as Rust.
pub struct Code {
    /// The names that the caller must bind.
    pub inputs: Vec<Ident>,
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
        let (mut statements, mut functions) = (TokenStream::new(), TokenStream::new());
        if let [stage] = &program.stages[..] {
            statements.extend([
                gap(),
                remark(&prose(&recurrence.titled_explanation(stage))),
                gap(),
            ]);
            statements.extend(printer.statements(0..stage.assignments.len()));
        } else {
            for function in printer.functions(recurrence) {
                statements.extend(function.call());
                functions.extend(function.definition());
            }
        }
        let inputs = (0..program.inputs.len()).map(Value);
        Self {
            inputs: printer.idents(inputs),
            outputs: printer.idents(program.outputs.iter().copied()),
            statements,
            functions,
        }
    }
}

/// A stage, or a part of a long one.
struct Function {
    name: Ident,
    about: Vec<String>,
    inputs: Vec<Ident>,
    statements: TokenStream,
    results: Vec<Ident>,
}

impl Function {
    fn call(&self) -> TokenStream {
        let (name, inputs, results) = (&self.name, &self.inputs, &self.results);
        let gap = gap();
        quote!(#gap let [#(#results),*] = #name(ring, [#(#inputs),*]);)
    }

    fn definition(&self) -> TokenStream {
        let (name, inputs, results) = (&self.name, &self.inputs, &self.results);
        let (about, statements) = (doc(&self.about), &self.statements);
        let (taken, given) = (count(inputs.len()), count(results.len()));
        quote! {
            #about
            #[rustfmt::skip]
            fn #name<R: Ring>(ring: &mut R, inputs: [R::Element; #taken]) -> [R::Element; #given] {
                let [#(#inputs),*] = inputs;
                #statements
                [#(#results),*]
            }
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
    names: Vec<String>,
}

impl<'a> Printer<'a> {
    fn new(program: &'a Program) -> Self {
        Self {
            program,
            assignments: program.assignments().collect(),
            dead: program.last_uses(),
            names: PLAIN.names(program),
        }
    }

    /// No name is a keyword or a parameter, since all but `x` end in a subscript.
    fn ident(&self, Value(value): Value) -> Ident {
        format_ident!("{}", self.names[value])
    }

    fn idents(&self, values: impl IntoIterator<Item = Value>) -> Vec<Ident> {
        values.into_iter().map(|value| self.ident(value)).collect()
    }

    fn value_of(&self, assignment: usize) -> Value {
        Value(self.program.inputs.len() + assignment)
    }

    fn functions(&self, recurrence: &Recurrence) -> Vec<Function> {
        let (mut functions, mut start) = (Vec::new(), 0);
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
                    1 => recurrence.titled_explanation(stage),
                    _ => vec![format!("{}, continued.", stage.title)],
                };
                functions.push(self.function(name, about, range.clone()));
            }
        }
        functions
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
        let names: usize = sum.operands().map(|v| self.names[v.0].len()).sum();
        let terms = sum.products.len() + sum.multiples.len();
        let code = 1 + (names + terms * PUNCTUATION_OF_A_TERM) / TERM_CHARACTERS_IN_A_LINE;
        self.equation(assignment).lines().count() + code + dead.len().div_ceil(4)
    }

    /// It takes the earlier values that it uses or releases, and gives those that it leaves alive.
    fn function(&self, name: Ident, about: Vec<String>, range: Range<usize>) -> Function {
        let released: BTreeSet<Value> = self.dead[range.clone()].concat().into_iter().collect();
        let assignments = self.assignments[range.clone()].iter();
        let mut inputs = released.clone();
        inputs.extend(assignments.flat_map(|assignment| assignment.sum.operands()));
        inputs.retain(|&value| value < self.value_of(range.start));
        let assigned = range.clone().map(|assignment| self.value_of(assignment));
        Function {
            name,
            about,
            inputs: self.idents(inputs),
            results: self.idents(assigned.filter(|value| !released.contains(value))),
            statements: self.statements(range),
        }
    }

    fn statements(&self, assignments: Range<usize>) -> TokenStream {
        let mut statements = TokenStream::new();
        for assignment in assignments {
            let equation = remark(&self.equation(assignment));
            let name = self.ident(self.value_of(assignment));
            let sum = self.sum(&self.assignments[assignment].sum);
            statements.extend(quote!(#equation let #name = ring.reduce(#sum);));
            let dead = self.idents(self.dead[assignment].iter().copied());
            if !dead.is_empty() {
                statements.extend(quote!(ring.release(&[#(#dead),*]);));
            }
        }
        statements
    }

    fn equation(&self, assignment: usize) -> String {
        let Assignment { name, sum } = self.assignments[assignment];
        equation(&name.to_string(), PLAIN.sum(sum, &self.names))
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

/// A title such as "The G_2 stage" or "Newton's identities", as the end of a function's name.
fn snake_case(title: &str) -> String {
    let title = title.to_lowercase().replace('\'', "");
    let words = title.split(' ');
    let words: Vec<&str> = words.filter(|w| !["the", "stage"].contains(w)).collect();
    words.join("_")
}
