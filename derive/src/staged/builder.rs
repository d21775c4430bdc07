//! Collects labelled expressions into a program and its commentary.

use std::collections::BTreeMap;

use super::expression::Expression;
use crate::commentary::{Commentary, Explanation};
use crate::label::{Label, OLD_SUM};
use crate::program::{Assignment, Program, Value};

/// A program in the making. It computes no expression twice.
pub(super) struct Builder {
    /// For each value, the inputs first.
    labels: Vec<Label>,
    inputs: usize,
    stages: Vec<OpenStage>,
    known: BTreeMap<Expression, Value>,
}

struct OpenStage {
    explanation: Explanation,
    definitions: Vec<Expression>,
}

impl Builder {
    /// An empty program with the inputs s_1, …, s_d.
    pub fn new(d: usize) -> Self {
        Self {
            labels: (1..=d).map(|j| OLD_SUM.label(&[j])).collect(),
            inputs: d,
            stages: Vec::new(),
            known: BTreeMap::new(),
        }
    }

    /// s_0 = 1, and then the inputs.
    pub fn sums(&self) -> Vec<Expression> {
        let mut sums = vec![Expression::constant(1)];
        sums.extend((0..self.inputs).map(|j| Expression::value(Value(j))));
        sums
    }

    /// Opens the stage that the next assignments belong to.
    pub fn stage(&mut self, explanation: Explanation) {
        self.stages.push(OpenStage {
            explanation,
            definitions: Vec::new(),
        });
    }

    /// An equal expression that can be a factor. It takes the label if it needs an assignment.
    pub fn assign(&mut self, label: Label, expression: Expression) -> Expression {
        if expression.is_simple() {
            return expression;
        }
        let next = Value(self.labels.len());
        let value = *self.known.entry(expression.clone()).or_insert(next);
        if value == next {
            self.labels.push(label);
            let stage = self.stages.last_mut().expect("a stage is open");
            stage.definitions.push(expression);
        }
        Expression::value(value)
    }

    /// Gives a better label to an expression that was assigned.
    pub fn relabel(&mut self, assigned: &Expression, label: Label) {
        let Value(value) = assigned.as_value().expect("it was assigned");
        self.labels[value] = label;
    }

    /// Saves products: those of `expression` that hold the value `factor` become one, whose other
    /// factor takes the label.
    pub fn factor_out(
        &mut self,
        label: Label,
        factor: &Expression,
        expression: Expression,
    ) -> Expression {
        let Some(value) = factor.as_value() else {
            return expression;
        };
        let (cofactor, rest) = expression.split(value);
        factor * &self.assign(label, cofactor) + rest
    }

    /// The program with these outputs, or `None` where a constant does not fit.
    pub fn finish(self, outputs: &[Expression]) -> Option<(Program, Commentary)> {
        let mut names = self.labels.iter().map(|label| label.name.clone());
        let inputs = names.by_ref().take(self.inputs).collect();
        let (mut stages, mut explanations) = (Vec::new(), Vec::new());
        for stage in self.stages {
            let mut assignments = Vec::new();
            for (definition, name) in stage.definitions.iter().zip(&mut names) {
                let sum = definition.to_sum()?;
                assignments.push(Assignment { name, sum });
            }
            if !assignments.is_empty() {
                stages.push(stage.explanation.stage(assignments));
                explanations.push(stage.explanation);
            }
        }
        let assigned = |output: &Expression| output.as_value().expect("an output has a name");
        let program = Program {
            inputs,
            stages,
            outputs: outputs.iter().map(assigned).collect(),
        };
        let symbols = self.labels.into_iter().map(|l| (l.name, l.symbol));
        let commentary = Commentary {
            explanations,
            symbols: symbols.collect(),
        };
        Some((program, commentary))
    }
}
