//! Which buffer of the kernel holds each element.
//!
//! An element gets its number first and its buffer later, so it can take that of an operand that
//! was released in between. To write over a dead operand saves memory traffic.

use crate::slot::{Slot, Slots};

#[derive(Default)]
pub struct Allocation {
    elements: Slots,
    buffers: Slots,
    /// By element.
    assigned: Vec<Slot>,
}

impl Allocation {
    /// A new element, which must be assigned a buffer before any other use.
    pub fn new_element(&mut self) -> Slot {
        let element = self.elements.allocate();
        if element.0 == self.assigned.len() {
            self.assigned.push(Slot::default());
        }
        element
    }

    /// Gives `element` the buffer that was freed last, or else the next new one.
    pub fn assign_buffer(&mut self, element: Slot) -> usize {
        self.assigned[element.0] = self.buffers.allocate();
        self.buffer(element)
    }

    pub fn buffer(&self, element: Slot) -> usize {
        self.assigned[element.0].0
    }

    pub fn retain(&mut self, element: Slot) {
        self.elements.retain(element);
        self.buffers.retain(self.assigned[element.0]);
    }

    pub fn release(&mut self, element: Slot) {
        self.elements.release(&[element]);
        self.buffers.release(&[self.assigned[element.0]]);
    }
}
