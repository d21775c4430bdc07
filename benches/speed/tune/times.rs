//! Fits the estimates of time to measurements, by least squares in the logarithms.

use cyclolucas_runtime::Sign;
use cyclolucas_runtime::internal::{
    Backend, InstructionSet, Modulus, Plan, Tuning, Workload, cost,
};

use super::case::{Case, Kind, SQUARINGS};

/// The plans of each instruction set that are timed, the shortest first.
const PLANS: usize = 4;
/// GMP is timed up to so many bits in all coordinates. Beyond that it loses by far.
const MOST_BITS_ON_GMP: u32 = 30_000;
/// The ways of one case are timed in turns, so their ratios are more exact than their common scale.
/// An error of that counts for this much.
const WEIGHT_OF_SCALE: f64 = 0.2;
/// A move from the present value counts for this much, so what no measurement bears on stays.
const WEIGHT_OF_CHANGE: f64 = 0.005;

/// The times of one case, in nanoseconds.
pub struct Measured {
    case: Case,
    modulus: Modulus,
    workload: Workload,
    /// Each way, with the time of a step.
    steps: Vec<(Backend, f64)>,
    /// The planner's FFT, with the time of its set-up and one step.
    set_up: (Backend, f64),
}

fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    // They are close together where the FFT overtakes GMP.
    for r in [16, 32, 64, 128, 256, 512, 1_024, 4_096, 16_384] {
        cases.extend([3, 5, 7, 11, 19].map(|p| Case::new(Kind::Field, p, r)));
        cases.extend([5, 11].map(|p| Case::new(Kind::Staged, p, r)));
    }
    for (p, r) in [
        (3, 601),
        (5, 1_501),
        (23, 3_001),
        (3, 34_152),
        (139, 12_001),
        (3, 1 << 18),
    ] {
        let with = |h| Case {
            h,
            ..Case::new(Kind::Power, p, r)
        };
        cases.extend([1, 77_777, 1_000_000_000_039].map(with));
        let sign = Sign::Minus;
        cases.push(Case { sign, ..with(5) });
    }
    cases
}

pub fn measure(tuning: Tuning, rounds: u32) -> Vec<Measured> {
    let measure = |case: Case| {
        let (modulus, workload) = (case.modulus(tuning), case.step().workload().clone());
        let state = case.state(&modulus);
        let is_short = modulus.bits() * state.values.len() as u32 <= MOST_BITS_ON_GMP;
        let mut ways = Vec::from_iter(is_short.then_some(Backend::Gmp));
        for set in InstructionSet::available() {
            let safe = Plan::all(&modulus, &workload, set).filter(Plan::is_safe);
            let mut plans: Vec<Plan> = safe.take(4 * PLANS).collect();
            plans.dedup_by_key(|plan| plan.length());
            ways.extend(plans.into_iter().take(PLANS).map(Backend::Fft));
        }
        let mut steps: Vec<_> = ways.into_iter().map(|way| (way, f64::INFINITY)).collect();
        let mut set_up = f64::INFINITY;
        for _ in 0..2 * rounds {
            for (way, least) in &mut steps {
                *least = least.min(case.time_step(&modulus, *way, &state));
            }
            set_up = set_up.min(case.time_set_up(&modulus, &state));
        }
        let set_up = (case.fft(&modulus), set_up);
        Measured {
            case,
            modulus,
            workload,
            steps,
            set_up,
        }
    };
    cases().into_iter().map(measure).collect()
}

impl Measured {
    /// The estimated time of so many steps with their set-up, as a function of the way.
    fn estimate(&self, tuning: Tuning) -> impl Fn(Backend, u32) -> f64 {
        let mut modulus = self.modulus.clone();
        modulus.tuning = tuning;
        move |way, steps| cost::of_steps(&modulus, &self.workload, way, steps)
    }

    fn squared_error(&self, tuning: Tuning) -> f64 {
        let estimate = self.estimate(tuning);
        let error =
            |&(way, time): &(Backend, f64)| ((estimate(way, 1) - estimate(way, 0)) / time).ln();
        let errors: Vec<f64> = self.steps.iter().map(error).collect();
        let scale = errors.iter().sum::<f64>() / errors.len() as f64;
        let of_ratios: f64 = errors.iter().map(|error| (error - scale).powi(2)).sum();
        let of_set_up = (estimate(self.set_up.0, 1) / self.set_up.1).ln();
        of_ratios + WEIGHT_OF_SCALE * (errors.len() as f64 * scale.powi(2) + of_set_up.powi(2))
    }
}

/// The times in `tuning`, as one list.
fn times(tuning: &mut Tuning) -> Vec<&mut f64> {
    let fft: &mut [f64] = bytemuck::cast_slice_mut(std::slice::from_mut(&mut tuning.fft));
    let gmp = bytemuck::cast_slice_mut(std::slice::from_mut(&mut tuning.gmp));
    fft.iter_mut().chain(gmp).collect()
}

/// A compass search: it scales one time after the other while that helps, by ever smaller factors.
pub fn fit(tuning: &mut Tuning, measured: &[Measured]) {
    let present: Vec<f64> = times(tuning).into_iter().map(|time| *time).collect();
    let error = |mut tuning: Tuning| {
        let of_cases: f64 = measured.iter().map(|case| case.squared_error(tuning)).sum();
        let changes = times(&mut tuning).into_iter().zip(&present);
        of_cases
            + WEIGHT_OF_CHANGE
                * changes
                    .map(|(new, old)| (*new / old).ln().powi(2))
                    .sum::<f64>()
    };
    let has_avx512 = InstructionSet::available().any(|set| set == InstructionSet::Avx512);
    let (mut least, mut factor) = (error(*tuning), 1.5_f64);
    while factor > 1.002 {
        let before = least;
        for index in 0..present.len() {
            for factor in [factor, factor.recip()] {
                let mut changed = *tuning;
                *times(&mut changed)[index] *= factor;
                if !has_avx512 {
                    // Nothing here shows how the two sets compare.
                    changed.fft.avx2_slowness = tuning.fft.avx2_slowness;
                }
                if error(changed) < least {
                    (*tuning, least) = (changed, error(changed));
                }
            }
        }
        if least > 0.9999 * before {
            factor = factor.sqrt();
        }
    }
    for time in times(tuning) {
        *time = format!("{time:.2e}").parse().expect("it is a number");
    }
}

/// The most by which the way with the least estimate loses, over a run as long as a proof.
pub fn check(tuning: Tuning, measured: &[Measured]) -> f64 {
    let loss = |measured: &Measured| {
        let steps = match measured.case.kind {
            Kind::Power => measured.modulus.bits().div_ceil(SQUARINGS),
            _ => measured.case.r,
        };
        let time = |&(way, step): &(Backend, f64)| match way {
            Backend::Gmp => step * f64::from(steps),
            Backend::Fft(_) => step * f64::from(steps - 1) + measured.set_up.1,
        };
        let (estimate, ways) = (measured.estimate(tuning), measured.steps.iter());
        let chosen = ways
            .clone()
            .min_by(|a, b| estimate(a.0, steps).total_cmp(&estimate(b.0, steps)));
        let loss = chosen.map_or(1.0, time) / ways.map(time).fold(f64::INFINITY, f64::min);
        if loss > 1.0 {
            println!(
                "{}: the choice takes {loss:.2} of the least time",
                measured.case
            );
        }
        loss
    };
    let worst = measured.iter().map(loss).fold(1.0, f64::max);
    println!("The worst choice takes {worst:.2} of the least time.");
    worst
}
