//! A slice seen as an array of several dimensions, with one bounds check for all of it.

/// Cells whose index is Σ i·stride, for i below the count of each of `N` axes.
#[derive(Clone, Copy)]
pub struct Grid<'a, T, const N: usize> {
    cells: &'a [T],
    /// The count and the stride.
    axes: [(usize, usize); N],
}

impl<'a, T, const N: usize> Grid<'a, T, N> {
    /// Panics unless `cells` holds the whole grid.
    #[inline(always)]
    pub fn new(cells: &'a [T], axes: [(usize, usize); N]) -> Self {
        let mut last = 0_usize;
        for (count, stride) in axes {
            last = last.saturating_add(count.saturating_sub(1).saturating_mul(stride));
        }
        assert!(last < cells.len());
        Self { cells, axes }
    }

    /// The checks vanish in loops over the counts.
    #[inline(always)]
    pub fn at(&self, indices: [usize; N]) -> &'a T {
        let mut index = 0;
        for axis in 0..N {
            let (count, stride) = self.axes[axis];
            assert!(indices[axis] < count);
            index += indices[axis] * stride;
        }
        // SAFETY: the index is at most the last one, which `new` has checked.
        unsafe { self.cells.get_unchecked(index) }
    }
}
