//! The convolution, behind a safe interface. All `unsafe` of the crate is in this module.
//!
//! An element lives in a numbered buffer, as a spectrum. One sum of products takes two passes:
//! [`rows`] multiplies in the frequency domain, and [`columns`] carries. The result is left after
//! its first forward butterflies; the first sum that uses it finishes the transform, and keeps it.
#![allow(unsafe_code)]
// Loops over a constant range of several arrays unroll into registers, and read as the formula.
#![allow(clippy::needless_range_loop)]

mod buffer;
mod butterfly;
mod carry;
mod columns;
mod embedding;
mod grid;
mod lanes;
mod places;
mod queue;
mod rows;
mod shape;
mod tables;
mod team;
mod twiddles;
#[cfg(target_arch = "x86_64")]
mod x86;

use super::InstructionSet;
use super::radix::Radix;
use buffer::Buffer;
use columns::Columns;
use lanes::{Lanes, Portable};
pub use queue::{Combination, Domain};
use queue::{Job, Queue, Terms};
use rows::Row;
use shape::Shape;
use tables::Tables;
use team::{Member, Team};

/// The worst that the rounding has seen.
#[derive(Clone, Copy, Debug, Default)]
pub struct Watch {
    /// The largest distance of a coefficient from its integer.
    pub round_off: f64,
    /// The largest coefficient.
    pub magnitude: f64,
}

/// The storage of one member of the team.
struct Desk {
    space: Buffer,
    /// The carries that its columns end on, which the next member reads.
    ends: Buffer,
    /// The two numbers of a [`Watch`].
    seen: Buffer,
}

impl Desk {
    fn new(shape: &Shape) -> Self {
        Self {
            space: Buffer::new(shape.doubles(shape.desk_columns())),
            ends: Buffer::new(shape.doubles(1)),
            seen: Buffer::new(2),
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

type Worker = Box<dyn Fn(&Workshop, &Queue, Member) + Send + Sync>;

pub struct Kernel {
    workshop: Workshop,
    worker: Worker,
    team: Team,
    queue: Queue,
}

impl Kernel {
    /// Whether there is a transform of `length`: a row must hold 2^k·m leaves with m ≤ 9, and at
    /// least `reach` digits in a lane.
    pub fn has_length(instructions: InstructionSet, length: usize, reach: usize) -> bool {
        let column = instructions.column();
        length.is_multiple_of(twiddles::LEAF * column)
            && length >> length.trailing_zeros() <= 9
            && length >= reach * column
    }

    /// `None` where the processor lacks `instructions`.
    pub fn new(
        instructions: InstructionSet,
        radix: &Radix,
        degree: usize,
        reach: usize,
    ) -> Option<Self> {
        assert!(Self::has_length(instructions, radix.length, reach));
        let worker = worker(instructions)?;
        let shape = Shape::new(instructions.width(), radix.length, degree, reach);
        let workshop = Workshop {
            tables: Tables::new(shape, radix),
            buffers: Vec::new(),
            desks: vec![Desk::new(&shape)],
        };
        Some(Self {
            workshop,
            worker,
            team: Team::new(1),
            queue: Queue::default(),
        })
    }

    /// Shares the work among up to `threads` from now on. Take the watch first.
    pub fn set_threads(&mut self, threads: usize) {
        let shape = self.workshop.tables.shape;
        let most = shape.rows().min(shape.columns / shape.reach);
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

    /// Evaluates `combination` into `target`, which may be one of its operands.
    pub fn combine(&mut self, combination: &Combination, target: usize, to: Domain) {
        self.queue.push(Some(combination), target, to);
    }

    /// Balances the digits in `target`, and turns them into a spectrum.
    pub fn transform(&mut self, target: usize) {
        self.queue.push(None, target, Domain::Spectrum);
    }

    /// Lets `edit` read and change the digits of one coordinate, through the space `digits`.
    pub fn edit_digits(
        &mut self,
        (buffer, coordinate): (usize, usize),
        digits: &mut [i64],
        edit: impl FnOnce(&mut [i64]),
    ) {
        self.run();
        let shape = self.workshop.tables.shape;
        let doubles = self.workshop.buffers[buffer].doubles();
        let position = self.workshop.tables.positions[coordinate];
        shape.for_each_digit(position, |j, index| digits[j] = doubles[index] as i64);
        edit(digits);
        shape.for_each_digit(position, |j, index| doubles[index] = digits[j] as f64);
    }

    /// The worst since the last call.
    pub fn take_watch(&mut self) -> Watch {
        self.run();
        let mut worst = Watch::default();
        for desk in &mut self.workshop.desks {
            let seen = desk.seen.doubles();
            worst.round_off = worst.round_off.max(std::mem::take(&mut seen[0]));
            worst.magnitude = worst.magnitude.max(std::mem::take(&mut seen[1]));
        }
        worst
    }

    /// Does the jobs that wait.
    fn run(&mut self) {
        if !self.queue.is_empty() {
            let (workshop, worker, queue) = (&self.workshop, &self.worker, &self.queue);
            self.team.run(&|member| worker(workshop, queue, member));
            self.queue.clear();
        }
    }
}

fn worker(instructions: InstructionSet) -> Option<Worker> {
    fn on(lanes: impl Lanes) -> Worker {
        Box::new(move |workshop, queue, member| {
            for (place, job) in queue.jobs().enumerate() {
                if place > 0 {
                    member.meet();
                }
                workshop.work(lanes, &job, member);
            }
        })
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
    fn work<S: Lanes>(&self, lanes: S, job: &Job<Terms>, member: Member) {
        let (tables, shape, members) = (&self.tables, self.tables.shape, self.desks.len());
        let share =
            |count: usize| count * member.index / members..count * (member.index + 1) / members;
        if let Some(terms) = job.terms {
            for index in share(shape.rows()) {
                let row = Row {
                    lanes,
                    twiddles: &tables.twiddles,
                    buffers: &self.buffers,
                    terms,
                    target: job.target,
                    start: index * shape.stride(),
                    position: index / shape.degree * shape.columns,
                };
                // SAFETY: the members' rows are disjoint.
                unsafe { row.run() };
            }
        }
        member.meet();
        let [desk, before] =
            [0, members - 1].map(|ahead| &self.desks[(member.index + ahead) % members]);
        let from = job.terms.map_or(Domain::Digits, |_| Domain::Spectrum);
        // SAFETY: after the meeting a member touches only its columns and its desk, except that it
        // reads the ends of the member before it. A second meeting parts that from their writing.
        let (columns, seen) = unsafe {
            let columns = Columns {
                lanes,
                tables,
                domains: [from, job.to],
                constant: job.terms.map_or(0.0, |terms| terms.constant),
                cells: self.buffers[job.target].cells(),
                own: share(shape.columns),
                space: desk.space.cells(),
                ends: [desk.ends.cells(), before.ends.cells()],
            };
            (columns, desk.seen.cells::<f64>())
        };
        let largest = columns.normalise(member);
        for (seen, now) in seen.iter().zip(largest) {
            seen.set(now.max(seen.get()));
        }
    }
}
