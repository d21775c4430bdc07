//! Finds the coefficients of one block from the four blocks above it.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::block::{Bidegree, Block, Shape};
use super::digits::{self, Failure, GROUP};
use super::error::Error;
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
        Bidegree { weight, degree }: Bidegree,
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
            let mut digits = shape.zeros(monomials.len())?;
            match self.attempt(&monomials, sources, shape, &mut digits)? {
                Ok(()) => {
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

    fn attempt(
        &self,
        monomials: &Monomials,
        sources: &Sources,
        shape: Shape,
        found: &mut [i32],
    ) -> Result<Solved, Error> {
        // Few blocks differ from their sources in shape, so a copy is cheaper than a general loop.
        let mut copies = [const { None }; ORIGINS.len()];
        let mut known: [&[i32]; ORIGINS.len()] = Default::default();
        let mut origins = [None; ORIGINS.len()];
        origins[0] = Some(monomials);
        for (origin, (block, copy)) in sources.iter().zip(&mut copies).enumerate() {
            let Some(block) = block else { continue };
            origins[origin] = Some(&block.monomials);
            known[origin] = match block.shape == shape {
                true => &block.digits,
                false => copy.insert(block.reshaped(shape)?),
            };
        }
        let variables = self.p as usize / 2;
        Ok(pulp::Arch::new().dispatch(Attempt {
            solver: self,
            walk: Walk::new(variables, &self.moves, origins, shape.record_len()),
            monomials,
            shape,
            known,
            found,
        }))
    }
}

/// A failure comes with its sum.
type Solved = Result<(), (Failure, usize)>;

/// One try at a block, with a fixed number of digits.
struct Attempt<'a> {
    solver: &'a Solver,
    walk: Walk<'a>,
    monomials: &'a Monomials,
    shape: Shape,
    /// The digits of the [`Sources`], in this shape.
    known: [&'a [i32]; ORIGINS.len()],
    found: &'a mut [i32],
}

/// The inner loops are inlined here, and so compiled once for each instruction set.
impl pulp::WithSimd for Attempt<'_> {
    type Output = Solved;

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, _: S) -> Solved {
        let Attempt {
            solver,
            mut walk,
            monomials,
            shape,
            known,
            found,
        } = self;
        let n = 2 * i64::from(solver.p);
        let record_len = shape.record_len();
        let mut lanes = vec![0; record_len.next_multiple_of(GROUP)];

        for index in 0..monomials.len() {
            if solver.cancelled.load(Ordering::Relaxed) {
                break;
            }
            let exponents = monomials.exponents(index);
            let mut tables = known;
            tables[0] = found;
            walk.gather(exponents, &tables, &mut lanes);

            let diagonal = operator::diagonal(exponents);
            let record = &mut found[index * record_len..][..record_len];
            for sums_above in 0..shape.sums {
                let sum = solver.sums.end() - sums_above;
                let lanes = &mut lanes[sums_above * shape.width..][..shape.width];
                let quotient = &mut record[sums_above * shape.width..][..shape.width];
                match sum as i64 * n * n - diagonal {
                    // Only s_J^N has the eigenvalue on the diagonal. It leads the polynomial.
                    0 => quotient[0] = 1,
                    divisor => digits::divide(lanes, divisor, quotient).map_err(|f| (f, sum))?,
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of_degree_10(weight: usize) -> Bidegree {
        Bidegree { weight, degree: 10 }
    }
    use crate::flat::Coefficient;

    /// The block below s_2^10 for p = 5 is −10·s_1²·s_2^8, whatever the width of its source.
    #[test]
    fn every_record_length_gives_the_same_coefficient() {
        let solver = Solver::new(5, 2..=2);
        for width in 1..=9 * GROUP {
            let mut top = solver.solve(of_degree_10(20), &Sources::default()).unwrap();
            let shape = Shape { sums: 1, width };
            (top.digits, top.shape) = (top.reshaped(shape).unwrap(), shape);
            let sources = [None, None, Some(Arc::new(top)), None, None];
            let block = solver.solve(of_degree_10(18), &sources).unwrap();
            assert_eq!(block.shape.width, width);
            assert_eq!(Coefficient::new(block.record(0)).to_i128(), Some(-10));
        }
    }

    #[test]
    fn a_wrong_source_is_caught_by_a_division() {
        let solver = Solver::new(5, 2..=2);
        let mut wrong = solver.solve(of_degree_10(20), &Sources::default()).unwrap();
        wrong.monomials = Monomials::new(2, 18, 10);
        let sources = [None, None, Some(Arc::new(wrong)), None, None];
        let error = solver.solve(of_degree_10(16), &sources).err();
        assert!(matches!(error, Some(Error::InexactDivision { sum: 2, .. })));
    }
}
