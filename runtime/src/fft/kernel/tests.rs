//! Each radix and each pass alone, against evaluating the polynomial.

use std::f64::consts::TAU;

use super::butterfly::{self, Forward, Inverse};
use super::inner_pass::InnerPass;
use super::lanes::{Lanes, Portable};
use super::twiddles::angle_of_vector;
use super::{Carry, Domain, Kernel, Maxima, Shape, Term};
use crate::factors::PrimePower;
use crate::fft::digits::DigitSystem;
use crate::fft::instructions::InstructionSet;
use crate::fft::round_off::trips_watch;
use crate::fft::tests::{instruction_sets, with_signs};
use crate::sign::Sign;
use crate::tuning::TUNING;
use crate::workload::Workload;

type Complex = num_complex::Complex<f64>;

/// e^(2πi·turns).
fn e(turns: f64) -> Complex {
    Complex::new((TAU * turns).cos(), (TAU * turns).sin())
}

fn value_at(x: Complex, coefficients: impl DoubleEndedIterator<Item = Complex>) -> Complex {
    coefficients.rfold(Complex::ZERO, |value, c| value * x + c)
}

/// Integers from −8 to 8 with no short period.
fn small(index: usize) -> f64 {
    (index.pow(3) % 10_007 % 17) as f64 - 8.0
}

#[track_caller]
fn assert_near(found: Complex, expected: Complex) {
    let error = (found - expected).norm_sqr().sqrt();
    assert!(
        error < 1e-7 * (1.0 + expected.norm_sqr().sqrt()),
        "{found} for {expected}"
    );
}

#[test]
fn each_radix_evaluates_at_the_roots_and_its_inverse_interpolates() {
    let pack = |z: Complex| [[z.re; 2], [z.im; 2]];
    let unpack = |[re, im]: [[f64; 2]; 2]| Complex::new(re[1], im[1]);
    for radix in 1..=10 {
        let (w, root) = (e(0.123), |k: usize| e(k as f64 / radix as f64));
        let coefficient = |k: usize| Complex::new(small(k + 30), small(k + 50));
        let twiddles: Vec<_> = (1..radix).map(|k| pack(w.powu(k as u32))).collect();
        let roots: Vec<_> = (0..radix).map(root).map(pack).collect();
        let mut x: Vec<_> = (0..radix).map(coefficient).map(pack).collect();
        butterfly::run::<_, Forward>(Portable, &twiddles, &roots, &mut x[..]);
        for t in 0..radix {
            assert_near(
                unpack(x[t]),
                value_at(w * root(t), (0..radix).map(coefficient)),
            );
        }
        butterfly::run::<_, Inverse>(Portable, &twiddles, &roots, &mut x[..]);
        for k in 0..radix {
            assert_near(unpack(x[k]), coefficient(k) * radix as f64);
        }
    }
}

/// A kernel with one buffer and no weights, whose digits are `small`.
struct Rows(Kernel);

impl Rows {
    /// After the forward half of the outer pass.
    fn new(set: InstructionSet, columns: usize, sign: Sign) -> Self {
        let length = columns * set.digits_in_column();
        let power = PrimePower {
            base: 1 << 20,
            exponent: length as u64,
        };
        let digits = DigitSystem::new(sign, 1, 1, [power.into()], length).unwrap();
        let shape = Shape::new(set, &digits, &Workload::power(1), 1, TUNING.sizes).unwrap();
        let mut kernel = Kernel::new(set, shape, &digits).unwrap();
        kernel.reserve(0);
        let digits: Vec<i64> = (0..length).map(|j| small(j) as i64).collect();
        kernel.write_digits(0, 0, &digits);
        kernel.transform(0);
        kernel.run();
        Self(kernel)
    }

    fn shape(&self) -> Shape {
        self.0.storage.tables.shape
    }

    /// Some lanes of every row, each with its θ.
    fn lanes(&self) -> impl Iterator<Item = (usize, usize, f64)> + use<> {
        let Shape { width, sign, .. } = self.shape();
        let lanes = move |row| [row, 0, width - 1].map(|lane| (row, lane));
        (0..width).flat_map(lanes).map(move |(row, lane)| {
            let turns = match (sign, lane) {
                (Sign::Plus, _) => (0.25 - lane as f64) / width as f64 + row as f64,
                (Sign::Minus, 0) => row as f64 / 2.0,
                (Sign::Minus, _) => angle_of_vector(lane, 16) as f64 / 16.0 + row as f64,
            };
            let theta = turns / width as f64;
            (row, lane, theta)
        })
    }

    /// The value of a lane at the `columns`-th root of e(θ) with the number `turn`, and that root.
    /// The real block is evaluated at a root of −1 where `turn` is odd.
    fn evaluate(&mut self, (row, lane, theta): (usize, usize, f64), turn: usize) -> [Complex; 2] {
        let Shape {
            width,
            columns,
            sign,
            ..
        } = self.shape();
        let start = 2 * width * self.shape().start_of(row, 0);
        let doubles = &self.0.storage.buffers[0].doubles()[start..][..2 * width * columns];
        let (turns, unit, skew) = match (sign, row, lane) {
            (Sign::Plus, ..) => (theta + turn as f64, Complex::I, lane as f64 * theta),
            (Sign::Minus, 0, 0) => (turn as f64 / 2.0, e(turn as f64 / 2.0), 0.0),
            (Sign::Minus, ..) => (theta + turn as f64, Complex::I, 0.0),
        };
        let coefficients = doubles.chunks(2 * width);
        let coefficients = coefficients.map(|parts| parts[lane] + unit * parts[width + lane]);
        let x = e(turns / columns as f64);
        [value_at(x, coefficients) * e(skew), x]
    }
}

/// Every kind of first level, of further level and of leaf.
const COLUMNS: [usize; 17] = [
    4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 64, 72, 84, 100, 168, 200, 1024,
];

#[test]
fn the_outer_pass_leaves_the_digits_modulo_the_factors_and_takes_them_back() {
    for (set, sign) in with_signs(instruction_sets()) {
        for columns in [4, 12, 100] {
            let mut rows = Rows::new(set, columns, sign);
            let length = rows.shape().length();
            for lane in rows.lanes() {
                let [found, x] = rows.evaluate(lane, 1);
                assert_near(found, value_at(x, (0..length).map(|j| small(j).into())));
            }
            // An empty inner pass would only multiply by its gain.
            let Rows(mut kernel) = rows;
            kernel.add_term(Term::Multiple {
                coefficient: 1.0,
                operand: 0,
            });
            kernel.close_sum(0, Carry::to(Domain::Digits));
            let mut digits = vec![0; length];
            kernel.read_digits(0, 0, &mut digits);
            assert!((0..).zip(digits).all(|(j, digit)| digit as f64 == small(j)));
        }
    }
}

fn check_inner_pass<S: Lanes>(lanes: S, set: InstructionSet) {
    for (columns, sign) in with_signs(COLUMNS) {
        let mut rows = Rows::new(set, columns, sign);
        let shape = rows.shape();
        let values = |rows: &mut Rows| -> Vec<Complex> {
            let points = rows
                .lanes()
                .flat_map(|lane| [0, 1, columns / 3].map(|turn| (lane, turn)));
            points
                .map(|(lane, turn)| rows.evaluate(lane, turn)[0])
                .collect()
        };
        let before = values(&mut rows);
        let pass = InnerPass {
            lanes,
            twiddles: &rows.0.storage.tables.twiddles,
            small_block_bytes: shape.sizes.small_block_bytes,
            buffers: &rows.0.storage.buffers,
            terms: &[Term::Product {
                coefficient: 1.0,
                left: 0,
                right: 0,
            }],
            new_operands: &[0],
            target: 0,
        };
        for row in 0..shape.width {
            let start = shape.start_of(row, 0);
            // SAFETY: there is no other thread.
            unsafe { pass.run(row..row + 1, start..start + columns) };
        }
        let gain = (columns / shape.leaf_kind.degree()) as f64;
        for (found, value) in values(&mut rows).into_iter().zip(before) {
            assert_near(found / gain, value * value);
        }
    }
}

/// Calls `$check` with the lanes of each instruction set that the tests can run, and with that set.
macro_rules! on_all_lanes {
    ($check:ident) => {
        $check(Portable, InstructionSet::Portable);
        #[cfg(target_arch = "aarch64")]
        $check(
            pulp::aarch64::Neon::try_new().unwrap(),
            InstructionSet::Neon,
        );
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = pulp::x86::V3::try_new() {
            $check(avx2, InstructionSet::Avx2);
            match pulp::x86::V4::try_new() {
                Some(avx512) => $check(avx512, InstructionSet::Avx512),
                None => $check(super::emulated::EightLanes(avx2), InstructionSet::Avx512),
            }
        }
    };
}

#[test]
fn the_inner_pass_squares_each_lane_modulo_its_factor() {
    on_all_lanes!(check_inner_pass);
}

/// Records each of `values` in one lane, as the round-off or as the coefficient, among harmless ones.
fn check_record<S: Lanes>(s: S, set: InstructionSet) {
    let trips = |values: [f64; 3], lane: usize, is_round_off: bool| {
        let record = values.iter().fold(s.splat(0.0), |record, &value| {
            let mut pair = [s.splat(0.25), s.splat(-1e9)];
            let struck = &mut pair[usize::from(!is_round_off)..];
            bytemuck::cast_slice_mut::<_, f64>(struck)[lane] = value;
            s.record(record, pair[0], pair[1])
        });
        let [found, none] = [s.maxima(record), Maxima::default()];
        trips_watch(found.merge(none)) && trips_watch(none.merge(found))
    };
    for (lane, is_round_off) in (0..S::WIDTH).flat_map(|lane| [(lane, true), (lane, false)]) {
        assert!(!trips([0.3, -0.39, 0.0], lane, is_round_off), "{set}");
        for bad in [f64::NAN, -f64::NAN, f64::INFINITY, -f64::MAX, 1e16] {
            for values in [[bad, 0.1, 0.1], [0.1, 0.1, bad], [bad, f64::NAN, 0.1]] {
                assert!(trips(values, lane, is_round_off), "{values:?} on {set}");
            }
        }
    }
}

#[test]
fn a_nan_in_any_lane_stays_in_the_record_and_erases_nothing() {
    on_all_lanes!(check_record);
}
