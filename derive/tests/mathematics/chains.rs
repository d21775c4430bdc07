//! The field step.

use cyclolucas_derive::{Error, MAX_P, PUBLISHED_PRIMES, field_step};
use num_bigint::BigInt;

use crate::evaluate::{chebyshev, integers};
use crate::reference::odd_primes;
use crate::sweeps::size;

/// Whether a Lucas chain that starts with `chain` reaches `target` in `steps` more steps. Unlike the
/// library's search, this knows only that a step at most doubles.
fn reaches(chain: &mut Vec<u32>, target: u32, steps: usize) -> bool {
    let last = chain[chain.len() - 1];
    if last << steps < target || steps == 0 {
        return last == target;
    }
    (last + 1..=target.min(2 * last)).any(|next| {
        let has = |member: u32| chain.contains(&member);
        let splits = |&a: &u32| has(next - a) && (2 * a == next || has((2 * a).abs_diff(next)));
        chain.iter().any(splits) && {
            chain.push(next);
            let found = next == target || reaches(chain, target, steps - 1);
            chain.pop();
            found
        }
    })
}

#[test]
fn the_field_step_is_g_2p_for_every_p() {
    let x = BigInt::from(1_000_003);
    for p in odd_primes(MAX_P) {
        let step = field_step(p).unwrap();
        assert_eq!(
            integers(&step, std::slice::from_ref(&x)),
            [chebyshev(2 * p, &x)]
        );
        assert_eq!(step.products(), step.assignments().count());
    }
}

#[test]
fn chains_are_shortest() {
    let length = |p| field_step(p).unwrap().products();
    assert_eq!(PUBLISHED_PRIMES.map(length), [3, 4, 5, 6, 6, 7, 7]);
    for p in odd_primes(size(100, 200)) {
        assert!(reaches(&mut vec![1], 2 * p, length(p)), "p = {p}");
        assert!(!reaches(&mut vec![1], 2 * p, length(p) - 1), "p = {p}");
    }
}

#[test]
fn an_unsuitable_p_is_refused() {
    assert_eq!(field_step(15), Err(Error::NotAnOddPrime { p: 15 }));
    assert!(matches!(
        field_step(4_294_967_291),
        Err(Error::TooLarge { limit: MAX_P, .. })
    ));
}
