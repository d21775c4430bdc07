//! Which buffer of the kernel each element lives in.
//!
//! An element gets its number first and its buffer later, so it can move into that of an operand
//! that was released in between.

use crate::slot::{Slot, Slots};

#[derive(Default)]
pub struct Homes {
    elements: Slots,
    buffers: Slots,
    homes: Vec<Slot>,
}

impl Homes {
    /// A new element, which must be housed before any other use.
    pub fn element(&mut self) -> Slot {
        let element = self.elements.allocate();
        if element.0 == self.homes.len() {
            self.homes.push(Slot::default());
        }
        element
    }

    /// Gives `element` the buffer that was freed last, or else the next new one.
    pub fn house(&mut self, element: Slot) -> usize {
        self.homes[element.0] = self.buffers.allocate();
        self.buffer(element)
    }

    pub fn buffer(&self, element: Slot) -> usize {
        self.homes[element.0].0
    }

    pub fn retain(&mut self, element: Slot) {
        self.elements.retain(element);
        self.buffers.retain(self.homes[element.0]);
    }

    pub fn release(&mut self, element: Slot) {
        self.elements.release(&[element]);
        self.buffers.release(&[self.homes[element.0]]);
    }
}
