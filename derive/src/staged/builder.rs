//! Collects named expressions into a program.

use std::collections::BTreeMap;

use super::expression::Expression;
use crate::{Assignment, Name, Program, Stage, Value};

/// A program in the making. It computes no expression twice.
pub(super) struct Builder {
    inputs: Vec<Name>,
    /// The title and explanation of each stage, and the place of its first definition.
    stages: Vec<(String, String, usize)>,
    definitions: Vec<(Name, Expression)>,
    known: BTreeMap<Expression, Value>,
}

/// A stem with subscripts.
pub(super) fn name(stem: &str, indices: &[usize]) -> Name {
    let indices: Vec<u32> = indices.iter().map(|&index| index as u32).collect();
    Name::new(stem, &indices)
}

impl Builder {
    /// An empty program, and its inputs s_1, …, s_d after s_0 = 1.
    pub fn new(d: usize) -> (Self, Vec<Expression>) {
        let builder = Self {
            inputs: (1..=d).map(|j| name("s", &[j])).collect(),
            stages: Vec::new(),
            definitions: Vec::new(),
            known: BTreeMap::new(),
        };
        let mut sums = vec![Expression::constant(1)];
        sums.extend((0..d).map(|j| Expression::value(Value(j))));
        (builder, sums)
    }

    /// Opens the stage that the next assignments belong to.
    pub fn stage(&mut self, title: impl Into<String>, explanation: impl Into<String>) {
        let stage = (title.into(), explanation.into(), self.definitions.len());
        self.stages.push(stage);
    }

    /// Adds a sentence to the explanation of the open stage, unless a stage has it already.
    pub fn explain_once(&mut self, sentence: &str) {
        if !self.stages.iter().any(|stage| stage.1.contains(sentence))
            && let Some((_, explanation, _)) = self.stages.last_mut()
        {
            *explanation += &format!(" {sentence}");
        }
    }

    /// An equal expression that can be a factor. It takes the name if it needs an assignment.
    pub fn assign(&mut self, name: Name, expression: Expression) -> Expression {
        if expression.is_simple() {
            return expression;
        }
        let next = Value(self.inputs.len() + self.definitions.len());
        let value = *self.known.entry(expression.clone()).or_insert(next);
        if value == next {
            self.definitions.push((name, expression));
        }
        Expression::value(value)
    }

    /// Gives a better name to an expression that was assigned.
    pub fn rename(&mut self, assigned: &Expression, name: Name) {
        let Value(value) = assigned.as_value().expect("it was assigned");
        self.definitions[value - self.inputs.len()].0 = name;
    }

    /// Saves products: those of `expression` that hold the value `factor` become one, whose other
    /// factor takes the name.
    pub fn gather(
        &mut self,
        name: Name,
        factor: &Expression,
        expression: Expression,
    ) -> Expression {
        let Some(value) = factor.as_value() else {
            return expression;
        };
        let (cofactor, rest) = expression.split(value);
        factor * &self.assign(name, cofactor) + rest
    }

    /// The program with these outputs, or `None` where a constant does not fit.
    pub fn finish(mut self, outputs: &[Expression]) -> Option<Program> {
        let mut stages = Vec::new();
        for (title, explanation, first) in self.stages.into_iter().rev() {
            let assignments = self.definitions.drain(first..).map(|(name, expression)| {
                let sum = expression.to_sum()?;
                Some(Assignment { name, sum })
            });
            stages.push(Stage {
                title,
                explanation,
                assignments: assignments.collect::<Option<_>>()?,
            });
        }
        stages.retain(|stage| !stage.assignments.is_empty());
        stages.reverse();
        let assigned = |output: &Expression| output.as_value().expect("an output has a name");
        Some(Program {
            inputs: self.inputs,
            stages,
            outputs: outputs.iter().map(assigned).collect(),
        })
    }
}
