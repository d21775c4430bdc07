//! The ring on a negacyclic floating-point transform.

mod digits;
mod homes;
mod kernel;
mod pace;
mod plan;
mod radix;
#[cfg(test)]
mod tests;

use rug::Integer;
use rug::ops::RemRounding;

use crate::arithmetic::Arithmetic;
use crate::modulus::{Complements, Modulus};
use crate::ring::{Ring, Sum};
use crate::slot::Slot;
use crate::workload::Algebra;
use homes::Homes;
use kernel::{Combination, Domain, Kernel};
pub(crate) use pace::Pace;
pub use plan::{InstructionSet, Plan};
use radix::Converter;

/// A coefficient further than this from an integer may have been rounded the wrong way.
const MOST_ROUND_OFF: f64 = 0.4;
/// Above this a double has too few bits after the point to show its round-off.
const MOST_MAGNITUDE: f64 = (1_u64 << 50) as f64;

/// Z/M or Z[ζ+1/ζ]/M. Results count only while [`Arithmetic::is_sound`].
pub(crate) struct Fft<'a> {
    modulus: &'a Modulus,
    plan: Plan,
    kernel: Kernel,
    converter: Converter,
    complements: Complements,
    homes: Homes,
    /// For each buffer: whether its transform is finished.
    finished: Vec<bool>,
    combination: Combination,
    /// The target of the combination. It waits for the releases that follow it, since to write over
    /// a dead operand saves memory traffic.
    waiting: Option<(Slot, Domain)>,
    digits: Vec<i64>,
    /// The base of each digit, once a division has asked for it.
    bases: Vec<u64>,
    /// In Z[ζ+1/ζ] for p = 3 the basis is η_1 = −1, and the kernel works on the value itself.
    negated: bool,
    /// Set once a result may be wrong.
    tripped: bool,
}

impl<'a> Fft<'a> {
    /// `None` where the processor lacks the plan's instructions.
    pub fn new(modulus: &'a Modulus, algebra: Algebra, plan: Plan) -> Option<Self> {
        Some(Self {
            modulus,
            plan,
            kernel: Kernel::new(plan.instructions, &plan.radix, plan.degree, plan.reach)?,
            converter: Converter::new(plan.radix),
            complements: Complements::default(),
            homes: Homes::default(),
            finished: Vec::new(),
            combination: Combination::default(),
            waiting: None,
            digits: vec![0; plan.length()],
            bases: Vec::new(),
            negated: algebra.is_field() && plan.degree == 1,
            tripped: false,
        })
    }

    /// A new element, for which the combination is free.
    fn allocate(&mut self) -> Slot {
        self.settle();
        self.homes.element()
    }

    /// Gives `element` a buffer, and returns its number.
    fn house(&mut self, element: Slot) -> usize {
        let buffer = self.homes.house(element);
        if buffer == self.finished.len() {
            self.kernel.add_buffer();
            self.finished.push(false);
        }
        self.finished[buffer] = false;
        buffer
    }

    /// Evaluates the combination, if it still waits.
    fn settle(&mut self) {
        if let Some((target, to)) = self.waiting.take() {
            let buffer = self.house(target);
            self.kernel.combine(&self.combination, buffer, to);
        }
    }

    /// The buffer that holds the value of `element`.
    fn buffer(&mut self, element: Slot) -> usize {
        self.settle();
        self.homes.buffer(element)
    }

    /// Evaluates `sum` but for its divisor. Multiples beyond the headroom go limb by limb.
    fn combine(&mut self, sum: Sum<'_, Slot>, to: Domain) -> Slot {
        let coefficients = || sum.multiples.iter().map(|&(c, _)| c).chain([sum.constant]);
        let total: f64 = coefficients().map(|c| c.unsigned_abs() as f64).sum();
        if total <= self.plan.headroom {
            return self.pass(sum, |c| c, None, to);
        }
        let limb = self.plan.headroom / (sum.multiples.len() + 2) as f64;
        let bits = (limb as u64).max(2).ilog2();
        let largest = coefficients().map(i128::unsigned_abs).max().unwrap_or(0);
        let limb_at = |shift: u32| {
            move |c: i128| c.signum() * ((c.unsigned_abs() >> shift) & ((1 << bits) - 1)) as i128
        };
        let linear = Sum::multiples(sum.multiples).plus(sum.constant);
        let mut high = None;
        for place in (1..=largest.max(1).ilog2() / bits).rev() {
            let partial = self.reduce_pass(linear, limb_at(place * bits), high);
            high = Some((1 << bits, partial));
        }
        self.pass(sum, limb_at(0), high, to)
    }

    /// [`Self::pass`] to a spectrum that is reduced modulo M.
    fn reduce_pass(
        &mut self,
        sum: Sum<'_, Slot>,
        part: impl Fn(i128) -> i128,
        high: Option<(i128, Slot)>,
    ) -> Slot {
        let to = self.domain_for(1);
        let slot = self.pass(sum, part, high, to);
        self.finish(slot, to, 1)
    }

    /// One pass of the kernel, with `part` of each linear coefficient, plus `high`, which it uses up.
    fn pass(
        &mut self,
        sum: Sum<'_, Slot>,
        part: impl Fn(i128) -> i128,
        high: Option<(i128, Slot)>,
        to: Domain,
    ) -> Slot {
        let target = self.allocate();
        let combination = &mut self.combination;
        combination.clear();
        combination.constant = part(sum.constant) as i64 as f64;
        let mut operand = |element| {
            let buffer = self.homes.buffer(element);
            if !std::mem::replace(&mut self.finished[buffer], true) {
                combination.unfinished.push(buffer);
            }
            buffer
        };
        for &(c, a, b) in sum.products {
            self.tripped |= i32::try_from(c).is_err();
            combination
                .products
                .push((f64::from(c as i32), operand(a), operand(b)));
        }
        let multiples = sum.multiples.iter().map(|&(c, a)| (part(c), a));
        for (c, a) in multiples.chain(high).filter(|&(c, _)| c != 0) {
            combination.multiples.push((c as i64 as f64, operand(a)));
        }
        self.waiting = Some((target, to));
        if let Some((_, partial)) = high {
            self.release(&[partial]);
        }
        target
    }

    /// A division, or a padded transform's reduction, needs the digits.
    fn domain_for(&self, divisor: u64) -> Domain {
        match (divisor, self.plan.padding) {
            (1, None) => Domain::Spectrum,
            _ => Domain::Digits,
        }
    }

    /// Divides and reduces what a pass left as digits.
    fn finish(&mut self, slot: Slot, domain: Domain, divisor: u64) -> Slot {
        self.tripped |= divisor >= 1 << 62;
        if domain == Domain::Spectrum || !self.is_sound() {
            return slot;
        }
        if self.bases.is_empty() {
            self.bases = digits::bases(&self.plan.radix);
        }
        let (buffer, padding) = (self.buffer(slot), self.plan.padding);
        for coordinate in 0..self.plan.degree {
            let edit = |digits: &mut [i64]| {
                if divisor > 1 {
                    let complement = |rest| self.complements.of(rest, divisor, self.modulus);
                    digits::divide(digits, &self.bases, padding, divisor as i64, complement);
                }
                if let Some(padding) = padding {
                    padding.fold(self.bases[0], digits);
                }
            };
            self.kernel
                .edit_digits((buffer, coordinate), &mut self.digits, edit);
        }
        self.kernel.transform(buffer);
        slot
    }
}

impl Arithmetic for Fft<'_> {
    fn load(&mut self, coordinates: &[Integer]) -> Slot {
        let slot = self.allocate();
        let buffer = self.house(slot);
        for (coordinate, value) in coordinates.iter().enumerate() {
            let write = |digits: &mut [i64]| {
                self.converter.write_digits(value, digits);
                if self.negated {
                    digits.iter_mut().for_each(|digit| *digit = -*digit);
                }
            };
            self.kernel
                .edit_digits((buffer, coordinate), &mut self.digits, write);
        }
        self.kernel.transform(buffer);
        slot
    }

    fn read(&mut self, element: Slot, coordinates: &mut [Integer]) {
        let copy = [(if self.negated { -1 } else { 1 }, element)];
        let slot = self.combine(Sum::multiples(&copy), Domain::Digits);
        let buffer = self.buffer(slot);
        for (coordinate, value) in coordinates.iter_mut().enumerate() {
            let read = |digits: &mut [i64]| {
                *value = self.converter.value(digits).rem_euc(self.modulus.value());
            };
            self.kernel
                .edit_digits((buffer, coordinate), &mut self.digits, read);
        }
        self.release(&[slot]);
    }

    fn set_threads(&mut self, threads: usize) {
        self.is_sound();
        self.kernel.set_threads(threads);
    }

    fn retain(&mut self, elements: &[Slot]) {
        self.settle();
        elements.iter().for_each(|&slot| self.homes.retain(slot));
    }

    fn is_sound(&mut self) -> bool {
        self.settle();
        let watch = self.kernel.take_watch();
        self.tripped |= watch.round_off > MOST_ROUND_OFF || watch.magnitude > MOST_MAGNITUDE;
        !self.tripped
    }

    fn reset_watch(&mut self) {
        self.is_sound();
        self.tripped = false;
    }

    /// A factor of the product would cost precision, so it takes a sum of its own.
    fn square_and_multiply(&mut self, mut x: Slot, factors: &[u32]) -> Slot {
        for &factor in factors {
            let square = self.reduce(Sum::products(&[(1, x, x)]));
            self.release(&[x]);
            x = square;
            if factor != 1 {
                x = self.reduce(Sum::multiples(&[(factor.into(), square)]));
                self.release(&[square]);
            }
        }
        x
    }
}

impl Ring for Fft<'_> {
    type Element = Slot;

    fn reduce(&mut self, sum: Sum<'_, Slot>) -> Slot {
        let to = self.domain_for(sum.divisor);
        let slot = self.combine(sum, to);
        self.finish(slot, to, sum.divisor)
    }

    fn release(&mut self, elements: &[Slot]) {
        for &element in elements {
            if self.waiting.is_some_and(|(target, _)| target == element) {
                self.settle();
            }
            self.homes.release(element);
        }
    }
}
