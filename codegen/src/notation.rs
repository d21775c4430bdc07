//! How formulas, names and numbers are spelled, for every printer.

use cyclolucas_derive::flat::Term;
use cyclolucas_derive::{Name, Pi, Program, Sum, Value};

use crate::layout::{Pieces, enclose};

/// How one language spells a formula.
pub struct Notation {
    pub times: &'static str,
    pub minus: &'static str,
    /// What follows a base to raise it to `$exponent`.
    pub power: &'static str,
    /// Every name but `x` ends in a subscript, so none is a keyword or a built-in of a language.
    pub name: fn(&Name) -> String,
    /// The terms `$list` over `$divisor`.
    pub quotient: &'static str,
}

/// Plain Unicode text, as in the text format and in every comment.
pub const PLAIN: Notation = Notation {
    times: "·",
    minus: "−",
    power: "^$exponent",
    name: Name::to_string,
    quotient: "($list)/$divisor",
};

impl Notation {
    /// The name of each value of `program`.
    pub fn names(&self, program: &Program) -> Vec<String> {
        let assigned = program.assignments().map(|assignment| &assignment.name);
        Vec::from_iter(program.inputs.iter().chain(assigned).map(self.name))
    }

    /// The names of the d sums.
    pub fn sums(&self, d: usize) -> Vec<String> {
        let name = |j| Name {
            stem: "s".to_owned(),
            indices: vec![j],
        };
        (1..=d as u32).map(|j| (self.name)(&name(j))).collect()
    }

    pub fn sum(&self, sum: &Sum, names: &[String]) -> Pieces {
        let name = |Value(value)| names[value].clone();
        let products = sum.products.iter().map(|&(c, a, b)| match a == b {
            true => (c, vec![self.raise(&name(a), 2)]),
            false => (c, vec![name(a), name(b)]),
        });
        let multiples = sum.multiples.iter().map(|&(c, a)| (c, vec![name(a)]));
        let mut formula = self.join(products.chain(multiples).chain([(sum.constant, vec![])]));
        if sum.divisor != 1 {
            let quotient = self.quotient.replace("$divisor", &sum.divisor.to_string());
            formula = enclose(&quotient, formula);
        }
        formula
    }

    pub fn polynomial(&self, terms: &[Term], names: &[String]) -> Pieces {
        self.join(terms.iter().map(|term| {
            let powers = names.iter().zip(&term.exponents).filter(|(_, m)| **m > 0);
            let factors = powers.map(|(name, &m)| self.raise(name, m.into()));
            (term.coefficient, factors.collect())
        }))
    }

    /// The element as a polynomial in the `variable`, lowest power first.
    pub fn pi(&self, pi: &Pi, variable: &str) -> Pieces {
        self.join(pi.coefficients().iter().zip(0..).map(|(&c, i)| {
            let factor = (i > 0).then(|| self.raise(variable, i));
            (c.into(), factor.into_iter().collect())
        }))
    }

    /// Σ c·(a product of factors), without the terms that are zero.
    pub fn join(&self, terms: impl IntoIterator<Item = (i128, Vec<String>)>) -> Pieces {
        let mut formula = Pieces::new();
        for (coefficient, mut factors) in terms.into_iter().filter(|&(c, _)| c != 0) {
            if coefficient.unsigned_abs() != 1 || factors.is_empty() {
                factors.insert(0, coefficient.unsigned_abs().to_string());
            }
            let term = factors.join(self.times);
            formula.push(match (formula.is_empty(), coefficient < 0) {
                (true, false) => term,
                (true, true) => format!("{}{term}", self.minus),
                (false, false) => format!("+ {term}"),
                (false, true) => format!("{} {term}", self.minus),
            });
        }
        if formula.is_empty() {
            formula.push("0".to_owned());
        }
        formula
    }

    fn raise(&self, base: &str, exponent: u32) -> String {
        match exponent {
            1 => base.to_owned(),
            _ => base.to_owned() + &self.power.replace("$exponent", &exponent.to_string()),
        }
    }

    /// The names of the inputs of `program`.
    pub fn inputs(&self, program: &Program) -> Vec<String> {
        program.inputs.iter().map(self.name).collect()
    }

    /// The names of its outputs.
    pub fn outputs(&self, program: &Program) -> Vec<String> {
        let names = self.names(program);
        program.outputs.iter().map(|v| names[v.0].clone()).collect()
    }
}

/// A coefficient and its exponents, with `separator` between them.
fn row(coefficient: impl ToString, exponents: &[u8], separator: &str) -> String {
    let mut row = coefficient.to_string();
    for exponent in exponents {
        row.push_str(separator);
        row.push_str(&exponent.to_string());
    }
    row
}

/// The list `[COEFFICIENT,M1,…,Md]`.
pub fn bracketed_row(coefficient: impl ToString, exponents: &[u8]) -> String {
    format!("[{}]", row(coefficient, exponents, ","))
}

/// That list for each term.
pub fn bracketed_rows(terms: &[Term]) -> Vec<String> {
    let row = |term: &Term| bracketed_row(term.coefficient, &term.exponents);
    terms.iter().map(row).collect()
}

/// A line `COEFFICIENT M1 … Md` for each term.
pub fn rows(terms: &[Term]) -> String {
    let line = |term: &Term| row(term.coefficient, &term.exponents, " ") + "\n";
    terms.iter().map(line).collect()
}

/// The parts of a sentence that says how to read a row of a table of terms.
pub struct TermLegend {
    /// The list m_1, …, m_d.
    pub exponents: String,
    /// The term c·s_1^m_1·…·s_d^m_d.
    pub term: String,
}

impl TermLegend {
    /// For d sums, and rows with `separator` between their exponents.
    pub fn new(d: usize, separator: &str) -> Self {
        let list = |item: fn(usize) -> String, separator| match d {
            ..=3 => (1..=d).map(item).collect::<Vec<_>>().join(separator),
            _ => [item(1), "…".to_owned(), item(d)].join(separator),
        };
        Self {
            exponents: list(|a| format!("m_{a}"), separator),
            term: format!("c·{}", list(|a| format!("s_{a}^m_{a}"), "·")),
        }
    }
}

/// Each number in decimal.
pub fn decimals(numbers: &[impl ToString]) -> Vec<String> {
    numbers.iter().map(ToString::to_string).collect()
}
