//! The named choices of a run.

use std::fmt;

use serde::{Deserialize, Serialize};

/// How a step is written. All forms give the same sums.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Form {
    /// The fastest for the number.
    #[default]
    Auto,
    /// The polynomials multiplied out, as the paper prints them.
    Flat,
    /// The same polynomials as a short program.
    Staged,
    /// A Lucas chain in Z[ζ+1/ζ] modulo M.
    Field,
}

/// How products are computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Arithmetic {
    /// The fastest for the number.
    #[default]
    Auto,
    /// GMP's integers, through rug.
    Gmp,
    /// A floating-point transform on vector instructions, with a watch on its round-off.
    Fft,
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Flat => "flat",
            Self::Staged => "staged",
            Self::Field => "field",
        })
    }
}

impl fmt::Display for Arithmetic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Gmp => "gmp",
            Self::Fft => "fft",
        })
    }
}
