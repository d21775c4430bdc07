//! Estimates of the most memory that a proof holds at once, in bytes.
//!
//! The counts are upper bounds, fitted to the peaks that `tests/proofs/memory.rs` measures and prints.

use crate::backend::Backend;
use crate::modulus::Modulus;
use crate::workload::Workload;

/// Integers of the size of M that every proof holds: M, its exponent or p^r, and GMP's work space
/// for one product and division, or for a gcd.
const INTEGERS_OF_A_PROOF: u64 = 40;
/// Integers for each value of a state: its copies in the guard, and its text in a save.
const INTEGERS_OF_A_VALUE: u64 = 12;
/// Integers for each coordinate of a product in the field on GMP, with its terms and its operands.
const INTEGERS_OF_A_FIELD_PRODUCT: u64 = 10;
/// The same where that product, or the seed, is one long product of integers.
const INTEGERS_OF_A_LONG_PRODUCT: u64 = 60;
/// Doubles for each digit of the FFT, beside its elements: twiddles, weights and digits in transit.
const TABLES_OF_A_DIGIT: u64 = 8;

/// A proof by one power, whose squarings are `workload`.
pub fn of_power(modulus: &Modulus, workload: &Workload, backend: Backend) -> u64 {
    let integers = INTEGERS_OF_A_PROOF + 2 * INTEGERS_OF_A_VALUE;
    integers * bytes_of_an_integer(modulus) + of_arithmetic(modulus, workload, backend, 2)
}

/// A proof by the recurrence whose step is `workload`.
pub fn of_recurrence(modulus: &Modulus, workload: &Workload, backend: Backend) -> u64 {
    let degree = modulus.degree() as u64;
    let state = degree / workload.algebra.degree() as u64;
    // Where the sums of an element are taken, they are d + 1 elements of the field.
    let in_field = match modulus.p() {
        ..=19 => INTEGERS_OF_A_FIELD_PRODUCT + degree + 4,
        _ => INTEGERS_OF_A_LONG_PRODUCT + state + 4,
    };
    let integers = INTEGERS_OF_A_PROOF + degree * (INTEGERS_OF_A_VALUE + in_field);
    integers * bytes_of_an_integer(modulus) + of_arithmetic(modulus, workload, backend, state)
}

/// The elements of a step and the `state` elements that the loop keeps to go back to.
fn of_arithmetic(modulus: &Modulus, workload: &Workload, backend: Backend, state: u64) -> u64 {
    let elements = workload.most_elements as u64 + state + 1;
    let coordinates = elements * workload.algebra.degree() as u64;
    let on = |backend| match backend {
        Backend::Gmp => coordinates * bytes_of_an_integer(modulus),
        Backend::Fft(plan) => (coordinates + TABLES_OF_A_DIGIT) * 8 * plan.length() as u64,
    };
    // Round-off sends most runs to smaller digits for a moment, and a double check runs there.
    on(backend).max(on(backend.safer(modulus, workload)))
}

/// With the room for carries and the allocator's own words.
fn bytes_of_an_integer(modulus: &Modulus) -> u64 {
    u64::from(modulus.bits()) / 8 + 96
}
