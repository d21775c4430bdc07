//! Aligned storage that the members of a team share.

use std::cell::{Cell, UnsafeCell};

use bytemuck::Pod;

#[repr(C, align(64))]
struct Line(UnsafeCell<[f64; 8]>);

/// Doubles, aligned to a cache line and zero at first.
pub struct Buffer(Box<[Line]>);

// SAFETY: the only access through a shared reference is `cells`, whose callers
// promise that no two threads race for a place.
unsafe impl Sync for Buffer {}

impl Buffer {
    pub fn new(doubles: usize) -> Self {
        let lines = (0..doubles.div_ceil(8)).map(|_| Line(UnsafeCell::new([0.0; 8])));
        Self(lines.collect())
    }

    pub fn doubles(&mut self) -> &mut [f64] {
        // SAFETY: the lines are contiguous doubles without padding, and borrowed exclusively.
        unsafe { std::slice::from_raw_parts_mut(self.0.as_mut_ptr().cast(), 8 * self.0.len()) }
    }

    /// The storage as cells of `T`.
    ///
    /// # Safety
    /// While a thread writes a cell, no other thread may read or write that cell.
    #[inline(always)]
    pub unsafe fn cells<T: Pod>(&self) -> &[Cell<T>] {
        const { assert!(align_of::<T>() <= align_of::<Line>()) };
        let count = size_of_val(&*self.0) / size_of::<T>();
        // SAFETY: the range is initialised, aligned and inside `UnsafeCell`s; any bits are a `T`.
        unsafe { std::slice::from_raw_parts(self.0.as_ptr().cast(), count) }
    }
}

/// An aligned table that never changes once it is filled.
pub struct Constants(Buffer);

impl Constants {
    pub fn new(doubles: usize, fill: impl FnOnce(&mut [f64])) -> Self {
        let mut buffer = Buffer::new(doubles);
        fill(buffer.doubles());
        Self(buffer)
    }

    #[inline(always)]
    pub fn view<T: Pod>(&self) -> &[T] {
        // SAFETY: nothing writes the buffer after `new`, and `Cell<T>` has the layout of `T`.
        unsafe { &*(std::ptr::from_ref(self.0.cells::<T>()) as *const [T]) }
    }
}
