//! Chooses the digit size, the length and the instruction set of a transform.

use super::digits::Padding;
use super::kernel::Kernel;
use super::radix::Radix;
use crate::modulus::Modulus;
use crate::workload::Workload;

/// The largest estimate of the round-off's standard deviation. The watch trips at 8 times this,
/// and a wrong digit could pass it only beyond 12 times.
const MOST_DEVIATION: f64 = 0.05;

/// A thread needs this many digits of each product to pay for its meetings.
const DIGITS_PER_THREAD: usize = 3072;

/// The vector instructions that a transform runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum InstructionSet {
    /// Plain Rust, on any processor.
    Portable,
    /// AVX2 with FMA.
    Avx2,
    /// AVX-512.
    Avx512,
}

impl InstructionSet {
    /// Those that this processor has, the widest last.
    pub fn available() -> impl Iterator<Item = Self> {
        let all = [Self::Portable, Self::Avx2, Self::Avx512];
        all.into_iter().filter(|&set| Kernel::supports(set))
    }

    pub(super) fn width(self) -> usize {
        match self {
            Self::Portable => 2,
            Self::Avx2 => 4,
            Self::Avx512 => 8,
        }
    }

    /// The digits of one coordinate in a column of the kernel.
    pub(super) fn column(self) -> usize {
        2 * self.width().pow(2)
    }

    /// The time for a digit, relative to AVX-512.
    fn slowness(self) -> f64 {
        match self {
            Self::Portable => 3.5,
            Self::Avx2 => 1.2,
            Self::Avx512 => 1.0,
        }
    }
}

/// How one workload runs on the FFT modulo one M.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plan {
    pub(super) instructions: InstructionSet,
    pub(super) radix: Radix,
    pub(super) padding: Option<Padding>,
    pub(super) degree: usize,
    /// The digits over which the carry of the largest coefficient dies away.
    pub(super) reach: usize,
    /// The largest Σ|c| of the multiples and the constant in one pass.
    pub(super) headroom: f64,
    /// The expected standard deviation of the round-off, where it is largest.
    pub(super) deviation: f64,
}

impl Plan {
    /// The fastest safe plan on instructions up to `widest` that this processor has.
    /// There is none where h times a part of a digit overflows 63 bits.
    pub fn fastest(modulus: &Modulus, workload: &Workload, widest: InstructionSet) -> Option<Self> {
        let sets = InstructionSet::available().filter(|&set| set <= widest);
        let plans = sets.flat_map(|set| Self::all(modulus, workload, set));
        Self::cheapest(plans.filter(Self::is_safe))
    }

    /// Every plan on `instructions`, whether safe or not, the shortest first.
    pub fn all(
        modulus: &Modulus,
        workload: &Workload,
        instructions: InstructionSet,
    ) -> impl Iterator<Item = Self> {
        // No digit holds more than 24 bits, and none needs fewer than one.
        let most = (modulus.bits() as usize).max(1024);
        let lengths = (2..).flat_map(|bits| [8, 9, 10, 12, 14].map(|m| m << bits));
        let lengths = lengths
            .take_while(move |&length| length <= most)
            .filter(|length| 24 * length >= modulus.bits() as usize);
        let layouts =
            lengths.flat_map(|length| [weighted(modulus, length), padded(modulus, length)]);
        let plans = layouts.flatten();
        plans.filter_map(move |layout| Self::new(layout, workload, instructions))
    }

    /// The fastest safe plan with smaller digits than this one.
    pub fn with_smaller_digits(&self, modulus: &Modulus, workload: &Workload) -> Option<Self> {
        let plans = Self::all(modulus, workload, self.instructions);
        Self::cheapest(plans.filter(|plan| {
            plan.is_safe()
                && plan.length() > self.length()
                && plan.deviation < self.deviation / 16.0
        }))
    }

    /// The number of digits of one coordinate.
    pub fn length(&self) -> usize {
        self.radix.length
    }

    /// Whether round-off should stay far from the watch's limit on random operands.
    pub fn is_safe(&self) -> bool {
        self.deviation <= MOST_DEVIATION
    }

    /// The estimated time of one sum of products, in nanoseconds on a current core.
    pub(crate) fn cost(&self) -> f64 {
        let (length, degree) = (self.length() as f64, self.degree as f64);
        let column = self.instructions.column();
        let per_digit =
            (0.85 + 0.05 * length.log2() + 0.07 * degree) * self.instructions.slowness();
        // Unless the digits of a column share a base and a weight, each reads its own.
        let is_shared = (self.length() / column).is_multiple_of(self.radix.period());
        let per_digit = per_digit * if is_shared { 1.0 } else { 1.15 };
        let folding = self.padding.map_or(0.0, |_| 5.0);
        let carried_twice = (self.reach * column) as f64;
        200.0 + degree * (0.6 * carried_twice + length * (per_digit + folding))
    }

    /// How many of `threads` gain more than their meetings cost.
    pub(crate) fn useful_threads(&self, threads: usize) -> usize {
        threads
            .min(self.length() * self.degree / DIGITS_PER_THREAD)
            .max(1)
    }

    fn cheapest(plans: impl Iterator<Item = Self>) -> Option<Self> {
        plans.min_by(|a, b| a.cost().total_cmp(&b.cost()))
    }

    fn new(
        (radix, padding): (Radix, Option<Padding>),
        workload: &Workload,
        instructions: InstructionSet,
    ) -> Option<Self> {
        let degree = workload.algebra.degree();
        let (base, length) = (radix.typical_base(), radix.length as f64);
        // The embeddings of balanced digits have p − 2 times their variance, and a row of the
        // inverse matrix has the length √(3/p).
        let p = 2.0 * degree as f64 + 1.0;
        let growth = workload.growth * (p - 2.0) * (3.0 / p).sqrt();
        let coefficient = growth * base * base / 12.0 * (2.0 * length).sqrt();
        let deviation = coefficient * relative_error(&radix, degree, instructions);
        let headroom = (coefficient / base).max(workload.largest_multiples.min(65_536.0) + 16.0);
        // After that many digits, what is left to carry is small beside a digit.
        let excess = 11.0 * (coefficient / base).max(headroom / 3.0);
        let reach = excess.log(radix.mean_base()).ceil();
        let plan = Self {
            instructions,
            radix,
            padding,
            degree,
            reach: (reach as usize).max(1),
            headroom,
            deviation,
        };
        let fits = deviation < 1e3
            && Kernel::has_length(instructions, radix.length, plan.reach)
            && padding.is_none_or(|padding| {
                // A division first adds up to 2^63 times M: nine more digits of 7 bits.
                radix.length >= padding.least_length(radix.base(0), plan.reach) + 9
            });
        fits.then_some(plan)
    }
}

/// The round-off of the transforms and the matrices over a typical coefficient, fitted to
/// measurements.
fn relative_error(radix: &Radix, degree: usize, instructions: InstructionSet) -> f64 {
    let length = radix.length as f64;
    let mean = 1.3 * length.log2() + 0.8 * (degree - 1) as f64;
    // It stays with the coefficients that caused it, unless an odd radix spreads half of it.
    let spread = (radix.period() % 2) as f64 / 2.0;
    let variance = mean * (spread + (1.0 - spread) * radix.crowding().max(1.0));
    // Without FMA a product is rounded before a small term joins it, and that term can drop out
    // of the whole spectrum. Such an error does not average out.
    let dropped = match instructions {
        InstructionSet::Portable => length * (2 * degree + 1) as f64 / 1200.0,
        InstructionSet::Avx2 | InstructionSet::Avx512 => 0.0,
    };
    variance.max(dropped).sqrt() / 2_f64.powi(53)
}

/// Digits that make M itself the modulus of the convolution.
fn weighted(modulus: &Modulus, length: usize) -> Option<(Radix, Option<Padding>)> {
    let radix = Radix {
        h: modulus.h().to_u32()?.into(),
        b: modulus.base().into(),
        r: modulus.r().into(),
        length,
    };
    (radix.r >= length as u64).then_some((radix, None))
}

/// The smallest digits of one size in which a whole product fits.
fn padded(modulus: &Modulus, length: usize) -> Option<(Radix, Option<Padding>)> {
    let (b, r) = (u64::from(modulus.base()), modulus.r());
    let size = (1..=10).find(|&size| {
        let digit_bits = f64::from(size) * (b as f64).log2();
        digit_bits >= 7.0 && 2.0 * modulus.bits() as f64 / digit_bits + 64.0 <= length as f64
    })?;
    b.checked_pow(size).filter(|&base| base < 1 << 26)?;
    let padding = Padding {
        top: modulus.h().to_i64()?.checked_mul(b.pow(r % size) as i64)?,
        place: (r / size) as usize,
    };
    let radix = Radix {
        h: 1,
        b,
        r: u64::from(size) * length as u64,
        length,
    };
    Some((radix, Some(padding)))
}
