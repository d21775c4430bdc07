//! Numbers h·(2p)^r+1, as people write them.
//!
//! `parser` reads a spelling into M − 1 as a product of powers, without multiplying it out.
//! `recognise` finds h, p and r in that product.

mod error;
mod integer;
mod limits;
mod multiplier;
mod parser;
mod product;
mod recognise;
#[cfg(test)]
mod tests;
mod value;

use std::str::FromStr;

pub use error::NumberError;
pub(crate) use error::abbreviate;
pub use integer::parse_integer;
pub(crate) use limits::MAX_TEXT;
pub use multiplier::Multiplier;
pub use value::Number;

impl FromStr for Number {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        parser::parse_minus_one(text)
            .and_then(|product| recognise::recognise(&product))
            .map_err(|reason| NumberError::new(text, reason))
    }
}
