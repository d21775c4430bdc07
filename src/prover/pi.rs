//! Finds a π that serves for M, and its seed.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};

use cyclolucas_derive::{self as derive, Pi};
use cyclolucas_runtime::recurrence::{Seed, Step};
use cyclolucas_runtime::{Modulus, State};
use num_bigint::BigUint;
use rug::Integer;
use rug::integer::Order;

use super::recurrences;
use crate::Error;

/// What a π makes of M.
pub enum Service {
    /// The symbol (M/π) is ζ^l, or −ζ^l, and not ±1.
    Serves { negative: bool },
    /// Its norm is this proper factor of M.
    Divides(Integer),
}

/// The π that is `given`, or else the first of the candidates that serves or gives a factor.
pub fn choose(modulus: &Modulus, given: Option<Pi>) -> Result<(Pi, Service), Error> {
    let p = modulus.p();
    if let Some(pi) = given {
        return match service(&pi, modulus) {
            Ok(service) => Ok((pi, service)),
            Err(reason) => Err(Error::Refused(format!(
                "π = {pi} does not serve for this number, since {reason}; give another π, or \
                 none to have one found"
            ))),
        };
    }
    // A candidate fails for about one M in p.
    for index in 0.. {
        let Some(pi) = candidate(p, index)? else {
            break;
        };
        if let Ok(service) = service(&pi, modulus) {
            return Ok((pi, service));
        }
    }
    let reason = "none of the elements that the search tries serves as π; give one";
    Err(Error::Refused(reason.to_owned()))
}

/// The search for prime norms takes a while for a large p, so a list does it once.
fn candidate(p: u32, index: usize) -> Result<Option<Pi>, Error> {
    static FOUND: Mutex<BTreeMap<(u32, usize), Pi>> = Mutex::new(BTreeMap::new());
    let found = || FOUND.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(pi) = found().get(&(p, index)) {
        return Ok(Some(pi.clone()));
    }
    let pi = Pi::candidates(p)?.nth(index);
    found().extend(pi.clone().map(|pi| ((p, index), pi)));
    Ok(pi)
}

fn service(pi: &Pi, modulus: &Modulus) -> Result<Service, &'static str> {
    let norm = Integer::from_digits(&pi.norm().to_u32_digits(), Order::Lsf);
    let class = Integer::from(modulus.value() % &norm).to_digits(Order::Lsf);
    match pi.symbol(&BigUint::new(class)) {
        None if norm == *modulus.value() => Err("its norm is the number itself"),
        None => Ok(Service::Divides(norm)),
        Some(symbol) if symbol.power == 0 => Err("the residue symbol (M/π) is ±1"),
        Some(symbol) => Ok(Service::Serves {
            negative: symbol.negative,
        }),
    }
}

/// Step 0, from the table where `tabulated` allows it and it is for this π, else computed from π.
pub fn seed(
    (modulus, pi): (&Modulus, &Pi),
    recurrence: &Step,
    tabulated: bool,
    proceed: &mut dyn FnMut() -> ControlFlow<()>,
) -> ControlFlow<(), State> {
    let table = recurrences::criterion(pi.p());
    let values = match table.filter(|table| tabulated && table.pi == pi.coefficients()) {
        Some(table) => Seed::Table(&table).state(modulus, recurrence, proceed)?,
        None => {
            let seed = Seed::Pi {
                coefficients: pi.coefficients(),
                gamma: &derive::gamma(pi.p()),
            };
            seed.state(modulus, recurrence, proceed)?
        }
    };
    ControlFlow::Continue(State { step: 0, values })
}
