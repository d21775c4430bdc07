//! The middle of the inner pass: the sum of products itself, leaf by leaf.

use std::cell::Cell;
use std::marker::PhantomData;

use super::butterfly::{self, Complex};
use super::lanes::Lanes;
use super::leaves::{LastTwiddles, Leaf, LeafCells, Values, load};
use super::queue::Term;

/// Consecutive leaves of the kind `L`, which lie at the same place in every buffer.
pub struct Pointwise<'a, S: Lanes, L, B, const N: usize> {
    pub lanes: S,
    pub kind: PhantomData<L>,
    /// Those of the first leaf, and on.
    pub twiddles: &'a [LastTwiddles<S>],
    /// Takes the number of a buffer to its cells at that place.
    pub cells_in: B,
}

impl<'a, S, L, B, const N: usize> Pointwise<'a, S, L, B, N>
where
    S: Lanes,
    L: Leaf<'a, S, N>,
    B: Fn(usize) -> &'a [Cell<Complex<S>>],
{
    /// Splits the leaves of `new_operands`, and leaves the joined sum of `terms` in `target`.
    /// The sums of a power and of a Lucas chain get loops of their own.
    pub fn evaluate(&self, terms: &[Term], new_operands: &[usize], target: usize) {
        let square_in_place = Term::Product {
            coefficient: 1.0,
            left: target,
            right: target,
        };
        if terms == [square_in_place] && new_operands == [target] {
            // The operand dies with its square, so it is never stored split.
            return self.for_each_leaf(
                [target],
                #[inline(always)]
                |leaf, _, [x]| leaf.square(x),
            );
        }
        if L::SPLITS {
            for &operand in new_operands {
                self.for_each_leaf(
                    [operand],
                    #[inline(always)]
                    |leaf, _, [x]| leaf.split(x),
                );
            }
        }
        let s = self.lanes;
        match *terms {
            [
                Term::Product {
                    coefficient: 1.0,
                    left,
                    right,
                },
            ] => self.for_each_leaf(
                [target, left, right],
                #[inline(always)]
                move |leaf, _, [sum, a, b]| {
                    leaf.join(leaf.product(load(s, a), load(s, b), None), sum)
                },
            ),
            [
                Term::Multiple {
                    coefficient,
                    operand,
                },
                Term::Product {
                    coefficient: 1.0,
                    left,
                    right,
                },
            ] => {
                let buffers = [target, left, right, operand];
                match coefficient {
                    // Known at compile time, the sign costs nothing.
                    -1.0 => self.multiply_and_add(buffers, || -1.0),
                    _ => self.multiply_and_add(buffers, move || coefficient),
                }
            }
            _ => self.for_each_leaf(
                [target],
                #[inline(always)]
                |leaf, index, [sum]| leaf.join(self.sum(terms, leaf, index), sum),
            ),
        }
    }

    /// Sets the first of `buffers` to the product of the next two, plus a multiple of the last.
    fn multiply_and_add(&self, buffers: [usize; 4], coefficient: impl Fn() -> f64) {
        let s = self.lanes;
        self.for_each_leaf(
            buffers,
            #[inline(always)]
            move |leaf, _, [sum, a, b, c]| {
                let addend = Some(scaled(s, coefficient(), c));
                leaf.join(leaf.product(load(s, a), load(s, b), addend), sum);
            },
        );
    }

    /// Any sum, in the leaf with this index.
    #[inline(always)]
    fn sum(&self, terms: &[Term], leaf: L, index: usize) -> Values<S, N> {
        let s = self.lanes;
        let mut sum = [butterfly::zero(s); N];
        for &term in terms {
            match term {
                Term::Multiple {
                    coefficient,
                    operand,
                } => {
                    let (c, a) = (s.splat(coefficient), load(s, &self.leaves(operand)[index]));
                    for k in 0..N {
                        for part in 0..2 {
                            sum[k][part] = s.mul_add(c, a[k][part], sum[k][part]);
                        }
                    }
                }
                Term::Product {
                    coefficient,
                    left,
                    right,
                } => {
                    let a = scaled(s, coefficient, &self.leaves(left)[index]);
                    sum = leaf.product(a, load(s, &self.leaves(right)[index]), Some(sum));
                }
            }
        }
        sum
    }

    #[inline(always)]
    fn leaves(&self, buffer: usize) -> &'a [LeafCells<S, N>] {
        (self.cells_in)(buffer).as_chunks().0
    }

    /// Calls `work` with each leaf, its index, and its cells in each of `buffers`.
    #[inline(never)]
    fn for_each_leaf<const K: usize>(
        &self,
        buffers: [usize; K],
        work: impl Fn(L, usize, [&LeafCells<S, N>; K]),
    ) {
        let (s, all) = (self.lanes, buffers.map(|buffer| self.leaves(buffer)));
        let twiddles = &self.twiddles[..all[0].len() / L::SIBLINGS];
        s.enter(
            #[inline(always)]
            move || {
                // With their lengths known, the loops need no bounds checks.
                let all = all.map(|leaves| &leaves[..twiddles.len() * L::SIBLINGS]);
                for (family, twiddles) in twiddles.iter().enumerate() {
                    let first = family * L::SIBLINGS;
                    let siblings = all.map(|leaves| &leaves[first..first + L::SIBLINGS]);
                    for sibling in 0..L::SIBLINGS {
                        let cells = siblings.map(|leaves| &leaves[sibling]);
                        work(L::new(s, twiddles, sibling), first + sibling, cells);
                    }
                }
            },
        );
    }
}

#[inline(always)]
fn scaled<S: Lanes, const N: usize>(s: S, factor: f64, cells: &LeafCells<S, N>) -> Values<S, N> {
    let mut values = load(s, cells);
    for k in 0..N {
        values[k] = butterfly::scale(s, s.splat(factor), values[k]);
    }
    values
}
