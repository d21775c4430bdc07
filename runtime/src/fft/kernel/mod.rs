//! The convolution, behind a safe interface. All `unsafe` of the crate is in this module.
//!
//! An element lives in a numbered buffer, as a spectrum. One sum of products takes two passes:
//! [`rows`] multiplies in the frequency domain, and [`columns`] carries. The result is left after
//! its first forward butterfly; the first sum that uses it finishes the transform, and keeps it.
#![allow(unsafe_code)]
// Loops over a constant range of several arrays unroll into registers, and read as the formula.
#![allow(clippy::needless_range_loop)]

mod buffer;
mod butterfly;
mod carry;
mod columns;
mod embedding;
mod lanes;
mod rows;
mod tables;
mod team;
mod twiddles;
#[cfg(target_arch = "x86_64")]
mod x86;

use super::InstructionSet;
use super::radix::Radix;
use buffer::Buffer;
use columns::{Columns, Grid};
use lanes::{Lanes, Portable};
use rows::Row;
use tables::{Shape, Tables};
use team::{Member, Team};

/// The radix of the outermost butterfly.
const ROWS: usize = 4;
/// The real and imaginary parts of the rows cut a number into this many runs of digits.
const SEGMENTS: usize = 2 * ROWS;

/// Σ c·a·b + Σ c·a + constant, over numbered buffers.
#[derive(Default)]
pub struct Combination {
    pub products: Vec<(f64, usize, usize)>,
    pub multiples: Vec<(f64, usize)>,
    pub constant: f64,
    /// The operands that no sum has used yet, once each.
    pub unfinished: Vec<usize>,
}

/// What a buffer holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Domain {
    Digits,
    Spectrum,
}

/// The worst that the rounding has seen.
#[derive(Clone, Copy, Debug, Default)]
pub struct Watch {
    /// The largest distance of a coefficient from its integer.
    pub round_off: f64,
    /// The largest coefficient.
    pub magnitude: f64,
}

/// What one member of the team keeps to itself, or is handed by the others.
struct Desk {
    halo: Buffer,
    scratch: Buffer,
    watch: Buffer,
}

impl Desk {
    /// The spare doubles keep another member's desk off these cache lines.
    fn new(shape: &Shape) -> Self {
        let buffer = |doubles: usize| Buffer::new(doubles + 32);
        Self {
            halo: buffer(shape.doubles(shape.halo())),
            scratch: buffer(shape.doubles(2 + shape.rounds)),
            watch: buffer(2),
        }
    }
}

/// All that the members see. It shares no cache line with what the leader keeps changing.
#[repr(align(128))]
struct Workshop {
    tables: Tables,
    buffers: Vec<Buffer>,
    desks: Vec<Desk>,
}

/// One call's work: evaluate the combination, or take the digits, and normalise into `target`.
struct Job<'a> {
    combination: Option<&'a Combination>,
    target: usize,
    to: Domain,
}

type Worker = Box<dyn Fn(&Workshop, &Job, Member) + Send + Sync>;

pub struct Kernel {
    workshop: Workshop,
    worker: Worker,
    team: Team,
}

impl Kernel {
    /// Whether there is a transform of `length`: a row must hold a halo and 2^k·m leaves, m ≤ 7.
    pub fn has_length(instructions: InstructionSet, length: usize, rounds: usize) -> bool {
        length.is_multiple_of(SEGMENTS * instructions.width().pow(2))
            && length >> length.trailing_zeros() <= 7
            && length >= SEGMENTS * rounds.next_multiple_of(instructions.width())
    }

    /// `None` where the processor lacks `instructions`.
    pub fn new(
        instructions: InstructionSet,
        radix: &Radix,
        degree: usize,
        rounds: usize,
    ) -> Option<Self> {
        assert!(Self::has_length(instructions, radix.length, rounds));
        let worker = worker(instructions)?;
        let width = instructions.width();
        let shape = Shape {
            width,
            columns: radix.length / (SEGMENTS * width),
            degree,
            rounds,
        };
        let workshop = Workshop {
            tables: Tables::new(shape, radix),
            buffers: Vec::new(),
            desks: vec![Desk::new(&shape)],
        };
        Some(Self {
            workshop,
            worker,
            team: Team::new(1),
        })
    }

    /// Shares the work among up to `threads` from now on. Take the watch first.
    pub fn set_threads(&mut self, threads: usize) {
        let shape = self.workshop.tables.shape;
        let most = (ROWS * shape.degree).min(shape.columns / shape.halo());
        self.team = Team::new(threads.clamp(1, most));
        self.workshop
            .desks
            .resize_with(self.team.size(), || Desk::new(&shape));
    }

    /// Whether the processor has `instructions`.
    pub fn supports(instructions: InstructionSet) -> bool {
        worker(instructions).is_some()
    }

    /// Adds a buffer, whose number is the count of those before it.
    pub fn add_buffer(&mut self) {
        let shape = self.workshop.tables.shape;
        let buffer = Buffer::new(shape.doubles(shape.stride()));
        self.workshop.buffers.push(buffer);
    }

    /// Evaluates `combination` into `target`, which is none of its operands.
    pub fn combine(&mut self, combination: &Combination, target: usize, to: Domain) {
        self.run(&Job {
            combination: Some(combination),
            target,
            to,
        });
    }

    /// Balances the digits in `target`, and turns them into a spectrum.
    pub fn transform(&mut self, target: usize) {
        self.run(&Job {
            combination: None,
            target,
            to: Domain::Spectrum,
        });
    }

    /// Lets `edit` read and change the digits of one coordinate, through the space `digits`.
    pub fn edit_digits(
        &mut self,
        (buffer, coordinate): (usize, usize),
        digits: &mut [i64],
        edit: impl FnOnce(&mut [i64]),
    ) {
        let shape = self.workshop.tables.shape;
        let doubles = self.workshop.buffers[buffer].doubles();
        let position = self.workshop.tables.positions[coordinate];
        let places = || shape.places(position).enumerate();
        places().for_each(|(j, place)| digits[j] = doubles[place] as i64);
        edit(digits);
        places().for_each(|(j, place)| doubles[place] = digits[j] as f64);
    }

    /// The worst since the last call.
    pub fn take_watch(&mut self) -> Watch {
        let mut worst = Watch::default();
        for desk in &mut self.workshop.desks {
            let seen = desk.watch.doubles();
            worst.round_off = worst.round_off.max(std::mem::take(&mut seen[0]));
            worst.magnitude = worst.magnitude.max(std::mem::take(&mut seen[1]));
        }
        worst
    }

    fn run(&mut self, job: &Job) {
        let (workshop, worker) = (&self.workshop, &self.worker);
        self.team.run(&|member| worker(workshop, job, member));
    }
}

fn worker(instructions: InstructionSet) -> Option<Worker> {
    fn on(lanes: impl Lanes) -> Worker {
        Box::new(move |workshop, job, member| workshop.work(lanes, job, member))
    }
    match instructions {
        InstructionSet::Portable => Some(on(Portable)),
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2 => pulp::x86::V3::try_new().map(on),
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512 => pulp::x86::V4::try_new().map(on),
        #[cfg(not(target_arch = "x86_64"))]
        _ => None,
    }
}

impl Workshop {
    /// One member's share of a job: some rows, then, after a meeting, some columns.
    fn work<S: Lanes>(&self, lanes: S, job: &Job, member: Member) {
        let shape = self.tables.shape;
        let (stride, halo) = (shape.stride(), shape.halo());
        let share = |count: usize, index: usize| {
            count * index / self.desks.len()..count * (index + 1) / self.desks.len()
        };
        // SAFETY: before the meeting a member touches only its rows, and after it its columns.
        let cells = unsafe { self.buffers[job.target].cells() };
        for row in share(ROWS * shape.degree, member.index) {
            let start = row * stride;
            if let Some(combination) = job.combination {
                let row = Row {
                    lanes,
                    twiddles: &self.tables.twiddles,
                    buffers: &self.buffers,
                    combination,
                    target: job.target,
                    start,
                    position: row % ROWS * shape.columns,
                };
                // SAFETY: the members' rows are disjoint.
                unsafe { row.run() };
            }
            for (index, desk) in self.desks.iter().enumerate() {
                let end = match share(shape.columns, index).start {
                    0 => shape.columns,
                    first => first,
                };
                // SAFETY: a row's owner alone writes its part of a halo, before the meeting.
                let copies = unsafe { desk.halo.cells::<butterfly::Complex<S>>() };
                for j in 0..halo {
                    let original: &std::cell::Cell<_> = &cells[start + end - halo + j];
                    copies[row * halo + j].set(original.get());
                }
            }
        }
        member.meet();
        let desk = &self.desks[member.index];
        // SAFETY: after the meeting only this member touches its desk.
        let (copies, scratch, seen) =
            unsafe { (desk.halo.cells(), desk.scratch.cells(), desk.watch.cells()) };
        let columns = Columns {
            lanes,
            tables: &self.tables,
            from: job.combination.map_or(Domain::Digits, |_| Domain::Spectrum),
            to: job.to,
            scratch,
            grid: Grid { cells, stride },
            own: share(shape.columns, member.index),
            halo: Grid {
                cells: copies,
                stride: halo,
            },
        };
        let watch = columns.normalise();
        seen[0].set(watch.round_off.max(seen[0].get()));
        seen[1].set(watch.magnitude.max(seen[1].get()));
    }
}
