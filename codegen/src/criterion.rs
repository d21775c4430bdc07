//! The whole test for one p, as text, LaTeX or JSON.
//!
//! ```
//! use cyclolucas_derive::{Criterion, Pi};
//!
//! let criterion = Criterion::derive(&Pi::parse(3, "2+3*z")?)?;
//! assert!(cyclolucas_codegen::criterion::text(&criterion).contains("S_0^(1) = −13/7"));
//! # Ok::<(), cyclolucas_derive::Error>(())
//! ```

use cyclolucas_derive::Criterion;
use num_bigint::{BigInt, BigUint};

use crate::{Error, Recurrence};

/// The largest p whose flat polynomials fit in a few lines of a document.
const MAX_PRINTED_FLAT_P: u32 = 5;

/// π, the seed, the cases and the targets, as plain text.
pub fn text(criterion: &Criterion) -> String {
    crate::text::criterion(criterion)
}

/// A LaTeX document with the whole test, the recurrence included.
pub fn latex(criterion: &Criterion) -> Result<String, Error> {
    let p = criterion.p;
    let mut forms = vec![Recurrence::staged(p)?, Recurrence::field(p)?];
    if p <= MAX_PRINTED_FLAT_P {
        forms.insert(0, Recurrence::flat(p)?);
    }
    Ok(crate::latex::criterion(criterion, &forms))
}

/// One line of JSON.
pub fn json(criterion: &Criterion) -> String {
    crate::json::criterion(criterion)
}

/// A part of the statement of the test, which text and LaTeX each lay out in their own way.
pub(crate) enum Block {
    Heading(&'static str),
    Prose(String),
    Pi,
    Gamma,
    Seed,
    Classes(Vec<String>),
    /// With the left side of their equation, in plain text.
    Targets(String),
    Recurrence,
}

pub(crate) fn title(criterion: &Criterion) -> String {
    format!("The primality test for M = {}^(2^n) + 1", 2 * criterion.p)
}

pub(crate) fn statement(criterion: &Criterion) -> Vec<Block> {
    use Block::{Heading, Prose};
    let Criterion { p, norm, .. } = criterion;
    let (d, base) = (p / 2, 2 * p);
    let mut blocks = vec![
        Heading("Setting"),
        Prose(format!(
            "Let p = {p}, d = {d}, n ≥ 1, r = 2^n and M = {base}^r + 1. Let ζ be a root of unity \
             of order p, and let σ_c send ζ to ζ^c. The element π has norm {norm}."
        )),
        Block::Pi,
        Block::Gamma,
        Heading("Seed"),
        Prose(
            "Let α = (π/σ_−1(π))^γ, and let x_1, …, x_d be the conjugates of α + 1/α. Their \
             elementary symmetric sums start the sequence."
                .to_owned(),
        ),
        Block::Seed,
        Heading("Cases"),
        Prose(format!(
            "The class of M modulo {norm} decides the power residue symbol (M/π) of order {base}."
        )),
    ];
    let cases = [
        (&criterion.case_i, "Case (i), where the symbol is ζ^l ≠ 1,"),
        (
            &criterion.case_ii,
            "Case (ii), where the symbol is −ζ^l ≠ −1,",
        ),
    ];
    let classes = |list: &[_]| Block::Classes(decimals(list));
    for (list, case) in cases {
        match list.is_empty() {
            true => blocks.push(Prose(format!("{case} holds for no such M."))),
            false => blocks.extend([Prose(format!("{case} holds for")), classes(list)]),
        }
    }
    if !criterion.undecided.is_empty() {
        let prose = "This π decides nothing, and another must be taken, for";
        blocks.extend([Prose(prose.to_owned()), classes(&criterion.undecided)]);
    }
    if let Some(n) = criterion.classes_up_to_n {
        blocks.push(Prose(format!("These lists cover n ≤ {n}.")));
    }
    let targets = match d {
        1 => "a_1 =".to_owned(),
        2 => "a_1, a_2 =".to_owned(),
        _ => format!("a_1, …, a_{d} ="),
    };
    blocks.extend([
        Heading("Verdict"),
        Prose(format!(
            "M is composite if it has a divisor x with 1 < x < {p}^r and x^{} ≡ 1 modulo {p}^r. \
             Otherwise M is prime exactly when, modulo M and for every j, S_(r−1)^(j) ≡ a_j in \
             case (i), or S_(r−1)^(j) ≡ (−1)^j·a_j in case (ii). The targets are",
            p - 1
        )),
        Block::Targets(targets),
        Heading("Recurrence"),
        Prose(format!(
            "From the sums s_j = S_k^(j) a step gives S_(k+1)^(j). It sends each x_i to \
             G_{base}(x_i), where G_m(u + 1/u) = u^m + u^−m."
        )),
        Block::Recurrence,
    ]);
    blocks
}

pub(crate) fn decimals(numbers: &[impl ToString]) -> Vec<String> {
    numbers.iter().map(ToString::to_string).collect()
}

/// The k for which a `denominator` of a seed is the k-th power of the norm.
pub(crate) fn exponent_of_norm(criterion: &Criterion, denominator: &BigInt) -> usize {
    let next = |power: &BigUint| Some(power * &criterion.norm);
    let powers = std::iter::successors(Some(1u32.into()), next);
    powers
        .take_while(|power| power < denominator.magnitude())
        .count()
}
