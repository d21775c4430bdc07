//! The loop: what it allocates, and how it gets past round-off.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ffi::c_void;
use std::ops::ControlFlow;

use cyclolucas_runtime::recurrence::{Sequence, Step};
use cyclolucas_runtime::{Backend, InstructionSet, Modulus, Plan, Ring, Script, State, Sum};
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

/// x → (x·(x² − 2) + c·x)/divisor, in the field for `p` or else on one number.
fn cubic(p: Option<u32>, c: i128, divisor: u64) -> Step {
    let mut script = Script::new(1);
    let square = script.reduce(Sum::products(&[(1, 0, 0)]).plus(-2));
    let cube = script.reduce(
        Sum::products(&[(1, square, 0)])
            .with(&[(c, 0)])
            .over(divisor),
    );
    script.release(&[0, square]);
    match p {
        Some(p) => Step::in_field(p, script, cube),
        None => Step::on_sums(script, vec![cube]),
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

fn assert_allocates_nothing(p: u32, r: u32, is_field: bool, on_fft: bool) {
    let modulus = Modulus::new(1.into(), p, r);
    let recurrence = cubic(is_field.then_some(p), 1 << 70, 4);
    let plan =
        Plan::fastest(&modulus, recurrence.workload(), InstructionSet::Avx512).filter(|_| on_fft);
    let plan = plan.map_or(Backend::Gmp, Backend::Fft);
    let mut state = fractions(
        &modulus,
        if is_field { modulus.degree() } else { 1 },
        1_000_003,
    );
    let mut counts = Vec::with_capacity(200);
    Sequence::new(&modulus, recurrence, plan, 1).advance(&mut state, 160, &mut |_| {
        counts.push(ALLOCATIONS.get());
        ControlFlow::Continue(())
    });
    // The FFT has all its buffers once it has kept two good states.
    assert!(counts[70] > 0);
    assert_eq!(counts[70], counts[159], "p = {p}, r = {r}, {plan:?}");
}

/// Allocation and round-off share one test, since the first replaces functions of the process.
#[test]
fn the_loop_allocates_nothing_and_gets_past_round_off() {
    count_gmp();
    for (p, r) in [(3, 16), (3, 16384), (7, 2048), (19, 512), (31, 64)] {
        for (is_field, on_fft) in [(false, false), (true, false), (false, true), (true, true)] {
            assert_allocates_nothing(p, r, is_field, on_fft);
        }
    }
    assert_round_off_changes_nothing();
}

/// A periodic start trips the watch of a safe plan once, and an unsafe plan trips it all the time.
fn assert_round_off_changes_nothing() {
    for (p, r, is_safe) in [(3, 1 << 16, true), (19, 1 << 11, false)] {
        let (modulus, recurrence) = (Modulus::new(1.into(), p, r), || cubic(Some(p), -1, 1));
        let run = |plan| {
            let mut state = fractions(&modulus, modulus.degree(), 5);
            let mut sequence = Sequence::new(&modulus, recurrence(), plan, 1);
            sequence.advance(&mut state, 80, &mut |_| ControlFlow::Continue(()));
            (state, sequence.retreats())
        };
        let (expected, _) = run(Backend::Gmp);
        for set in InstructionSet::available() {
            let step = recurrence();
            let mut plans = Plan::all(&modulus, step.workload(), set);
            let Some(plan) = plans.find(|plan| plan.is_safe() == is_safe) else {
                assert!(set > InstructionSet::Portable);
                continue;
            };
            let (state, retreats) = run(Backend::Fft(plan));
            assert!(state == expected && retreats > 0, "{plan:?}: {retreats}");
        }
    }
}
