//! Takes a number to its theorem, and the result back.

use cyclolucas_derive::internal::is_prime;
use cyclolucas_derive::{MAX_P, PUBLISHED_PRIMES};
use cyclolucas_runtime::Sign;
use cyclolucas_runtime::internal::{cost_of_trial_division, trial_division};
use rug::Integer;

use super::advice;
use super::backend;
use super::estimate::{Estimate, Part, TRIAL_DIVISION};
use super::event::Event;
use super::guard::Guard;
use super::job::Job;
use super::pocklington::{self, PowerProof};
use super::recurrence::{self, RecurrenceProof};
use crate::error::Error;
use crate::options::{Form, Options, ProofMethod};
use crate::report::{Method, Report, Verdict};

/// The prime 2^61 − 1, modulo which M is compared with its h, p and r.
const CHECK_MODULUS: u64 = (1 << 61) - 1;
/// From this size on a power is long: a user would notice its end, and a plan costs nothing beside it.
const LEAST_BITS_OF_A_LONG_POWER: u32 = 1 << 16;

/// The verdict on a number.
pub fn prove(job: &Job, listener: &mut dyn FnMut(Event)) -> Result<Report, Error> {
    let report = match theorems(job)? {
        None => by_miller_rabin(job, listener)?,
        Some(Theorems::Recurrence) => by_recurrence(job, listener)?,
        Some(Theorems::Pocklington) => by_pocklington(job, listener)?,
        Some(Theorems::PowerFirst) => by_power_first(job, listener)?,
    };
    confirm(job, &report).inspect_err(|_| report.remove_checkpoints())?;
    Ok(report)
}

/// The most bytes that [`prove`] holds at once.
pub fn memory(job: &Job) -> u64 {
    /// Small tables, stacks, and the allocator's slack.
    const OF_ANY_PROOF: u64 = 2 << 20;
    /// To plan the proof of a number of so few bits would take about as long as to run it.
    const FEW_BITS: u32 = 4096;
    /// What such a proof needs at most, by a power or by a short compiled step.
    const OF_A_SMALL_PROOF: u64 = 4 << 20;
    let (p, form) = (job.number.p(), job.options.form);
    let has_small_step = PUBLISHED_PRIMES.contains(&p) && form != Form::Flat;
    if job.modulus.bits() <= FEW_BITS && (has_small_step || p > MAX_P) {
        return OF_A_SMALL_PROOF;
    }
    let by_recurrence = |expects_a_prime: bool| {
        recurrence::memory(job, expects_a_prime || job.options.double_check).unwrap_or(0)
    };
    let by_pocklington = || pocklington::memory(job).unwrap_or(0);
    let of_this_proof = match theorems(job) {
        Err(_) | Ok(None) => 0,
        Ok(Some(Theorems::Recurrence)) => by_recurrence(false),
        Ok(Some(Theorems::Pocklington)) => by_pocklington(),
        Ok(Some(Theorems::PowerFirst)) => {
            by_recurrence(job.number.sign() == Sign::Minus) + by_pocklington()
        }
    };
    OF_ANY_PROOF + of_this_proof
}

/// How long [`prove`] takes for a composite with no small factor.
pub fn time(job: &Job) -> Result<Estimate, Error> {
    let Job {
        options, modulus, ..
    } = job;
    let and_power = |estimate: Estimate| {
        pocklington::cost(job).map(|pass| estimate.with(Part::Power, options.passes(), pass))
    };
    let runs = match theorems(job)? {
        None => Estimate::default(),
        Some(Theorems::Recurrence) => recurrence::estimate(job)?,
        Some(_) if options.method == ProofMethod::Both => and_power(recurrence::estimate(job)?)?,
        Some(_) => and_power(Estimate::default())?,
    };
    let limit = options.trial_limit.of(modulus, || runs.total());
    let dividing = cost_of_trial_division(modulus, limit);
    Ok(runs.with(Part::TrialDivision, 1, dividing))
}

/// A [`ProofMethod`] once `Auto` and `Fastest` are settled.
enum Theorems {
    Recurrence,
    Pocklington,
    /// The power, and then the recurrence if that leaves the verdict open, or if both are asked for.
    PowerFirst,
}

/// The theorems for a number, or none for a small one that is not covered.
fn theorems(job: &Job) -> Result<Option<Theorems>, Error> {
    let (options, p) = (job.options, job.number.p());
    let method = options.method;
    let has_large_multiplier = job.number.has_large_multiplier();
    if !job.number.is_covered() && !has_large_multiplier {
        return Ok(None);
    }
    if let Some((option, owner)) = options.misplaced() {
        let reason = format!("{option} is an option of {owner}, and not of the method {method}");
        return Err(Error::Refused(reason));
    }
    let is_beyond_the_recurrence = p > MAX_P || has_large_multiplier;
    Ok(Some(match (job.number.sign(), method) {
        (Sign::Minus, ProofMethod::Pocklington) => {
            let reason = "Pocklington's test needs the factors of M − 1, and so a number that ends \
                          in +1; the method fastest proves this one";
            return Err(Error::Refused(reason.to_owned()));
        }
        (Sign::Plus, ProofMethod::Pocklington | ProofMethod::Fastest) => Theorems::Pocklington,
        (_, ProofMethod::Auto) if is_beyond_the_recurrence && !options.name_a_recurrence() => {
            Theorems::Pocklington
        }
        _ if is_beyond_the_recurrence => {
            let need = match p > MAX_P {
                true => format!("p ≤ {MAX_P}, and this number has p = {p}"),
                false => "h < (p/2)^r, and this number has a larger h".to_owned(),
            };
            return Err(Error::Refused(format!(
                "the recurrence, with its form and π, needs {need}; the method pocklington proves it"
            )));
        }
        (Sign::Plus, ProofMethod::Auto) | (_, ProofMethod::Recurrence) => Theorems::Recurrence,
        (Sign::Minus, ProofMethod::Auto | ProofMethod::Fastest) | (_, ProofMethod::Both) => {
            Theorems::PowerFirst
        }
    }))
}

/// Below 2^64 strong tests are exact.
fn by_miller_rabin(job: &Job, listener: &mut dyn FnMut(Event)) -> Result<Report, Error> {
    let mut report = Report::new(job.number, Method::MillerRabin);
    let value = job.modulus.value().to_u64();
    if is_prime(value.expect("the parser refuses the rest")) {
        report.verdict = Verdict::Prime;
    } else if let Some(factor) = small_factor(job, &mut start_guard(job, 0, listener), || 0.0)? {
        report = report.with_factor(Method::TrialDivision, &factor);
    }
    Ok(report)
}

fn by_recurrence(job: &Job, listener: &mut dyn FnMut(Event)) -> Result<Report, Error> {
    let proof = RecurrenceProof::new(job)?;
    let mut cost = Some(proof.cost());
    let mut advising = |event: Event| {
        // The first progress tells where a resumed run stands.
        let advice = match event {
            Event::Progress { step, steps } => (cost.take()).and_then(|cost| {
                advice::in_a_recurrence(job, cost * (steps - step) as f64 / steps as f64)
            }),
            _ => None,
        };
        [event].into_iter().chain(advice).for_each(&mut *listener);
    };
    let mut guard = start_guard(job, recurrence::length(job.number), &mut advising);
    if let Some(factor) = small_factor(job, &mut guard, || proof.estimate().total())? {
        return Ok(proof.report().with_factor(Method::TrialDivision, &factor));
    }
    let conclusion = proof.run(&mut guard)?;
    if conclusion.needs_witness {
        demand_witness(job, &mut guard, "the run ended on ±2")?;
    }
    Ok(guard.finish(conclusion.report))
}

fn by_pocklington(job: &Job, listener: &mut dyn FnMut(Event)) -> Result<Report, Error> {
    let proof = PowerProof::new(job)?;
    let mut guard = start_guard(job, job.modulus.bits().into(), listener);
    if let Some(factor) = small_factor(job, &mut guard, || proof.cost())? {
        let report = Report::new(job.number, Method::Pocklington);
        return Ok(report.with_factor(Method::TrialDivision, &factor));
    }
    let report = proof.run(&mut guard)?.report;
    Ok(guard.finish(report))
}

fn by_power_first(job: &Job, listener: &mut dyn FnMut(Event)) -> Result<Report, Error> {
    let wants_both = job.options.method == ProofMethod::Both;
    let is_long = job.modulus.bits() >= LEAST_BITS_OF_A_LONG_POWER;
    // The recurrence may refuse the number or an option, and should do so before the power has run.
    // But in a search of small numbers its plan would cost as much as the power, and seldom be used.
    let plans_ahead = wants_both || is_long || job.options.name_a_recurrence();
    let planned = plans_ahead.then(|| RecurrenceProof::new(job)).transpose()?;
    let power = PowerProof::new(job)?;
    let mut guard = start_guard(job, job.modulus.bits().into(), listener);
    let certain = planned.as_ref().filter(|_| wants_both);
    let cost = || power.cost() + certain.map_or(0.0, |proof| proof.estimate().total());
    if let Some(factor) = small_factor(job, &mut guard, cost)? {
        let report = match certain {
            Some(recurrence) => recurrence.report(),
            None => Report::new(job.number, Method::Fermat),
        };
        return Ok(report.with_factor(Method::TrialDivision, &factor));
    }
    if let Some(recurrence) = &planned {
        guard.expect(&recurrence.identity());
    }
    let found = power.run(&mut guard)?;
    let (by_power, is_open) = (found.report, found.is_open);
    if !is_open && !wants_both {
        return Ok(guard.finish(by_power));
    }

    if is_open && is_long {
        guard.notice("Fermat's test leaves the verdict to the recurrence".to_owned());
    }
    let recurrence = planned.map_or_else(|| RecurrenceProof::new(job), Ok)?;
    let conclusion = recurrence.expecting_a_prime(is_open).run(&mut guard)?;
    let mut report = conclusion.report;
    if is_open && conclusion.needs_witness {
        demand_witness(job, &mut guard, "the recurrence missed its target twice")?;
    }
    if !is_open && report.verdict != by_power.verdict {
        let name = match job.number.sign() {
            Sign::Plus => "Pocklington",
            Sign::Minus => "Fermat",
        };
        return Err(guard.unreliable(&format!(
            "the recurrence says {} and {name}'s test says {}",
            report.verdict, by_power.verdict
        )));
    }
    if wants_both {
        report.method = Method::Both;
    }
    report.fermat_base = by_power.fermat_base;
    report.fermat_res64 = by_power.fermat_res64;
    report.factor = report.factor.or(by_power.factor);
    report.double_checked |= by_power.double_checked;
    Ok(guard.finish(report))
}

/// Has a checked power confirm the "composite" of a recurrence, which is in doubt for this `cause`.
fn demand_witness(job: &Job, guard: &mut Guard, cause: &str) -> Result<(), Error> {
    let options = Options {
        threads: job.options.threads,
        ..Options::default()
    };
    match PowerProof::new(&Job::new(job.number, &options))?.finds_witness(guard)? {
        true => Ok(()),
        false => Err(guard.unreliable(&format!("{cause}, yet no power shows it composite"))),
    }
}

/// A guard for a proof whose arithmetic has been chosen, and whose first run has about so many
/// `steps`.
fn start_guard<'a>(job: &'a Job, steps: u64, listener: &'a mut dyn FnMut(Event)) -> Guard<'a> {
    for notice in backend::new_rejections() {
        listener(Event::Notice(notice));
    }
    Guard::new(job, steps, listener)
}

/// The least prime factor up to the limit of the options. It would save a proof of this `cost`, in
/// nanoseconds.
fn small_factor(
    job: &Job,
    guard: &mut Guard,
    cost: impl FnOnce() -> f64,
) -> Result<Option<Integer>, Error> {
    let limit = job.options.trial_limit.of(&job.modulus, cost);
    let factor = guard.phase(TRIAL_DIVISION, |observer| {
        trial_division(&job.modulus, limit, observer)
    })?;
    Ok(factor.map(Integer::from))
}

/// Checks what no run can check: that M was the number asked about, and that a factor divides it.
fn confirm(job: &Job, report: &Report) -> Result<(), Error> {
    let (number, m) = (job.number, job.modulus.value());
    let as_asked = number.modulus();
    let check_modulus = Integer::from(CHECK_MODULUS);
    if !m.is_congruent(&as_asked.remainder(&check_modulus), &check_modulus) {
        let reason = "the number was computed wrongly, or has changed in memory";
        return Err(Error::Unreliable(reason.to_owned()));
    }
    let is_proper = |factor: &String| {
        let factor: Integer = factor.parse().unwrap_or_default();
        factor > 1 && factor < *m && m.is_divisible(&factor)
    };
    if !report.factor.iter().all(is_proper) {
        let reason = "the factor that was found does not divide the number";
        return Err(Error::Unreliable(reason.to_owned()));
    }
    Ok(())
}
