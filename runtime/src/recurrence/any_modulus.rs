//! A step on the sums over the integers, or modulo any M ≥ 1, on rug's integers.
//!
//! A step may divide by constants that are no units modulo M. But over the integers each division
//! is exact, and a multiple of k that is known modulo k·N gives its quotient modulo N. So the step
//! runs modulo M times the product of all its divisors, and each division uses up its own factor.

use rug::Integer;

use super::growth;
use super::newton::{NewtonIdentities, alternate, inner_product, reduce, wider_modulus};
use super::step::Step;
use crate::error::Error;
use crate::integer_ring::IntegerRing;
use crate::ring::{Ring, Sum};
use crate::script::Script;
use crate::slot::{Slot, Slots};
use crate::table::Polynomial;

/// The sums after `count` times the `step`: in 0..M under a modulus, and else exact.
pub fn sums_after(
    step: &mut Step,
    ring: &IntegerRing,
    sums: &[Integer],
    count: u64,
) -> Result<Vec<Integer>, Error> {
    check_count(step.degree(), sums)?;
    let modulus = ring.modulus();
    let mut sums = reduced(sums.to_vec(), modulus);
    for left in (1..=count).rev() {
        if modulus.is_none() {
            growth::check(&sums, left)?;
        }
        let next = match step.workload().algebra.is_field() {
            true => by_chain(step, modulus, &sums),
            false => by_polynomials(step, modulus, &sums),
        };
        sums = reduced(next, modulus);
    }
    Ok(sums)
}

/// The value of one flat `polynomial`, likewise.
pub(crate) fn value_of(
    polynomial: &Polynomial,
    ring: &IntegerRing,
    sums: &[Integer],
) -> Result<Integer, Error> {
    let degree = polynomial.variables().unwrap_or(sums.len()).max(1);
    check_count(degree, sums)?;
    if ring.modulus().is_none() {
        growth::check(sums, 1)?;
    }
    let (script, output) = Script::flat(&[*polynomial], degree)?;
    let mut rule = script.into_step(output);
    Ok(on_integers(&mut rule, ring.modulus().cloned(), sums).swap_remove(0))
}

/// Refuses `sums` unless there are d = `degree` of them.
pub fn check_count(degree: usize, sums: &[Integer]) -> Result<(), Error> {
    let (p, given) = (2 * degree as u32 + 1, sums.len());
    match given == degree {
        true => Ok(()),
        false => Err(Error::WrongCount { p, given }),
    }
}

fn reduced(mut sums: Vec<Integer>, modulus: Option<&Integer>) -> Vec<Integer> {
    sums.iter_mut().for_each(|sum| reduce(sum, modulus));
    sums
}

/// The flat and staged forms compute on the sums themselves.
fn by_polynomials(step: &mut Step, modulus: Option<&Integer>, sums: &[Integer]) -> Vec<Integer> {
    let mut divisors = DivisorProduct(Integer::from(1));
    step.apply(&mut divisors, &mut vec![Slot::default(); sums.len()]);
    let wider = modulus.map(|m| divisors.0 * m);
    on_integers(|ring, state| step.apply(ring, state), wider, sums)
}

/// The state that `rule` makes of `sums`. Integers are the polynomials modulo x.
fn on_integers(
    rule: impl FnOnce(&mut dyn Ring<Element = Slot>, &mut [Slot]),
    modulus: Option<Integer>,
    sums: &[Integer],
) -> Vec<Integer> {
    let mut ring = Quotient::new(vec![Integer::new()], modulus);
    let mut state = Vec::from_iter(sums.iter().map(|sum| ring.store(vec![sum.clone()])));
    rule(&mut ring, &mut state);
    Vec::from_iter(state.iter().map(|&sum| ring.coefficients(sum)[0].clone()))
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
        let polynomial = reduced(polynomial, self.modulus.as_ref());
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
