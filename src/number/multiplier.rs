//! The multiplier and the base of a number, as they were written.

use std::fmt;
use std::str::FromStr;

use rug::Integer;

use super::error::{NumberError, Reason};
use super::limits::MAX_MULTIPLIER_BITS;
use super::{parser, recognise};

/// The k of a number that is written k·b^n+1, along with its base b.
///
/// A search for Sierpiński numbers needs one prime for each. It is read from the spelling, since a
/// [`Number`](crate::Number) forgets that: 5·42^n+1 has another h for every n.
///
/// ```
/// use cyclolucas::Multiplier;
///
/// let multiplier: Multiplier = "5*42^101+1".parse()?;
/// assert_eq!(multiplier, "5 × 42^200 + 1".parse()?);
/// assert_eq!(multiplier.to_string(), "5*42^n+1");
/// assert_ne!("30*6^16+1".parse::<Multiplier>()?, "5*6^17+1".parse()?);
/// # Ok::<(), cyclolucas::NumberError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Multiplier {
    k: Integer,
    base: Integer,
}

impl Multiplier {
    /// The base is that of the largest written power that has the factor 2p. A spelling without
    /// one counts as h·(2p)^r+1.
    fn read(text: &str) -> Result<Self, Reason> {
        let mut product = parser::parse_minus_one(text)?;
        let number = recognise::recognise(&product)?;
        let usual_base = 2 * number.p();
        let factors = product.factors.iter().enumerate();
        let powers =
            factors.filter(|(_, f)| f.is_written_power && f.base.is_divisible_u(usual_base));
        let largest = powers.max_by(|(_, a), (_, b)| a.log2().total_cmp(&b.log2()));
        let base = largest
            .map(|(at, _)| at)
            .map(|at| product.factors.remove(at).base);
        Ok(match base {
            Some(base) if product.log2() < MAX_MULTIPLIER_BITS as f64 => Self {
                k: product.value(),
                base,
            },
            _ => Self {
                k: number.h().clone(),
                base: usual_base.into(),
            },
        })
    }
}

impl FromStr for Multiplier {
    type Err = NumberError;

    /// Reads the spelling of a number, and refuses what [`Number`](crate::Number) refuses.
    fn from_str(text: &str) -> Result<Self, NumberError> {
        Self::read(text).map_err(|reason| NumberError::new(text, reason))
    }
}

impl fmt::Display for Multiplier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}*{}^n+1", self.k, self.base)
    }
}
