//! The FFT against GMP.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rug::Integer;
use rug::integer::Order;

use super::{Fft, InstructionSet, Plan};
use crate::arithmetic::Arithmetic;
use crate::gmp::Gmp;
use crate::modulus::Modulus;
use crate::ring::{Ring, Sum};
use crate::workload::{Algebra, Workload};

/// x → x² − 2, in the field or on one number.
fn squaring(p: u32, is_field: bool) -> Workload {
    let algebra = match is_field {
        true => Algebra::field(p),
        false => Algebra::Integers,
    };
    Workload::of(algebra, 1, |ring, state| {
        state[0] = ring.reduce(Sum::products(&[(1, state[0], state[0])]).plus(-2));
    })
}

/// A residue from the SplitMix64 stream at `seed`.
fn random(modulus: &Modulus, seed: &mut u64) -> Integer {
    let mut word = |_| {
        *seed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let z = (*seed ^ (*seed >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        z ^ (z >> 31)
    };
    let words: Vec<u64> = (0..modulus.bits() / 64 + 2).map(&mut word).collect();
    Integer::from_digits(&words, Order::Lsf) % modulus.value()
}

/// Evaluates a sum of the elements 0 and 1 on both rings. Returns whether the watch approved,
/// in which case the results must be equal.
fn compare(
    (modulus, workload, plan, threads): (&Modulus, &Workload, Plan, usize),
    operands: [&[Integer]; 2],
    sum: Sum<'_, usize>,
) -> bool {
    fn evaluate<R: Ring>(ring: &mut R, of: [R::Element; 2], sum: Sum<'_, usize>) -> R::Element {
        let products: Vec<_> = sum
            .products
            .iter()
            .map(|&(c, a, b)| (c, of[a], of[b]))
            .collect();
        let multiples: Vec<_> = sum.multiples.iter().map(|&(c, a)| (c, of[a])).collect();
        let terms = Sum::products(&products).with(&multiples);
        ring.reduce(terms.plus(sum.constant).over(sum.divisor))
    }
    let mut gmp = Gmp::new(modulus, workload.algebra);
    let elements = operands.map(|operand| gmp.load(operand));
    let expected = evaluate(&mut gmp, elements, sum);
    let mut fft = Fft::new(modulus, workload.algebra, plan).unwrap();
    fft.set_threads(threads);
    let elements = operands.map(|operand| fft.load(operand));
    let result = evaluate(&mut fft, elements, sum);
    let mut found = operands[0].to_vec();
    fft.read(result, &mut found);
    let is_sound = fft.is_sound();
    assert!(
        !is_sound || found == gmp.coordinates(expected),
        "{plan:?} on {sum:?}"
    );
    is_sound
}

fn first_safe_plan(modulus: &Modulus, workload: &Workload, set: InstructionSet) -> Plan {
    Plan::all(modulus, workload, set)
        .find(Plan::is_safe)
        .unwrap()
}

/// The n up to `most` on both sides of each change of the digit size, and the first and last.
fn sizes_around_changes(p: u32, workload: &Workload, set: InstructionSet, most: u32) -> Vec<u32> {
    let digit_size = |n: u32| {
        let plan = first_safe_plan(&Modulus::new(1.into(), p, 1 << n), workload, set);
        f64::from(1 << n) / plan.length() as f64
    };
    let changes = |&n: &u32| n == 9 || n == most || digit_size(n - 1) != digit_size(n + 1);
    (9..=most).filter(changes).collect()
}

fn check_sizes(p: u32, is_field: bool, most: u32) {
    let (workload, mut seed) = (squaring(p, is_field), u64::from(p));
    let degree = workload.algebra.degree();
    for set in InstructionSet::available() {
        for n in sizes_around_changes(p, &workload, set, most) {
            let modulus = Modulus::new(1.into(), p, 1 << n);
            let plan = first_safe_plan(&modulus, &workload, set);
            let ring = (&modulus, &workload, plan, 1);
            let [a, b]: [Vec<_>; 2] =
                [(); 2].map(|()| (0..degree).map(|_| random(&modulus, &mut seed)).collect());
            let product = Sum::products(&[(1, 0, 1)]).with(&[(-1, 0)]);
            let square = Sum::products(&[(1, 0, 0)]).plus(-2);
            assert!(compare(ring, [&a, &b], product), "{plan:?}");
            assert!(compare(ring, [&a, &b], square), "{plan:?}");
            for small in [1, 2, 3, 6] {
                let square_less = Sum::products(&[(1, 0, 0)]).with(&[(-1, 1)]);
                let x = vec![Integer::from(small); degree];
                assert!(compare(ring, [&a, &x], square_less), "{plan:?}");
            }
            let top = Integer::from(modulus.value() - 1);
            for sparse in [
                0.into(),
                1.into(),
                top.clone() - 1,
                top.clone(),
                top.clone() / 2,
            ] {
                let x = vec![sparse; degree];
                assert!(compare(ring, [&x, &b], product), "{plan:?}");
            }
            // All digits B/2, and alternating ones: right, or else caught by the watch.
            let base = plan.radix.base(0);
            for period in [base - 1, base + 1] {
                let x = vec![Integer::from(&top / period) * (base / 2); degree];
                compare(ring, [&x, &b], square);
            }
        }
    }
}

#[test]
fn products_equal_gmp_wherever_the_digit_size_changes() {
    for p in [3, 5, 7, 11, 13, 17, 19] {
        check_sizes(p, false, 20 - p.ilog2());
        check_sizes(p, true, if p < 17 { 14 } else { 15 });
    }
}

#[test]
#[ignore = "takes minutes"]
fn products_equal_gmp_at_the_largest_sizes() {
    for p in [3, 5, 7, 11, 13, 17, 19] {
        check_sizes(p, false, if p == 3 { 22 } else { 20 });
        check_sizes(p, true, 18);
    }
}

#[test]
fn round_off_keeps_to_its_estimate() {
    let crowded = [(5, 1 << 17), (19, 1 << 14), (19, 1 << 15)];
    let others = [(3, 1 << 19), (7, 1 << 14), (13, 1 << 17), (17, 30_011)];
    for (p, r) in crowded.into_iter().chain(others) {
        let (modulus, workload) = (Modulus::new(1.into(), p, r), squaring(p, true));
        let seeds = 0..workload.algebra.degree() as u64;
        let x: Vec<_> = seeds.map(|mut seed| random(&modulus, &mut seed)).collect();
        for set in InstructionSet::available() {
            let plan = first_safe_plan(&modulus, &workload, set);
            let mut fft = Fft::new(&modulus, workload.algebra, plan).unwrap();
            let (mut x, two) = (fft.load(&x), fft.load(&vec![2.into(); x.len()]));
            let mut deviations = 0.0;
            for _ in 0..64 {
                let square = fft.reduce(Sum::products(&[(1, x, x)]).with(&[(-1, two)]).plus(-2));
                fft.release(&[std::mem::replace(&mut x, square)]);
                fft.settle();
                deviations += fft.kernel.take_watch().round_off / plan.deviation / 64.0;
            }
            // The largest of 200,000 normal errors is about 4.6 deviations.
            assert!(
                (1.0..5.2).contains(&deviations),
                "{deviations} for {plan:?}"
            );
        }
    }
}

#[test]
fn the_watch_catches_digits_that_are_too_large() {
    let (modulus, workload) = (Modulus::new(1.into(), 19, 1 << 14), squaring(19, true));
    let x: Vec<_> = (0..9).map(|mut seed| random(&modulus, &mut seed)).collect();
    for set in InstructionSet::available() {
        let plan = Plan::all(&modulus, &workload, set).find(|plan| plan.length() == 4096);
        let ring = (&modulus, &workload, plan.unwrap(), 1);
        assert!(!ring.2.is_safe());
        assert!(!compare(ring, [&x, &x], Sum::products(&[(1, 0, 0)])));
    }
}

#[test]
fn the_watch_catches_a_coefficient_too_large_to_show_round_off() {
    let (modulus, workload) = (Modulus::new(1.into(), 3, 1 << 16), squaring(3, false));
    for set in InstructionSet::available() {
        let plan = first_safe_plan(&modulus, &workload, set);
        let base = plan.radix.base(0);
        let x = [Integer::from(modulus.value() / (base - 1)) * (base / 2 - 1)];
        let ring = (&modulus, &workload, plan, 1);
        assert!(!compare(ring, [&x, &x], Sum::products(&[(1, 0, 0)])));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_sum_equals_gmp_for_any_multiplier_exponent_and_team(
        p in prop::sample::select(vec![3_u32, 5, 7, 13, 19, 31]),
        (h, h_shift) in (any::<u32>(), 0..40_u32),
        r in prop_oneof![2..100_u32, 100..3000_u32],
        is_field: bool,
        (c, shift) in (any::<i128>(), 1..128_u32),
        (twos, ps) in (0..30_u32, 0..6_u32),
        threads in 1..4_usize,
        mut seed: u64,
    ) {
        let modulus = Modulus::new((Integer::from(h) >> h_shift) + 1, p, r);
        let workload = squaring(p, is_field);
        let [a, b]: [Vec<_>; 2] = [(); 2]
            .map(|()| (0..workload.algebra.degree()).map(|_| random(&modulus, &mut seed)).collect());
        let multiples = [(c >> shift, 0), (-3, 1)];
        let sum = Sum::products(&[(-1, 0, 1)]).with(&multiples).plus(c >> (128 - shift));
        for set in InstructionSet::available() {
            let ring = (&modulus, &workload, first_safe_plan(&modulus, &workload, set), threads);
            prop_assert!(compare(ring, [&a, &b], sum));
            let divisor = u64::from(p).pow(ps) << twos;
            prop_assert!(compare(ring, [&a, &b], sum.over(divisor)));
        }
    }
}
