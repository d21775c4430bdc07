//! A slice seen as an array of several dimensions, with one bounds check for all of it.

/// Cells whose index is Σ i·stride over `N` axes, with each i below the count of its axis.
#[derive(Clone, Copy)]
pub struct Grid<'a, T, const N: usize> {
    cells: &'a [T],
    counts: [usize; N],
    strides: [usize; N],
}

impl<'a, T, const N: usize> Grid<'a, T, N> {
    /// Panics unless `cells` holds the whole grid.
    #[inline(always)]
    pub fn new(cells: &'a [T], counts: [usize; N], strides: [usize; N]) -> Self {
        let mut last = 0_usize;
        for axis in 0..N {
            let extent = counts[axis].saturating_sub(1).saturating_mul(strides[axis]);
            last = last.saturating_add(extent);
        }
        assert!(last < cells.len());
        Self {
            cells,
            counts,
            strides,
        }
    }

    /// The checks vanish in loops over the counts.
    #[inline(always)]
    pub fn at(&self, indices: [usize; N]) -> &'a T {
        let mut index = 0;
        for axis in 0..N {
            assert!(indices[axis] < self.counts[axis]);
            index += indices[axis] * self.strides[axis];
        }
        // SAFETY: the index is at most the last one, which `new` has checked.
        unsafe { self.cells.get_unchecked(index) }
    }
}
