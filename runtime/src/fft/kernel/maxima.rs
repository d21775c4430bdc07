//! What the rounding reports to the round-off watch.

use bytemuck::{Pod, Zeroable};

/// The worst among the coefficients that were rounded.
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
            round_off: self.round_off.max(other.round_off),
            magnitude: self.magnitude.max(other.magnitude),
        }
    }
}
