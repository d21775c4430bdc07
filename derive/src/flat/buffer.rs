//! Memory for the digits of a block.

use std::ops::{Deref, DerefMut};

use memmap2::MmapMut;

use super::error::Error;

/// From this size on, a buffer has pages of its own.
const MAPPED_BYTES: usize = 1 << 19;

/// A slice of digits.
///
/// Large blocks of ever new sizes come and go on all threads. On the heap they would leave gaps as
/// large as the data, so they take their pages from the system, and give them straight back.
pub(super) enum Buffer {
    Heap(Vec<i32>),
    Mapped(MmapMut),
}

impl Buffer {
    pub(super) fn zeros(len: usize) -> Result<Buffer, Error> {
        let bytes = len * size_of::<i32>();
        if bytes < MAPPED_BYTES {
            return Ok(Buffer::Heap(vec![0; len]));
        }
        let pages = MmapMut::map_anon(bytes).map_err(|_| Error::OutOfMemory)?;
        // Only a hint: a block is read at a hundred places at once, which small pages slow down.
        #[cfg(target_os = "linux")]
        let _ = pages.advise(memmap2::Advice::HugePage);
        Ok(Buffer::Mapped(pages))
    }
}

impl Deref for Buffer {
    type Target = [i32];

    #[inline]
    fn deref(&self) -> &[i32] {
        match self {
            Buffer::Heap(digits) => digits,
            Buffer::Mapped(pages) => bytemuck::cast_slice(pages),
        }
    }
}

impl DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [i32] {
        match self {
            Buffer::Heap(digits) => digits,
            Buffer::Mapped(pages) => bytemuck::cast_slice_mut(pages),
        }
    }
}
