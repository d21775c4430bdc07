//! The constants of one plan, laid out for the passes.

use super::embedding::Circulant;
use super::shape::Shape;
use super::top_digits::TopDigits;
use super::twiddles::Twiddles;
use super::weights::Weights;
use crate::fft::digits::DigitSystem;
use crate::galois::galois_cycle;

pub struct Tables {
    pub shape: Shape,
    pub twiddles: Twiddles,
    pub weights: Weights,
    /// Up to this factor a, the carry multiplies a coefficient in one piece. With bases of at least
    /// B, the product and the carry are together below a·B/(B − 1) times the limit 2^50 on a
    /// coefficient. That is below 2^53 if a is at most 7 and at most B. For B = 1 it is too,
    /// since a plan has at most three digits of base 1 in a row.
    pub largest_direct_factor: u32,
    pub top_digits: TopDigits,
    pub to_coordinates: Circulant,
    pub to_embeddings: Circulant,
    /// Where the coordinates of η_1, …, η_d lie, in the order that the matrices need.
    pub positions: Vec<usize>,
}

impl Tables {
    pub fn new(shape: Shape, digits: &DigitSystem) -> Self {
        let mut positions = vec![0; shape.degree];
        for (position, i) in galois_cycle(2 * shape.degree + 1).into_iter().enumerate() {
            positions[i - 1] = position;
        }
        Self {
            shape,
            twiddles: Twiddles::new(&shape),
            weights: Weights::new(&shape, digits),
            largest_direct_factor: digits.least_base().min(7) as u32,
            top_digits: TopDigits::new(digits),
            to_coordinates: Circulant::to_coordinates(&shape),
            to_embeddings: Circulant::to_embeddings(&shape),
            positions,
        }
    }

    /// The memory of the tables that grow with N. There are at most as many twiddles as digits.
    pub fn bytes(shape: Shape, digits: &DigitSystem) -> usize {
        size_of::<f64>() * (shape.length() + Weights::doubles(&shape, digits))
    }
}
