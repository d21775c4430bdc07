//! Evaluates the indexed formulas of each stage, which the LaTeX and the comments print, against
//! the values of the program. All values are taken modulo the prime 2^61 − 1.
//!
//! The formulas are read as a person would: a quantity that the program does not name is defined by
//! the first equation that has it on the left, and one that nothing defines is 0.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use cyclolucas_derive::internal::commentary::letters::{I, J, K, M};
use cyclolucas_derive::internal::commentary::{
    Commentary, Explanation, Formula, Iteration, Operator, Paragraph, Span,
};
use cyclolucas_derive::internal::{Candidates, explained_chain, is_odd_prime};
use cyclolucas_derive::{MAX_DERIVED_P, Program};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

const Q: i128 = (1 << 61) - 1;

use crate::sweeps::size;

/// The residue of least absolute value, so that a subscript stays itself.
fn reduce(value: i128) -> i128 {
    (value + Q / 2).rem_euclid(Q) - Q / 2
}

fn power(base: i128, exponent: i128) -> i128 {
    match exponent.rem_euclid(Q - 1) {
        0 => 1,
        odd if odd % 2 == 1 => reduce(base * power(base, odd - 1)),
        even => power(reduce(base * base), even / 2),
    }
}

/// G_m(x).
fn chebyshev(m: i128, x: i128) -> i128 {
    (0..m).fold((2, x), |(a, b), _| (b, reduce(x * b - a))).0
}

/// The stem and the subscripts of a quantity.
type Key = (String, Vec<i128>);

/// The values of the index letters.
type Indices = BTreeMap<char, i128>;

/// One equation, for one value of each of its indices.
#[derive(Clone)]
struct Instance {
    /// Two, or more in a chain of equals signs.
    sides: Vec<Formula>,
    indices: Indices,
    /// One within a sentence may be beyond this reader, as a series or a remainder is.
    is_displayed: bool,
}

/// A run of a program on the sums of random roots.
struct Run {
    p: i128,
    roots: Vec<i128>,
    /// The variable of the polynomials, and the input of a chain.
    x: i128,
    values: BTreeMap<Key, i128>,
    /// The quantities that formulas have read.
    read: RefCell<BTreeSet<Key>>,
}

impl Run {
    fn new(p: u32, program: &Program) -> Self {
        let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
        let mut draw = || reduce(random.next_u64().into());
        let (x, roots): (_, Vec<i128>) = (draw(), (0..p / 2).map(|_| draw()).collect());
        let mut sums = vec![1];
        for root in &roots {
            sums.push(0);
            for j in (1..sums.len()).rev() {
                sums[j] = reduce(sums[j] + sums[j - 1] * root);
            }
        }
        let inputs = program.inputs.iter();
        let mut values: Vec<i128> = inputs
            .map(|name| name.indices.first().map_or(x, |&j| sums[j as usize]))
            .collect();
        for sum in program.assignments().map(|assignment| &assignment.sum) {
            let products = sum.products.iter();
            let products = products.map(|&(c, a, b)| (c, reduce(values[a.0] * values[b.0])));
            let multiples = sum.multiples.iter().map(|&(c, a)| (c, values[a.0]));
            let terms = products.chain(multiples).chain([(sum.constant, 1)]);
            let total = reduce(terms.map(|(c, value)| reduce(c % Q * value)).sum());
            values.push(reduce(total * power(sum.divisor.into(), -1)));
        }
        let assigned = program.assignments().map(|assignment| &assignment.name);
        let keys = program.inputs.iter().chain(assigned).map(|name| {
            let indices = name.indices.iter().map(|&i| i.into());
            (name.stem.clone(), indices.collect())
        });
        let mut values: BTreeMap<Key, i128> = keys.zip(values).collect();
        values.insert(("s".into(), vec![0]), 1);
        Self {
            p: p.into(),
            roots,
            x,
            values,
            read: RefCell::default(),
        }
    }

    /// The quantity that `formula` is, if it is one.
    fn key(&self, formula: &Formula, indices: &Indices) -> Option<Key> {
        match formula {
            Formula::Quantity { name, .. } => self.key(name, indices),
            Formula::Word(stem) => Some((stem.clone(), Vec::new())),
            Formula::Letter('s') => Some(("s".into(), Vec::new())),
            Formula::Subscripted(base, subscripts) => {
                let (stem, _) = self.key(base, indices)?;
                let subscripts = subscripts.iter().map(|i| self.value(i, indices));
                Some((stem, subscripts.collect::<Option<_>>()?))
            }
            _ => None,
        }
    }

    fn value(&self, formula: &Formula, indices: &Indices) -> Option<i128> {
        if let Some(key) = self.key(formula, indices) {
            let value = self.values.get(&key).copied();
            self.read.borrow_mut().insert(key);
            return Some(value.unwrap_or(0));
        }
        let value = |formula| self.value(formula, indices);
        Some(reduce(match formula {
            Formula::Number(number) => number.try_into().ok()?,
            Formula::Letter('p') => self.p,
            Formula::Letter('d') => self.p / 2,
            Formula::Letter('x') => self.x,
            Formula::Letter(letter) => *indices.get(letter)?,
            Formula::Subscripted(base, subscripts) => {
                let subscript = value(&subscripts[0])?;
                match **base {
                    Formula::Letter('x') => self.roots[subscript as usize - 1],
                    Formula::Letter('z') => chebyshev(2, self.roots[subscript as usize - 1]),
                    Formula::Letter('G') => chebyshev(subscript, self.x),
                    _ => return None,
                }
            }
            Formula::Call(function, argument) => match (&**function, value(argument)?) {
                (Formula::Letter('F'), x) => {
                    (1..=self.p / 2).map(|m| chebyshev(m, x)).sum::<i128>() + 1
                }
                (Formula::Subscripted(g, m), x) if **g == Formula::Letter('G') => {
                    chebyshev(value(&m[0])?, x)
                }
                _ => return None,
            },
            Formula::Power(base, exponent) => power(value(base)?, value(exponent)?),
            Formula::Bracketed(inner) => value(inner)?,
            Formula::Negative(inner) => -value(inner)?,
            Formula::Binary(left, operator, right) => match (value(left)?, operator, value(right)?)
            {
                (a, Operator::Plus, b) => a + b,
                (a, Operator::Minus, b) => a - b,
                (a, Operator::Times, b) => a * b,
                (a, Operator::Over, b) => a * power(b, -1),
                _ => return None,
            },
            Formula::Binomial(n, k) => {
                let (n, k) = (value(n)?, value(k)?);
                let falling = |from: i128| (0..k).fold(1, |all, i| reduce(all * (from - i)));
                falling(n) * power(falling(k), -1)
            }
            Formula::Iterated {
                kind,
                first,
                last,
                body,
            } => {
                let [index, first] = sides(first, Operator::Equals)[..] else {
                    return None;
                };
                let mut terms = (value(first)?..=value(last)?)
                    .map(|i| self.value(body, &with(indices, [(index, i)])));
                match kind {
                    Iteration::Sum => terms.sum::<Option<i128>>()?,
                    Iteration::Product => terms.try_fold(1, |all, x| Some(reduce(all * x?)))?,
                }
            }
            _ => return None,
        }))
    }

    /// Every equation of a stage, for every value of its indices.
    fn instances(&self, explanation: &Explanation) -> Vec<Instance> {
        let mut instances = Vec::new();
        for indices in self.free_indices(explanation) {
            for paragraph in &explanation.paragraphs {
                let mut add = |equation: &Formula, indices, is_displayed| {
                    let sides = sides(equation, Operator::Equals).into_iter().cloned();
                    instances.push(Instance {
                        sides: sides.collect(),
                        indices,
                        is_displayed,
                    });
                };
                match paragraph {
                    Paragraph::Equation { equation, range } => match range {
                        None => add(equation, indices.clone(), true),
                        Some(range) => {
                            let [first, index, last] = sides(range, Operator::AtMost)[..] else {
                                panic!("{range} is no range");
                            };
                            let end = |end| self.value(end, &indices).unwrap();
                            for i in end(first)..=end(last) {
                                add(equation, with(&indices, [(index, i)]), true);
                            }
                        }
                    },
                    Paragraph::Prose(_) if !self.applies(paragraph, &indices) => break,
                    Paragraph::Prose(_) => {
                        for equation in formulas(paragraph).filter(|f| is_claim(f)) {
                            for j in 0..self.p / 2 {
                                let mut all = with(&Indices::new(), [(&I, j + 1), (&J, j)]);
                                all.extend(&indices);
                                add(equation, all, false);
                            }
                        }
                    }
                }
            }
        }
        instances
    }

    /// Whether a condition in the paragraph, such as "for m ≥ 2", lets the rest of its stage apply.
    fn applies(&self, paragraph: &Paragraph, indices: &Indices) -> bool {
        formulas(paragraph).all(|formula| match sides(formula, Operator::AtLeast)[..] {
            [index, least] => self.value(index, indices) >= self.value(least, indices),
            _ => true,
        })
    }

    /// The values of the indices that the words of a stage, and not its equations, give a range.
    fn free_indices(&self, explanation: &Explanation) -> Vec<Indices> {
        let none = Indices::new();
        let list = || -> Vec<i128> {
            let formulas = formulas(&explanation.paragraphs[0]);
            let mut parts = formulas.flat_map(|formula| sides(formula, Operator::Equals));
            let Some(Formula::List(items)) = parts.find(|f| matches!(f, Formula::List(_))) else {
                panic!("{} has no list", explanation.title);
            };
            items
                .iter()
                .map(|n| self.value(n, &none).unwrap())
                .collect()
        };
        let giants = self.values.keys().filter(|(stem, _)| stem == "giant");
        let giants: BTreeSet<i128> = giants.map(|(_, indices)| indices[0]).chain([0]).collect();
        let giant_before = |n: i128| *giants.range(..n).next_back().unwrap();
        match explanation.title.to_string().as_str() {
            "Baby steps" => list().into_iter().map(|m| with(&none, [(&M, m)])).collect(),
            "Giant steps" => (list().into_iter())
                .map(|k| with(&none, [(&K, k), (&M, k - giant_before(k))]))
                .collect(),
            "Traces" => (1..=self.p / 2)
                .filter(|n| !giants.contains(n))
                .map(|n| with(&none, [(&K, giant_before(n)), (&M, n - giant_before(n))]))
                .collect(),
            "Lucas chain" => {
                let chain = list();
                let pairs = chain
                    .iter()
                    .flat_map(|&i| chain.iter().map(move |&j| (i, j)));
                let has = |m| m == 0 || chain.contains(&m);
                (pairs.filter(|(i, j)| has(i + j) && has(i - j)))
                    .map(|(i, j)| with(&none, [(&I, i), (&J, j), (&M, i + j)]))
                    .collect()
            }
            _ => vec![none],
        }
    }

    /// The quantity on the left of an equation, alone or times a factor, and the value that it gets.
    fn solve(&self, Instance { sides, indices, .. }: &Instance) -> Option<(Key, i128)> {
        let (factor, quantity) = match &sides[0] {
            Formula::Binary(factor, Operator::Times, quantity) => {
                (power(self.value(factor, indices)?, -1), &**quantity)
            }
            quantity => (1, quantity),
        };
        let key = self.key(quantity, indices)?;
        Some((key, reduce(factor * self.value(&sides[1], indices)?)))
    }

    /// Defines what the program does not name. A definition may use one that is printed after it.
    fn complete(&mut self, instances: &[Instance]) {
        let mut definitions = Vec::new();
        for instance in instances {
            if let Some((key, value)) = self.solve(instance)
                && !self.values.contains_key(&key)
            {
                self.values.insert(key, value);
                definitions.push(instance);
            }
        }
        for _ in 0..definitions.len() {
            let mut is_settled = true;
            for definition in &definitions {
                let (key, value) = self.solve(definition).unwrap();
                is_settled &= self.values.insert(key, value) == Some(value);
            }
            if is_settled {
                break;
            }
        }
    }

    /// The first equation that fails.
    fn fault(&mut self, instances: &[Instance]) -> Option<String> {
        self.complete(instances);
        self.read.take();
        instances.iter().find_map(|instance| {
            let Instance { sides, indices, .. } = instance;
            let values: Option<BTreeSet<i128>> =
                sides.iter().map(|side| self.value(side, indices)).collect();
            let holds = values.map_or(!instance.is_displayed, |values| values.len() == 1);
            (!holds).then(|| format!("{} = {} at {indices:?}", sides[0], sides[1]))
        })
    }
}

/// The parts of a chain of one relation.
fn sides(formula: &Formula, relation: Operator) -> Vec<&Formula> {
    match formula {
        Formula::Binary(left, operator, right) if *operator == relation => {
            [sides(left, relation), sides(right, relation)].concat()
        }
        _ => vec![formula],
    }
}

fn formulas(paragraph: &Paragraph) -> impl Iterator<Item = &Formula> {
    let spans = match paragraph {
        Paragraph::Prose(text) => &text.0[..],
        Paragraph::Equation { .. } => &[],
    };
    spans.iter().filter_map(|span| match span {
        Span::Formula(formula) => Some(formula),
        Span::Words(_) => None,
    })
}

/// Whether it is an equation, other than one that gives a letter its value, as x = 1 does.
fn is_claim(formula: &Formula) -> bool {
    let sides = sides(formula, Operator::Equals);
    sides.len() > 1 && !matches!(sides[0], Formula::Letter(_))
}

fn with<const N: usize>(indices: &Indices, more: [(&Formula, i128); N]) -> Indices {
    let mut indices = indices.clone();
    for (index, value) in more {
        let Formula::Letter(letter) = index else {
            panic!("{index} is no index");
        };
        indices.insert(*letter, value);
    }
    indices
}

/// Each form of the step that has formulas.
fn steps(p: u32) -> [(Program, Commentary); 3] {
    let candidates = Candidates::derive(p).unwrap();
    let steps = [
        candidates.fastest(),
        candidates.with_fewest_products(),
        explained_chain(p),
    ];
    steps.map(|step| step.map(|step| (step.program, step.commentary)).unwrap())
}

fn instances(p: u32, program: &Program, commentary: &Commentary) -> Vec<Instance> {
    let run = Run::new(p, program);
    let explanations = commentary.explanations.iter();
    explanations.flat_map(|e| run.instances(e)).collect()
}

/// The commentary describes these in words only. They are short cuts to quantities with formulas.
fn is_auxiliary(stem: &str) -> bool {
    let endings = [
        "bracket", "monomial", "edge", "_at", "_pair", "_head", "_toom",
    ];
    endings.iter().any(|ending| stem.ends_with(ending))
}

fn formulas_hold(primes: impl Iterator<Item = u32>) {
    for p in primes.filter(|&p| is_odd_prime(p)) {
        for (program, commentary) in steps(p) {
            let mut run = Run::new(p, &program);
            let named: Vec<Key> = run.values.keys().cloned().collect();
            assert_eq!(
                run.fault(&instances(p, &program, &commentary)),
                None,
                "p = {p}"
            );
            let read = run.read.take();
            let is_missed = |key: &&Key| !read.contains(key) && !is_auxiliary(&key.0);
            let missed = named.iter().filter(is_missed).find(|key| key.0 != "s");
            assert_eq!(missed, None, "p = {p}: no formula has this quantity");
        }
    }
}

#[test]
fn the_indexed_formulas_hold_for_the_values_of_the_program() {
    formulas_hold(3..=size(31, MAX_DERIVED_P));
}

#[test]
fn a_slip_in_any_displayed_formula_is_caught() {
    for p in [3, 5, 7, 19] {
        for (program, commentary) in steps(p) {
            let right = instances(p, &program, &commentary);
            assert_eq!(Run::new(p, &program).fault(&right), None);
            let mut tried = BTreeSet::new();
            for Instance { sides, .. } in right.iter().filter(|i| i.is_displayed) {
                if !tried.insert(format!("{sides:?}")) {
                    continue;
                }
                let mut wrong = right.clone();
                for instance in wrong.iter_mut().filter(|i| i.sides == *sides) {
                    instance.sides[1] = sides[1].clone() + 1;
                }
                let fault = Run::new(p, &program).fault(&wrong);
                assert!(fault.is_some(), "p = {p}: {} = {}", sides[0], sides[1]);
            }
        }
    }
}
