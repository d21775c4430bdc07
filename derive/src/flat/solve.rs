//! Finds the coefficients of one block from the four blocks above it.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::Error;
use super::block::{Block, Shape};
use super::digits::{self, Failure, GROUP, Multiple};
use super::monomials::{Monomials, Multiples};
use super::operator::{self, Factor, Move, ORIGINS};

/// The block at each of the [`ORIGINS`], where there is one. The first is the block being solved,
/// and so is `None`.
pub(super) type Sources = [Option<Arc<Block>>; ORIGINS.len()];

/// What all blocks of one expansion share.
pub(super) struct Solver {
    p: u32,
    sums: RangeInclusive<usize>,
    moves: Vec<Move>,
    cancelled: AtomicBool,
}

impl Solver {
    pub(super) fn new(p: u32, sums: RangeInclusive<usize>) -> Solver {
        Solver {
            p,
            sums,
            moves: operator::moves(p as usize / 2),
            cancelled: AtomicBool::new(false),
        }
    }

    /// Makes every `solve` return soon, with a block that must not be used.
    pub(super) fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Starts with as many digits as the sources have, and adds one whenever a quotient overflows.
    pub(super) fn solve(
        &self,
        weight: usize,
        degree: usize,
        sources: &Sources,
    ) -> Result<Block, Error> {
        let (d, n) = (self.p as usize / 2, 2 * self.p as usize);
        let monomials = Monomials::new(d, weight, degree);
        let highest_sum = *self.sums.end();
        let lowest_sum = weight.div_ceil(n).max(*self.sums.start());
        let widths = sources.iter().flatten().map(|block| block.shape.width);
        let mut shape = Shape {
            sums: highest_sum + 1 - lowest_sum,
            width: widths.max().unwrap_or(1),
        };
        loop {
            let attempt = Attempt {
                solver: self,
                monomials: &monomials,
                sources,
                shape,
            };
            match pulp::Arch::new().dispatch(attempt) {
                Ok(digits) => {
                    return Ok(Block {
                        monomials,
                        highest_sum,
                        shape,
                        digits,
                    });
                }
                Err((Failure::Overflow, _)) => shape.width += 1,
                Err((Failure::Inexact, sum)) => {
                    return Err(Error::InexactDivision {
                        p: self.p,
                        sum: sum as u32,
                        weight: weight as u32,
                    });
                }
            }
        }
    }
}

/// One try at a block, with a fixed number of digits.
struct Attempt<'a> {
    solver: &'a Solver,
    monomials: &'a Monomials,
    sources: &'a Sources,
    shape: Shape,
}

/// Everything below is inlined here, and so compiled once for each instruction set.
impl pulp::WithSimd for Attempt<'_> {
    /// The digits of the block, or the failure and its sum.
    type Output = Result<Vec<i32>, (Failure, usize)>;

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) -> Self::Output {
        let Attempt { solver, shape, .. } = self;
        let n = 2 * i64::from(solver.p);
        let record_len = shape.record_len();
        let known = (self.sources.each_ref())
            .map(|block| block.as_ref().map(|block| block.digits_in(shape)));
        let known = known.each_ref().map(|d| d.as_deref().unwrap_or_default());
        let mut walk = Walk::new(&self);
        let mut lanes = vec![0; record_len.next_multiple_of(GROUP)];
        let mut found = shape.zeros(self.monomials.len());

        for index in 0..self.monomials.len() {
            if solver.cancelled.load(Ordering::Relaxed) {
                break;
            }
            let exponents = self.monomials.exponents(index);
            let mut tables = known;
            tables[0] = &found;
            digits::combine(&mut lanes, &tables, walk.next(exponents, record_len));

            let diagonal = operator::diagonal(exponents);
            let record = &mut found[index * record_len..][..record_len];
            for place in 0..shape.sums {
                let sum = solver.sums.end() - place;
                let lanes = &mut lanes[place * shape.width..][..shape.width];
                let quotient = &mut record[place * shape.width..][..shape.width];
                match sum as i64 * n * n - diagonal {
                    // Only s_J^N has the eigenvalue on the diagonal. It leads the polynomial.
                    0 => quotient[0] = 1,
                    divisor => digits::divide(lanes, divisor, quotient).map_err(|f| (f, sum))?,
                }
            }
        }
        Ok(found)
    }
}

/// Lists, for each monomial of a block in turn, the known coefficients that it depends on.
struct Walk<'a> {
    steps: Vec<Step<'a>>,
    /// A set of bits for each 64 steps and each variable: the steps that its exponent allows, if
    /// that is 0, 1 or more.
    allowed: Vec<[u64; 3]>,
    multiples: Vec<Multiple>,
}

/// A move, and how far it has come among its sources.
struct Step<'a> {
    sources: Multiples<'a>,
    origin: u32,
    factor: Factor,
}

impl<'a> Walk<'a> {
    fn new(attempt: &Attempt<'a>) -> Walk<'a> {
        let d = attempt.solver.p as usize / 2;
        let (mut steps, mut allowed) = (Vec::new(), Vec::new());
        for step in &attempt.solver.moves {
            let monomials = match &attempt.sources[step.origin] {
                Some(block) => &block.monomials,
                None if step.origin == 0 => attempt.monomials,
                None => continue,
            };
            let (word, bit) = (steps.len() / 64, steps.len() % 64);
            allowed.resize((word + 1) * d, [0; 3]);
            for (variable, sets) in (1..).zip(&mut allowed[word * d..]) {
                let needed = step.target.iter().filter(|&&u| u == variable).count();
                sets[needed..].iter_mut().for_each(|set| *set |= 1 << bit);
            }
            steps.push(Step {
                sources: monomials.multiples_of(step.source),
                origin: step.origin as u32,
                factor: step.factor,
            });
        }
        Walk {
            multiples: vec![Multiple::default(); steps.len()],
            steps,
            allowed,
        }
    }

    #[inline(always)]
    fn next(&mut self, exponents: &[u8], record_len: usize) -> &[Multiple] {
        let mut count = 0;
        for (word, steps) in self.steps.chunks_mut(64).enumerate() {
            let allowed = self.allowed[word * exponents.len()..].iter().zip(exponents);
            let mut bits = allowed.fold(!0, |bits, (sets, &m)| bits & sets[usize::from(m.min(2))]);
            while bits != 0 {
                let step = &mut steps[bits.trailing_zeros() as usize];
                bits &= bits - 1;
                self.multiples[count] = Multiple {
                    start: step.sources.advance() * record_len,
                    table: step.origin,
                    factor: step.factor.at(exponents),
                };
                count += 1;
            }
        }
        &self.multiples[..count]
    }
}
