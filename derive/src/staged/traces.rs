//! The G_p stage for any d: the traces of the powers of y = G_p(x) modulo f, and Newton's identities.
//!
//! The trace of a is the coefficient of 1/x in a·f′/f. So the trace of y^(k+m) is the inner product
//! of y^k·f′ mod f with the expansion of y^m/f, and about √d of each kind give all d traces.

use super::builder::{Builder, name};
use super::doubling::alternate;
use super::expression::Expression;
use super::modular::{GATHERED, Methods, Modulus, Series};
use super::outline::{Factors, Residue, Trace, TraceOutline};
use crate::Value;
use crate::chebyshev::chebyshev;

/// A power y^m mod f, and the first d terms of its expansion over f.
struct BabyStep {
    power: Series,
    dual: Series,
}

/// The sums of the G_p of the roots whose sums are `t`, with `stride` baby steps, and what the
/// values on the way mean.
pub(super) fn apply(
    builder: &mut Builder,
    methods: Methods,
    stride: usize,
    t: &[Expression],
) -> (Vec<Expression>, TraceOutline) {
    let (d, f) = (t.len() - 1, alternate(t));
    let p = 2 * d + 1;
    builder.stage(
        format!("G_{p} modulo f"),
        format!(
            "f = x^d − t_1·x^(d−1) + t_2·x^(d−2) − …, with d = {d}, and y = G_{p}(x) − quotient·f is \
             the remainder of G_{p} by f. It is power 1 below. The last subscript of a polynomial or \
             series counts its coefficients from the highest, which is number 0."
        ),
    );
    let mut modulus = Modulus::new(builder, methods, f.clone());
    let babies = baby_steps(&mut modulus, d, stride);
    let giants = giant_steps(&mut modulus, &f, &babies);
    let traces = traces(builder, &babies, &giants);
    let outline = outline(t, &babies, &giants, &traces);
    (newton(builder, methods, &traces), outline)
}

fn outline(
    t: &[Expression],
    babies: &[BabyStep],
    giants: &[(usize, Series)],
    traces: &[Expression],
) -> TraceOutline {
    let value =
        |expression: &Expression| -> Value { expression.as_value().expect("it was assigned") };
    let residue = |exponent: usize, factors: Option<Factors>, series: &Series| Residue {
        exponent,
        factors,
        coefficients: series
            .terms
            .iter()
            .map(|term| term.to_sum().expect("it is simple"))
            .collect(),
        determined_by: match exponent {
            // f′ is a function of the t_j.
            0 => Vec::new(),
            _ => series.sources().iter().map(value).collect(),
        },
    };
    // y^n·f′ is the last giant step before it, times a baby step.
    let giant_factors = |n: usize| {
        let &(earlier, _) = giants.iter().rfind(|(k, _)| *k < n)?;
        Some(Factors {
            earlier,
            baby: n - earlier,
        })
    };
    let baby_step = |(m, step): (usize, &BabyStep)| {
        let factors = (m > 1).then_some(Factors {
            earlier: m - 1,
            baby: 1,
        });
        residue(m, factors, &step.power)
    };
    let giant_step = |(k, giant): &(usize, Series)| residue(*k, giant_factors(*k), giant);
    let trace = |n: usize| Trace {
        value: value(&traces[n]),
        factors: giant_factors(n).expect("the giant steps start at 0"),
    };
    TraceOutline {
        doubled_sums: t[1..].iter().map(value).collect(),
        baby_steps: (1..).zip(babies).map(baby_step).collect(),
        giant_steps: giants.iter().map(giant_step).collect(),
        traces: (1..traces.len()).map(trace).collect(),
    }
}

fn baby_steps(modulus: &mut Modulus, d: usize, stride: usize) -> Vec<BabyStep> {
    let g_p = chebyshev(2 * d + 1).into_iter().map(Expression::constant);
    let g_p = Series::new(name("chebyshev", &[]), g_p.collect());
    let quotient = modulus.expand(name("quotient", &[]), &g_p, d + 2);
    let mut power = modulus.remainder(name("power", &[1]), &[&g_p], &quotient);
    modulus.builder.stage(
        "Baby steps",
        "Power m is y^m mod f, and dual m is its expansion over f in powers of 1/x. The quotient of \
         a·y^m by f is the polynomial part of a times dual m.",
    );
    let mut steps: Vec<BabyStep> = Vec::new();
    for m in 1..=stride {
        if let Some(y) = steps.first() {
            power = modulus.multiply(name("power", &[m]), &power, &y.power, &y.dual);
        }
        let dual = modulus.expand(name("dual", &[m]), &power, d);
        let power = power.clone();
        steps.push(BabyStep { power, dual });
    }
    steps
}

/// The pairs of k and y^k·f′ mod f, for k = 0 and for k = …, d − 2·stride, d − stride.
fn giant_steps(
    modulus: &mut Modulus,
    f: &[Expression],
    babies: &[BabyStep],
) -> Vec<(usize, Series)> {
    modulus.builder.stage(
        "Giant steps",
        "Giant 0 is the derivative f′, and giant k is y^k·f′ mod f. Its highest coefficient is \
         trace_k, the sum of the values of y^k at the roots of f.",
    );
    let (d, stride) = (f.len() - 1, babies.len());
    let derivative = (0..d).map(|j| f[j].times(d - j)).collect();
    let derivative = Series::assign(modulus.builder, name("giant", &[0]), derivative);
    let mut steps = vec![(0, derivative)];
    for k in (1..d).filter(|k| (d - k).is_multiple_of(stride)) {
        let (before, giant) = &steps[steps.len() - 1];
        let BabyStep { power, dual } = &babies[k - before - 1];
        let giant = modulus.multiply(name("giant", &[k]), giant, power, dual);
        modulus.builder.rename(&giant.terms[0], name("trace", &[k]));
        steps.push((k, giant));
    }
    steps
}

/// The traces of y^0, …, y^d.
fn traces(
    builder: &mut Builder,
    babies: &[BabyStep],
    giants: &[(usize, Series)],
) -> Vec<Expression> {
    builder.stage(
        "Traces",
        "Each other trace_n, with n = k + m, is the coefficient of 1/x in giant k times dual m.",
    );
    let trace = |n: usize| {
        let (k, giant) = &giants[giants.partition_point(|(k, _)| *k <= n) - 1];
        if *k == n {
            return giant.terms[0].clone();
        }
        let pairs = giant.terms.iter().rev().zip(&babies[n - k - 1].dual.terms);
        builder.assign(name("trace", &[n]), pairs.map(|(a, b)| a * b).sum())
    };
    (0..=giants[0].1.terms.len()).map(trace).collect()
}

/// The elementary symmetric sums with these power sums.
fn newton(builder: &mut Builder, methods: Methods, traces: &[Expression]) -> Vec<Expression> {
    builder.stage(
        "Newton's identities",
        "The new sums e_j are the elementary symmetric sums of the values of y: e_1 = trace_1, and \
         j·e_j = e_(j−1)·trace_1 − e_(j−2)·trace_2 + …, with e_0 = 1.",
    );
    let mut e = vec![Expression::constant(1)];
    for j in 1..traces.len() {
        let mut sum = (1..=j)
            .map(|i| (&e[j - i] * &traces[i]).signed(i + 1))
            .sum();
        if methods.gather && j > 2 {
            builder.explain_once(GATHERED);
            sum = builder.gather(name("e_pair", &[j]), &traces[1], sum);
        }
        e.push(builder.assign(name("e", &[j]), sum.over(j)));
    }
    e
}
