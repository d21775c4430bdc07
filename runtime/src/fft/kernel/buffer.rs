//! Aligned storage that the workers share.

use std::cell::Cell;
use std::ptr::NonNull;

use bytemuck::Pod;
use memmap2::MmapMut;

/// From this many bytes a buffer is worth huge pages.
const HUGE_PAGE: usize = 2 << 20;

#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct CacheLine([f64; 8]);

/// What owns the memory of a buffer.
#[expect(dead_code, reason = "it is only dropped")]
enum Owner {
    Heap(Vec<CacheLine>),
    Pages(MmapMut),
}

/// The memory that a buffer of so many doubles takes.
pub fn bytes_for(doubles: usize) -> usize {
    match size_of::<f64>() * doubles {
        small @ ..HUGE_PAGE => small,
        large => large.next_multiple_of(HUGE_PAGE),
    }
}

/// Doubles, aligned to a cache line and zero at first.
pub struct Buffer {
    start: NonNull<f64>,
    doubles: usize,
    _owner: Owner,
}

// SAFETY: the buffer owns the memory that it points to.
unsafe impl Send for Buffer {}
// SAFETY: the only access through a shared reference is `cells`, whose callers
// promise that no two threads race for a cell.
unsafe impl Sync for Buffer {}

impl Buffer {
    pub fn new(doubles: usize) -> Self {
        let bytes = bytes_for(doubles);
        let pages = (bytes >= HUGE_PAGE).then(|| MmapMut::map_anon(bytes));
        let (start, owner) = match pages {
            Some(Ok(mut pages)) => {
                // A refusal costs only speed.
                #[cfg(target_os = "linux")]
                let _ = pages.advise(memmap2::Advice::HugePage);
                (pages.as_mut_ptr().cast(), Owner::Pages(pages))
            }
            _ => {
                // The spare lines keep the buffers of two threads apart.
                let mut lines = vec![CacheLine([0.0; 8]); doubles.div_ceil(8) + 4];
                (lines.as_mut_ptr().cast(), Owner::Heap(lines))
            }
        };
        Self {
            start: NonNull::new(start).expect("an allocation is not null"),
            doubles,
            _owner: owner,
        }
    }

    pub fn doubles(&mut self) -> &mut [f64] {
        // SAFETY: the owner holds this many initialised doubles, borrowed here exclusively.
        unsafe { std::slice::from_raw_parts_mut(self.start.as_ptr(), self.doubles) }
    }

    /// The storage as cells of `T`.
    ///
    /// # Safety
    /// While a thread writes a cell, no other thread may read or write that cell.
    #[inline(always)]
    pub unsafe fn cells<T: Pod>(&self) -> &[Cell<T>] {
        const { assert!(align_of::<T>() <= align_of::<CacheLine>()) };
        let count = size_of::<f64>() * self.doubles / size_of::<T>();
        // SAFETY: the range is initialised, aligned and writable, and any bits are a `T`.
        unsafe { std::slice::from_raw_parts(self.start.as_ptr().cast(), count) }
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

    /// A vector of `width` equal doubles for each of `values`.
    pub fn splat(width: usize, values: impl Iterator<Item = f64>) -> Self {
        let doubles: Vec<f64> = values
            .flat_map(|value| std::iter::repeat_n(value, width))
            .collect();
        Self::new(doubles.len(), |table| table.copy_from_slice(&doubles))
    }

    #[inline(always)]
    pub fn view<T: Pod>(&self) -> &[T] {
        // SAFETY: nothing writes the buffer after `new`, and `Cell<T>` has the layout of `T`.
        unsafe { &*(std::ptr::from_ref(self.0.cells::<T>()) as *const [T]) }
    }
}
