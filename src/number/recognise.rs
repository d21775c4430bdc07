//! Finds h, p and r from M − 1, or the reason why there are none.

use std::sync::LazyLock;

use cyclolucas_derive::MAX_P;
use rug::Integer;
use rug::ops::Pow;

use super::error::Reason;
use super::product::{Factor, Product};
use super::{MAX_MULTIPLIER_BITS, Number};

static ODD_PRIMES: LazyLock<Vec<u32>> =
    LazyLock::new(|| (3..=MAX_P).filter(|&n| least_factor(n) == n).collect());

/// M − 1 as h·(2p)^r with the largest r, and h not yet multiplied out.
struct Split {
    h: Product,
    p: u32,
    r: u32,
}

impl Split {
    /// Splits odd·2^twos.
    fn new(odd: &Product, twos: u32, p: u32) -> Self {
        let mut h = odd.clone();
        let count = h.remove(p);
        let r = count.min(twos);
        let spare = [(2, twos - r), (p, count - r)];
        let spare = spare.into_iter().filter(|&(_, exponent)| exponent > 0);
        h.factors.extend(spare.map(|(base, exponent)| Factor {
            base: base.into(),
            exponent,
            is_written_power: false,
        }));
        Self { h, p, r }
    }

    fn number(&self) -> Option<Number> {
        let Self { p, r, .. } = *self;
        let h = (self.h.log2() < MAX_MULTIPLIER_BITS as f64).then(|| self.h.value())?;
        Some(Number { h, p, r })
    }

    /// The number, if it can be given a verdict.
    fn accept(&self) -> Result<Number, Reason> {
        let Self { p, r, .. } = *self;
        let log_bound = weight(p, r) - f64::from(r);
        let bound = match self.number() {
            Some(number) if number.is_covered() || number.bits() <= 64 => return Ok(number),
            None if self.h.log2() < log_bound => return Err(Reason::LargeMultiplier),
            _ if r == 1 => return Err(Reason::FirstPower { base: 2 * p }),
            _ if log_bound < 64.0 => format!("at most {}", Integer::from(p).pow(r) >> r),
            _ => format!("below ({p}/2)^{r}"),
        };
        Err(Reason::Uncovered { p, r, bound })
    }
}

/// The number that is one more than `product`.
pub(super) fn recognise(product: &Product) -> Result<Number, Reason> {
    if product.sign <= 0 {
        return Err(Reason::Form);
    }
    let mut odd = product.clone();
    let twos = odd.remove(2);
    let written = written_p(product).map(|p| p.map(|p| Split::new(&odd, twos, p)));
    if let Some(Ok(split)) = &written
        && let Some(number) = split.number().filter(Number::is_covered)
    {
        return Ok(number);
    }
    let best = heaviest_p(odd.clone(), twos).map(|p| Split::new(&odd, twos, p).accept());
    match (best, written) {
        (Some(Ok(number)), _) if number.is_covered() => Ok(number),
        (_, Some(Ok(split))) => split.accept(),
        (Some(Ok(number)), _) => Ok(number),
        (_, Some(Err(wrong_base))) => Err(wrong_base),
        (best, None) => best.unwrap_or(Err(Reason::Form)),
    }
}

/// The logarithm of p^r, which the theorem needs to exceed that of √M.
fn weight(p: u32, r: u32) -> f64 {
    f64::from(r) * f64::from(p).log2()
}

/// The p with r ≥ 2 and the largest p^r. No other can be covered, since two coprime numbers
/// above √M cannot both divide M − 1.
fn heaviest_p(mut odd: Product, twos: u32) -> Option<u32> {
    let exponents = ODD_PRIMES.iter().map(|&p| (p, odd.remove(p).min(twos)));
    let weights = exponents
        .filter(|&(_, r)| r >= 2)
        .map(|(p, r)| (p, weight(p, r)));
    weights.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(p, _)| p)
}

/// The p of the largest power written with a good base, or else the fault of the largest power.
fn written_p(product: &Product) -> Option<Result<u32, Reason>> {
    let powers = product.factors.iter().filter(|f| f.is_written_power);
    let (base, p, _) = powers
        .map(|power| (&power.base, p_of_base(&power.base), power.log2()))
        .max_by(|a, b| (a.1.is_some().cmp(&b.1.is_some())).then(a.2.total_cmp(&b.2)))?;
    Some(p.ok_or_else(|| base_fault(base)))
}

/// The p for which `base` is a power of 2p.
fn p_of_base(base: &Integer) -> Option<u32> {
    let twos = base.find_one(0).filter(|&twos| twos > 0)?;
    let (root, remainder) = Integer::from(base >> twos).root_rem(Integer::new(), twos);
    let p = root.to_u32()?;
    (remainder == 0 && ODD_PRIMES.binary_search(&p).is_ok()).then_some(p)
}

fn base_fault(base: &Integer) -> Reason {
    let bases = ODD_PRIMES.iter().map(|p| 2 * p);
    let below = bases.clone().rfind(|b| b < base);
    let (Some(above), Some(base)) = (bases.clone().find(|b| b > base), base.to_u32()) else {
        let largest = below.unwrap_or_default();
        return Reason::LargeBase { largest };
    };
    let fault = match base % 2 {
        0 => format!("= 2·{}", base / 2),
        _ => "is odd".to_owned(),
    };
    let nearest = match below {
        Some(below) => format!("are {below} and {above}"),
        None => format!("is {above}"),
    };
    Reason::Base {
        base,
        fault,
        nearest,
    }
}

fn least_factor(n: u32) -> u32 {
    (2..=n.isqrt()).find(|&d| n.is_multiple_of(d)).unwrap_or(n)
}
