//! Runs programs exactly, on polynomials. An integer is a polynomial in no variables.

use std::collections::BTreeMap;

use cyclolucas_derive::Program;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

/// The coefficient of each list of exponents; none is zero.
pub type Polynomial = BTreeMap<Vec<u8>, BigInt>;

/// The outputs of the program as polynomials in its inputs.
pub fn polynomials(program: &Program) -> Vec<Polynomial> {
    let d = program.inputs.len();
    let variable = |j| [((0..d).map(|i| u8::from(i == j)).collect(), 1.into())].into();
    run(program, d, (0..d).map(variable).collect())
}

/// The outputs of the program for these inputs.
pub fn integers(program: &Program, inputs: &[BigInt]) -> Vec<BigInt> {
    assert_eq!(inputs.len(), program.inputs.len());
    let inputs = inputs.iter().map(|n| [(vec![], n.clone())].into());
    let outputs = run(program, 0, inputs.collect()).into_iter();
    outputs.map(|output| output.into_values().sum()).collect()
}

/// Panics at a division that is not exact.
fn run(program: &Program, variables: usize, mut values: Vec<Polynomial>) -> Vec<Polynomial> {
    let one: Polynomial = [(vec![0; variables], 1.into())].into();
    for assignment in program.assignments() {
        let sum = &assignment.sum;
        let products = sum
            .products
            .iter()
            .map(|(c, a, b)| (c, &values[a.0], &values[b.0]));
        let multiples = sum.multiples.iter().map(|(c, a)| (c, &values[a.0], &one));
        let mut total = Polynomial::new();
        for (&c, a, b) in products
            .chain(multiples)
            .chain([(&sum.constant, &one, &one)])
        {
            for (left, a) in a {
                for (right, b) in b {
                    let exponents = left.iter().zip(right).map(|(i, j)| i + j).collect();
                    *total.entry(exponents).or_default() += a * b * c;
                }
            }
        }
        total.retain(|_, coefficient| {
            let remainder;
            (*coefficient, remainder) = coefficient.div_rem(&sum.divisor.into());
            assert!(remainder.is_zero(), "{:?} is not whole", assignment.name);
            !coefficient.is_zero()
        });
        values.push(total);
    }
    program
        .outputs
        .iter()
        .map(|v| values[v.0].clone())
        .collect()
}

/// G_m(x), by G_(k+1) = x·G_k − G_(k−1).
pub fn chebyshev(m: u32, x: &BigInt) -> BigInt {
    let start = (BigInt::from(2), x.clone());
    (0..m).fold(start, |(a, b), _| (b.clone(), x * b - a)).0
}
