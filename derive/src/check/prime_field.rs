//! The prime field that the checks for one p work in, and their point.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use chacha20::ChaCha20Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::One;

use crate::primality::is_probable_prime;

/// The key of the generator. It is fixed, so that every build and every run checks alike.
const SEED: [u8; 32] = *b"cyclolucas checks what it emits.";

/// The size of the prime q.
const MODULUS_BITS: u64 = 256;

/// The integers modulo a random prime q ≡ 1 (mod 2p), with a random point.
pub(super) struct PrimeField {
    q: BigInt,
    /// The roots x_1, …, x_d at which a step is evaluated.
    pub point: Vec<BigInt>,
}

/// The prime q of the checks for p.
pub fn modulus(p: u32) -> BigInt {
    PrimeField::of(p).q.clone()
}

impl PrimeField {
    /// The field for p. It is drawn once, as a list of numbers may ask for one step many times.
    pub fn of(p: u32) -> Arc<Self> {
        static DRAWN: Mutex<BTreeMap<u32, Arc<PrimeField>>> = Mutex::new(BTreeMap::new());
        let mut drawn = DRAWN.lock().unwrap_or_else(PoisonError::into_inner);
        Arc::clone(
            drawn
                .entry(p)
                .or_insert_with(|| Arc::new(Self::draw(p, p as usize / 2))),
        )
    }

    /// A field with the roots of unity of an odd `order`, and no point.
    pub fn with_roots_of_order(order: u32) -> Self {
        Self::draw(order, 0)
    }

    /// Both draws reject what does not fit and start afresh, so both are uniform.
    fn draw(order: u32, coordinates: usize) -> Self {
        let mut generator = ChaCha20Rng::from_seed(SEED);
        generator.set_stream(order.into());
        let mut numbers = std::iter::repeat_with(|| {
            let mut bytes = [0; MODULUS_BITS as usize / 8];
            generator.fill_bytes(&mut bytes);
            BigInt::from_bytes_le(Sign::Plus, &bytes)
        });
        let q = (numbers.by_ref())
            .map(|n| &n - &n % (2 * order) + 1u32)
            .find(|q| q.bits() == MODULUS_BITS && is_probable_prime(q.magnitude()))
            .expect("the numbers never end");
        let point = numbers.filter(|x| *x < q).take(coordinates).collect();
        Self { q, point }
    }

    /// The residue of x in 0..q.
    pub fn reduce(&self, x: BigInt) -> BigInt {
        x.mod_floor(&self.q)
    }

    /// a/b, unless b is 0 in the field.
    pub fn divide(&self, a: BigInt, b: &BigInt) -> Option<BigInt> {
        Some(self.reduce(a * b.modinv(&self.q)?))
    }

    pub fn power(&self, x: &BigInt, exponent: u32) -> BigInt {
        x.modpow(&exponent.into(), &self.q)
    }

    pub fn product(&self, factors: impl IntoIterator<Item = BigInt>) -> BigInt {
        let times = |product, factor| self.reduce(product * factor);
        factors.into_iter().fold(BigInt::one(), times)
    }

    /// A ζ whose order is the prime p.
    pub fn root_of_unity(&self, p: u32) -> RootOfUnity {
        let zeta = (2u32..)
            .map(|base| BigInt::from(base).modpow(&(&self.q / p), &self.q))
            .find(|root| !root.is_one())
            .expect("p divides q − 1");
        let next = |power: &BigInt| Some(self.reduce(power * &zeta));
        let powers = std::iter::successors(Some(BigInt::one()), next);
        RootOfUnity {
            powers: powers.take(p as usize).collect(),
        }
    }
}

/// A root of unity ζ in the field.
pub(super) struct RootOfUnity {
    /// All of them, from ζ^0.
    powers: Vec<BigInt>,
}

impl RootOfUnity {
    pub fn order(&self) -> i64 {
        self.powers.len() as i64
    }

    pub fn power(&self, exponent: i64) -> &BigInt {
        &self.powers[exponent.rem_euclid(self.order()) as usize]
    }

    /// η_i = ζ^i + ζ^−i.
    pub fn eta(&self, i: i64) -> BigInt {
        self.power(i) + self.power(-i)
    }
}
