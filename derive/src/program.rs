//! Straight-line programs: the one shape that staged and field steps share.

use std::fmt;

/// A quantity of a program: the inputs count from 0, and the assignments follow in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(pub usize);

/// What a quantity is called: a word and its subscripts, such as `trace` and `[3]`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Name {
    /// Lower-case ASCII letters and underscores.
    pub stem: String,
    /// The subscripts, perhaps none.
    pub indices: Vec<u32>,
}

impl Name {
    pub(crate) fn new(stem: &str, indices: &[u32]) -> Self {
        Self {
            stem: stem.into(),
            indices: indices.into(),
        }
    }
}

/// The stem and the subscripts with underscores between them, such as `trace_3`.
impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.stem)?;
        self.indices.iter().try_for_each(|i| write!(f, "_{i}"))
    }
}

/// (Σ c·a·b + Σ c·a + constant) / divisor. Over the integers the division is exact.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sum {
    /// The terms c·a·b.
    pub products: Vec<(i128, Value, Value)>,
    /// The terms c·a.
    pub multiples: Vec<(i128, Value)>,
    /// The constant term.
    pub constant: i128,
    /// At least 1.
    pub divisor: u64,
}

impl Sum {
    /// The factors of the products, then the values of the multiples, each as often as it occurs.
    pub fn operands(&self) -> impl Iterator<Item = Value> {
        let factors = self.products.iter().flat_map(|&(_, a, b)| [a, b]);
        factors.chain(self.multiples.iter().map(|&(_, a)| a))
    }
}

/// One named quantity and its definition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    /// Unique in its program.
    pub name: Name,
    /// In terms of the inputs and earlier assignments.
    pub sum: Sum,
}

/// A run of assignments that do one mathematical job.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stage {
    /// A few words, such as "Newton's identities".
    pub title: String,
    /// What the stage's quantities are, in plain text, with a line for each paragraph or equation.
    pub explanation: String,
    /// The quantities, in order of evaluation.
    pub assignments: Vec<Assignment>,
}

/// One step of a recurrence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    /// The state before the step.
    pub inputs: Vec<Name>,
    /// The work, in order.
    pub stages: Vec<Stage>,
    /// The state after the step: distinct assignments, one for each input.
    pub outputs: Vec<Value>,
}

impl Program {
    /// Every assignment, in order of evaluation.
    pub fn assignments(&self) -> impl Iterator<Item = &Assignment> {
        self.stages.iter().flat_map(|stage| &stage.assignments)
    }

    /// The number of products of two full-size values.
    pub fn products(&self) -> usize {
        self.assignments().map(|a| a.sum.products.len()).sum()
    }

    /// The number of double-length reductions: one for each sum that holds a product.
    pub fn reductions(&self) -> usize {
        self.assignments()
            .filter(|a| !a.sum.products.is_empty())
            .count()
    }

    /// For each assignment, the values that are dead after it. Outputs never are.
    pub fn last_uses(&self) -> Vec<Vec<Value>> {
        let count = self.assignments().count();
        let mut last: Vec<usize> = vec![0; self.inputs.len()];
        last.extend(0..count);
        for (index, Assignment { sum, .. }) in self.assignments().enumerate() {
            for Value(operand) in sum.operands() {
                last[operand] = index;
            }
        }
        let mut dead = vec![Vec::new(); count];
        for (value, index) in last.into_iter().enumerate() {
            if !self.outputs.contains(&Value(value)) {
                dead[index].push(Value(value));
            }
        }
        dead
    }
}
