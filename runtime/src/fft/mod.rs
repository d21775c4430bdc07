//! Arithmetic modulo M by a floating-point FFT, with a watch on its round-off.
//!
//! A number is N balanced digits, and a product modulo M is their negacyclic convolution, so the
//! reduction is free. This is the discrete weighted transform of Crandall and Fagin. `docs/fft.md`
//! explains it, and the files in order of use are:
//!
//! | File | What it holds |
//! |---|---|
//! | `selection`, `plan`, `layout` | the choice of the instructions, the length and the digits |
//! | `round_off` | the estimate of the round-off, and the watch's limits |
//! | `digits`, `conversion` | the digits and their weights; integers to digits and back |
//! | `ring`, `allocation` | a sum of products as work for the kernel |
//! | `padding`, `division` | the rare work on digits that the kernel cannot do |
//! | `kernel` | the transform and the carries, and their threads |

mod allocation;
mod conversion;
mod digits;
mod division;
mod instructions;
mod kernel;
mod layout;
mod padding;
mod plan;
mod ring;
mod round_off;
mod selection;
#[cfg(test)]
mod tests;

pub use instructions::InstructionSet;
pub use plan::Plan;
pub(crate) use ring::Fft;
