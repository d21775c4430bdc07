//! What a language must say about itself.
//!
//! Most fields are templates. In any of them `$d` is the number of sums and `$degree` is 2p. The
//! sums that the step yields run from `$first` to `$last`. A field's comment names its other holes.

use cyclolucas_derive::flat::Term;

use crate::notation::Notation;

/// The syntax of one language.
pub struct Language {
    pub notation: Notation,
    /// Starts each line of a comment.
    pub comment: &'static str,
    /// Starts each line in a function.
    pub indent: &'static str,
    /// Gives the d sums in `S` the names `$list`.
    pub unpack: &'static str,
    /// Gives `$name` the value `$list`.
    pub assign: &'static str,
    /// The same where the value takes several lines.
    pub assign_over_lines: &'static str,
    /// Returns the new sums `$list`.
    pub result: &'static str,
    /// Defines `recurrence(S)`, which checks the length of `S` and then runs `$body`.
    pub recurrence: &'static str,
    /// What a step needs defined if it divides.
    pub division: &'static str,
    /// Defines `chain`, which takes `$x`, runs `$body` and returns `$image`.
    pub chain: &'static str,
    /// The body of `recurrence` that applies `chain` to a matrix with the eigenvalues x_i.
    pub sums_from_chain: &'static str,
    pub tables: Tables,
    /// Only for a language that needs it.
    pub long_programs: Option<LongPrograms>,
}

/// How flat polynomials are written where they are too long to be expressions.
pub struct Tables {
    /// Says what a row is. It has the `$exponents` of the term `$term`.
    pub legend: &'static str,
    /// What stands between two exponents in that legend.
    pub separator: &'static str,
    /// Starts the tables of `$count` polynomials.
    pub start: &'static str,
    /// Adds `$rows` to polynomial `$number`, which counts from 1.
    pub block: &'static str,
    /// The most terms in those rows.
    pub terms_in_a_block: usize,
    pub rows: fn(&[Term]) -> String,
    /// Ends the tables.
    pub end: &'static str,
    /// The body of `recurrence`. `$blocks` lists the number of blocks of each polynomial.
    pub evaluate: &'static str,
}

/// Another way to assign, for a program with many products.
pub struct LongPrograms {
    /// A program with more products is long.
    pub products: usize,
    /// Declares all the names `$list`.
    pub declare: &'static str,
    /// A comment that says why.
    pub reason: &'static str,
    /// In place of [`Language::assign`].
    pub assign: &'static str,
}
