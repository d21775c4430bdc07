//! The theorem takes other seeds, and another start, unchanged.
//!
//! Here p = 3, and each seed comes from the Gauss sum of a cubic character modulo a prime ℓ. It serves
//! an M that is no cube modulo ℓ, always in case (i), and the run starts from G_2h of it.

use std::collections::BTreeSet;
use std::ops::ControlFlow::{self, Continue};

use cyclolucas::{Form, Integer, Sign};
use cyclolucas_runtime::internal::recurrence::{
    Case, ClassOfM, Conclusion, Course, End, Ending, FactorSearch, Runner, Seed, Sequence, Step,
    Theorem, ladder,
};
use cyclolucas_runtime::internal::{Algebra, Backend, Modulus, Observer, unobserved};
use rug::integer::IsPrime;

/// ℓ, and the numerator of α + ᾱ over it. The values are by PARI/GP.
struct FromAPrime(u32, i32);

const SEEDS: [FromAPrime; 3] = [FromAPrime(7, -13), FromAPrime(31, -46), FromAPrime(43, -22)];

impl Seed for FromAPrime {
    fn class_of(&self, modulus: &Modulus) -> Result<ClassOfM, &'static str> {
        let (m, norm) = (modulus.value().clone(), Integer::from(self.0));
        match m.pow_mod(&(self.0 / 3).into(), &norm).unwrap().to_u32() {
            Some(0) => Ok(ClassOfM::Zero { norm }),
            Some(1) => Err("M is a cube"),
            _ => Ok(ClassOfM::Symbol(Case::I)),
        }
    }

    /// The one coordinate of a rational number is its negative.
    fn element(&self, modulus: &Modulus, _: &mut Observer) -> ControlFlow<(), Vec<Integer>> {
        let inverse = Integer::from(self.0).invert(modulus.value()).unwrap();
        Continue(vec![(inverse * -self.1).modulo(modulus.value())])
    }
}

fn twice_the_multiplier(
    modulus: &Modulus,
    seed: &dyn Seed,
    algebra: Algebra,
    backend: Backend,
    observer: &mut Observer,
) -> ControlFlow<(), Vec<Integer>> {
    let sum = ladder::start(modulus, seed, algebra, backend, observer)?.remove(0);
    Continue(vec![(sum.square() - 2_u32).modulo(modulus.value())])
}

struct OnGmp<'a>(&'a Modulus);

impl Runner for OnGmp<'_> {
    type Error = ();

    fn look_for_factor(&mut self, search: FactorSearch) -> Result<Option<Integer>, ()> {
        Ok(unobserved(search))
    }

    fn run(&mut self, step: Step, course: Course) -> Result<End, ()> {
        Ok(unobserved(|observer| {
            let mut state = (course.start)(Backend::Gmp, observer)?;
            let mut sequence = Sequence::new(self.0, step, Backend::Gmp, 1);
            sequence.advance(&mut state, course.length, observer);
            (course.end)(&state.values, observer)
        }))
    }
}

#[test]
fn the_first_seed_that_serves_decides_from_another_start() {
    let mut deciding = BTreeSet::new();
    let sizes = (12..24).flat_map(|r| (1..100).map(move |h| (h, r)));
    for ((h, r), sign) in sizes.flat_map(|size| [(size, Sign::Plus), (size, Sign::Minus)]) {
        let modulus = &Modulus::with_sign(h.into(), 3, r, sign);
        let theorem = Theorem {
            modulus,
            seeds: &SEEDS.each_ref().map(|seed| seed as &dyn Seed),
            start: twice_the_multiplier,
            step: cyclolucas::internal::step(3, Form::Staged).unwrap(),
            targets: Some(&[-1]),
        };
        let first = SEEDS.iter().position(|seed| seed.class_of(modulus).is_ok());
        let verdict = match theorem.test(&mut OnGmp(modulus)).unwrap() {
            Conclusion::Unserved(_) => None,
            Conclusion::Factor(..) => Some(false),
            Conclusion::End(end) => Some(end.ending == Ending::Target),
        };
        let is_prime = modulus.value().is_probably_prime(30) != IsPrime::No;
        assert_eq!(verdict, first.map(|_| is_prime), "{modulus:?}");
        deciding.extend(is_prime.then_some(first));
    }
    assert_eq!(deciding, [None, Some(0), Some(1), Some(2)].into());
}
