//! LaTeX for pdflatex. A fragment needs amsmath, and a whole document geometry too. A proposition
//! needs amsmath and amsthm.

mod criterion;
mod formula;
mod long_formula;
mod overview;
mod page;
mod proposition;
mod step;

pub use criterion::criterion;
pub use overview::overview;
pub use page::Extent;
pub use proposition::proposition;
pub use step::recurrence;
