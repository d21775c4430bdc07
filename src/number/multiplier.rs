//! The multiplier and the base of a number, as they were written.

use std::fmt;
use std::str::FromStr;

use cyclolucas_runtime::Sign;
use rug::Integer;

use super::bases::has_a_factor_2p;
use super::error::{NumberError, Reason};
use super::limits::MAX_MULTIPLIER_BITS;
use super::product::Factor;
use super::value::Number;
use super::{parser, recognise};

/// The k of a number that is written k·b^n ± 1, along with its base b and its sign.
///
/// A search for Sierpiński or Riesel numbers needs one prime for each. It is read from the spelling, since a
/// [`Number`] forgets that: 5·42^n+1 has another h for every n.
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
    sign: Sign,
}

impl Multiplier {
    /// Reads the spelling of any number that [`Number::parse_any`] takes.
    ///
    /// ```
    /// use cyclolucas::Multiplier;
    ///
    /// let multiplier = Multiplier::parse_any("5*42^101-1")?;
    /// assert_eq!(multiplier.to_string(), "5*42^n-1");
    /// assert_ne!(multiplier, Multiplier::parse_any("5*42^101+1")?);
    /// # Ok::<(), cyclolucas::NumberError>(())
    /// ```
    pub fn parse_any(text: &str) -> Result<Self, NumberError> {
        Self::read(text, |written, number| written.unwrap_or(number.sign()))
            .map_err(|reason| NumberError::new(text, reason))
    }

    /// The base is a written one with some factor 2q: that of the largest power with the number's own
    /// 2p, else of the largest power, else one with the exponent 0. A spelling without such a base
    /// counts as h·(2p)^r ± 1.
    ///
    /// `sign` picks between the written sign and that of the number: 17·6¹ − 1 is read as 10² + 1.
    /// That also shows that a number may get a p that its base lacks.
    fn read(text: &str, sign: fn(Option<Sign>, &Number) -> Sign) -> Result<Self, Reason> {
        let sum = parser::parse(text)?;
        let number = recognise::recognise(&sum)?;
        let sign = sign(sum.written_sign(), &number);
        let mut product = sum.without(sign)?;
        let usual_base = 2 * number.p();
        let has_p = |power: &Factor| power.base.is_divisible_u(usual_base);
        let factors = product.factors.iter().enumerate();
        let powers = factors.filter(|(_, f)| f.is_written_power && has_a_factor_2p(&f.base));
        let largest = powers
            .max_by(|(_, a), (_, b)| (has_p(a).cmp(&has_p(b))).then(a.log2().total_cmp(&b.log2())));
        let base = match largest {
            Some((at, _)) => Some(product.factors.remove(at).base),
            None => product
                .zeroth_base
                .map(Integer::from)
                .filter(has_a_factor_2p),
        };
        Ok(match base {
            Some(base) if product.log2() < MAX_MULTIPLIER_BITS as f64 => Self {
                k: product.value(),
                base,
                sign,
            },
            _ => Self {
                k: number.h().clone(),
                base: usual_base.into(),
                sign: number.sign(),
            },
        })
    }
}

impl FromStr for Multiplier {
    type Err = NumberError;

    /// Reads the spelling of a number h·(2p)^r + 1, and refuses what [`Number::from_str`] refuses.
    fn from_str(text: &str) -> Result<Self, NumberError> {
        text.parse::<Number>()?;
        Self::read(text, |_, _| Sign::Plus).map_err(|reason| NumberError::new(text, reason))
    }
}

impl fmt::Display for Multiplier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}*{}^n{}1", self.k, self.base, self.sign)
    }
}
