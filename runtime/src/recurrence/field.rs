//! What a run needs of Z[ζ+1/ζ]/M outside its loop: G_h, the sums, the trace and a norm.
//!
//! An element is its coordinates on η_1, …, η_d, where η_i = ζ^i + ζ^−i. Its conjugates are the
//! α_i^(k) of Section 3 of the paper.

use std::ops::ControlFlow;

use rug::Integer;
use rug::ops::RemRounding;

use crate::arithmetic::Arithmetic;
use crate::galois::galois_cycle;
use crate::gmp::Gmp;
use crate::modulus::Modulus;
use crate::progress::{Counter, Observer};
use crate::ring::{Ring, Sum};
use crate::slot::Slot;
use crate::workload::Algebra;

/// G_h(x), by the ladder (G_k, G_(k+1)) → (G_2k, G_(2k+1)) or (G_(2k+1), G_(2k+2)).
pub(crate) fn lucas(
    modulus: &Modulus,
    x: &[Integer],
    observer: &mut Observer,
) -> ControlFlow<(), Vec<Integer>> {
    let h = modulus.h();
    if *h == 1 {
        return ControlFlow::Continue(x.to_vec());
    }
    let mut ring = Gmp::new(modulus, Algebra::field(modulus.p()));
    let mut pair = [ring.reduce(Sum::multiples(&[]).plus(2)), ring.load(x)];
    let x = ring.load(x);
    let mut counter = Counter::new(observer, 2 * h.significant_bits() as usize);
    for bit in (0..h.significant_bits()).rev().map(|i| h.get_bit(i)) {
        counter.next()?;
        let half = pair[usize::from(bit)];
        let odd = ring.reduce(Sum::products(&[(1, pair[0], pair[1])]).with(&[(-1, x)]));
        counter.next()?;
        let even = ring.reduce(Sum::products(&[(1, half, half)]).plus(-2));
        ring.release(&pair);
        pair = if bit { [odd, even] } else { [even, odd] };
    }
    ControlFlow::Continue(ring.coordinates(pair[0]).to_vec())
}

/// The elementary symmetric sums of the conjugates of x. It multiplies out Π(t + σx), and so
/// divides by nothing that M might share a factor with.
pub fn sums(
    modulus: &Modulus,
    x: &[Integer],
    observer: &mut Observer,
) -> ControlFlow<(), Vec<Integer>> {
    let mut counter = Counter::new(observer, x.len() * (x.len() + 1) / 2);
    let mut ring = Gmp::new(modulus, Algebra::field(modulus.p()));
    let mut sums = vec![ring.reduce(Sum::multiples(&[]).plus(1))];
    for c in 1..=x.len() {
        let root = ring.load(&conjugate(x, c));
        sums.push(ring.reduce(Sum::multiples(&[])));
        for j in (1..sums.len()).rev() {
            counter.next()?;
            let next = ring.reduce(Sum::products(&[(1, root, sums[j - 1])]).with(&[(1, sums[j])]));
            ring.release(&[std::mem::replace(&mut sums[j], next)]);
        }
        ring.release(&[root]);
    }
    let value = |&sum: &Slot| rational(modulus, &ring.coordinates(sum)[0]);
    ControlFlow::Continue(sums[1..].iter().map(value).collect())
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
