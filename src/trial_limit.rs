//! How far trial division goes.

use std::str::FromStr;

use cyclolucas_runtime::internal::{Modulus, paying_limit};

use crate::number::parse_integer;

/// How far to look for a prime factor before a proof.
///
/// ```
/// use cyclolucas::{Prover, TrialLimit};
///
/// assert_eq!("2.5e9".parse(), Ok(TrialLimit::UpTo(2_500_000_000)));
/// assert_eq!("10^9".parse(), Ok(TrialLimit::UpTo(1_000_000_000)));
///
/// let prover = Prover::new().trial_limit("auto".parse()?);
/// assert_eq!(prover.test(&"5*6^5000+1".parse()?)?.factor.unwrap(), "107");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TrialLimit {
    /// For each number, as far as a prime saves more time on average than it costs. That comes
    /// from an estimate of the proof, and so depends on the other options and on the processor.
    Auto,
    /// Up to this number, and including it.
    UpTo(u64),
}

/// A text that is no [`TrialLimit`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected auto, or a whole number from 0 to 2^64-1 such as 1000000, 1e9 or 10^9")]
#[non_exhaustive]
pub struct TrialLimitError;

impl TrialLimit {
    /// The limit for a number whose proof would take so many `nanoseconds`.
    pub(crate) fn of(self, modulus: &Modulus, nanoseconds: impl FnOnce() -> f64) -> u64 {
        match self {
            Self::Auto => paying_limit(modulus, nanoseconds()),
            Self::UpTo(limit) => limit,
        }
    }

    /// Whether a `factor` that is known already will do. `Auto` asks for no certain depth.
    pub(crate) fn admits(self, factor: u64) -> bool {
        match self {
            Self::Auto => true,
            Self::UpTo(limit) => factor <= limit,
        }
    }
}

impl FromStr for TrialLimit {
    type Err = TrialLimitError;

    /// Reads `auto`, or an integer such as `1000000`, `1e9`, `2.5e9`, `10^9` or `2^32-1`.
    fn from_str(text: &str) -> Result<Self, TrialLimitError> {
        let limit = match text.split_once(['e', 'E']) {
            _ if text == "auto" => return Ok(Self::Auto),
            Some((mantissa, exponent)) => scientific(mantissa, exponent),
            None => parse_integer(text).ok().and_then(|value| value.to_u64()),
        };
        limit.map(Self::UpTo).ok_or(TrialLimitError)
    }
}

/// mantissa·10^exponent, if that is a whole number which fits.
fn scientific(mantissa: &str, exponent: &str) -> Option<u64> {
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let decimals = decimals.trim_end_matches('0');
    let zeros = (exponent.parse::<u32>().ok()?).checked_sub(decimals.len().try_into().ok()?)?;
    let digits = Some([whole, decimals].concat()).filter(|digits| !digits.contains('+'))?;
    10_u64.checked_pow(zeros)?.checked_mul(digits.parse().ok()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_limit_is_read_exactly() {
        for (limit, spellings) in [
            (0, &["0", "0e5", "00"][..]),
            (1, &["1", "1e0", "10^0", "+1"]),
            (1_000_000_000, &["1e9", "1E+09", "10^9", "10**9", "0.1e10"]),
            (2_500, &["2.5e3", "2.5000e3", "25*10^2", "002500"]),
            (u64::MAX, &["2^64-1", "1.8446744073709551615e19"]),
        ] {
            for text in spellings {
                assert_eq!(text.parse(), Ok(TrialLimit::UpTo(limit)), "{text}");
            }
        }
    }

    #[test]
    fn what_is_no_whole_number_of_64_bits_is_refused() {
        let texts =
            "|-1|1.5|1e-3|1.25e1|2e19|1e20|2^64|9^9^9^9|e9|1e|1e9e9|.+5e3|1,000|1 000|never";
        for text in texts.split('|') {
            assert_eq!(text.parse::<TrialLimit>(), Err(TrialLimitError), "{text}");
        }
    }
}
