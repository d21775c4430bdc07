//! The letters that formulas share.

use super::formula::Formula::{self, Letter};

/// The odd prime.
pub const P: Formula = Letter('p');
/// (p − 1)/2, the number of roots and of sums.
pub const D: Formula = Letter('d');
/// With a subscript m, the polynomial G_m.
pub const G: Formula = Letter('G');
/// The minimal polynomial of ζ + 1/ζ.
pub const F: Formula = Letter('F');
/// A primitive p-th root of unity.
pub const ZETA: Formula = Letter('ζ');
/// The variable of a polynomial, and with a subscript a root.
pub const X: Formula = Letter('x');
/// With a subscript, a root after G_2.
pub const Z: Formula = Letter('z');
/// With a subscript, a sum before the step.
pub const S: Formula = Letter('s');
/// An index.
pub const I: Formula = Letter('i');
/// An index.
pub const J: Formula = Letter('j');
/// An index.
pub const K: Formula = Letter('k');
/// An index.
pub const M: Formula = Letter('m');
/// What a list or a series leaves out.
pub const DOTS: Formula = Letter('…');
