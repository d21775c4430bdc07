//! What the rounding reports to the round-off watch.

use bytemuck::{Pod, Zeroable};

/// The worst among the coefficients that were rounded. A NaN is worse than any number.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Maxima {
    /// The largest distance of a coefficient from its integer.
    pub round_off: f64,
    /// The largest absolute value of a coefficient.
    pub magnitude: f64,
}

impl Maxima {
    /// The worst of both.
    pub fn merge(self, other: Self) -> Self {
        Self {
            round_off: larger_size(self.round_off, other.round_off),
            magnitude: larger_size(self.magnitude, other.magnitude),
        }
    }
}

/// The larger absolute value. Read as integers, those keep their order and every NaN lies above them,
/// whereas a maximum of floats drops a NaN or what came before it.
#[inline(always)]
pub fn larger_size(a: f64, b: f64) -> f64 {
    f64::from_bits(a.abs().to_bits().max(b.abs().to_bits()))
}
