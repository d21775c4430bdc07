//! The pieces in which an expansion hands out its terms.

use std::ops::Range;

use super::block::Block;
use super::coefficient::Coefficient;
use super::decimal::{Decimal, write_small};

/// Monomials in a batch: enough to outweigh the cost of a task, and few enough for the cache.
const BATCH_MONOMIALS: usize = 512;

/// A run of consecutive terms of an [`Expansion`](super::Expansion).
pub struct Batch<'a> {
    block: &'a Block,
    monomials: Range<usize>,
    most_terms: usize,
}

/// One term, borrowed from a [`Batch`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct StreamedTerm<'a> {
    /// J, from 1 to d: the term belongs to the polynomial for the next S^(J).
    pub sum: u32,
    /// Never zero.
    pub coefficient: Coefficient<'a>,
    /// The exponents of S^(1), …, S^(d).
    pub exponents: &'a [u8],
}

impl<'a> Batch<'a> {
    pub(super) fn split(block: &'a Block) -> impl Iterator<Item = Batch<'a>> {
        let count = block.monomials.len();
        (0..count).step_by(BATCH_MONOMIALS).map(move |start| Batch {
            block,
            monomials: start..count.min(start + BATCH_MONOMIALS),
            most_terms: usize::MAX,
        })
    }

    /// Keeps at most `allowance` terms, and takes their number off it.
    pub(super) fn spend(&mut self, allowance: &mut u64) {
        let kept = (self.terms().count() as u64).min(*allowance);
        self.most_terms = kept as usize;
        *allowance -= kept;
    }

    /// The terms. Those of one monomial are adjacent, by rising sum.
    #[inline]
    pub fn terms(&self) -> impl Iterator<Item = StreamedTerm<'a>> + use<'a> {
        let block = self.block;
        let of_monomial = move |index| {
            let (record, width) = (block.record(index), block.shape.width);
            let exponents = block.monomials.exponents(index);
            (0..block.shape.sums)
                .rev()
                .map(move |sums_above| StreamedTerm {
                    sum: (block.highest_sum - sums_above) as u32,
                    coefficient: Coefficient::new(&record[sums_above * width..][..width]),
                    exponents,
                })
        };
        let terms = self.monomials.clone().flat_map(of_monomial);
        let terms = terms.filter(|term| !term.coefficient.digits().is_empty());
        terms.take(self.most_terms)
    }

    /// Appends a line of ASCII for each term, `J COEFFICIENT M1 … Md`, and returns their number.
    pub fn write_lines(&self, text: &mut Vec<u8>) -> u64 {
        let (mut exponents, mut ending): (&[u8], _) = (&[], Vec::new());
        let (mut decimal, mut count) = (Decimal::default(), 0);
        text.reserve(self.monomials.len() * self.block.shape.record_len() * 16);
        self.terms().for_each(|term| {
            if !std::ptr::eq(exponents, term.exponents) {
                exponents = term.exponents;
                ending.clear();
                for &exponent in exponents {
                    ending.push(b' ');
                    write_small(exponent, &mut ending);
                }
                ending.push(b'\n');
            }
            write_small(term.sum as u8, text);
            text.push(b' ');
            decimal.write(term.coefficient.digits(), text);
            text.extend_from_slice(&ending);
            count += 1;
        });
        count
    }
}
