//! How large the round-off of a product will be, and how large it may be.
//!
//! A coefficient of a product is an integer, which the transforms miss by a small error. The watch
//! sees only the distance to the nearest integer, so an error of 0.7 looks like one of 0.3. It trips
//! above 0.4, and a wrong digit therefore passes only with an error above 0.6. A plan keeps the
//! standard deviation of the error to a twelfth of that. `docs/fft.md` has the whole argument.

use super::digits::DigitSystem;
use super::instructions::InstructionSet;
use super::kernel::Maxima;
use crate::tuning::{
    DIGITS_PER_DROPPED_VARIANCE, SCATTER, VARIANCE_PER_COORDINATE, VARIANCE_PER_LEVEL,
};
use crate::workload::Workload;

/// A coefficient further than this from an integer may have been rounded the wrong way.
const MOST_ROUND_OFF: f64 = 0.4;
/// Above this a double has too few bits after the point to show its round-off.
const MOST_MAGNITUDE: f64 = (1_u64 << 50) as f64;
/// The largest standard deviation of the round-off that a safe plan may expect.
pub const MOST_DEVIATION: f64 = 0.05;

/// The largest relative error of one operation on doubles.
const UNIT_ROUND_OFF: f64 = f64::EPSILON / 2.0;

/// Whether coefficients with these maxima may have been rounded the wrong way.
pub fn trips_watch(maxima: Maxima) -> bool {
    maxima.round_off > MOST_ROUND_OFF || maxima.magnitude > MOST_MAGNITUDE
}

/// What to expect of the sums of a workload, on operands with random digits. All sizes are those
/// at the digits of the least weight, whose errors are magnified most.
pub struct Estimate {
    /// The root mean square of the weighted bases.
    pub base: f64,
    /// The standard deviation of a coefficient.
    pub coefficient: f64,
    /// The standard deviation of its round-off.
    pub deviation: f64,
}

impl Estimate {
    pub fn new(digits: &DigitSystem, workload: &Workload, instructions: InstructionSet) -> Self {
        let degree = workload.algebra.degree();
        let (h, overhang) = (digits.h as f64, overhang(digits));
        let base = digits.mean_base() * mean_square_weight(digits).sqrt();
        // A balanced digit has the variance base²/12. A coefficient of a square adds up N/2
        // products of two digits, each twice.
        let of_square = base * base / 12.0 * (2.0 * digits.length as f64).sqrt();
        // The embeddings of balanced digits have p − 2 times their variance, and a row of the
        // inverse matrix has the length √(3/p).
        let p = 2.0 * degree as f64 + 1.0;
        let in_field = (p - 2.0) * (3.0 / p).sqrt();
        // The product is multiplied by h, but where b^e < h the least weight is b^e/h, not 1.
        let coefficient = of_square * in_field * workload.growth * h.min(overhang);
        Self {
            base,
            coefficient,
            deviation: coefficient * relative_error(digits, degree, instructions),
        }
    }
}

/// b^e.
fn overhang(digits: &DigitSystem) -> f64 {
    (digits.b as f64).powi(digits.extra_powers as i32)
}

/// A bound on the mean square of the weights, in units of the least.
///
/// A weight has two factors: a power of b below b, which turns with the fraction of (r+e)·j/N, and
/// one that drifts from 1 to b^e/h over all digits.
fn mean_square_weight(digits: &DigitSystem) -> f64 {
    let (b, length, period) = (
        digits.b as f64,
        digits.length as f64,
        digits.period() as f64,
    );
    let ratio = overhang(digits) / digits.h as f64;
    let drift = ratio.max(ratio.recip());
    let rising_together =
        mean_square(b * drift, period) * mean_square(drift.powf(period.recip()), length / period);
    // Any q digits in a row hold each size of the first factor once, to within 2/q, if q is the
    // denominator of a convergent of (r+e)/N. Over so few digits the second factor hardly changes.
    let nearly_independent = |q: f64| {
        let unevenness = if q < period { b.powf(4.0 / q) } else { 1.0 };
        mean_square(b, q) * unevenness * mean_square(drift, length) * drift.powf(2.0 * q / length)
    };
    let blocks = convergent_denominators(digits.powers(), digits.length as u64);
    let bounds = blocks
        .filter(|_| drift > 1.0)
        .map(|q| nearly_independent(q as f64));
    bounds.fold(rising_together, f64::min) * (1.0 + SCATTER * (drift.ln() / length).sqrt())
}

/// The mean of x^(2t) for t = 0, 1/steps, 2/steps, … below 1.
fn mean_square(x: f64, steps: f64) -> f64 {
    match x * x {
        1.0 => 1.0,
        square => (square - 1.0) / (steps * (square.ln() / steps).exp_m1()),
    }
}

/// The denominators of the convergents of a fraction, by Euclid's algorithm.
fn convergent_denominators(numerator: u64, denominator: u64) -> impl Iterator<Item = u64> {
    let (mut dividend, mut divisor) = (denominator, numerator % denominator);
    let (mut previous, mut current) = (0, 1);
    std::iter::once(1).chain(std::iter::from_fn(move || {
        let quotient = dividend.checked_div(divisor)?;
        (dividend, divisor) = (divisor, dividend % divisor);
        (previous, current) = (current, quotient * current + previous);
        Some(current)
    }))
}

/// The standard deviation of the round-off, over that of a coefficient.
fn relative_error(digits: &DigitSystem, degree: usize, instructions: InstructionSet) -> f64 {
    let length = digits.length as f64;
    let mean = VARIANCE_PER_LEVEL * length.log2() + VARIANCE_PER_COORDINATE * (degree - 1) as f64;
    // It stays with the coefficients that caused it, unless an odd radix spreads half of it.
    let spread = (digits.period() % 2) as f64 / 2.0;
    let variance = mean * (spread + (1.0 - spread) * crowding(digits).max(1.0));
    // Without FMA a product is rounded before a small term joins it, and that term can drop out of
    // every point of the spectrum. The errors at the N points then add up instead of cancelling.
    let dropped = match instructions.has_fma() {
        true => 0.0,
        false => length * (2 * degree + 1) as f64 / DIGITS_PER_DROPPED_VARIANCE,
    };
    variance.max(dropped).sqrt() * UNIT_ROUND_OFF
}

/// The variance of those coefficients of a product that have the least weight, over the mean of
/// all. It is above 1 where the products of the largest digits land on them.
fn crowding(digits: &DigitSystem) -> f64 {
    let (period, length) = (digits.period() as u64, digits.length as u64);
    // The weighted digits have the variances ρ^i for i < period. Two of them land on such a
    // coefficient where their i add up to `sum`, modulo the period.
    let excess = digits.exponent(2) * length - 2 * digits.powers();
    let (sum, period) = ((excess * period / length) as f64, period as f64);
    let square = (digits.b as f64).powi(2);
    let rho = square.powf(period.recip());
    let pairs = rho.powf(sum) * (sum + 1.0 + (period - 1.0 - sum) * square);
    period * pairs * ((rho - 1.0) / (square - 1.0)).powi(2)
}
