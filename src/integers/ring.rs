//! The rings that a user may run a table on.

use rug::Integer;

use crate::error::Error;

/// The integers, or the integers modulo any M ≥ 1, on rug's [`Integer`].
///
/// A [`RecurrenceTable`](crate::RecurrenceTable) takes any integers as its sums. Modulo M it
/// returns them in 0..M.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IntegerRing {
    modulus: Option<Integer>,
}

impl IntegerRing {
    /// Z, where results are exact.
    pub fn integers() -> Self {
        Self { modulus: None }
    }

    /// Z/M. It need not be coprime to anything.
    ///
    /// # Errors
    ///
    /// If `modulus` is below 1.
    pub fn modulo(modulus: impl Into<Integer>) -> Result<Self, Error> {
        let modulus = modulus.into();
        if modulus < 1 {
            let sign = if modulus == 0 { "0" } else { "negative" };
            return Err(Error::Refused(format!(
                "the modulus is {sign}, and must be at least 1"
            )));
        }
        Ok(Self {
            modulus: Some(modulus),
        })
    }

    pub(super) fn modulus(&self) -> Option<&Integer> {
        self.modulus.as_ref()
    }
}
