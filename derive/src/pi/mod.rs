//! The element π of Z[ζ] that a test starts from: published, given by a user, or found.

mod element;
mod norm;
mod published;
mod search;
mod text;

use crate::degree::degree;
use crate::error::{Error, Result};
use crate::limits::MAX_P;
pub use element::{Pi, Symbol};
pub use published::{PUBLISHED_PRIMES, table_primes};
pub(crate) use text::excerpt;

impl Pi {
    /// Reads a polynomial in `z`, `ζ` or `zeta`, such as `1 - z - z^3`, `2+3*z` or `2 + 3ζ`.
    ///
    /// # Errors
    ///
    /// Unless p is an odd prime up to [`MAX_P`] and the text is a suitable element. A [`PiFault`](crate::PiFault)
    /// gives the reason.
    pub fn parse(p: u32, text: &str) -> Result<Self> {
        let mut examples = Self::candidates(p)?;
        text::parse(p, text)
            .and_then(|coefficients| Self::new(p, coefficients))
            .map_err(|fault| Error::UnsuitablePi {
                p,
                given: text::excerpt(text),
                fault,
                example: examples.next().map(|pi| pi.to_string()).unwrap_or_default(),
            })
    }

    /// Elements to try in turn, all of different norms: the published one, then trinomials. The
    /// order is fixed, and small norms tend to come first. Each is found when it is asked for.
    ///
    /// # Errors
    ///
    /// Unless p is an odd prime up to [`MAX_P`].
    pub fn candidates(p: u32) -> Result<impl Iterator<Item = Self>> {
        degree(p, MAX_P, "the test")?;
        Ok(search::candidates(p))
    }
}
