//! One step in one form, ready to run on any ring of this crate.

use std::collections::BTreeSet;

use rug::Integer;

use crate::ring::Slot;
use crate::{Modulus, Ring, Script, Sum, Table};

type Step = Box<dyn FnMut(&mut dyn Ring<Element = Slot>, &mut [Slot]) + Send>;

/// A step on the d sums, or on one element of Z[ζ+1/ζ] with d coordinates.
pub struct Recurrence {
    step: Step,
    /// d.
    width: usize,
    is_field: bool,
    profile: Profile,
}

impl Recurrence {
    /// The flat form of a table, where it is compiled in.
    pub fn flat<T: Table>() -> Option<Self> {
        let (script, outputs) = Script::flat(T::FLAT?);
        Some(Self::on_sums(script, outputs))
    }

    /// The staged form of a table.
    pub fn staged<T: Table>() -> Self {
        let step: Step = Box::new(|mut ring, sums| T::staged_step(&mut ring, sums));
        Self::new(step, T::CRITERION.p as usize / 2, false)
    }

    /// The field form of a table.
    pub fn field<T: Table>() -> Self {
        let step: Step = Box::new(|mut ring, state| T::field_step(&mut ring, state));
        Self::new(step, T::CRITERION.p as usize / 2, true)
    }

    /// The step on the sums that a script holds, whose values `outputs` are the next sums.
    pub fn on_sums(script: Script, outputs: Vec<usize>) -> Self {
        let width = outputs.len();
        Self::new(Box::new(script.into_step(outputs)), width, false)
    }

    /// The step in the field for `p` that a script holds, whose value `output` is the next x.
    pub fn in_field(p: u32, script: Script, output: usize) -> Self {
        let step = Box::new(script.into_step(vec![output]));
        Self::new(step, p as usize / 2, true)
    }

    fn new(step: Step, width: usize, is_field: bool) -> Self {
        let mut recurrence = Self {
            step,
            width,
            is_field,
            profile: Profile::default(),
        };
        let mut profile = Profile::default();
        let mut state = vec![Slot::default(); width / recurrence.degree()];
        recurrence.apply(&mut profile, &mut state);
        recurrence.profile = profile;
        recurrence
    }

    /// Whether the state is an element of the field rather than the sums.
    pub fn is_field(&self) -> bool {
        self.is_field
    }

    /// The least prime that M shares with a constant that the step divides by.
    pub fn shared_factor(&self, modulus: &Modulus) -> Option<u64> {
        let common = |&divisor: &u64| Integer::from(divisor).gcd(modulus.value());
        let shared = self.profile.divisors.iter().map(common).find(|g| *g > 1)?;
        let shared = shared.to_u64_wrapping();
        (2..=shared).find(|&q| shared.is_multiple_of(q))
    }

    /// The coordinates of one element.
    pub(crate) fn degree(&self) -> usize {
        if self.is_field { self.width } else { 1 }
    }

    pub(crate) fn profile(&self) -> &Profile {
        &self.profile
    }

    pub(crate) fn apply(&mut self, ring: &mut dyn Ring<Element = Slot>, state: &mut [Slot]) {
        (self.step)(ring, state);
    }
}

/// A ring that computes nothing and counts what a step asks for.
#[derive(Default)]
pub(crate) struct Profile {
    pub sums: usize,
    pub products: usize,
    pub multiples: usize,
    pub reductions: usize,
    pub divisions: usize,
    divisors: BTreeSet<u64>,
    /// The largest √Σc² over the products of a sum: by how much it multiplies round-off.
    pub growth: f64,
    /// The largest Σ|c| over the multiples and the constant of a sum.
    pub largest_multiples: f64,
}

impl Ring for Profile {
    type Element = Slot;

    fn reduce(&mut self, sum: Sum<'_, Slot>) -> Slot {
        self.sums += 1;
        self.products += sum.products.len();
        self.multiples += sum.multiples.len();
        self.reductions += usize::from(!sum.products.is_empty());
        if sum.divisor > 1 {
            self.divisions += 1;
            self.divisors.insert(sum.divisor);
        }
        let squares: f64 = sum.products.iter().map(|&(c, ..)| (c as f64).powi(2)).sum();
        self.growth = self.growth.max(squares.sqrt());
        let linear = sum.multiples.iter().map(|&(c, _)| c).chain([sum.constant]);
        let total: f64 = linear.map(|c| c.unsigned_abs() as f64).sum();
        self.largest_multiples = self.largest_multiples.max(total);
        Slot::default()
    }

    fn release(&mut self, _: &[Slot]) {}
}
