//! The base and the weight of every digit, in the order of the outer pass.

use super::buffer::Constants;
use super::lanes::Lanes;
use super::shape::Shape;
use crate::fft::radix::Radix;

/// For the digits in one vector: the base, its reciprocal, the weight, and the factor that takes off
/// both the weight and the N/2 that a forward and an inverse transform leave.
pub type Place<S> = [<S as Lanes>::Vector; 4];

pub struct Places {
    /// The columns after which the places repeat. A column's phase is its number modulo this.
    period: usize,
    /// The places of a column: one for each segment, or one for all.
    count: usize,
    table: Constants,
}

impl Places {
    pub fn new(shape: &Shape, radix: &Radix) -> Self {
        let (period, count) = match shape.columns.is_multiple_of(radix.period()) {
            true => (radix.period(), 1),
            false => (shape.columns, 2 * shape.width),
        };
        let scale = 2.0 / radix.length as f64;
        let table = Constants::new(4 * period * count * shape.width, |table| {
            for (index, place) in table.chunks_exact_mut(4 * shape.width).enumerate() {
                for lane in 0..shape.width {
                    let digit = shape.digit(index / count, index % count, lane);
                    let (base, weight) = (radix.base(digit) as f64, radix.weight(digit));
                    let entries = [base, base.recip(), weight, scale / weight];
                    for (field, entry) in entries.into_iter().enumerate() {
                        place[field * shape.width + lane] = entry;
                    }
                }
            }
        });
        Self {
            period,
            count,
            table,
        }
    }

    /// Whether all digits of a column have one base and one weight, as for h = 1 and r = 2^n.
    pub fn are_shared(&self) -> bool {
        self.count == 1
    }

    #[inline(always)]
    pub fn phase(&self, column: usize) -> usize {
        column % self.period
    }

    #[inline(always)]
    pub fn next_phase(&self, phase: usize) -> usize {
        if phase + 1 < self.period {
            phase + 1
        } else {
            0
        }
    }

    /// All places, by phase.
    #[inline(always)]
    pub fn view<S: Lanes>(&self) -> &[Place<S>] {
        self.table.view()
    }
}
