//! Checks the flat form, one term at a time.

use std::mem;
use std::sync::Arc;

use num_bigint::BigInt;

use super::definition::Transition;
use super::failure::{CheckFailure, Part};
use super::prime_field::PrimeField;

/// Evaluates flat polynomials at the point. Give it each term of a polynomial, then its number.
///
/// The terms must come by falling exponents, so no monomial comes twice. Terms that start with the
/// same exponents are then neighbours, and share the products with those powers.
pub struct FlatCheck {
    p: u32,
    field: Arc<PrimeField>,
    transition: Transition,
    /// `powers[a][m]` is s_(a+1)^m, for m up to 2p.
    powers: Vec<Vec<BigInt>>,
    /// The exponents of the last term; empty at the start of a polynomial.
    last: Vec<u8>,
    /// `brackets[a]` sums terms that share their first a exponents with the last term, without
    /// those a factors. A term stands in one bracket only.
    brackets: Vec<BigInt>,
    /// What is wrong with the first misshapen term of the present polynomial.
    misshapen: Option<String>,
}

impl FlatCheck {
    /// The check for the polynomials of p.
    pub fn new(p: u32) -> Self {
        let field = PrimeField::of(p);
        let transition = Transition::new(&field, p);
        let powers_of = |s: &BigInt| {
            let next = |power: &BigInt| Some(field.reduce(power * s));
            let powers = std::iter::successors(Some(1.into()), next);
            powers.take(2 * p as usize + 1).collect()
        };
        Self {
            p,
            powers: transition.before.iter().map(powers_of).collect(),
            last: Vec::new(),
            brackets: vec![BigInt::ZERO; transition.before.len()],
            misshapen: None,
            field,
            transition,
        }
    }

    /// Adds coefficient·s_1^m_1 ⋯ s_d^m_d to the present polynomial.
    pub fn add_term(&mut self, coefficient: i128, exponents: &[u8]) {
        if let Some(fault) = self.fault_of(exponents) {
            let describe = || format!("has a term with the exponents {exponents:?}, {fault}");
            self.misshapen.get_or_insert_with(describe);
            return;
        }
        let innermost = exponents.len() - 1;
        let mut shared = 0;
        while self.last.get(shared) == Some(&exponents[shared]) {
            shared += 1;
        }
        self.close_brackets_after(shared);
        let power = &self.powers[innermost][usize::from(exponents[innermost])];
        self.brackets[innermost] += power * coefficient;
        exponents.clone_into(&mut self.last);
    }

    /// Ends the present polynomial, and checks that it is the new sum j.
    pub fn expect_sum(&mut self, j: usize) -> Result<(), CheckFailure> {
        self.close_brackets_after(0);
        self.last.clear();
        let value = self.field.reduce(mem::take(&mut self.brackets[0]));
        let outcome = match self.misshapen.take() {
            Some(fault) => Err(format!("sum {j} {fault}")),
            None => self.transition.expect_sum(j, &value),
        };
        outcome.map_err(|reason| Part::Flat.fails(self.p, reason))
    }

    fn fault_of(&self, exponents: &[u8]) -> Option<&'static str> {
        if exponents.len() != self.powers.len() {
            Some("which are not one for each sum")
        } else if exponents.iter().any(|&m| u32::from(m) > 2 * self.p) {
            Some("of which one is above 2p")
        } else if !self.last.is_empty() && *exponents >= *self.last {
            Some("which are out of order")
        } else {
            None
        }
    }

    /// Multiplies each bracket beyond `level` by its power, and adds it to the bracket around it.
    fn close_brackets_after(&mut self, level: usize) {
        for inner in (level + 1..self.last.len()).rev() {
            let outer = inner - 1;
            let power = &self.powers[outer][usize::from(self.last[outer])];
            let product = mem::take(&mut self.brackets[inner]) * power;
            self.brackets[outer] += product;
        }
    }
}
