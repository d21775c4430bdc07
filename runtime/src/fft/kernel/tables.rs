//! The constants of one plan, laid out for the passes.

use super::embedding::Circulant;
use super::places::Places;
use super::shape::Shape;
use super::twiddles::Twiddles;
use crate::fft::radix::Radix;
use crate::galois::galois_cycle;

pub struct Tables {
    pub shape: Shape,
    pub twiddles: Twiddles,
    pub places: Places,
    pub to_coordinates: Circulant,
    pub to_embeddings: Circulant,
    /// Where the coordinates of η_1, …, η_d lie, in the order that the matrices need.
    pub positions: Vec<usize>,
}

impl Tables {
    pub fn new(shape: Shape, radix: &Radix) -> Self {
        let places = Places::new(&shape, radix);
        let [to_coordinates, to_embeddings] = Circulant::pair(&shape);
        let mut positions = vec![0; shape.degree];
        for (position, i) in galois_cycle(2 * shape.degree + 1).into_iter().enumerate() {
            positions[i - 1] = position;
        }
        Self {
            shape,
            twiddles: Twiddles::new(&shape),
            places,
            to_coordinates,
            to_embeddings,
            positions,
        }
    }
}
