//! The whole theorem for one number: π, the side condition, the run and its end.

use cyclolucas_derive::{PUBLISHED_PRIMES, Pi};
use cyclolucas_runtime::recurrence::{Ending, Sequence, field, side_condition};
use cyclolucas_runtime::{Modulus, miller_rabin};
use rug::Integer;

use super::choice::{self, Choice};
use super::guard::Guard;
use super::pi::{self, Service};
use super::{Prover, recurrences, unless_stopped};
use crate::checkpoint::{Identity, Store};
use crate::{Error, Event, Form, Method, Number, Report, Verdict};

/// Proves a number that the theorem covers.
pub fn prove(
    prover: &Prover,
    number: &Number,
    listener: &mut dyn FnMut(Event),
) -> Result<Report, Error> {
    // What can be refused without M is refused before M is computed.
    choice::check_arithmetic(number, prover.form, prover.arithmetic)?;
    let named =
        (prover.form != Form::Auto).then(|| recurrences::recurrence(number.p(), prover.form));
    let named = named.transpose()?;
    let given = prover.given_pi(number.p())?;
    let modulus = choice::modulus(number)?;
    let (pi, service) = pi::choose(&modulus, given)?;
    let mut proof = Proof {
        prover,
        modulus: &modulus,
        pi,
        listener,
        report: Report::new(number),
    };
    let choice = match named {
        Some(recurrence) => Choice::new(&modulus, prover.form, recurrence, prover.arithmetic)?,
        None => proof.choose_form()?,
    };
    proof.report.form = Some(choice.form);
    proof.report.arithmetic = Some(choice.arithmetic());
    proof.report.pi = Some(proof.pi.to_string());
    if let Some(factor) = prover.divide_by_small_primes(&modulus)? {
        return Ok(proof.factored(Method::TrialDivision, factor.into()));
    }
    let negative = match service {
        Service::Divides(norm) => return Ok(proof.factored(Method::Norm, norm)),
        Service::Serves { negative } => negative,
    };
    let root = side_condition(&modulus, &mut || prover.proceed());
    if let Some(root) = unless_stopped(root, &modulus)? {
        return Ok(proof.factored(Method::SideCondition, root));
    }
    match choice.recurrence.shared_factor(&modulus) {
        Some(factor) if *modulus.value() == factor => Err(Error::Refused(format!(
            "the {} form divides by the number itself; the field form divides by nothing",
            choice.form
        ))),
        Some(factor) => Ok(proof.factored(Method::Divisor, factor.into())),
        None => proof.conclude(choice, negative),
    }
}

struct Proof<'a> {
    prover: &'a Prover,
    modulus: &'a Modulus,
    pi: Pi,
    listener: &'a mut dyn FnMut(Event),
    report: Report,
}

/// What the last state of a run shows.
#[derive(PartialEq)]
struct Outcome {
    ending: Ending,
    /// The final sums; for p > 19 the first alone.
    sums: Vec<Integer>,
}

impl Proof<'_> {
    /// The form of a saved run, which another machine may have found fastest, or else ours.
    fn choose_form(&self) -> Result<Choice, Error> {
        let (modulus, arithmetic) = (self.modulus, self.prover.arithmetic);
        let is_saved = |&form: &Form| self.store(form, 1).is_some_and(|store| store.exists());
        match [Form::Field, Form::Staged].into_iter().find(is_saved) {
            Some(form) => {
                let recurrence = recurrences::recurrence(modulus.p(), form)?;
                Choice::new(modulus, form, recurrence, arithmetic)
            }
            None => Choice::fastest(modulus, arithmetic),
        }
    }

    fn store(&self, form: Form, pass: u8) -> Option<Store> {
        let folder = self.prover.folder.as_deref()?;
        let identity = Identity {
            number: self.report.number.clone(),
            pi: self.pi.to_string(),
            form,
            pass,
        };
        Some(Store::new(folder, identity))
    }

    fn factored(mut self, method: Method, factor: Integer) -> Report {
        (self.report.method, self.report.factor) = (method, Some(factor.to_string()));
        self.report
    }

    fn conclude(mut self, choice: Choice, negative: bool) -> Result<Report, Error> {
        let second = self
            .prover
            .double_check
            .then(|| choice.second(self.modulus));
        let outcome = self.run(choice, 1, negative)?;
        if let Some(second) = second {
            self.report.double_checked = self.run(second?, 2, negative)? == outcome;
            if !self.report.double_checked {
                return Err(self.unreliable("the double check ended on other sums"));
            }
        }
        let is_witness = |base| miller_rabin::is_composite_by(base, self.modulus.value());
        match outcome.ending {
            Ending::Target if self.report.factor.is_some() => {
                return Err(self.unreliable("the run ended on its target, yet found a factor"));
            }
            Ending::Target => self.report.verdict = Verdict::Prime,
            // Only this verdict rests on the symbol, and so on a norm that is a probable prime.
            Ending::Two if !(2..37).any(is_witness) => {
                return Err(self.unreliable("the run ended on ±2, yet no witness confirms it"));
            }
            Ending::Two | Ending::Other => {}
        }
        self.report.res64 = outcome.sums.iter().map(Integer::to_u64_wrapping).collect();
        Ok(self.report)
    }

    /// Nobody can tell which checkpoint is wrong, so the next run starts afresh.
    fn unreliable(&self, reason: &str) -> Error {
        self.report.remove_checkpoints();
        Error::Unreliable(reason.to_owned())
    }

    fn run(&mut self, choice: Choice, pass: u8, negative: bool) -> Result<Outcome, Error> {
        let (prover, modulus) = (self.prover, self.modulus);
        let store = self.store(choice.form, pass);
        let mut guard = Guard::new(prover, modulus, store, self.listener);
        let start = match guard.resume()? {
            Some(state) => state,
            None => {
                let proceed = &mut || prover.proceed();
                let seed = pi::seed((modulus, &self.pi), &choice.recurrence, pass == 1, proceed);
                unless_stopped(seed, modulus)?
            }
        };
        let (is_field, backend) = (choice.recurrence.is_field(), choice.backend());
        let mut sequence = Sequence::new(modulus, choice.recurrence, backend, prover.threads);
        let last = guard.run(&mut sequence, start)?.values;
        self.report.checkpoints.extend(guard.saved);
        if let Some(factor) = guard.factor {
            self.report.factor = Some(factor.to_string());
        }
        let table = recurrences::criterion(modulus.p());
        let (ending, sums) = match table.filter(|table| PUBLISHED_PRIMES.contains(&table.p)) {
            Some(table) => {
                let sums = if is_field {
                    field::sums(modulus, &last)
                } else {
                    last
                };
                (
                    Ending::of_sums(modulus, &sums, table.targets, negative),
                    sums,
                )
            }
            None if is_field => {
                let ending = Ending::of_element(modulus, &last, negative);
                (ending, vec![field::trace(modulus, &last)])
            }
            None => {
                let targets = cyclolucas_derive::targets(modulus.p())?;
                (
                    Ending::of_sums(modulus, &last, &targets, negative),
                    last[..1].to_vec(),
                )
            }
        };
        Ok(Outcome { ending, sums })
    }
}
