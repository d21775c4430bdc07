//! The convolution itself, behind a safe interface. All `unsafe` of the crate is in this module.
//!
//! An element lives in a numbered buffer, as a spectrum. One sum of products takes two passes over
//! it: [`inner_pass`] multiplies in the frequency domain, and [`outer_pass`] rounds and carries.
//! The result is left after its first forward butterflies. The first sum that uses it completes the
//! transform, and keeps it for the next.
#![allow(unsafe_code)]
// Loops over a constant range of several arrays unroll into registers, and read as the formula.
#![allow(clippy::needless_range_loop)]

mod buffer;
mod butterfly;
mod carry;
mod chunk;
mod cyclic;
mod embedding;
#[cfg(all(test, target_arch = "x86_64"))]
mod emulated;
mod grid;
mod inner_pass;
mod lanes;
mod leaves;
mod maxima;
mod negacyclic;
#[cfg(target_arch = "aarch64")]
mod neon;
mod outer_pass;
mod pointwise;
mod pool;
mod queue;
mod radices;
mod real_block;
mod shape;
mod storage;
mod sync;
mod tables;
#[cfg(test)]
mod tests;
mod top_digits;
mod twiddles;
mod weights;
#[cfg(target_arch = "x86_64")]
mod x86;

use crossbeam_utils::CachePadded;

use super::digits::DigitSystem;
use super::instructions::InstructionSet;
use lanes::{Lanes, Portable, small_integer};
pub use maxima::Maxima;
use pool::{ThreadPool, Worker};
use queue::Queue;
pub use queue::{Carry, Domain, Term};
pub use shape::Shape;
use storage::Storage;
use tables::Tables;

/// [`Storage::execute`] on one instruction set.
trait Executor: Send + Sync {
    /// # Safety
    /// As for [`Storage::execute`].
    unsafe fn execute(&self, storage: &Storage, queue: &Queue, worker: Worker);
}

impl<S: Lanes> Executor for S {
    unsafe fn execute(&self, storage: &Storage, queue: &Queue, worker: Worker) {
        // SAFETY: the caller promises the same.
        unsafe { storage.execute(*self, queue, worker) }
    }
}

/// Buffers of one shape, and the sums of products that wait to be evaluated on them.
pub struct Kernel {
    /// It shares no cache line with the fields below, which the calling thread keeps changing.
    storage: CachePadded<Storage>,
    executor: Box<dyn Executor>,
    pool: ThreadPool,
    queue: Queue,
    /// For each buffer: whether its forward transform is complete, once the queue has run.
    is_transformed: Vec<bool>,
}

impl Kernel {
    /// `None` where the processor lacks `instructions`.
    pub fn new(instructions: InstructionSet, shape: Shape, digits: &DigitSystem) -> Option<Self> {
        assert!(shape.width == instructions.width() && shape.length() == digits.length);
        Some(Self {
            executor: executor(instructions)?,
            storage: CachePadded::new(Storage::new(Tables::new(shape, digits))),
            pool: ThreadPool::new(1),
            queue: Queue::default(),
            is_transformed: Vec::new(),
        })
    }

    /// The memory of a kernel with so many buffers.
    pub fn bytes(shape: Shape, digits: &DigitSystem, buffers: usize) -> usize {
        buffers * buffer::bytes_for(shape.element_doubles()) + Tables::bytes(shape, digits)
    }

    /// Shares the work among up to `threads` from now on. Take the maxima first.
    pub fn set_threads(&mut self, threads: usize) {
        let workers = threads.clamp(1, self.storage.tables.shape.most_workers());
        if workers != self.pool.size() {
            self.pool = ThreadPool::new(workers);
            self.storage.set_workers(self.pool.size());
        }
    }

    /// Makes sure that there is a buffer with this number.
    pub fn reserve(&mut self, buffer: usize) {
        while self.is_transformed.len() <= buffer {
            self.storage.add_buffer();
            self.is_transformed.push(false);
        }
    }

    /// Adds a term to the open sum.
    pub fn add_term(&mut self, term: Term) {
        match term {
            Term::Product { left, right, .. } => {
                self.use_operand(left);
                self.use_operand(right);
            }
            Term::Multiple { operand, .. } => self.use_operand(operand),
        }
        self.queue.add_term(term);
    }

    /// Closes the open sum. Its value goes to `target`, which may be one of its operands.
    pub fn close_sum(&mut self, target: usize, carry: Carry) {
        self.is_transformed[target] = false;
        self.queue.close_job(Domain::Spectrum, target, carry);
    }

    /// Balances the digits in `buffer`, and turns them into a spectrum.
    pub fn transform(&mut self, buffer: usize) {
        self.is_transformed[buffer] = false;
        let carry = Carry::to(Domain::Spectrum);
        self.queue.close_job(Domain::Digits, buffer, carry);
    }

    /// Copies the digits of one coordinate out of a buffer that holds digits.
    pub fn read_digits(&mut self, buffer: usize, coordinate: usize, digits: &mut [i64]) {
        self.run();
        let Storage {
            tables, buffers, ..
        } = &mut *self.storage;
        let (doubles, position) = (buffers[buffer].doubles(), tables.positions[coordinate]);
        for lane in tables.shape.lanes(position) {
            let columns = doubles[lane.row].chunks_exact(2 * tables.shape.width);
            for (digit, column) in digits[lane.digits].iter_mut().zip(columns) {
                *digit = small_integer(column[lane.index]);
            }
        }
    }

    /// Copies the digits of one coordinate into a buffer.
    pub fn write_digits(&mut self, buffer: usize, coordinate: usize, digits: &[i64]) {
        self.run();
        let Storage {
            tables, buffers, ..
        } = &mut *self.storage;
        let (doubles, position) = (buffers[buffer].doubles(), tables.positions[coordinate]);
        for lane in tables.shape.lanes(position) {
            let columns = doubles[lane.row].chunks_exact_mut(2 * tables.shape.width);
            for (&digit, column) in digits[lane.digits].iter().zip(columns) {
                column[lane.index] = digit as f64;
            }
        }
    }

    /// Evaluates all closed sums, and returns the worst that was rounded since the last call.
    pub fn take_maxima(&mut self) -> Maxima {
        self.run();
        self.storage.take_maxima()
    }

    /// Overwrites the first double of `buffer`, as a fault of the memory would.
    #[cfg(test)]
    pub fn strike(&mut self, buffer: usize, value: f64) {
        self.run();
        self.storage.buffers[buffer].doubles()[0] = value;
    }

    fn use_operand(&mut self, buffer: usize) {
        if !std::mem::replace(&mut self.is_transformed[buffer], true) {
            self.queue.add_new_operand(buffer);
        }
    }

    /// Does the jobs that wait.
    fn run(&mut self) {
        if !self.queue.is_empty() {
            let (storage, executor, queue) = (&self.storage, &self.executor, &self.queue);
            // SAFETY: the pool has a worker for each scratch, and gives each of them this queue.
            // Nothing else can reach the storage while the kernel is borrowed.
            let work = |worker: Worker| unsafe { executor.execute(storage, queue, worker) };
            self.pool.run(&work);
            self.queue.clear();
        }
    }
}

/// The passes, compiled for `instructions`, if the processor has those.
fn executor(instructions: InstructionSet) -> Option<Box<dyn Executor>> {
    fn on(lanes: impl Lanes) -> Box<dyn Executor> {
        Box::new(lanes)
    }
    let native = match instructions {
        InstructionSet::Portable => Some(on(Portable)),
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx2 => pulp::x86::V3::try_new().map(on),
        #[cfg(target_arch = "x86_64")]
        InstructionSet::Avx512 => pulp::x86::V4::try_new().map(on),
        #[cfg(target_arch = "aarch64")]
        InstructionSet::Neon => pulp::aarch64::Neon::try_new().map(on),
        _ => None,
    };
    // The tests check the layout for eight lanes on pairs of AVX2 vectors, where they must.
    #[cfg(all(test, target_arch = "x86_64"))]
    if native.is_none() && instructions == InstructionSet::Avx512 {
        return pulp::x86::V3::try_new().map(emulated::EightLanes).map(on);
    }
    native
}
