//! The elements of this crate's rings, and the count of their users.

/// An element of the rings of this crate: an index into the ring's storage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Slot(pub usize);

/// Counts the users of each slot, and hands out the last one freed, which is still in the cache.
#[derive(Default)]
pub(crate) struct Slots {
    users: Vec<u32>,
    free: Vec<Slot>,
}

impl Slots {
    /// A free slot, or else the next new one.
    pub fn allocate(&mut self) -> Slot {
        let slot = self.free.pop().unwrap_or_else(|| {
            self.users.push(0);
            self.free.reserve(self.users.len());
            Slot(self.users.len() - 1)
        });
        self.users[slot.0] = 1;
        slot
    }

    pub fn retain(&mut self, slot: Slot) {
        self.users[slot.0] += 1;
    }

    pub fn release(&mut self, slots: &[Slot]) {
        for &slot in slots {
            self.users[slot.0] -= 1;
            if self.users[slot.0] == 0 {
                self.free.push(slot);
            }
        }
    }
}
