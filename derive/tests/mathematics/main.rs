//! The derivations against their definitions, the paper, and values from PARI/GP.

mod chains;
mod checks;
mod criteria;
mod elements;
mod evaluate;
mod families;
mod formulas;
mod paper;
mod programs;
mod reference;
#[path = "../../../tests/common/sweeps.rs"]
mod sweeps;
