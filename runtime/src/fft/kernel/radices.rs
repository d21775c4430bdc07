//! The radix of each level of the transform of a row, and the leaves on which it ends.

use crate::fft::instructions::InstructionSet;
use crate::workload::Workload;

/// Where a transform ends. The `leaves` module has the arithmetic of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LeafKind {
    /// At the values of a polynomial.
    Points,
    /// A level short of them, at polynomials of degree 1.
    Pair,
    /// At the same polynomials, with the last level in the loop that multiplies them.
    FourPairs,
}

impl LeafKind {
    /// Pairs, where levels of radix 4 would leave a factor of 2. AVX-512 has the registers for four
    /// of them, which halve the table of twiddles, unless they take a level of radix 2.
    /// A product of pairs costs more, so a sum must not have several.
    pub fn fastest(instructions: InstructionSet, columns: usize, workload: &Workload) -> Self {
        let width = instructions.width();
        let (pairs, is_faster) = match width {
            8 => {
                let needs_radix_2 = radices(columns, Self::FourPairs, width).any(|k| k == 2);
                (Self::FourPairs, columns.is_multiple_of(8) && !needs_radix_2)
            }
            _ => (Self::Pair, columns.trailing_zeros() % 2 == 1),
        };
        match is_faster && columns > 8 && workload.products <= workload.reductions {
            true => pairs,
            false => Self::Points,
        }
    }

    /// The degree of the moduli that the transform ends on.
    pub fn degree(self) -> usize {
        match self {
            Self::Points => 1,
            Self::Pair | Self::FourPairs => 2,
        }
    }
}

/// The radix of each level that splits a row of so many columns. A skewed level has twiddles of
/// its own kind, so where it would also be the last, one of radix 1 goes before it.
pub fn radices(columns: usize, leaf_kind: LeafKind, width: usize) -> impl Iterator<Item = usize> {
    let (mut span, last_span) = (columns, 4 * leaf_kind.degree());
    let splitting = std::iter::from_fn(move || {
        let radix = (span >= last_span).then(|| radix_for(span, span / last_span, width))?;
        span /= radix;
        Some(radix)
    });
    let before_skewed = (columns == last_span).then_some(1);
    before_skewed.into_iter().chain(splitting)
}

/// The radix that splits a block of `span` vectors, which ends in so many blocks of the last level.
///
/// An odd factor goes first. A radix above 6 must save a pass: it spills without the 32 registers
/// of AVX-512, and in a long block its inputs crowd one set of the cache.
fn radix_for(span: usize, last_blocks: usize, width: usize) -> usize {
    let bits = last_blocks.trailing_zeros();
    let is_roomy = width == 8 && span < 512;
    let bits_per_level = if is_roomy { 3 } else { 2 };
    match (last_blocks >> bits, bits) {
        (1, 0) => 4,
        (1, 1) => 2,
        (1, 2 | 4) => 4,
        (1, _) if is_roomy || bits == 3 => 8,
        (1, _) => 4,
        (9, _) if !is_roomy || bits % 3 == 1 => 3,
        (odd @ (3 | 5), _) if bits % bits_per_level == 1 && (odd == 3 || span < 512) => 2 * odd,
        (21, _) => 7,
        (25, _) => 5,
        (odd, _) => odd,
    }
}
