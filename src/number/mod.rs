//! Numbers M = h·(2p)^r + ε with ε = ±1, as people write them.
//!
//! `parser` reads a spelling into a `sum` of products of powers, without multiplying them out.
//! `recognise` finds ε, and then h, p and r in the product M − ε: it tries a `decomposition` for each
//! p that is small or that the written `bases` point to. If none serves, `refusal` says why.

mod bases;
mod decomposition;
mod error;
mod integer;
mod limits;
mod multiplier;
mod parser;
mod product;
mod recognise;
mod refusal;
mod sum;
#[cfg(test)]
mod tests;
mod value;

use std::str::FromStr;

use cyclolucas_runtime::Sign;

pub use error::NumberError;
use error::Reason;
pub(crate) use error::abbreviate;
pub use integer::parse_integer;
pub(crate) use limits::MAX_TEXT;
pub use multiplier::Multiplier;
pub use value::Number;

impl Number {
    /// Reads every number that can be tested.
    ///
    /// [`str::parse`] yields only an h·(2p)^r + 1 with r ≥ 1 that is [covered](Self::is_covered) or
    /// below 2^64, now and in later releases. This function also takes the sign −, the exponent 0,
    /// and every h < (2p)^r for +1 in a written base 2p. It grows with the prover, so ask what it
    /// returns for its [`value`](Self::value). A text that both take is read alike by both.
    ///
    /// ```
    /// use cyclolucas::{Number, Sign};
    ///
    /// let number = Number::parse_any("30 × 6¹⁶ − 1")?;
    /// assert_eq!((number.r(), number.sign()), (17, Sign::Minus));
    /// assert_eq!(number.to_string(), "5*6^17-1");
    /// for text in ["5*6^17-1", "4*10^0+1", "5073*6^20+1"] {
    ///     assert!(Number::parse_any(text).is_ok() && text.parse::<Number>().is_err());
    /// }
    /// # Ok::<(), cyclolucas::NumberError>(())
    /// ```
    pub fn parse_any(text: &str) -> Result<Self, NumberError> {
        parser::parse(text)
            .and_then(|sum| recognise::recognise(&sum))
            .map_err(|reason| NumberError::new(text, reason))
    }

    /// Refuses a number, spelt as `text`, that only [`Number::parse_any`] may yield.
    pub(crate) fn require_from_str(&self, text: &str) -> Result<(), NumberError> {
        let feature = match self.sign() {
            Sign::Minus => "ends in -1",
            Sign::Plus if self.r() == 0 => "has the exponent 0",
            Sign::Plus if self.has_large_multiplier() => "is above 2^64 with h > (p/2)^r",
            Sign::Plus => return Ok(()),
        };
        Err(NumberError::new(text, Reason::OnlyForParseAny(feature)))
    }
}

impl FromStr for Number {
    type Err = NumberError;

    /// Reads an h·(2p)^r + 1 with r ≥ 1 that is [covered](Number::is_covered) or below 2^64.
    /// [`Number::parse_any`] reads the other numbers that can be tested too.
    fn from_str(text: &str) -> Result<Self, NumberError> {
        let number = Self::parse_any(text)?;
        number.require_from_str(text)?;
        Ok(number)
    }
}
