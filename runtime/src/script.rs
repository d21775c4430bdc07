//! A step that is held as data: the flat form, and programs derived at run time.

use crate::ring::{Ring, Sum};
use crate::slot::Slot;

struct RecordedSum {
    products: Vec<(i128, usize, usize)>,
    multiples: Vec<(i128, usize)>,
    constant: i128,
    divisor: u64,
    /// The values that this sum uses last.
    dead: Vec<usize>,
}

/// A ring that computes nothing and writes down the sums that it is given.
///
/// Its elements are numbers: the inputs count from 0, and the sums follow.
pub struct Script {
    inputs: usize,
    sums: Vec<RecordedSum>,
}

impl Script {
    /// An empty script for a state of `inputs` elements.
    pub fn new(inputs: usize) -> Self {
        Self {
            inputs,
            sums: Vec::new(),
        }
    }

    /// The step that replays the sums, and ends on the values `outputs`.
    pub(crate) fn into_step(
        self,
        outputs: Vec<usize>,
    ) -> impl FnMut(&mut dyn Ring<Element = Slot>, &mut [Slot]) + Send {
        let (mut values, mut products, mut multiples) = (Vec::new(), Vec::new(), Vec::new());
        move |ring, state| {
            values.clear();
            values.extend_from_slice(state);
            for recorded in &self.sums {
                let product = |&(c, a, b): &(_, usize, usize)| (c, values[a], values[b]);
                products.clear();
                products.extend(recorded.products.iter().map(product));
                multiples.clear();
                multiples.extend(recorded.multiples.iter().map(|&(c, a)| (c, values[a])));
                let sum = Sum::products(&products).with(&multiples);
                values.push(ring.reduce(sum.plus(recorded.constant).over(recorded.divisor)));
                for &value in &recorded.dead {
                    ring.release(&[values[value]]);
                }
            }
            for (element, &output) in state.iter_mut().zip(&outputs) {
                *element = values[output];
            }
        }
    }
}

impl Ring for Script {
    type Element = usize;

    fn reduce(&mut self, sum: Sum<'_, usize>) -> usize {
        self.sums.push(RecordedSum {
            products: sum.products.to_vec(),
            multiples: sum.multiples.to_vec(),
            constant: sum.constant,
            divisor: sum.divisor,
            dead: Vec::new(),
        });
        self.inputs + self.sums.len() - 1
    }

    fn release(&mut self, elements: &[usize]) {
        if let Some(recorded) = self.sums.last_mut() {
            recorded.dead.extend_from_slice(elements);
        }
    }
}
