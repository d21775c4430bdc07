//! The measured time of one sum of products beside the planner's estimate, on many plans.

use std::ops::ControlFlow;
use std::time::Instant;

use anyhow::Result;
use cyclolucas::{Integer, Number};
use cyclolucas_runtime::recurrence::{Sequence, Step};
use cyclolucas_runtime::{Backend, InstructionSet, Modulus, Plan, Ring, Script, State, Sum};

use crate::page::Table;
use crate::timing::least;

/// Each with its p: d coordinates, and for p = 3 the case of a power.
const NUMBERS: [&str; 11] = [
    "6^512+1",
    "6^2048+1",
    "6^16384+1",
    "6^262144+1",
    "5*6^34152+1",
    "1000003*6^16384+1",
    "1000000000039*6^16384+1",
    "10^16384+1",
    "22^16384+1",
    "38^256+1",
    "38^16384+1",
];

/// The sums of one step, which is timed as a whole.
const SUMS: usize = 8;

pub fn print(rounds: u32) -> Result<()> {
    let headings = ["Number", "Instructions", "N", "Time", "Estimate ÷ time"];
    let mut table = Table::new(&headings);
    for text in NUMBERS {
        let number: Number = text.parse()?;
        let modulus = Modulus::new(number.h().clone(), number.p(), number.r());
        let step = lucas_chain(number.p());
        for set in InstructionSet::available() {
            let plans = Plan::all(&modulus, step.workload(), set);
            for plan in plans.filter(Plan::is_safe).take(3) {
                let [time] = least(rounds, |_| Ok(nanoseconds(&modulus, plan)))?;
                table.row(&[
                    format!("`{text}`"),
                    set.to_string(),
                    plan.length().to_string(),
                    format!("{time:.0} ns"),
                    format!("{:.2}", plan.cost() / time),
                ]);
            }
        }
    }
    Ok(())
}

/// A step in the field with the two kinds of sum that the recurrence has: x² − 2 and x·y − z.
fn lucas_chain(p: u32) -> Step {
    let (mut script, mut x) = (Script::new(1), 0);
    for _ in 0..SUMS / 2 {
        let double = script.reduce(Sum::products(&[(1, x, x)]).plus(-2));
        let triple = script.reduce(Sum::products(&[(1, double, x)]).with(&[(-1, x)]));
        script.release(&[x, double]);
        x = triple;
    }
    Step::in_field(p, script, x)
}

/// The least time of a sum, over some steps.
fn nanoseconds(modulus: &Modulus, plan: Plan) -> f64 {
    // A square root has no pattern in its digits.
    let coordinate = |i: usize| (Integer::from(modulus.value().square_ref()) / (2 + 4 * i)).sqrt();
    let values = (0..modulus.degree()).map(coordinate).collect();
    let mut sequence = Sequence::new(modulus, lucas_chain(modulus.p()), Backend::Fft(plan), 1);
    let (mut last, mut least) = (Instant::now(), f64::INFINITY);
    sequence.advance(&mut State { step: 0, values }, 20, &mut |_| {
        least = least.min(last.elapsed().as_secs_f64());
        last = Instant::now();
        ControlFlow::Continue(())
    });
    least * 1e9 / SUMS as f64
}
