//! The FFT as an [`Arithmetic`]: it turns each sum of products into work for the kernel, and keeps
//! the watch on the round-off.

use rug::Integer;
use rug::ops::RemRounding;

use super::allocation::Allocation;
use super::conversion::Converter;
use super::division::{self, LeadingDigits};
use super::kernel::{Carry, Domain, Kernel, Term};
use super::layout::Reduction;
use super::padding::Folder;
use super::plan::Plan;
use super::round_off::trips_watch;
use crate::arithmetic::Arithmetic;
use crate::modulus::{Complements, Modulus};
use crate::ring::{Ring, Sum};
use crate::slot::Slot;
use crate::workload::Algebra;

/// A long division keeps its digits below 2^63 for divisors below this.
const DIVISOR_LIMIT: u64 = 1 << 61;

/// Z/M or Z[ζ+1/ζ]/M. Results count only while [`Arithmetic::is_sound`].
pub(crate) struct Fft<'a> {
    modulus: &'a Modulus,
    plan: Plan,
    kernel: Kernel,
    allocation: Allocation,
    /// The sum whose terms the kernel has. It waits for the releases that follow it, so that its
    /// value can take the buffer of a dead operand.
    open_sum: Option<OpenSum>,
    converter: Converter,
    padding: Option<Padding>,
    leading_digits: LeadingDigits,
    complements: Complements,
    /// Space for the digits of one coordinate.
    digits: Vec<i64>,
    /// The kernel's value over the coordinate. It is −1 in Z[ζ+1/ζ] for p = 3, where η_1 = −1.
    sign: i64,
    /// Set once a result may be wrong.
    has_tripped: bool,
}

/// What a zero-padded plan needs.
struct Padding {
    folder: Folder,
    /// The element 1. The fold treats every term as a product, so c·a is taken as c·a·1.
    one: Slot,
}

struct OpenSum {
    element: Slot,
    carry: Carry,
}

/// What the higher limbs of the coefficients add to a sum: 2^bits·element.
#[derive(Clone, Copy)]
struct HighLimbs {
    bits: u32,
    element: Slot,
}

impl<'a> Fft<'a> {
    /// `None` where the processor lacks the plan's instructions.
    pub fn new(modulus: &'a Modulus, algebra: Algebra, plan: Plan) -> Option<Self> {
        let mut fft = Self {
            modulus,
            padding: None,
            plan,
            kernel: Kernel::new(plan.instructions, plan.shape, &plan.digits)?,
            allocation: Allocation::default(),
            open_sum: None,
            converter: Converter::new(plan.digits, plan.shape.sizes.digits_converted_singly),
            leading_digits: plan.leading_digits(),
            complements: Complements::default(),
            digits: vec![0; plan.length()],
            sign: if algebra == Algebra::field(3) { -1 } else { 1 },
            has_tripped: false,
        };
        if let Reduction::ZeroPadded(leading) = plan.reduction {
            let folder = Folder::new(leading, plan.digits.base(0), plan.length());
            let one = fft.load_digits(|fft, _| {
                fft.digits.fill(0);
                folder.add_constant(&mut fft.digits, plan.shape.coordinate_of(1));
            });
            fft.padding = Some(Padding { folder, one });
        }
        Some(fft)
    }

    /// The largest round-off since the last call, or since the watch last looked.
    #[cfg(test)]
    pub(super) fn take_round_off(&mut self) -> f64 {
        self.close_sum();
        self.kernel.take_maxima().round_off
    }

    /// Overwrites a part of the spectrum of `element`.
    #[cfg(test)]
    pub(super) fn strike(&mut self, element: Slot, value: f64) {
        let buffer = self.buffer(element);
        self.kernel.strike(buffer, value);
    }

    fn assign_buffer(&mut self, element: Slot) -> usize {
        let buffer = self.allocation.assign_buffer(element);
        self.kernel.reserve(buffer);
        buffer
    }

    /// A new element, for each of whose coordinates `write` fills `self.digits`.
    fn load_digits(&mut self, mut write: impl FnMut(&mut Self, usize)) -> Slot {
        self.close_sum();
        let element = self.allocation.new_element();
        let buffer = self.assign_buffer(element);
        for coordinate in 0..self.plan.shape.degree {
            write(self, coordinate);
            self.kernel.write_digits(buffer, coordinate, &self.digits);
        }
        self.kernel.transform(buffer);
        element
    }

    /// Hands the open sum, if there is one, to the kernel.
    fn close_sum(&mut self) {
        if let Some(OpenSum { element, carry }) = self.open_sum.take() {
            let buffer = self.assign_buffer(element);
            self.kernel.close_sum(buffer, carry);
        }
    }

    /// The buffer that holds the value of `element`.
    fn buffer(&mut self, element: Slot) -> usize {
        self.close_sum();
        self.allocation.buffer(element)
    }

    /// Where the multiples and the constant of `sum` exceed the headroom, it cuts their
    /// coefficients into limbs, and evaluates all limbs but the lowest by Horner's rule.
    fn high_limbs(&mut self, sum: Sum<'_, Slot>) -> Option<HighLimbs> {
        let coefficients = sum.multiples.iter().map(|&(c, _)| c).chain([sum.constant]);
        let sizes = coefficients.map(i128::unsigned_abs);
        if sizes.clone().fold(0, u128::saturating_add) <= self.plan.headroom as u128 {
            return None;
        }
        let limb_size = self.plan.headroom / (sum.multiples.len() + 2) as f64;
        let bits = (limb_size as u64).max(2).ilog2();
        let linear = Sum::multiples(sum.multiples).plus(sum.constant);
        let mut high = None;
        for index in (1..=sizes.max()?.ilog2() / bits).rev() {
            let element = self.evaluate(linear, 1, |c| limb(c, index, bits), high);
            high = Some(HighLimbs { bits, element });
        }
        high
    }

    /// `sum` with `limb` of each linear coefficient, plus `high`, which it releases. All terms but
    /// the constant are multiplied by `factor`. The result is reduced, and a spectrum.
    fn evaluate(
        &mut self,
        sum: Sum<'_, Slot>,
        factor: u32,
        limb: impl Fn(i128) -> i128,
        high: Option<HighLimbs>,
    ) -> Slot {
        self.close_sum();
        // The multiples go first, so that each product joins them before it is rounded.
        let multiples = sum.multiples.iter().map(|&(c, a)| (limb(c), a));
        for (c, a) in multiples.chain(high.map(|high| (1 << high.bits, high.element))) {
            match &self.padding {
                _ if c == 0 => {}
                None => self.add_multiple(c as i64, a),
                Some(padding) => self.add_product(c as i64, a, padding.one),
            }
        }
        for &(c, a, b) in sum.products {
            self.has_tripped |= i32::try_from(c).is_err();
            self.add_product((c as i32).into(), a, b);
        }
        let (constant, is_padded) = (limb(sum.constant) as i64, self.padding.is_some());
        let needs_digits = sum.divisor > 1 || is_padded;
        let element = self.open(Carry {
            factor,
            constant: if is_padded { 0 } else { constant },
            to: if needs_digits {
                Domain::Digits
            } else {
                Domain::Spectrum
            },
        });
        if let Some(high) = high {
            self.release(&[high.element]);
        }
        if needs_digits {
            self.complete_on_digits(element, constant, sum.divisor);
        }
        element
    }

    fn add_multiple(&mut self, coefficient: i64, element: Slot) {
        self.kernel.add_term(Term::Multiple {
            coefficient: coefficient as f64,
            operand: self.allocation.buffer(element),
        });
    }

    fn add_product(&mut self, coefficient: i64, left: Slot, right: Slot) {
        self.kernel.add_term(Term::Product {
            coefficient: coefficient as f64,
            left: self.allocation.buffer(left),
            right: self.allocation.buffer(right),
        });
    }

    /// The element that the terms added since the last sum will give.
    fn open(&mut self, carry: Carry) -> Slot {
        let element = self.allocation.new_element();
        self.open_sum = Some(OpenSum { element, carry });
        element
    }

    /// Does what the kernel cannot to a sum that it has left as digits, and transforms it. That is
    /// the division, and with zero padding the reduction and the constant.
    fn complete_on_digits(&mut self, element: Slot, constant: i64, divisor: u64) {
        self.has_tripped |= divisor >= DIVISOR_LIMIT;
        // The digits of an unsound result could overflow.
        if !self.is_sound() {
            return;
        }
        let (buffer, leading) = (self.buffer(element), &self.leading_digits);
        let (digits, bases) = (&mut self.digits, self.converter.bases());
        for coordinate in 0..self.plan.shape.degree {
            self.kernel.read_digits(buffer, coordinate, digits);
            if let Some(Padding { folder, .. }) = &mut self.padding {
                folder.fold(digits);
                folder.add_constant(digits, self.plan.shape.coordinate_of(constant));
            }
            if divisor > 1 {
                let complement = |rest| self.complements.of(rest, divisor, self.modulus);
                division::divide(digits, bases, leading, divisor as i64, complement);
            }
            if let Some(Padding { folder, .. }) = &self.padding {
                // The fold has left no more digits than the high part had.
                let used = digits.len() - folder.leading.digit;
                division::reduce(&mut digits[..used], bases, folder.leading);
            }
            self.kernel.write_digits(buffer, coordinate, digits);
        }
        self.kernel.transform(buffer);
    }
}

/// The limb of c with this index, from the lowest, and with the sign of c.
fn limb(c: i128, index: u32, bits: u32) -> i128 {
    let magnitude = (c.unsigned_abs() >> (index * bits)) & ((1 << bits) - 1);
    c.signum() * magnitude as i128
}

/// x/scale modulo M. Since M is c modulo the scale, adding (−c·x mod scale)·M makes the division
/// exact.
fn scaled(x: &Integer, scale: u64, modulus: &Modulus) -> Integer {
    let multiple = Integer::from(x * -modulus.sign().value()).rem_euc(scale);
    (multiple * modulus.value() + x) / scale
}

impl Ring for Fft<'_> {
    type Element = Slot;

    fn reduce(&mut self, sum: Sum<'_, Slot>) -> Slot {
        match self.high_limbs(sum) {
            None => self.evaluate(sum, 1, |c| c, None),
            Some(high) => self.evaluate(sum, 1, |c| limb(c, 0, high.bits), Some(high)),
        }
    }

    fn release(&mut self, elements: &[Slot]) {
        for &element in elements {
            if matches!(&self.open_sum, Some(open) if open.element == element) {
                self.close_sum();
            }
            self.allocation.release(element);
        }
    }
}

impl Arithmetic for Fft<'_> {
    fn load(&mut self, coordinates: &[Integer]) -> Slot {
        self.load_digits(|fft, coordinate| {
            let stored = scaled(&coordinates[coordinate], fft.plan.scale(), fft.modulus);
            fft.converter.write_digits(stored, &mut fft.digits);
            fft.digits.iter_mut().for_each(|digit| *digit *= fft.sign);
        })
    }

    fn read(&mut self, element: Slot, coordinates: &mut [Integer]) {
        self.close_sum();
        self.add_multiple(self.sign, element);
        let copy = self.open(Carry::to(Domain::Digits));
        let buffer = self.buffer(copy);
        for (coordinate, value) in coordinates.iter_mut().enumerate() {
            self.kernel
                .read_digits(buffer, coordinate, &mut self.digits);
            let stored = self.converter.value(&self.digits);
            *value = (stored * self.plan.scale()).rem_euc(self.modulus.value());
        }
        self.release(&[copy]);
    }

    fn retain(&mut self, elements: &[Slot]) {
        self.close_sum();
        for &element in elements {
            self.allocation.retain(element);
        }
    }

    /// The factor joins the carry. One that is too large for that takes a sum of its own.
    fn square_and_multiply(&mut self, mut x: Slot, factors: &[u32]) -> Slot {
        for &factor in factors {
            let fits = factor <= self.plan.largest_factor;
            let square = [(1, x, x)];
            let in_carry = if fits { factor } else { 1 };
            let next = self.evaluate(Sum::products(&square), in_carry, |c| c, None);
            self.release(&[std::mem::replace(&mut x, next)]);
            if !fits {
                let next = self.reduce(Sum::multiples(&[(factor.into(), x)]));
                self.release(&[std::mem::replace(&mut x, next)]);
            }
        }
        x
    }

    fn is_sound(&mut self) -> bool {
        self.close_sum();
        self.has_tripped |= trips_watch(self.kernel.take_maxima());
        !self.has_tripped
    }

    fn reset_watch(&mut self) {
        self.is_sound();
        self.has_tripped = false;
    }

    fn set_threads(&mut self, threads: usize) {
        self.is_sound();
        self.kernel.set_threads(threads);
    }
}
