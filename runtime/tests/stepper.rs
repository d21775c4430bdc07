//! The loop: what it allocates, and how it gets past round-off.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ffi::c_void;
use std::ops::ControlFlow;

use cyclolucas_runtime::internal::power::{Exponent, Exponentiator, Power};
use cyclolucas_runtime::internal::recurrence::{Sequence, Step};
use cyclolucas_runtime::internal::{
    Algebra, Backend, Check, InstructionSet, Modulus, Observer, Plan, Script, State, Workload,
    unobserved,
};
use cyclolucas_runtime::{Ring, Sum};
use gmp_mpfr_sys::gmp;
use rug::Integer;

thread_local! {
    static ALLOCATIONS: Cell<u64> = const { Cell::new(0) };
}

fn count() {
    ALLOCATIONS.set(ALLOCATIONS.get() + 1);
}

struct Counting;

// SAFETY: it passes every call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count();
        // SAFETY: as for this function.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as for this function.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Makes GMP count too. Its own functions are malloc, realloc and free, so the two may be mixed.
fn count_gmp() {
    unsafe extern "C" {
        fn realloc(pointer: *mut c_void, size: usize) -> *mut c_void;
    }
    unsafe extern "C" fn grow(pointer: *mut c_void, _: usize, size: usize) -> *mut c_void {
        count();
        // SAFETY: GMP passes a pointer from malloc, or null.
        unsafe { realloc(pointer, size) }
    }
    extern "C" fn allocate(size: usize) -> *mut c_void {
        // SAFETY: growing null allocates.
        unsafe { grow(std::ptr::null_mut(), 0, size) }
    }
    // SAFETY: the functions work on the heap of the ones that they replace.
    unsafe { gmp::set_memory_functions(Some(allocate), Some(grow), None) }
}

/// x → (x·(x² − 2) + c·x)/divisor.
fn cubic(algebra: Algebra, c: i128, divisor: u64) -> Step {
    let mut script = Script::new(1);
    let square = script.reduce(Sum::products(&[(1, 0, 0)]).plus(-2));
    let cube = script.reduce(
        Sum::products(&[(1, square, 0)])
            .with(&[(c, 0)])
            .over(divisor),
    );
    script.release(&[0, square]);
    match algebra {
        Algebra::Field { degree } => Step::in_field(2 * degree as u32 + 1, script, cube),
        Algebra::Integers => Step::on_sums(script, vec![cube]),
    }
}

/// Fractions with the denominator `denominator`, whose digits are periodic.
fn fractions(modulus: &Modulus, count: usize, denominator: u32) -> State {
    let inverse = Integer::from(denominator).invert(modulus.value()).unwrap();
    let values = (2..).map(|top| inverse.clone() * top % modulus.value());
    State {
        step: 0,
        values: values.take(count).collect(),
    }
}

/// GMP, and the fastest FFT for `workload`.
fn backends(modulus: &Modulus, workload: &Workload) -> [Backend; 2] {
    let plan = Plan::fastest(modulus, workload, InstructionSet::Avx512);
    [Backend::Gmp, Backend::Fft(plan.unwrap())]
}

/// Asserts that `run` allocates nothing between the 70th and the 140th call of its observer. By
/// then the loop has kept two states, and has all its buffers.
fn assert_allocates_nothing(backend: Backend, run: impl FnOnce(&mut Observer)) {
    let mut counts = Vec::with_capacity(140);
    run(&mut |_| {
        counts.push(ALLOCATIONS.get());
        match counts.len() {
            140 => ControlFlow::Break(()),
            _ => ControlFlow::Continue(()),
        }
    });
    assert!(counts[70] > 0);
    assert_eq!(counts[70], counts[139], "{backend:?}");
}

/// All share one test, since the first replaces functions of the process.
#[test]
fn the_loop_allocates_nothing_and_gets_past_round_off() {
    count_gmp();
    assert_a_recurrence_allocates_nothing();
    assert_a_power_allocates_nothing();
    assert_round_off_changes_no_recurrence();
    assert_round_off_changes_no_power();
}

fn assert_a_recurrence_allocates_nothing() {
    for (p, r) in [(3, 16), (3, 16384), (7, 2048), (19, 512), (31, 64)] {
        let modulus = Modulus::new(1.into(), p, r);
        for algebra in [Algebra::Integers, Algebra::field(p)] {
            let step = || cubic(algebra, 1 << 70, 4);
            for backend in backends(&modulus, step().workload()) {
                let mut state = fractions(&modulus, algebra.degree(), 1_000_003);
                let mut sequence = Sequence::new(&modulus, step(), backend, 1);
                assert_allocates_nothing(backend, |observer| {
                    sequence.advance(&mut state, 160, observer);
                });
            }
        }
    }
}

fn power_of_five(modulus: &Modulus) -> Power {
    let exponent = Exponent::new(modulus);
    Power { base: 5, exponent }
}

fn assert_a_power_allocates_nothing() {
    let modulus = Modulus::new(1.into(), 3, 8192);
    let power = power_of_five(&modulus);
    for backend in backends(&modulus, &Workload::power(power.base)) {
        let mut exponentiator = Exponentiator::new(&modulus, power.base, backend, 1);
        let mut state = Exponentiator::start();
        assert_allocates_nothing(backend, |observer| {
            exponentiator.advance(&power, &mut state, power.exponent.bits, observer);
        });
    }
}

/// The shortest plan on each instruction set that is `wanted`. A wide set may have none so short.
fn plans(modulus: &Modulus, workload: &Workload, wanted: fn(&Plan) -> bool) -> Vec<Plan> {
    let shortest = |set| Plan::all(modulus, workload, set).find(wanted);
    let plans: Vec<_> = InstructionSet::available().filter_map(shortest).collect();
    assert!(!plans.is_empty());
    plans
}

/// A periodic start trips the watch of a safe plan once, and an unsafe plan trips it all the time.
fn assert_round_off_changes_no_recurrence() {
    let is_unsafe: fn(&Plan) -> bool = |plan| !plan.is_safe();
    for (p, r, wanted) in [(3, 1 << 16, Plan::is_safe as _), (19, 1 << 11, is_unsafe)] {
        let (modulus, step) = (Modulus::new(1.into(), p, r), || {
            cubic(Algebra::field(p), -1, 1)
        });
        let run = |backend| {
            let mut state = fractions(&modulus, modulus.degree(), 5);
            let mut sequence = Sequence::new(&modulus, step(), backend, 1);
            sequence.advance(&mut state, 80, &mut |_| ControlFlow::Continue(()));
            (state, sequence.retreats())
        };
        let (expected, _) = run(Backend::Gmp);
        for plan in plans(&modulus, step().workload(), wanted) {
            let (state, retreats) = run(Backend::Fft(plan));
            assert!(state == expected && retreats > 0, "{plan:?}: {retreats}");
        }
    }
}

fn assert_round_off_changes_no_power() {
    let modulus = Modulus::new(1.into(), 19, 1 << 10);
    let power = power_of_five(&modulus);
    let expected = Integer::from(5).pow_mod(&power.exponent.value, modulus.value());
    for plan in plans(&modulus, &Workload::power(5), |plan| !plan.is_safe()) {
        let mut exponentiator = Exponentiator::new(&modulus, 5, Backend::Fft(plan), 1);
        let (mut state, steps) = (Exponentiator::start(), power.exponent.bits);
        exponentiator.advance(
            &power,
            &mut state,
            steps,
            &mut |_| ControlFlow::Continue(()),
        );
        assert_eq!(Ok(Exponentiator::power_in(&state)), expected.as_ref());
        let check = unobserved(|observer| exponentiator.check(&power, &state, observer));
        assert_eq!(check, Check::Passed);
    }
}

#[test]
fn only_a_long_recurrence_in_a_build_without_debug_assertions_takes_the_fft() {
    let mut script = Script::new(1);
    let image = script.reduce(Sum::products(&[(1, 0, 0)]).plus(-2));
    let step = Step::on_sums(script, vec![image]);
    for (r, is_long) in [(16, false), (16_384, true)] {
        let backend = Backend::for_recurrence(&Modulus::new(1.into(), 3, r), step.workload());
        assert_eq!(backend != Backend::Gmp, is_long && !cfg!(debug_assertions));
    }
}
