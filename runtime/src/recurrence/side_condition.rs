//! The searches for a factor that come before a run.

use std::ops::ControlFlow;

use rug::Integer;
use rug::ops::{Pow, RemRounding};

use crate::Modulus;

/// The theorem's side condition: an x with x^(p−1) ≡ 1 (mod p^r) and 1 < x < p^r that divides M,
/// the least if there are several. `proceed` may break the search off.
pub fn side_condition(
    modulus: &Modulus,
    proceed: &mut dyn FnMut() -> ControlFlow<()>,
) -> ControlFlow<(), Option<Integer>> {
    let power = Integer::from(modulus.p()).pow(modulus.r());
    let generator = match modulus.p() {
        3 => Integer::from(&power - 1),
        _ => lifted_generator(modulus.p(), modulus.r(), proceed)?,
    };
    let (mut root, mut factors) = (generator.clone(), Vec::new());
    while root != 1 {
        proceed()?;
        if root.is_odd() && modulus.value().is_divisible(&root) {
            factors.push(root.clone());
        }
        root = root * &generator % &power;
    }
    ControlFlow::Continue(factors.into_iter().min())
}

/// An element of order p − 1 modulo p^r, by Newton's iteration x → x − x·(x^(p−1) − 1)/(p − 1).
fn lifted_generator(
    p: u32,
    r: u32,
    proceed: &mut dyn FnMut() -> ControlFlow<()>,
) -> ControlFlow<(), Integer> {
    let order = |&g: &u32| {
        let powers = std::iter::successors(Some(g), |&x| (x != 1).then_some(x * g % p));
        powers.count()
    };
    let primitive = (2..p).find(|g| order(g) == p as usize - 1);
    let mut root = Integer::from(primitive.expect("p is prime"));
    for halvings in (0..r.next_power_of_two().ilog2()).rev() {
        proceed()?;
        let power = Integer::from(p).pow(r.div_ceil(1 << halvings));
        // (p^k − 1)/(p − 1) is −1/(p − 1) modulo p^k.
        let slope = Integer::from(&power - 1) / (p - 1);
        let mut raised = Integer::from(1);
        for bit in (0..=(p - 1).ilog2()).rev() {
            raised = raised.square() % &power;
            if (p - 1) >> bit & 1 == 1 {
                raised = raised * &root % &power;
            }
        }
        let correction = (raised - 1_u32) * &root % &power * slope;
        root = (root + correction).rem_euc(&power);
    }
    ControlFlow::Continue(root)
}
