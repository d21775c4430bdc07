//! The vector instructions that the kernel is compiled for.

use std::fmt;

/// The vector instructions that a transform runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum InstructionSet {
    /// Plain Rust, on any processor.
    Portable,
    /// NEON, on 64-bit ARM.
    Neon,
    /// AVX2 with FMA.
    Avx2,
    /// AVX-512.
    Avx512,
}

impl InstructionSet {
    /// The widest last.
    pub const ALL: [Self; 4] = [Self::Portable, Self::Neon, Self::Avx2, Self::Avx512];

    /// Those that this processor has, the widest last.
    pub fn available() -> impl DoubleEndedIterator<Item = Self> {
        Self::ALL.into_iter().filter(|set| set.is_available())
    }

    pub(super) fn is_available(self) -> bool {
        match self {
            Self::Portable => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => pulp::x86::V3::is_available(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => pulp::x86::V4::is_available(),
            #[cfg(target_arch = "aarch64")]
            Self::Neon => pulp::aarch64::Neon::is_available(),
            _ => false,
        }
    }

    /// W, the doubles in a vector.
    pub(super) fn width(self) -> usize {
        match self {
            Self::Portable | Self::Neon => 2,
            Self::Avx2 => 4,
            Self::Avx512 => 8,
        }
    }

    /// The digits of one coordinate in a column of the kernel: 2W vectors.
    pub(super) fn digits_in_column(self) -> usize {
        2 * self.width().pow(2)
    }

    /// Whether a·b + c is rounded once.
    pub(super) fn has_fma(self) -> bool {
        self != Self::Portable
    }
}

/// The name by which the environment variable `CYCLOLUCAS_SIMD` knows it.
impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}
