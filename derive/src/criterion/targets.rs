//! The values a_j that Theorem 3.1 of the paper compares the last sums with.
//!
//! They are the coefficients of F = x^d − a_1·x^(d−1) + a_2·x^(d−2) − ….

use crate::chebyshev::minimal_polynomial;
use crate::check;
use crate::degree::degree;
use crate::error::{Error, Result};
use crate::limits::MAX_DERIVED_P;

/// The targets a_1, …, a_d: the elementary symmetric sums of the conjugates of ζ + 1/ζ.
///
/// # Errors
///
/// Unless p is an odd prime up to [`MAX_DERIVED_P`].
pub fn targets(p: u32) -> Result<Vec<i128>> {
    let d = degree(p, MAX_DERIVED_P, "the list of targets")?;
    let coefficients = minimal_polynomial(d).into_iter().enumerate().skip(1);
    let targets = coefficients
        .map(|(j, c)| if j % 2 == 0 { c } else { -c })
        .map(|target| target.try_into().map_err(|_| Error::Overflow { p }))
        .collect::<Result<Vec<i128>>>()?;
    check::targets(p, &targets)?;
    Ok(targets)
}
