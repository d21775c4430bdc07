//! The field step: G_2p by a shortest Lucas chain.
//!
//! A Lucas chain rises from 1. Each later member is a + b, where a, b and a − b are members or
//! a = b, so that G_(a+b) = G_a·G_b − G_(a−b) costs one product. Such chains are Montgomery's; here
//! an exhaustive search finds a shortest one.

use std::cmp::Reverse;

use crate::check;
use crate::limits::{MAX_P, degree};
use crate::{Assignment, Name, Program, Result, Stage, Sum, Value};

/// The program that sends its one input x to G_2p(x) in the fewest products that a Lucas chain
/// allows. Each assignment is a·b − c or a·a − 2.
///
/// # Errors
///
/// Unless p is an odd prime up to [`MAX_P`].
pub fn field_step(p: u32) -> Result<Program> {
    degree(p, MAX_P, "the field form")?;
    let chain = chain_step(p, Name::new("x", &[]));
    check::field_step(p, &chain)?;
    Ok(chain)
}

/// The program of [`field_step`], with a name for its input.
pub(crate) fn chain_step(p: u32, input: Name) -> Program {
    let chain = shortest_chain(p);
    let value = |member| Value(chain.partition_point(|&other| other < member));
    let assignment = |&member: &u32| {
        let (a, b) = summands(&chain, member).expect("the search keeps only Lucas chains");
        let (multiples, constant) = match a - b {
            0 => (Vec::new(), -2),
            difference => (vec![(-1, value(difference))], 0),
        };
        Assignment {
            name: Name::new("g", &[member]),
            sum: Sum {
                products: vec![(1, value(a), value(b))],
                multiples,
                constant,
                divisor: 1,
            },
        }
    };
    let members: Vec<String> = chain.iter().map(u32::to_string).collect();
    let stage = Stage {
        title: "Lucas chain".into(),
        explanation: format!(
            "g_m is G_m of the input, for m in the chain {}. G_(a+b) = G_a·G_b − G_(a−b), with G_0 = 2.",
            members.join(", ")
        ),
        assignments: chain[1..].iter().map(assignment).collect(),
    };
    Program {
        inputs: vec![input],
        stages: vec![stage],
        outputs: vec![Value(chain.len() - 1)],
    }
}

/// Members a ≥ b of `chain` from which `sum` follows: equal ones if possible.
fn summands(chain: &[u32], sum: u32) -> Option<(u32, u32)> {
    let has = |member| chain.binary_search(&member).is_ok();
    let larger = chain.iter().filter(|&&a| a < sum && 2 * a >= sum);
    larger
        .map(|&a| (a, sum - a))
        .find(|&(a, b)| has(b) && (a == b || has(a - b)))
}

/// A shortest chain to 2p, and among those one with the most squarings.
///
/// Once a chain doubles its largest member a, all later members are multiples of a. So a chain to
/// 2p does that only for a = 1, 2 or p, and with 2 or p it is no shorter than twice a chain to p.
fn shortest_chain(p: u32) -> Vec<u32> {
    let squarings = |chain: &[u32]| {
        let is_double = |member: &&u32| member.is_multiple_of(2) && chain.contains(&(*member / 2));
        chain.iter().filter(is_double).count()
    };
    let best_within = |steps: usize| {
        let mut found = Vec::new();
        search(&mut vec![1, 2], p, steps - 1, &mut found);
        for chain in &mut found {
            chain.iter_mut().for_each(|member| *member *= 2);
            chain.insert(0, 1);
        }
        search(&mut vec![1, 2], 2 * p, steps, &mut found);
        found
            .into_iter()
            .min_by_key(|chain| Reverse(squarings(chain)))
    };
    (1..).find_map(best_within).expect("1, 2, 3, … is a chain")
}

/// Collects the ways to reach `target` in `steps` more steps that never double the largest member.
fn search(chain: &mut Vec<u32>, target: u32, steps: usize, found: &mut Vec<Vec<u32>>) {
    let last = chain[chain.len() - 1];
    if last == target {
        found.push(chain.clone());
    }
    if steps == 0 {
        return;
    }
    // Such a chain grows no faster than by Fibonacci's rule.
    let reach = |next| (1..steps).fold((last, next), |(a, b), _| (b, a + b)).1;
    let mut sums = Vec::new();
    for (place, &a) in chain.iter().enumerate() {
        for &b in &chain[..=place] {
            let useful = a + b > last && b < last && a + b <= target && reach(a + b) >= target;
            if useful && (a == b || chain.contains(&(a - b))) && !sums.contains(&(a + b)) {
                sums.push(a + b);
            }
        }
    }
    for sum in sums {
        chain.push(sum);
        search(chain, target, steps - 1, found);
        chain.pop();
    }
}
