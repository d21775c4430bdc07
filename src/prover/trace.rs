//! The sums at every step.

use std::ops::ControlFlow;

use cyclolucas_derive::MAX_DERIVED_P;
use cyclolucas_runtime::Backend;
use cyclolucas_runtime::recurrence::{Sequence, field};
use rug::Integer;

use super::pi::{self, Service};
use super::{Prover, choice, recurrences, unless_stopped};
use crate::{Error, Form, Number};

impl Prover {
    /// Calls `each` with k and the sums S_k in 0..M, for k = 0, 1, …, until it breaks. The test
    /// reads its verdict at k = r − 1. Of the options, π and the form count; the arithmetic is GMP.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let last = cyclolucas::Prover::new().trace(&"6^4+1".parse()?, |k, sums| match k {
    ///     3 => ControlFlow::Break(sums[0].clone()),
    ///     _ => ControlFlow::Continue(()),
    /// })?;
    /// assert_eq!(last, 1296); // −1, so 1297 is prime
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn trace<T>(
        &self,
        number: &Number,
        mut each: impl FnMut(u64, &[Integer]) -> ControlFlow<T>,
    ) -> Result<T, Error> {
        let p = number.p();
        let no_sequence =
            |reason: String| Error::Refused(format!("{reason}; `test` gives a verdict"));
        if p > MAX_DERIVED_P {
            let reason = format!("a trace takes all the sums, which needs p ≤ {MAX_DERIVED_P}");
            return Err(no_sequence(reason));
        }
        if !number.is_covered() {
            let reason = "the theorem needs r ≥ 2 and p^r > √M, so there is no sequence";
            return Err(no_sequence(reason.to_owned()));
        }
        let form = if self.form == Form::Auto {
            Form::Field
        } else {
            self.form
        };
        let recurrence = recurrences::recurrence(p, form)?;
        let given = self.given_pi(p)?;
        let modulus = choice::modulus(number)?;
        let (pi, service) = pi::choose(&modulus, given)?;
        let shared = match service {
            Service::Divides(norm) => Some(norm),
            Service::Serves { .. } => recurrence.shared_factor(&modulus).map(Integer::from),
        };
        if let Some(factor) = shared {
            let reason = format!("the sequence divides by {factor}, a factor of the number");
            return Err(no_sequence(reason));
        }
        let seed = pi::seed((&modulus, &pi), &recurrence, true, &mut || self.proceed());
        let mut state = unless_stopped(seed, &modulus)?;
        let mut sequence = Sequence::new(&modulus, recurrence, Backend::Gmp, 1);
        loop {
            let sums = (form == Form::Field).then(|| field::sums(&modulus, &state.values));
            if let ControlFlow::Break(end) =
                each(state.step, sums.as_ref().unwrap_or(&state.values))
            {
                return Ok(end);
            }
            let next = state.step + 1;
            sequence.advance(&mut state, next, &mut |_| ControlFlow::Continue(()));
        }
    }
}
