//! Settles the form and the arithmetic of a run.

use cyclolucas_runtime::recurrence::Step;
use cyclolucas_runtime::{Backend, InstructionSet, Modulus, Plan, cost};

use super::recurrences::{self, recurrence};
use crate::{Arithmetic, Error, Form, Number};

/// The FFT cannot beat GMP on fewer bits, or on a run of fewer nanoseconds, so it is not planned.
const LEAST_BITS_FOR_FFT: u32 = 150;
const LEAST_COST_FOR_FFT: f64 = 450_000.0;

/// The d values of a state may be as long together as those of the largest M for p = 19.
const MOST_STATE_BITS: u64 = 9 << 28;

/// A form on an arithmetic.
pub struct Choice {
    pub form: Form,
    pub recurrence: Step,
    /// `None` for GMP.
    pub plan: Option<Plan>,
}

/// Computes M, unless a run could not hold its d values.
pub fn modulus(number: &Number) -> Result<Modulus, Error> {
    let (p, bits) = (number.p(), number.bits());
    let most = MOST_STATE_BITS / u64::from(p / 2);
    if bits > most {
        return Err(Error::Refused(format!(
            "it has {bits} bits, and a run for p = {p} holds {} such values at a time; up to \
             {most} bits would work",
            p / 2
        )));
    }
    Ok(Modulus::new(number.h().clone(), p, number.r()))
}

/// Refuses at once what the FFT can never run.
pub fn check_arithmetic(number: &Number, form: Form, arithmetic: Arithmetic) -> Result<(), Error> {
    match arithmetic {
        Arithmetic::Fft if form == Form::Flat => Err(Error::Refused(
            "the flat form runs on gmp alone; fft runs staged and field".to_owned(),
        )),
        Arithmetic::Fft if number.h().to_i64().is_none() => Err(large_multiplier()),
        _ => Ok(()),
    }
}

fn large_multiplier() -> Error {
    let reason = "fft takes any multiplier below 2^37, and some below 2^63; gmp takes this one";
    Error::Refused(reason.to_owned())
}

impl Choice {
    /// The fastest form, on `arithmetic`.
    pub fn fastest(modulus: &Modulus, arithmetic: Arithmetic) -> Result<Self, Error> {
        let p = modulus.p();
        let field = Self::new(
            modulus,
            Form::Field,
            recurrence(p, Form::Field)?,
            arithmetic,
        )?;
        let staged = Self::tabulated(modulus, Form::Staged, arithmetic);
        let cost = |choice: &Self| {
            cost::of_recurrence(modulus, choice.recurrence.workload(), choice.backend())
        };
        Ok(staged
            .filter(|staged| cost(staged) < cost(&field))
            .unwrap_or(field))
    }

    /// `recurrence`, which is in `form`, on `arithmetic`.
    pub fn new(
        modulus: &Modulus,
        form: Form,
        recurrence: Step,
        arithmetic: Arithmetic,
    ) -> Result<Self, Error> {
        let widest = widest_instructions()?;
        let fastest = || Plan::fastest(modulus, recurrence.workload(), widest);
        let is_short = modulus.value().significant_bits() < LEAST_BITS_FOR_FFT;
        let on_gmp = cost::of_recurrence(modulus, recurrence.workload(), Backend::Gmp);
        let plan = match (arithmetic, form) {
            (Arithmetic::Gmp, _) | (_, Form::Flat) => None,
            (Arithmetic::Fft, _) => Some(fastest().ok_or_else(large_multiplier)?),
            (Arithmetic::Auto, _) if is_short || on_gmp < LEAST_COST_FOR_FFT => None,
            (Arithmetic::Auto, _) => fastest().filter(|plan| {
                cost::of_recurrence(modulus, recurrence.workload(), Backend::Fft(*plan)) < on_gmp
            }),
        };
        Ok(Self {
            form,
            recurrence,
            plan,
        })
    }

    /// A compiled form that runs to the end modulo M.
    fn tabulated(modulus: &Modulus, form: Form, arithmetic: Arithmetic) -> Option<Self> {
        recurrences::criterion(modulus.p())?;
        let step = recurrence(modulus.p(), form).ok()?;
        let runs = step.shared_factor(modulus).is_none();
        runs.then(|| Self::new(modulus, form, step, arithmetic).ok())?
    }

    /// The way for a double check, in which the numbers on the way are other bits than the first
    /// time. After the FFT that is a longer FFT; after GMP the other form, or else the FFT.
    pub fn second(&self, modulus: &Modulus) -> Result<Self, Error> {
        let other = if self.form == Form::Field {
            Form::Staged
        } else {
            Form::Field
        };
        if self.plan.is_none()
            && let Some(choice) = Self::tabulated(modulus, other, Arithmetic::Auto)
        {
            return Ok(choice);
        }
        let form = if self.plan.is_some() {
            self.form
        } else {
            Form::Field
        };
        let recurrence = recurrence(modulus.p(), form)?;
        let plan = match &self.plan {
            Some(plan) => plan.with_smaller_digits(modulus, recurrence.workload()),
            None => Plan::fastest(modulus, recurrence.workload(), widest_instructions()?),
        };
        Ok(Self {
            form,
            recurrence,
            plan,
        })
    }

    pub fn backend(&self) -> Backend {
        self.plan.map_or(Backend::Gmp, Backend::Fft)
    }

    pub fn arithmetic(&self) -> Arithmetic {
        self.plan.map_or(Arithmetic::Gmp, |_| Arithmetic::Fft)
    }
}

/// The widest instructions that the environment allows.
fn widest_instructions() -> Result<InstructionSet, Error> {
    const VARIABLE: &str = "CYCLOLUCAS_SIMD";
    let name = std::env::var_os(VARIABLE).unwrap_or_default();
    match name.to_str() {
        Some("" | "avx512") => Ok(InstructionSet::Avx512),
        Some("avx2") => Ok(InstructionSet::Avx2),
        Some("portable") => Ok(InstructionSet::Portable),
        _ => Err(Error::Refused(format!(
            "{VARIABLE} is {name:?}; it may be avx512, avx2 or portable"
        ))),
    }
}
