//! The one interface between a recurrence and an arithmetic.

/// A commutative ring that evaluates sums of products.
///
/// The ring owns the storage and an element is a handle to it, so a step allocates nothing once
/// the ring has seen one step.
pub trait Ring {
    /// A reduced value.
    type Element: Copy;

    /// Evaluates `sum` with a single reduction.
    fn reduce(&mut self, sum: Sum<'_, Self::Element>) -> Self::Element;

    /// Takes back elements that will not be used again.
    fn release(&mut self, elements: &[Self::Element]);
}

/// An unreduced value: (Σ c·a·b + Σ c·a + constant) / divisor.
#[derive(Clone, Copy, Debug)]
pub struct Sum<'a, E> {
    /// The terms c·a·b.
    pub products: &'a [(i128, E, E)],
    /// The terms c·a.
    pub multiples: &'a [(i128, E)],
    /// The constant term.
    pub constant: i128,
    /// A unit of the ring; over the integers, an exact divisor.
    pub divisor: u64,
}

impl<'a, E> Sum<'a, E> {
    /// Σ c·a·b.
    pub fn products(products: &'a [(i128, E, E)]) -> Self {
        Self {
            products,
            multiples: &[],
            constant: 0,
            divisor: 1,
        }
    }

    /// Σ c·a.
    pub fn multiples(multiples: &'a [(i128, E)]) -> Self {
        Self::products(&[]).with(multiples)
    }

    /// Sets the terms c·a.
    pub fn with(self, multiples: &'a [(i128, E)]) -> Self {
        Self { multiples, ..self }
    }

    /// Sets the constant term.
    pub fn plus(self, constant: i128) -> Self {
        Self { constant, ..self }
    }

    /// Sets the divisor of the whole sum.
    pub fn over(self, divisor: u64) -> Self {
        Self { divisor, ..self }
    }
}

impl<R: Ring + ?Sized> Ring for &mut R {
    type Element = R::Element;

    fn reduce(&mut self, sum: Sum<'_, R::Element>) -> R::Element {
        (**self).reduce(sum)
    }

    fn release(&mut self, elements: &[R::Element]) {
        (**self).release(elements);
    }
}
