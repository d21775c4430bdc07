//! Finds the coefficients of one block from the four blocks above it.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::Error;
use super::block::{Block, Shape};
use super::digits::{self, Failure, GROUP};
use super::monomials::Monomials;
use super::operator::{self, Move, ORIGINS};
use super::walk::Walk;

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
        let mut monomials = (self.sources.each_ref()).map(|b| b.as_ref().map(|b| &b.monomials));
        monomials[0] = Some(self.monomials);
        let mut walk = Walk::new(solver.p as usize / 2, &solver.moves, monomials, record_len);
        let mut lanes = vec![0; record_len.next_multiple_of(GROUP)];
        let mut found = shape.zeros(self.monomials.len());

        for index in 0..self.monomials.len() {
            if solver.cancelled.load(Ordering::Relaxed) {
                break;
            }
            let exponents = self.monomials.exponents(index);
            let mut tables = known;
            tables[0] = &found;
            walk.gather(exponents, &tables, &mut lanes);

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
