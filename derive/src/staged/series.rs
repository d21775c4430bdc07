//! Polynomials and series whose coefficients are quantities of a program, and what the G_p stage by
//! traces calls them.

use super::builder::Builder;
use super::expression::Expression;
use crate::commentary::Accent;
use crate::label::{Auxiliary, Family, Label};

/// The monic polynomial f with the roots z_i.
pub(super) const MODULUS: Family = Family::new("f", 'f');
/// The expansion of 1/f in powers of 1/x.
pub(super) const RECIPROCAL: Family = Family::new("reciprocal", 'ρ');
/// G_p.
pub(super) const CHEBYSHEV: Family = Family::new("chebyshev", 'c');
/// The quotient of G_p by f. The remainder is y.
pub(super) const QUOTIENT: Family = Family::new("quotient", 'q');
/// The baby steps y^m mod f.
pub(super) const POWER: Family = Family::new("power", 'y');
/// The quotients by f that arise on the way to them.
pub(super) const POWER_QUOTIENT: Family = Family::new("power_quotient", 'b');
/// The expansions of the baby steps over f.
pub(super) const DUAL: Family = Family::new("dual", 'v');
/// The giant steps y^k·f′ mod f.
pub(super) const GIANT: Family = Family::new("giant", 'w');
/// The quotients by f that arise on the way to them.
pub(super) const GIANT_QUOTIENT: Family = Family::new("giant_quotient", 'h');
/// The traces of the powers of y.
pub(super) const TRACE: Family = Family::new("trace", 'τ');

/// The sum of the cofactors of a factor that two products share.
pub(super) const PAIR: Auxiliary = Auxiliary {
    suffix: "_pair",
    accent: Accent::Tilde,
};
/// The value of the first terms of a series at one of Toom's points.
pub(super) const HEAD: Auxiliary = Auxiliary {
    suffix: "_head",
    accent: Accent::Hat,
};
/// The product of two such values.
pub(super) const TOOM: Auxiliary = Auxiliary {
    suffix: "_toom",
    accent: Accent::Check,
};

/// A polynomial or the start of a series in 1/x, from the highest power down.
#[derive(Clone)]
pub(super) struct Series {
    pub label: Label,
    pub terms: Vec<Expression>,
    /// Its values at the integer points, if it was interpolated from them.
    pub values: Vec<Expression>,
}

impl Series {
    pub fn new(label: Label, terms: Vec<Expression>) -> Self {
        Self {
            label,
            terms,
            values: Vec::new(),
        }
    }

    /// Assigns the terms, which are counted from 0.
    pub fn assign(builder: &mut Builder, label: Label, terms: Vec<Expression>) -> Self {
        let assign = |(j, term)| builder.assign(label.at(j), term);
        let terms = terms.into_iter().enumerate().map(assign).collect();
        Self::new(label, terms)
    }

    /// The quantities that were computed first, of which the terms are linear functions.
    pub fn sources(&self) -> &[Expression] {
        if self.values.is_empty() {
            &self.terms
        } else {
            &self.values
        }
    }
}
