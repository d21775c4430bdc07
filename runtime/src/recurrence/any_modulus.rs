//! A step on the sums over the integers, or modulo any M ≥ 1, on rug's integers.
//!
//! A step may divide by constants that are no units modulo M. But over the integers each division
//! is exact, and a multiple of k that is known modulo k·N gives its quotient modulo N. So the step
//! runs modulo M times the product of all its divisors, and each division uses up its own factor.

use rug::Integer;

use super::newton::{NewtonIdentities, alternate, inner_product, reduce, wider_modulus};
use super::step::Step;
use crate::ring::{Ring, Sum};
use crate::slot::{Slot, Slots};

/// The sums after one `step`: in 0..M under a `modulus`, and else exact.
pub fn next_sums(step: &mut Step, modulus: Option<&Integer>, sums: &[Integer]) -> Vec<Integer> {
    let mut next = match step.workload().algebra.is_field() {
        true => by_chain(step, modulus, sums),
        false => by_polynomials(step, modulus, sums),
    };
    next.iter_mut().for_each(|sum| reduce(sum, modulus));
    next
}

/// The flat and staged forms compute on integers, which are the polynomials modulo x.
fn by_polynomials(step: &mut Step, modulus: Option<&Integer>, sums: &[Integer]) -> Vec<Integer> {
    let mut divisors = DivisorProduct(Integer::from(1));
    step.apply(&mut divisors, &mut vec![Slot::default(); sums.len()]);
    let mut ring = Quotient::new(vec![Integer::new()], modulus.map(|m| divisors.0 * m));
    let mut state: Vec<Slot> = sums
        .iter()
        .map(|sum| ring.store(vec![sum.clone()]))
        .collect();
    step.apply(&mut ring, &mut state);
    state
        .iter()
        .map(|&sum| ring.coefficients(sum)[0].clone())
        .collect()
}

/// The field form's chain gives y = G_2p(x) modulo f, the polynomial with the sums as coefficients.
/// The new sums follow from the traces of y, y², …, y^d by Newton's identities.
fn by_chain(step: &mut Step, modulus: Option<&Integer>, sums: &[Integer]) -> Vec<Integer> {
    let d = sums.len();
    let wider = modulus.map(|m| wider_modulus(m, d));
    let mut ring = Quotient::new(alternate(sums.to_vec()), wider.clone());
    let mut state = [ring.store(vec![Integer::new(), Integer::from(1)])];
    step.apply(&mut ring, &mut state);

    let ([y], power_sums) = (state, ring.power_sums());
    let mut power = ring.store(vec![Integer::from(1)]);
    let mut newton = NewtonIdentities::new(wider.as_ref());
    for _ in 0..d {
        let next = ring.reduce(Sum::products(&[(1, power, y)]));
        ring.release(&[std::mem::replace(&mut power, next)]);
        let trace = inner_product(ring.coefficients(power).iter(), power_sums.iter());
        newton.push(trace);
    }
    newton.into_sums()
}

/// A ring that computes nothing, and multiplies up the divisors that it is given.
struct DivisorProduct(Integer);

impl Ring for DivisorProduct {
    type Element = Slot;

    fn reduce(&mut self, sum: Sum<'_, Slot>) -> Slot {
        self.0 *= sum.divisor;
        Slot::default()
    }

    fn release(&mut self, _: &[Slot]) {}
}

/// Integer polynomials modulo a monic f of degree d, and perhaps modulo an integer.
struct Quotient {
    /// The coefficients of x^(d−1), …, x, 1 in f.
    f: Vec<Integer>,
    modulus: Option<Integer>,
    slots: Slots,
    /// The coefficients of 1, x, …, x^(d−1) in each element.
    elements: Vec<Vec<Integer>>,
}

impl Quotient {
    fn new(f: Vec<Integer>, modulus: Option<Integer>) -> Self {
        Self {
            f,
            modulus,
            slots: Slots::default(),
            elements: Vec::new(),
        }
    }

    fn coefficients(&self, element: Slot) -> &[Integer] {
        &self.elements[element.0]
    }

    /// Reduces a polynomial of any degree, given from the constant term up, and keeps it.
    fn store(&mut self, mut polynomial: Vec<Integer>) -> Slot {
        while polynomial.len() > self.f.len() {
            let mut highest = polynomial.pop().unwrap_or_default();
            reduce(&mut highest, self.modulus.as_ref());
            for (coefficient, in_f) in polynomial.iter_mut().rev().zip(&self.f) {
                *coefficient -= &highest * in_f;
            }
        }
        polynomial.resize(self.f.len(), Integer::new());
        polynomial
            .iter_mut()
            .for_each(|coefficient| reduce(coefficient, self.modulus.as_ref()));
        let slot = self.slots.allocate();
        self.elements
            .resize(self.elements.len().max(slot.0 + 1), Vec::new());
        self.elements[slot.0] = polynomial;
        slot
    }

    /// The traces of 1, x, …, x^(d−1), by Newton's identities.
    fn power_sums(&self) -> Vec<Integer> {
        let mut sums = vec![Integer::from(self.f.len())];
        for n in 1..self.f.len() {
            let earlier = inner_product(self.f.iter(), sums[1..].iter().rev());
            let mut sum = -(earlier + &self.f[n - 1] * n as u32);
            reduce(&mut sum, self.modulus.as_ref());
            sums.push(sum);
        }
        sums
    }
}

impl Ring for Quotient {
    type Element = Slot;

    fn reduce(&mut self, sum: Sum<'_, Slot>) -> Slot {
        let mut total = vec![Integer::new(); 2 * self.f.len() - 1];
        total[0] += sum.constant;
        for &(c, a, b) in sum.products {
            for (i, a) in self.coefficients(a).iter().enumerate() {
                for (total, b) in total[i..].iter_mut().zip(self.coefficients(b)) {
                    *total += Integer::from(a * b) * c;
                }
            }
        }
        for &(c, a) in sum.multiples {
            for (total, a) in total.iter_mut().zip(self.coefficients(a)) {
                *total += a * c;
            }
        }
        if sum.divisor > 1 {
            let divisor = Integer::from(sum.divisor);
            total
                .iter_mut()
                .for_each(|total| total.div_exact_mut(&divisor));
        }
        self.store(total)
    }

    fn release(&mut self, elements: &[Slot]) {
        self.slots.release(elements);
    }
}
