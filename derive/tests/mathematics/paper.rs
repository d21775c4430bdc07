//! The recurrences and classes that Deng and Huang print (arXiv 1307.1840, sections 4 and 5).

use cyclolucas_derive::{Criterion, Pi, staged_step, staged_step_with_fewest_products};

use crate::evaluate::{Polynomial, polynomials};

/// Each term's coefficient and exponents, in the paper's order.
type Printed<const D: usize> = &'static [(i32, [u8; D])];

const P3: Printed<1> = &[(1, [6]), (-6, [4]), (9, [2]), (-2, [0])];

#[rustfmt::skip]
const P5_FIRST: Printed<2> = &[
    (1, [10, 0]), (-10, [8, 1]), (35, [6, 2]), (-50, [4, 3]), (25, [2, 4]),
    (-10, [8, 0]), (80, [6, 1]), (-200, [4, 2]), (160, [2, 3]), (-20, [0, 4]),
    (35, [6, 0]), (-210, [4, 1]), (315, [2, 2]), (-70, [0, 3]), (-50, [4, 0]),
    (200, [2, 1]), (-100, [0, 2]), (-2, [0, 5]), (25, [2, 0]), (-50, [0, 1]),
    (-4, [0, 0]),
];

#[rustfmt::skip]
const P5_SECOND: Printed<2> = &[
    (1, [0, 10]), (20, [0, 9]), (-10, [2, 8]), (170, [0, 8]), (-140, [2, 7]),
    (800, [0, 7]), (35, [4, 6]), (-800, [2, 6]), (2275, [0, 6]), (300, [4, 5]),
    (-2400, [2, 5]), (4004, [0, 5]), (-50, [6, 4]), (1000, [4, 4]), (-4050, [2, 4]),
    (4290, [0, 4]), (-200, [6, 3]), (1600, [4, 3]), (-3820, [2, 3]), (2640, [3, 0]),
    (25, [8, 2]), (-320, [6, 2]), (1275, [4, 2]), (-1880, [2, 2]), (825, [0, 2]),
    (20, [8, 1]), (-160, [6, 1]), (420, [4, 1]), (-400, [2, 1]), (-2, [10, 0]),
    (20, [8, 0]), (-70, [6, 0]), (100, [4, 0]), (-50, [2, 0]), (100, [0, 1]),
    (4, [0, 0]),
];

fn polynomial<const D: usize>(terms: Printed<D>) -> Polynomial {
    terms
        .iter()
        .map(|(c, exponents)| (exponents.to_vec(), (*c).into()))
        .collect()
}

#[test]
fn the_recurrence_for_3_is_the_printed_one() {
    assert_eq!(polynomials(&staged_step(3).unwrap()), [polynomial(P3)]);
}

#[test]
fn the_recurrence_for_5_is_the_printed_one_but_for_a_misprint() {
    let mut expected = [polynomial(P5_FIRST), polynomial(P5_SECOND)];
    // The paper has 2640·(S^(1))³ for 2640·(S^(2))³. A step is even in the roots, so S^(1) can
    // only occur to even powers.
    let misprinted = expected[1].remove(&vec![3, 0]).unwrap();
    expected[1].insert(vec![0, 3], misprinted);
    for program in [staged_step(5), staged_step_with_fewest_products(5)] {
        assert_eq!(polynomials(&program.unwrap()), expected);
    }
}

#[test]
fn the_classes_for_13_are_the_printed_ones_but_for_a_slip() {
    let mut case_i = vec![25, 16, -16, -6, 11, -24, -5, -10, 17];
    let mut case_ii = vec![14, -8, -3];
    // The symbol of −5 is (−5)² modulo 53, whose 13th power is −1: the paper has it in the wrong case.
    case_i.retain(|&class| class != -5);
    case_ii.push(-5);
    // The paper leaves out n = 1, and 26² + 1 = 13·53 − 12.
    case_ii.push(-12);
    let criterion = Criterion::derive(&Pi::parse(13, "1 + z^2 + z^5").unwrap()).unwrap();
    for (mut printed, derived) in [(case_i, criterion.case_i), (case_ii, criterion.case_ii)] {
        printed.sort_unstable();
        assert_eq!(
            derived,
            printed.into_iter().map(Into::into).collect::<Vec<_>>()
        );
    }
}
