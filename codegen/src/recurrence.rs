//! One step in one form: the input of every printer.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use cyclolucas_derive::flat::{self, Term};
use cyclolucas_derive::internal::commentary::Commentary;
use cyclolucas_derive::internal::{Candidates, ExplainedStep, Outline, check, explained_chain};
use cyclolucas_derive::{Assignment, Program};
use num_bigint::BigUint;
use num_integer::Integer;

use crate::error::Error;
use crate::slice;

/// A polynomial with more terms is emitted as a table, since parsers recurse on an expression.
const MAX_SHORT_TERMS: usize = 500;

/// The step from the sums S_k^(1..d) to S_(k+1)^(1..d) for one p, in one of its three forms.
///
/// Each constructor compares its step with the definition, and so does [`only_sum`](Self::only_sum).
/// A difference would be a fault of cyclolucas, and gives an error that names p, the form and the sum.
///
/// ```
/// use cyclolucas_codegen::{Format, Recurrence};
///
/// let text = Recurrence::flat(3)?.render(Format::Text);
/// assert!(text.contains("s_1^6 − 6·s_1^4 + 9·s_1^2 − 2"));
/// # Ok::<(), cyclolucas_codegen::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Recurrence {
    pub(crate) p: u32,
    pub(crate) step: Step,
    /// The j of each S^(j) that the step yields.
    pub(crate) sums: RangeInclusive<usize>,
    /// What the stages of the whole step compute.
    pub(crate) outline: Outline,
    /// What its stages and quantities mean, for a reader.
    pub(crate) commentary: Commentary,
    /// The whole step, where this is cut down to one sum.
    whole: Option<Box<Self>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Step {
    /// A polynomial for each sum that is yielded.
    Flat(Vec<Vec<Term>>),
    /// An output for each sum that is yielded.
    Staged(Program),
    /// The chain from x to G_2p(x).
    Field(Program),
}

impl Recurrence {
    /// The polynomials multiplied out, for p ≤ 13.
    pub fn flat(p: u32) -> Result<Self, Error> {
        Ok(Self::new(p, Step::Flat(flat::polynomials(p)?)))
    }

    /// The staged program that runs fastest.
    pub fn staged(p: u32) -> Result<Self, Error> {
        let step = Candidates::derive(p)?.fastest()?;
        Ok(Self::explained(p, Step::Staged, step))
    }

    /// The staged program with the fewest products.
    pub fn staged_with_fewest_products(p: u32) -> Result<Self, Error> {
        let step = Candidates::derive(p)?.with_fewest_products()?;
        Ok(Self::explained(p, Step::Staged, step))
    }

    /// The Lucas chain that takes one root x to G_2p(x).
    pub fn field(p: u32) -> Result<Self, Error> {
        Ok(Self::explained(p, Step::Field, explained_chain(p)?))
    }

    pub(crate) fn new(p: u32, step: Step) -> Self {
        Self {
            p,
            step,
            sums: 1..=p as usize / 2,
            outline: Outline::Direct,
            commentary: Commentary::default(),
            whole: None,
        }
    }

    fn explained(p: u32, form: fn(Program) -> Step, step: ExplainedStep) -> Self {
        Self {
            outline: step.outline,
            commentary: step.commentary,
            ..Self::new(p, form(step.program))
        }
    }

    /// Keeps only what the next S^(j) needs, where j counts from 1.
    pub fn only_sum(mut self, j: usize) -> Result<Self, Error> {
        let p = self.p;
        if !self.sums.contains(&j) {
            return Err(Error::NoSuchSum { p, j });
        }
        let index = j - self.sums.start();
        let whole = Some(Box::new(self.whole().clone()));
        let step = match self.step {
            Step::Flat(mut polynomials) => Step::Flat(vec![polynomials.swap_remove(index)]),
            Step::Staged(program) => {
                let sliced = slice::needed_for(&program, index, &mut self.commentary);
                check::staged_step(p, &sliced, j..=j)?;
                Step::Staged(sliced)
            }
            chain @ Step::Field(_) => chain,
        };
        let sums = j..=j;
        Ok(Self {
            step,
            sums,
            whole,
            ..self
        })
    }

    /// The step with all its sums.
    pub(crate) fn whole(&self) -> &Self {
        self.whole.as_deref().unwrap_or(self)
    }

    pub(crate) fn d(&self) -> usize {
        self.p as usize / 2
    }

    /// The program of a staged or field form.
    pub(crate) fn program(&self) -> Option<&Program> {
        match &self.step {
            Step::Flat(_) => None,
            Step::Staged(program) | Step::Field(program) => Some(program),
        }
    }

    /// The polynomials of a flat form. The other forms have none.
    pub(crate) fn polynomials(&self) -> &[Vec<Term>] {
        match &self.step {
            Step::Flat(polynomials) => polynomials,
            Step::Staged(_) | Step::Field(_) => &[],
        }
    }

    /// The number of terms in those polynomials.
    pub(crate) fn terms(&self) -> usize {
        self.polynomials().iter().map(Vec::len).sum()
    }

    /// The constants above 1 that the step divides by, in increasing order.
    pub(crate) fn divisors(&self) -> Vec<u64> {
        let assignments = self.program().into_iter().flat_map(Program::assignments);
        let divisors: BTreeSet<u64> = assignments.map(|a| a.sum.divisor).collect();
        divisors.into_iter().filter(|&k| k > 1).collect()
    }

    /// The least common multiple of those constants.
    pub(crate) fn common_multiple_of_divisors(&self) -> BigUint {
        let divisors = self.divisors().into_iter();
        divisors.fold(1u32.into(), |multiple, k| multiple.lcm(&k.into()))
    }

    /// A K for which the step gives the right sums modulo any M, if it works modulo K·M and divides
    /// as over the integers. A division by k leaves its quotient known to a modulus k times less.
    pub(crate) fn headroom(&self) -> BigUint {
        let one = || BigUint::from(1u32);
        let Some(program) = self.program() else {
            return one();
        };
        let mut lost = vec![one(); program.inputs.len()];
        for Assignment { sum, .. } in program.assignments() {
            let inherited = sum.operands().fold(one(), |k, value| k.lcm(&lost[value.0]));
            lost.push(inherited * sum.divisor);
        }
        lost.iter().fold(one(), |k, lost| k.lcm(lost))
    }
}

/// One polynomial of [`Recurrence::flat`], without the work for the others. There is no proof of it
/// in Lean, whose theorem is about all the sums.
pub fn flat_sum(p: u32, sum: u32) -> Result<Recurrence, Error> {
    Ok(Recurrence {
        sums: sum as usize..=sum as usize,
        ..Recurrence::new(p, Step::Flat(vec![flat::polynomial(p, sum)?]))
    })
}

/// Whether every polynomial is short enough to be one expression.
pub(crate) fn are_short(polynomials: &[Vec<Term>]) -> bool {
    polynomials
        .iter()
        .all(|terms| terms.len() <= MAX_SHORT_TERMS)
}
