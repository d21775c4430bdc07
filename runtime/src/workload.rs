//! What one step asks of an arithmetic: the data from which a plan is made and a time estimated.

use std::collections::BTreeSet;

use crate::ring::{Ring, Sum};
use crate::slot::Slot;

/// The ring in which a step computes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algebra {
    /// Z/M.
    #[default]
    Integers,
    /// Z[ζ+1/ζ]/M, on the basis η_i = ζ^i + ζ^−i for i = 1, …, d.
    Field {
        /// d = (p−1)/2.
        degree: usize,
    },
}

impl Algebra {
    /// Z[ζ+1/ζ]/M, for a primitive p-th root of unity ζ.
    pub fn field(p: u32) -> Self {
        let degree = p as usize / 2;
        Self::Field { degree }
    }

    /// Whether it is Z[ζ+1/ζ]/M.
    pub fn is_field(self) -> bool {
        self != Self::Integers
    }

    /// The coordinates of one element.
    pub fn degree(self) -> usize {
        match self {
            Self::Integers => 1,
            Self::Field { degree } => degree,
        }
    }
}

/// The operations of one step, and the sizes of their coefficients.
///
/// As a [`Ring`] it computes nothing, and counts what it is asked for.
#[derive(Clone, Debug, Default)]
pub struct Workload {
    pub(crate) algebra: Algebra,
    pub(crate) sums: usize,
    /// The terms c·a·b of all sums.
    pub(crate) products: usize,
    /// The terms c·a of all sums.
    pub(crate) multiples: usize,
    /// The sums that have a product.
    pub(crate) reductions: usize,
    /// The sums that have a divisor.
    pub(crate) divisions: usize,
    pub(crate) divisors: BTreeSet<u64>,
    /// The largest √Σc² over the products of a sum: by how much it multiplies round-off.
    pub(crate) growth: f64,
    /// The largest Σ|c| over the multiples and the constant of a sum.
    pub(crate) largest_multiples: f64,
    /// The largest c in a step x → c·x² of a power; 0 where there is no such step.
    pub(crate) largest_factor: u32,
    /// The most elements that are in use at once.
    pub(crate) most_elements: usize,
    /// The elements in use, while a step is counted.
    elements: usize,
}

impl Workload {
    /// One step x → x² or x → base·x² of a power of `base`. A plan for it also serves the product
    /// of any two elements.
    pub fn power(base: u32) -> Self {
        let product = Self::of(Algebra::Integers, 2, |ring, state| {
            ring.reduce(Sum::products(&[(1, state[0], state[1])]));
        });
        Self {
            largest_factor: base,
            ..product
        }
    }

    /// The ring that it computes in.
    pub fn algebra(&self) -> Algebra {
        self.algebra
    }

    /// Counts what `step` does to a state of `elements` elements.
    pub(crate) fn of(
        algebra: Algebra,
        elements: usize,
        step: impl FnOnce(&mut dyn Ring<Element = Slot>, &mut [Slot]),
    ) -> Self {
        let mut workload = Self {
            algebra,
            elements,
            ..Self::default()
        };
        step(&mut workload, &mut vec![Slot::default(); elements]);
        workload
    }
}

impl Ring for Workload {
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
        self.elements += 1;
        self.most_elements = self.most_elements.max(self.elements);
        Slot::default()
    }

    fn release(&mut self, elements: &[Slot]) {
        self.elements = self.elements.saturating_sub(elements.len());
    }
}
