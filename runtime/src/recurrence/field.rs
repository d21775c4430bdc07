//! What a run needs of Z[ζ+1/ζ]/M outside its loop: the sums, the trace and a norm.
//!
//! An element is its coordinates on η_1, …, η_d, where η_i = ζ^i + ζ^−i. Its conjugates are the
//! α_i^(k) of Section 3 of the paper.

use std::ops::ControlFlow;

use rug::Integer;
use rug::ops::RemRounding;

use super::newton::{NewtonIdentities, inner_product, wider_modulus};
use crate::arithmetic::Arithmetic;
use crate::galois::galois_cycle;
use crate::gmp::{FieldProduct, Gmp};
use crate::modulus::Modulus;
use crate::progress::{Counter, Observer};
use crate::ring::{Ring, Sum};
use crate::slot::Slot;
use crate::workload::Algebra;

/// The sums that the `values` of a state stand for. Outside the field they are the sums themselves.
pub fn sums_of_state(
    modulus: &Modulus,
    algebra: Algebra,
    values: &[Integer],
    observer: &mut Observer,
) -> ControlFlow<(), Vec<Integer>> {
    match algebra {
        Algebra::Integers => ControlFlow::Continue(values.to_vec()),
        Algebra::Field { .. } => sums(modulus, values, observer),
    }
}

/// The elementary symmetric sums of the conjugates of x, from the traces of x, x², …, x^d by
/// Newton's identities. The trace of a product costs far less than the product, so only the powers
/// up to x^⌈d/2⌉ are computed.
pub fn sums(
    modulus: &Modulus,
    x: &[Integer],
    observer: &mut Observer,
) -> ControlFlow<(), Vec<Integer>> {
    let mut counter = Counter::new(observer, x.len());
    let wider = wider_modulus(modulus.value(), x.len());
    let mut newton = NewtonIdentities::new(Some(&wider));
    let mut field = FieldProduct::new(wider.significant_bits(), x.len(), &modulus.tuning.sizes);
    counter.next()?;
    newton.push(-Integer::from(Integer::sum(x.iter())));
    let mut power = x.to_vec();
    for j in 2..=x.len() {
        counter.next()?;
        // Here `power` is x^⌊j/2⌋.
        if j % 2 == 0 {
            newton.push(trace_of_product(&power, &power));
        } else {
            let product = field.multiply(&power, x).iter();
            let next: Vec<Integer> = product.map(|c| c.rem_euc(&wider).into()).collect();
            newton.push(trace_of_product(&power, &next));
            power = next;
        }
    }
    let sums = newton.into_sums().into_iter();
    ControlFlow::Continue(sums.map(|sum| sum.rem_euc(modulus.value())).collect())
}

/// The trace of a·b, unreduced. That of η_i·η_j is p − 2 for i = j, and else −2.
fn trace_of_product(a: &[Integer], b: &[Integer]) -> Integer {
    let p = 2 * a.len() as u32 + 1;
    let [sum_of_a, sum_of_b]: [Integer; 2] = [a, b].map(|x| x.iter().sum());
    inner_product(a.iter(), b.iter()) * p - sum_of_a * sum_of_b * 2_u32
}

/// The first of the [`sums`]: each η_i has the trace −1.
pub fn trace(modulus: &Modulus, x: &[Integer]) -> Integer {
    rational(modulus, &x.iter().sum())
}

/// The norm of x² − 4, in about log d products: the Galois group is cyclic, so the product of
/// k successive conjugates gives that of 2k.
pub(crate) fn norm_of_discriminant(
    modulus: &Modulus,
    x: &[Integer],
    observer: &mut Observer,
) -> ControlFlow<(), Integer> {
    let (degree, cycle) = (x.len(), galois_cycle(modulus.p() as usize));
    let mut ring = Gmp::new(modulus, Algebra::field(modulus.p()));
    let mut counter = Counter::new(observer, (degree.ilog2() + degree.count_ones()) as usize);
    let x = ring.load(x);
    counter.next()?;
    let first = ring.reduce(Sum::products(&[(1, x, x)]).plus(-4));
    let (mut product, mut count) = (first, 1);
    let mut extend = |product: Slot, factor: Slot, count: usize| {
        counter.next()?;
        let moved = conjugate(ring.coordinates(factor), cycle[count]);
        let moved = ring.load(&moved);
        let longer = ring.reduce(Sum::products(&[(1, product, moved)]));
        ring.release(&[moved]);
        ControlFlow::Continue(longer)
    };
    for bit in (0..degree.ilog2()).rev() {
        (product, count) = (extend(product, product, count)?, 2 * count);
        if degree >> bit & 1 == 1 {
            (product, count) = (extend(product, first, count)?, count + 1);
        }
    }
    ControlFlow::Continue(rational(modulus, &ring.coordinates(product)[0]))
}

/// σ_c(x), which sends η_i to η_(ci).
fn conjugate(x: &[Integer], c: usize) -> Vec<Integer> {
    let p = 2 * x.len() + 1;
    let mut image = vec![Integer::new(); x.len()];
    for (i, coordinate) in (1..).zip(x) {
        let index = i * c % p;
        image[index.min(p - index) - 1].clone_from(coordinate);
    }
    image
}

/// The rational number whose coordinates all equal `coordinate`.
fn rational(modulus: &Modulus, coordinate: &Integer) -> Integer {
    Integer::from(-coordinate).rem_euc(modulus.value())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use rug::ops::Pow;

    use super::*;
    use crate::progress::unobserved;

    /// The sums by their definition: the coefficients of Π(t + σx), multiplied out.
    fn multiplied_out(modulus: &Modulus, x: &[Integer]) -> Vec<Integer> {
        let mut ring = Gmp::new(modulus, Algebra::field(modulus.p()));
        let mut sums = vec![ring.reduce(Sum::multiples(&[]).plus(1))];
        for c in 1..=x.len() {
            let root = ring.load(&conjugate(x, c));
            sums.push(ring.reduce(Sum::multiples(&[])));
            for j in (1..sums.len()).rev() {
                let product = [(1, root, sums[j - 1])];
                sums[j] = ring.reduce(Sum::products(&product).with(&[(1, sums[j])]));
            }
        }
        let value = |&sum: &Slot| rational(modulus, &ring.coordinates(sum)[0]);
        sums[1..].iter().map(value).collect()
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(13_071_840),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        /// Many of these M share a factor with d!. For p = 61 a product is one long integer.
        #[test]
        fn the_sums_are_those_of_the_definition(
            p in prop::sample::select(vec![3_u32, 5, 7, 11, 13, 17, 19, 29, 31, 61]),
            h in 1_u32..1000,
            r in 1_u32..40,
            seeds in prop::collection::vec(any::<u64>(), 30),
        ) {
            let modulus = Modulus::new(h.into(), p, r);
            let coordinate = |&seed: &u64| Integer::from(seed).pow(7) % modulus.value();
            let x: Vec<Integer> = seeds[..modulus.degree()].iter().map(coordinate).collect();
            let found = unobserved(|observer| sums(&modulus, &x, observer));
            prop_assert_eq!(found, multiplied_out(&modulus, &x));
        }
    }
}
