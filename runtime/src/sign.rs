//! Which of the two families a number belongs to.

use std::fmt;

/// The sign ε in M = h·(2p)^r + ε.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    /// M = h·(2p)^r + 1.
    Plus,
    /// M = h·(2p)^r − 1.
    Minus,
}

impl Sign {
    /// ε itself: 1 or −1.
    pub const fn value(self) -> i32 {
        match self {
            Self::Plus => 1,
            Self::Minus => -1,
        }
    }
}

/// `+` or `-`.
impl fmt::Display for Sign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Plus => "+",
            Self::Minus => "-",
        })
    }
}
