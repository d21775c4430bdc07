//! Checks the staged and field forms, which are straight-line programs.

use std::ops::RangeInclusive;
use std::slice;

use num_bigint::BigInt;

use super::definition::{Transition, g};
use super::failure::{CheckFailure, Part};
use super::prime_field::PrimeField;
use crate::program::{Assignment, Program, Sum, Value};

/// The bound on the chance of a miss needs a limit on the degree and the coefficients of a
/// program's polynomials, and a faulty program could double both with each assignment. So one whose
/// [`Evaluated::size`] passes this limit fails. The derived programs stay below 2^20.
const MAX_SIZE: u64 = 1 << 40;

/// A value of a program at the point.
#[derive(Clone)]
struct Evaluated {
    residue: BigInt,
    /// 1 for an input. For a sum, 1 more than its largest term, where the sizes of factors add up.
    size: u64,
}

/// Checks that `program` takes the d sums to the next ones with the numbers `sums`.
pub fn staged_step(
    p: u32,
    program: &Program,
    sums: RangeInclusive<usize>,
) -> Result<(), CheckFailure> {
    let field = PrimeField::of(p);
    let transition = Transition::new(&field, p);
    let compare = || {
        let outputs = evaluate(&field, program, &transition.before)?;
        expect_count("results", outputs.len(), sums.clone().count())?;
        let mut numbered = sums.zip(&outputs);
        numbered.try_for_each(|(j, output)| transition.expect_sum(j, output))
    };
    compare().map_err(|reason| Part::Staged.fails(p, reason))
}

/// Checks that `chain` takes x to G_2p(x).
pub fn field_step(p: u32, chain: &Program) -> Result<(), CheckFailure> {
    let field = PrimeField::of(p);
    let x = &field.point[0];
    let reason = match evaluate(&field, chain, slice::from_ref(x)) {
        Ok(outputs) if outputs == [g(&field, 2 * p, x)] => return Ok(()),
        Ok(_) => format!("its result differs from G_{}(x)", 2 * p),
        Err(reason) => reason,
    };
    Err(Part::Field.fails(p, reason))
}

fn expect_count(things: &str, found: usize, expected: usize) -> Result<(), String> {
    if found == expected {
        return Ok(());
    }
    Err(format!("it has {found} {things} in place of {expected}"))
}

/// The outputs of `program`, or the reason why it has none.
fn evaluate(
    field: &PrimeField,
    program: &Program,
    inputs: &[BigInt],
) -> Result<Vec<BigInt>, String> {
    expect_count("inputs", program.inputs.len(), inputs.len())?;
    let input = |x: &BigInt| Evaluated {
        residue: x.clone(),
        size: 1,
    };
    let mut values: Vec<Evaluated> = inputs.iter().map(input).collect();
    for Assignment { name, sum } in program.assignments() {
        let value = evaluate_sum(field, sum, &values);
        values.push(value.map_err(|fault| format!("{name} {fault}"))?);
    }
    let output = |&Value(index): &Value| Some(values.get(index)?.residue.clone());
    let outputs: Option<_> = program.outputs.iter().map(output).collect();
    outputs.ok_or_else(|| "a result is never assigned".to_owned())
}

fn evaluate_sum(
    field: &PrimeField,
    sum: &Sum,
    values: &[Evaluated],
) -> Result<Evaluated, &'static str> {
    let operand = |Value(index)| values.get(index).ok_or("uses a value that comes later");
    let (mut total, mut largest) = (BigInt::from(sum.constant), 0);
    for &(c, a, b) in &sum.products {
        let (a, b) = (operand(a)?, operand(b)?);
        total += &a.residue * &b.residue * c;
        largest = largest.max(a.size + b.size);
    }
    for &(c, a) in &sum.multiples {
        let a = operand(a)?;
        total += &a.residue * c;
        largest = largest.max(a.size);
    }
    if largest >= MAX_SIZE {
        return Err("has a degree far above that of any step");
    }
    let residue = field.divide(total, &sum.divisor.into());
    Ok(Evaluated {
        residue: residue.ok_or("is divided by 0")?,
        size: largest + 1,
    })
}
