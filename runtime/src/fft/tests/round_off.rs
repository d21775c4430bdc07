//! The round-off keeps to its estimate, and the watch catches what does not.

use rug::Integer;

use super::{Outcome, Random, Setting, instruction_sets, squaring};
use crate::arithmetic::Arithmetic;
use crate::fft::plan::Plan;
use crate::modulus::Modulus;
use crate::ring::{Ring, Sum};
use crate::workload::Algebra;

/// The largest round-off of a product, in estimated deviations: the mean over some products.
fn largest_round_off(setting: &Setting) -> f64 {
    const PRODUCTS: u32 = 32;
    let mut fft = setting.open();
    let mut x = fft.load(&Random(0).element(setting));
    let two = fft.load(&vec![2.into(); setting.algebra.degree()]);
    let mut total = 0.0;
    for product in 0..PRODUCTS {
        // A square that overwrites its operand has a loop of its own.
        let multiples = [(-1, two)];
        let multiples = &multiples[..product as usize % 2];
        let square = fft.reduce(Sum::products(&[(1, x, x)]).with(multiples).plus(-2));
        fft.release(&[std::mem::replace(&mut x, square)]);
        total += fft.take_round_off();
    }
    total / f64::from(PRODUCTS) / setting.plan.deviation
}

/// The expected largest size of `count` normal errors, in deviations (Gumbel's approximation).
fn largest_of_normal(count: usize) -> f64 {
    let root = (2.0 * (2.0 * count as f64).ln()).sqrt();
    root - (2.0 * root.ln() + std::f64::consts::TAU.ln() - 2.0 * 0.5772) / (2.0 * root)
}

#[test]
fn round_off_keeps_to_its_estimate() {
    let crowded = [(1, 5, 1 << 17), (1, 19, 1 << 14), (1, 19, 1 << 15)];
    let others = [
        (1, 3, 1 << 19),
        (1, 7, 1 << 14),
        (1, 13, 1 << 17),
        (1, 17, 30_011),
    ];
    let multipliers = [
        (5, 3, 34_152),
        (1_000_003, 3, 1 << 14),
        (999, 7, 20_011),
        (3, 19, 1 << 14),
    ];
    let in_field = crowded.into_iter().chain(others).chain(multipliers);
    let in_field = in_field.map(|(h, p, r)| (Modulus::new(h.into(), p, r), Algebra::field(p)));
    let large_bases = [
        (1, 996_979, 8_192),
        (1, 509, 10_007),
        (45, 139, 12_000),
        (1, 19, 1 << 14),
    ];
    let plain = large_bases.map(|(h, p, r)| (Modulus::new(h.into(), p, r), Algebra::Integers));
    let sets = instruction_sets();
    for (modulus, algebra) in in_field.chain(plain) {
        for &set in &sets {
            let setting = Setting::tightest(&modulus, &squaring(algebra), set);
            let found = largest_round_off(&setting);
            let normal = largest_of_normal(setting.plan.length() * algebra.degree());
            let (digits, degree) = (setting.plan.digits, algebra.degree());
            println!("{found:.2} beside {normal:.2} for d = {degree} on {set}, {digits:?}");
            assert!((0.1 * normal..1.15 * normal).contains(&found));
        }
    }
}

#[test]
fn the_watch_catches_digits_that_are_too_large() {
    let (modulus, workload) = (
        Modulus::new(1.into(), 19, 1 << 14),
        squaring(Algebra::field(19)),
    );
    for set in instruction_sets() {
        let plan = Plan::all(&modulus, &workload, set).find(|plan| plan.length() == 4096);
        let setting = Setting::new(&modulus, &workload, plan.unwrap());
        assert!(!setting.plan.is_safe());
        let x = Random(0).element(&setting);
        let outcome = setting.compare_sum(&[&x], Sum::products(&[(1, 0, 0)]));
        assert_eq!(outcome, Outcome::Tripped);
    }
}

/// Equal digits B/2 − 1 give coefficients near N·B²/4, and so do alternating ones.
#[test]
fn the_watch_catches_regular_digits() {
    let (modulus, workload) = (
        Modulus::new(1.into(), 3, 1 << 16),
        squaring(Algebra::Integers),
    );
    for set in instruction_sets() {
        let setting = Setting::tightest(&modulus, &workload, set);
        let base = setting.plan.digits.base(0);
        for period in [base - 1, base + 1] {
            let x = [Integer::from(modulus.value() / period) * (base / 2 - 1)];
            let outcome = setting.compare_sum(&[&x], Sum::products(&[(1, 0, 0)]));
            assert_eq!(outcome, Outcome::Tripped);
        }
    }
}

/// A coefficient near 2^60 is an integer whatever its error, so only its size can give it away.
#[test]
fn the_watch_catches_a_coefficient_too_large_to_show_round_off() {
    let (modulus, workload) = (
        Modulus::new(1.into(), 3, 1 << 14),
        squaring(Algebra::Integers),
    );
    for set in instruction_sets() {
        let setting = Setting::tightest(&modulus, &workload, set);
        let x = Random(0).element(&setting);
        let sum = Sum::products(&[(i32::MAX as i128, 0, 0)]);
        assert_eq!(setting.compare_sum(&[&x], sum), Outcome::Tripped);
        // The watch must not owe this to the round-off.
        let mut fft = setting.open();
        let x = fft.load(&x);
        fft.reduce(Sum::products(&[(i32::MAX as i128, x, x)]));
        assert!(!set.has_fma() || fft.take_round_off() < 0.4);
    }
}
