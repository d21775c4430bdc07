//! A theorem for each stage of a program, up to `new_sums`, which says that the outputs are right.
//!
//! Each applies one lemma of `Programs.lean` or `Stages.lean`. The outline only tells Lean where to
//! look: if it is wrong, the proof fails.

use cyclolucas_derive::internal::{Factors, Residue, Trace, TraceOutline};
use cyclolucas_derive::{Sum, Value};

use super::data;
use crate::layout::{enclose, listed, statement};

/// Proves a claim about closed terms by evaluating it in the kernel, and so trusts no compiler.
pub const BY_KERNEL: &str = "(by decide +kernel)";

/// For a program with d inputs that is short enough to multiply out.
pub fn by_expansion(p: u32, d: usize) -> String {
    opening(d) + &new_sums(p, &format!("r.by_expansion {BY_KERNEL}"))
}

/// For a program that takes the traces of the powers of G_p modulo f.
pub fn by_traces(p: u32, outline: &TraceOutline) -> String {
    let mut text = opening(outline.traces.len());
    let doubled_sums = data::values(&outline.doubled_sums);
    text += &statement("", "def t : List Nat := $list", doubled_sums);
    text += &format!("theorem doubled : r.AppliesG 2 t := r.by_expansion {BY_KERNEL}\n\n");
    for step in &outline.baby_steps {
        text += &residue(p, BABY, step);
    }
    for step in &outline.giant_steps {
        text += &residue(p, GIANT, step);
    }
    for (n, Trace { value, factors }) in (1..).zip(&outline.traces) {
        let (Value(value), of_factors) = (value, factor_theorems(GIANT, *factors));
        let lemma = match outline.giant_steps.iter().any(|step| step.exponent == n) {
            true => format!("Run.trace_of_giant_step (is_giant_{n} r)"),
            false => format!("Run.trace_of_product (doubled r) {of_factors}"),
        };
        text +=
            &format!("theorem trace_{n} : r.IsTrace {p} {n} {value} :=\n  {lemma} {BY_KERNEL}\n\n");
    }
    let values: Vec<Value> = outline.traces.iter().map(|trace| trace.value).collect();
    let each = (1..=values.len()).map(|n| format!("trace_{n} r"));
    let claim = format!("theorem traces : r.AreTraces {p} 1 $list :=");
    text += &statement("", &claim, data::values(&values));
    text += &statement("  ", "⟨$list, trivial⟩", listed(each));
    text + "\n" + &new_sums(p, &format!("Run.by_newton (traces r) {BY_KERNEL}"))
}

fn opening(d: usize) -> String {
    format!("\n/-! ## Its stages -/\n\nsection\nvariable (r : Run R program {d})\n\n")
}

fn new_sums(p: u32, proof: &str) -> String {
    let base = 2 * p;
    format!("theorem new_sums : r.AppliesG {base} outputs := {proof}\n\nend\n")
}

/// The word for a kind of step in names, and its predicate.
type Kind = (&'static str, &'static str);
const BABY: Kind = ("baby", "IsBabyStep");
const GIANT: Kind = ("giant", "IsGiantStep");

/// The definition of a baby or giant step, and the theorem that it is one.
fn residue(p: u32, kind: Kind, step: &Residue) -> String {
    let ((word, predicate), exponent) = (kind, step.exponent);
    let name = format!("{word}_{exponent}");
    let coefficients = enclose("[$list]", listed(step.coefficients.iter().map(coefficient)));
    let lemma = match step.factors.map(|factors| factor_theorems(kind, factors)) {
        None => format!("Run.first_{word}_step (doubled r)"),
        Some(of_factors) => format!("Run.next_{word}_step (doubled r) {of_factors}"),
    };
    format!(
        "def {name} : Residue where\n{}{}\
         theorem is_{name} : r.{predicate} {p} {exponent} {name} :=\n  {lemma} {BY_KERNEL}\n\n",
        statement("  ", "coefficients := $list", coefficients),
        statement("  ", "free := $list", data::values(&step.determined_by)),
    )
}

fn coefficient(sum: &Sum) -> String {
    match sum.multiples[..] {
        [(1, Value(value))] if sum.constant == 0 => format!(".value {value}"),
        _ => data::line(sum).join(" "),
    }
}

/// The theorems on the two factors of a product, of which the first is of this kind.
fn factor_theorems((word, _): Kind, Factors { earlier, baby }: Factors) -> String {
    format!("(is_{word}_{earlier} r) (is_baby_{baby} r)")
}
