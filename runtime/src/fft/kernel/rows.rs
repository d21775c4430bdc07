//! The inner pass: finishes the operands' transforms, multiplies, and starts the way back.
//!
//! It goes depth first, so a block is split, multiplied and joined while it is in the cache.

use std::cell::Cell;

use super::butterfly::{self, Complex};
use super::grid::Grid;
use super::lanes::Lanes;
use super::twiddles::{LEAF, Level, Twiddles};
use super::{Buffer, Terms};

/// A block of at most this many bytes goes through all its levels at once, in the L1 cache.
const SMALL_BLOCK: usize = 12 << 10;

type Cells<S> = [Cell<Complex<S>>];

/// The inner pass on one row.
pub struct Row<'a, S: Lanes> {
    pub lanes: S,
    pub twiddles: &'a Twiddles,
    pub buffers: &'a [Buffer],
    pub terms: Terms<'a>,
    pub target: usize,
    /// Where the row starts in a buffer.
    pub start: usize,
    /// Where the row would start in one embedding without padding.
    pub position: usize,
}

impl<'a, S: Lanes> Row<'a, S> {
    /// # Safety
    /// No other thread may touch this row, in any of the buffers, during the call.
    pub unsafe fn run(&self) {
        self.convolve(0, 0);
    }

    #[inline(always)]
    fn cells(&self, buffer: usize, offset: usize, count: usize) -> &'a Cells<S> {
        // SAFETY: the range lies in the row, which the caller of `run` gave to this thread.
        let cells = unsafe { self.buffers[buffer].cells() };
        &cells[self.start + offset..][..count]
    }

    /// Works through the block of `level` that starts at `offset`.
    fn convolve(&self, level: usize, offset: usize) {
        let levels = &self.twiddles.levels;
        let (span, leaf_level) = (levels[level].span, levels.len() - 1);
        let is_small = span * size_of::<Complex<S>>() <= SMALL_BLOCK;
        let own_levels = level..if is_small { leaf_level } else { level + 1 };
        for &operand in self.terms.unfinished {
            for level in own_levels.clone() {
                self.pass::<true>(operand, level, offset, span);
            }
            if is_small {
                self.split_leaves(operand, offset, span);
            }
        }
        if is_small {
            self.combine_and_join_leaves(offset, span);
        } else {
            for child in (offset..offset + span).step_by(levels[level + 1].span) {
                self.convolve(level + 1, child);
            }
        }
        for level in own_levels.rev() {
            self.pass::<false>(self.target, level, offset, span);
        }
    }

    /// The butterflies of one level, on `count` vectors.
    fn pass<const FORWARD: bool>(&self, buffer: usize, level: usize, offset: usize, count: usize) {
        let level = &self.twiddles.levels[level];
        let first = (self.position + offset) / level.span;
        let twiddles = &level.twiddles.view()[first * (level.radix - 1)..];
        let (s, cells) = (self.lanes, self.cells(buffer, offset, count));
        let butterflies = match level.radix {
            2 => butterflies::<S, 2, FORWARD>,
            3 => butterflies::<S, 3, FORWARD>,
            4 => butterflies::<S, 4, FORWARD>,
            5 => butterflies::<S, 5, FORWARD>,
            6 => butterflies::<S, 6, FORWARD>,
            7 => butterflies::<S, 7, FORWARD>,
            8 => butterflies::<S, 8, FORWARD>,
            _ => butterflies::<S, 10, FORWARD>,
        };
        butterflies(s, cells, level, twiddles);
    }

    /// The twiddles of each leaf from `offset` on.
    #[inline(always)]
    fn leaf_twiddles(
        &self,
        offset: usize,
    ) -> impl Iterator<Item = &'a [Complex<S>; LEAF - 1]> + use<'a, S> {
        let levels = &self.twiddles.levels;
        levels[levels.len() - 1].twiddles.view()[(self.position + offset) / LEAF..].iter()
    }

    fn split_leaves(&self, operand: usize, offset: usize, count: usize) {
        let s = self.lanes;
        s.enter(
            #[inline(always)]
            || {
                let leaves = self.cells(operand, offset, count).chunks_exact(LEAF);
                for (leaf, twiddles) in leaves.zip(self.leaf_twiddles(offset)) {
                    let ports = (|k: usize| leaf[k].get(), |k: usize, x| leaf[k].set(x));
                    butterfly::run::<S, true>(s, twiddles, &[], ports);
                }
            },
        );
    }

    fn combine_and_join_leaves(&self, offset: usize, count: usize) {
        let (s, sum) = (self.lanes, self.terms);
        let leaves = |buffer| self.cells(buffer, offset, count).chunks_exact(LEAF);
        s.enter(
            #[inline(always)]
            || {
                let targets = leaves(self.target).zip(self.leaf_twiddles(offset));
                // The two sums of a Lucas chain get loops of their own.
                match (sum.products, sum.multiples) {
                    (&[(1.0, a, b)], []) => {
                        for (target, (a, b)) in targets.zip(leaves(a).zip(leaves(b))) {
                            join_leaf(
                                s,
                                target,
                                #[inline(always)]
                                |k| butterfly::mul(s, a[k].get(), b[k].get()),
                            );
                        }
                    }
                    (&[(1.0, a, b)], &[(-1.0, c)]) => {
                        for (target, ((a, b), c)) in
                            targets.zip(leaves(a).zip(leaves(b)).zip(leaves(c)))
                        {
                            join_leaf(
                                s,
                                target,
                                #[inline(always)]
                                |k| butterfly::mul_sub(s, a[k].get(), b[k].get(), c[k].get()),
                            );
                        }
                    }
                    _ => {
                        for (index, target) in targets.enumerate() {
                            let mut x = [butterfly::splat(s, [0.0; 2]); LEAF];
                            self.add_terms(&mut x, offset + index * LEAF);
                            join_leaf(s, target, |k| x[k]);
                        }
                    }
                }
            },
        );
    }

    /// Adds the multiples and the products of the leaf at `offset` to `x`.
    #[inline(always)]
    fn add_terms(&self, x: &mut [Complex<S>], offset: usize) {
        let s = self.lanes;
        for &(factor, a) in self.terms.multiples {
            let (factor, a) = (s.splat(factor), self.cells(a, offset, LEAF));
            for k in 0..LEAF {
                let [re, im] = a[k].get();
                x[k] = [
                    s.mul_add(factor, re, x[k][0]),
                    s.mul_add(factor, im, x[k][1]),
                ];
            }
        }
        for &(factor, a, b) in self.terms.products {
            let a = self.cells(a, offset, LEAF);
            let b = self.cells(b, offset, LEAF);
            if factor == 1.0 {
                for k in 0..LEAF {
                    x[k] = butterfly::mul_add(s, a[k].get(), b[k].get(), x[k]);
                }
            } else {
                let factor = s.splat(factor);
                for k in 0..LEAF {
                    let [re, im] = a[k].get();
                    let scaled = [s.mul(factor, re), s.mul(factor, im)];
                    x[k] = butterfly::mul_add(s, scaled, b[k].get(), x[k]);
                }
            }
        }
    }
}

/// Joins the pointwise values `value(k)` into a leaf.
#[inline(always)]
fn join_leaf<S: Lanes>(
    s: S,
    (leaf, twiddles): (&Cells<S>, &[Complex<S>; LEAF - 1]),
    value: impl Fn(usize) -> Complex<S>,
) {
    let ports = (value, |k: usize, x| leaf[k].set(x));
    butterfly::run::<S, false>(s, twiddles, &[], ports);
}

/// Splits or joins each block of a level.
#[inline(never)]
fn butterflies<S: Lanes, const K: usize, const FORWARD: bool>(
    s: S,
    cells: &Cells<S>,
    level: &Level,
    twiddles: &[Complex<S>],
) {
    s.enter(
        #[inline(always)]
        || {
            let (stride, roots) = (level.span / K, &level.roots.view()[..K]);
            let blocks = cells.len() / level.span;
            let cells = Grid::new(cells, [(blocks, level.span), (stride, 1), (K, stride)]);
            for (block, twiddles) in (0..blocks).zip(twiddles.chunks_exact(K - 1)) {
                for j in 0..stride {
                    let ports = (
                        #[inline(always)]
                        |k| cells.at([block, j, k]).get(),
                        #[inline(always)]
                        |k, value| cells.at([block, j, k]).set(value),
                    );
                    butterfly::run::<S, FORWARD>(s, twiddles, roots, ports);
                }
            }
        },
    );
}
