//! Why some families have no cover. Bosma met the same obstacle for h·2^n ± 1.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::Family;
use crate::primality::prime_factors;

/// How far from the exponent at which k·b^j is nearest to 1 an obstacle is looked for.
const REACH: i32 = 32;

/// An integer j for which k·b^j ± 1 is the p-th power of a rational number that no auxiliary prime
/// divides, unless it divides b too.
///
/// Modulo any finitely many primes, infinitely many members are congruent to that power. None of
/// those primes serves them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Obstacle {
    /// j, which may be 0 or negative.
    pub exponent: i32,
    /// The number whose p-th power k·b^j ± 1 is.
    pub root: BigRational,
}

impl Obstacle {
    /// The one with the least |j| within reach.
    pub(super) fn find(family: &Family) -> Option<Self> {
        let reach = REACH + (family.k().bits() / (family.base().bits() - 1)) as i32;
        let exponents = (0..=reach).flat_map(|j| [j, -j]).skip(1);
        let mut exponents = exponents.filter(|_| !family.is_papers());
        exponents.find_map(|j| Self::at(family, j))
    }

    fn at(family: &Family, exponent: i32) -> Option<Self> {
        let p = family.p();
        let [k, base] =
            [family.k(), family.base()].map(|x| BigRational::from(BigInt::from(x.clone())));
        let value = k * base.pow(exponent) + BigInt::from(family.sign());
        let exact_root = |x: &BigInt| Some(x.nth_root(p)).filter(|root| root.pow(p) == *x);
        let root = BigRational::new_raw(exact_root(value.numer())?, exact_root(value.denom())?);

        // A prime serves the members that it divides. So nothing is claimed of a root that is 0, or
        // too large to factor.
        let size = u64::try_from(root.numer().magnitude()).ok();
        let factors = prime_factors(size.filter(|&size| size > 0)?);
        let helps = |&q: &u64| q % u64::from(p) == 1 && !(family.base() % q).is_zero();
        (!factors.keys().any(helps)).then_some(Self { exponent, root })
    }
}
