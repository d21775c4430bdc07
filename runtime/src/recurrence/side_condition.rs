//! The side condition of Theorem 3.1: no x with x^(p−1) ≡ 1 (mod p^r) and 1 < x < p^r divides M.
//!
//! These x are the powers of one element of order p − 1, which Hensel's lemma lifts from a
//! primitive root of p.

use std::ops::ControlFlow;

use rug::Integer;
use rug::ops::{Pow, RemRounding};

use crate::modulus::Modulus;
use crate::progress::{Counter, Observer};

/// The least x that breaks the side condition, which is then a proper factor of M.
pub fn side_condition(
    modulus: &Modulus,
    observer: &mut Observer,
) -> ControlFlow<(), Option<Integer>> {
    let (p, r) = (modulus.p(), modulus.r());
    let rounds_of_lifting = r.next_power_of_two().ilog2() * ((p - 1).ilog2() + 2);
    let mut counter = Counter::new(observer, (rounds_of_lifting + p - 2) as usize);
    let power = Integer::from(p).pow(r);
    let generator = match p {
        3 => Integer::from(&power - 1),
        _ => lifted_generator(p, r, &mut counter)?,
    };
    let (mut root, mut factors) = (generator.clone(), Vec::new());
    // A count, and not a return to 1, ends the loop, so that a fault cannot make it endless.
    for _ in 1..p - 1 {
        counter.next()?;
        if root.is_odd() && modulus.value().is_divisible(&root) {
            factors.push(root.clone());
        }
        root = root * &generator % &power;
    }
    ControlFlow::Continue(factors.into_iter().min())
}

/// An element of order p − 1 modulo p^r, by Newton's iteration x → x − x·(x^(p−1) − 1)/(p − 1).
fn lifted_generator(p: u32, r: u32, counter: &mut Counter) -> ControlFlow<(), Integer> {
    let order = |&g: &u32| {
        let powers = std::iter::successors(Some(g), |&x| (x != 1).then_some(x * g % p));
        powers.count()
    };
    let primitive = (2..p).find(|g| order(g) == p as usize - 1);
    let mut root = Integer::from(primitive.expect("p is prime"));
    for halvings in (0..r.next_power_of_two().ilog2()).rev() {
        let power = Integer::from(p).pow(r.div_ceil(1 << halvings));
        // (p^k − 1)/(p − 1) is −1/(p − 1) modulo p^k.
        let slope = Integer::from(&power - 1) / (p - 1);
        let mut raised = Integer::from(1);
        for bit in (0..=(p - 1).ilog2()).rev() {
            counter.next()?;
            raised = raised.square() % &power;
            if (p - 1) >> bit & 1 == 1 {
                raised = raised * &root % &power;
            }
        }
        counter.next()?;
        let correction = (raised - 1_u32) * &root % &power * slope;
        root = (root + correction).rem_euc(&power);
    }
    ControlFlow::Continue(root)
}
