//! What the bound on the chance of a miss rests on.

use cyclolucas_derive::internal::check::{self, FlatCheck};
use cyclolucas_derive::{Assignment, MAX_P, Name, Program, Sum, Value, field_step};

use crate::reference::{gp, odd_primes};
use crate::sweeps::size;

/// The field step for p, with `more` assignments after it. The last of them is the result.
fn extended(p: u32, more: impl IntoIterator<Item = Sum>) -> Program {
    let mut chain = field_step(p).unwrap();
    for (index, sum) in (0..).zip(more) {
        let (stem, indices) = ("extra".to_owned(), vec![index]);
        let name = Name { stem, indices };
        chain.stages[0].assignments.push(Assignment { name, sum });
        chain.outputs[0].0 += 1;
    }
    chain
}

fn sum(products: &[(i128, usize, usize)], multiples: &[(i128, usize)], constant: i128) -> Sum {
    let product = |&(c, a, b)| (c, Value(a), Value(b));
    Sum {
        products: products.iter().map(product).collect(),
        multiples: multiples.iter().map(|&(c, a)| (c, Value(a))).collect(),
        constant,
        divisor: 1,
    }
}

#[test]
fn each_modulus_is_a_proved_prime_of_256_bits_that_splits() {
    let question = |p| {
        let q = check::modulus(p);
        format!("[isprime({q}), exponent({q}) + 1, {q} % {}]", 2 * p)
    };
    let questions: Vec<String> = odd_primes(size(101, MAX_P)).map(question).collect();
    assert_eq!(gp(&questions), vec!["[1, 256, 1]"; size(25, 171)]);
}

/// The step for p = 3 has the values 0 to 3. Each later one squares the one before it, and the last
/// is the right result plus 0 times that power.
#[test]
fn a_program_of_huge_degree_fails_even_where_its_value_is_right() {
    let with_squarings = |count: usize| {
        let squares = (3..3 + count).map(|last| sum(&[(1, last, last)], &[], 0));
        let result = sum(&[], &[(1, 3), (0, 3 + count)], 0);
        check::field_step(3, &extended(3, squares.chain([result])))
    };
    assert_eq!(with_squarings(20), Ok(()));
    let message = with_squarings(300).unwrap_err().to_string();
    assert!(message.contains("has a degree far above"), "{message}");
}

#[test]
fn an_error_that_well_known_primes_divide_is_caught() {
    let mersenne = |exponent: u32| i128::MAX >> (127 - exponent);
    for error in [
        mersenne(61),
        mersenne(127),
        mersenne(31) * mersenne(89),
        1 << 64,
    ] {
        let chain = extended(3, [sum(&[], &[(1, 3)], error)]);
        assert!(check::field_step(3, &chain).is_err(), "{error}");
    }
}

#[test]
fn a_malformed_program_is_a_failure_and_no_panic() {
    let mut unassigned = field_step(3).unwrap();
    unassigned.outputs = vec![Value(4)];
    assert!(check::field_step(3, &unassigned).is_err());
    assert!(check::field_step(3, &extended(3, [sum(&[], &[(1, 4)], 0)])).is_err());
    assert!(check::staged_step(5, &field_step(5).unwrap(), 1..=2).is_err());
}

/// The runtime would misread such a table, although its value is right.
#[test]
fn a_monomial_may_not_come_twice() {
    let outcome = |terms: &[(i128, u8)]| {
        let mut check = FlatCheck::new(3);
        terms.iter().for_each(|&(c, m)| check.add_term(c, &[m]));
        check.expect_sum(1)
    };
    assert_eq!(outcome(&[(1, 6), (-6, 4), (9, 2), (-2, 0)]), Ok(()));
    assert!(outcome(&[(1, 6), (-6, 4), (9, 2), (-1, 0), (-1, 0)]).is_err());
}
