//! Follows an emitted step statement by statement, and writes down the program that it runs.
//!
//! A ring reuses the storage of a value that is released. So each value but the results must be
//! released exactly once, and never be used after that.

use std::collections::BTreeMap;

use cyclolucas_derive::{Assignment, Name, Program, Stage, Sum, Value};
use syn::{
    Block, Expr, File, FnArg, Item, ItemFn, Local, Pat, PatSlice, PatTuple, Signature, Stmt,
};

use super::syntax::{self, Call, Read, only_harmless, unexpected};

/// The values that each variable of a function holds: one, or those of an array.
type Scope = BTreeMap<String, Vec<Value>>;

/// A function that takes a ring and then values.
#[derive(Clone, Copy)]
pub struct Function<'a> {
    pub signature: &'a Signature,
    pub body: &'a Block,
}

impl<'a> Function<'a> {
    /// The function of this name at the top of `file`.
    pub fn find(file: &'a File, name: &str) -> Read<Self> {
        let named = |item: &'a Item| match item {
            Item::Fn(function) if function.sig.ident == name => Some(function),
            _ => None,
        };
        let function = file.items.iter().find_map(named);
        let ItemFn {
            attrs, sig, block, ..
        } = function.ok_or_else(|| format!("there is no function {name}"))?;
        only_harmless(attrs)?;
        Ok(Self {
            signature: sig,
            body: block,
        })
    }

    /// The names of the arguments after the ring.
    fn parameters(&self) -> Read<Vec<String>> {
        let name = |parameter: &FnArg| match parameter {
            FnArg::Typed(parameter) => variable(&parameter.pat),
            _ => unexpected(self.signature, "the signature of a step"),
        };
        self.signature.inputs.iter().skip(1).map(name).collect()
    }
}

/// The program that `step` runs on a state of so many `inputs`. Its stages are functions of `file`.
pub fn program(file: &File, step: Function, inputs: usize) -> Read<Program> {
    let input = |j| Name {
        stem: "input".to_owned(),
        indices: vec![j as u32],
    };
    let mut reader = Reader {
        file,
        inputs: (1..=inputs).map(input).collect(),
        assignments: Vec::new(),
        is_released: vec![false; inputs],
        is_in_stage: false,
    };
    let outputs = reader.run(step, vec![(0..inputs).map(Value).collect()])?;
    reader.finish(outputs.concat())
}

struct Reader<'a> {
    file: &'a File,
    inputs: Vec<Name>,
    assignments: Vec<Assignment>,
    /// For each value.
    is_released: Vec<bool>,
    /// A stage calls no function, so the reading ends.
    is_in_stage: bool,
}

impl Reader<'_> {
    /// The results of `function`: its last expression, or else what it leaves in its arguments.
    fn run(&mut self, function: Function, arguments: Vec<Vec<Value>>) -> Read<Vec<Vec<Value>>> {
        let parameters = function.parameters()?;
        if parameters.len() != arguments.len() {
            return unexpected(function.signature, "given an argument for each parameter");
        }
        let mut scope: Scope = parameters.iter().cloned().zip(arguments).collect();
        for statement in &function.body.stmts {
            match statement {
                Stmt::Local(binding) => self.bind(binding, &mut scope)?,
                Stmt::Expr(effect, Some(_)) => self.perform(effect, &mut scope)?,
                Stmt::Expr(result, None) => return self.members(result, &scope),
                _ => return unexpected(statement, "a statement of a step"),
            }
        }
        Ok(parameters.iter().map(|name| scope[name].clone()).collect())
    }

    /// `let a = …;`, `let [a, _] = …;` or `let (a, b) = …;`
    fn bind(&mut self, binding: &Local, scope: &mut Scope) -> Read<()> {
        only_harmless(&binding.attrs)?;
        let names: Vec<String> = match &binding.pat {
            Pat::Slice(PatSlice { elems, .. }) | Pat::Tuple(PatTuple { elems, .. }) => {
                elems.iter().map(variable).collect::<Read<_>>()?
            }
            pattern => vec![variable(pattern)?],
        };
        let mut values = match binding.init.as_ref().map(|init| &*init.expr) {
            Some(reduction @ Expr::MethodCall(_)) => {
                vec![vec![self.reduce(names.concat(), reduction, scope)?]]
            }
            Some(Expr::Call(call)) if !self.is_in_stage => {
                let stage = Function::find(self.file, &syntax::name(&call.func)?)?;
                let arguments = call.args.iter().skip(1).map(|a| self.values(a, scope));
                let arguments = arguments.collect::<Read<_>>()?;
                self.is_in_stage = true;
                let results = self.run(stage, arguments)?;
                self.is_in_stage = false;
                results
            }
            Some(expression) => self.members(expression, scope)?,
            None => Vec::new(),
        };
        if let Pat::Slice(_) = binding.pat {
            values = values.concat().into_iter().map(|v| vec![v]).collect();
        }
        if names.len() != values.len() {
            return unexpected(binding, "a name for each value");
        }
        scope.extend(names.into_iter().zip(values));
        Ok(())
    }

    /// `ring.release(…);` or `state.copy_from_slice(…);`
    fn perform(&mut self, effect: &Expr, scope: &mut Scope) -> Read<()> {
        let call = syntax::call(effect)?;
        let values = self.values(call.argument, scope)?;
        match (&*call.name, call.receiver) {
            ("release", Some(_)) => values.into_iter().try_for_each(|value| {
                self.expect_alive(value, "is released twice")?;
                self.is_released[value.0] = true;
                Ok(())
            }),
            ("copy_from_slice", Some(state)) => {
                scope.insert(syntax::name(state)?, values);
                Ok(())
            }
            _ => unexpected(effect, "a statement of a step"),
        }
    }

    /// The new value that `ring.reduce(…)` makes.
    fn reduce(&mut self, stem: String, reduction: &Expr, scope: &Scope) -> Read<Value> {
        let call = syntax::call(reduction)?;
        if call.name != "reduce" {
            return unexpected(reduction, "a reduction");
        }
        let sum = self.sum(call.argument, scope)?;
        for operand in sum.operands() {
            self.expect_alive(operand, &format!("is used for {stem} after its release"))?;
        }
        let indices = Vec::new();
        let name = Name { stem, indices };
        self.assignments.push(Assignment { name, sum });
        self.is_released.push(false);
        Ok(Value(self.is_released.len() - 1))
    }

    /// A chain of calls such as `Sum::products(…).with(…).plus(…).over(…)`. Each sets one field.
    fn sum(&self, expression: &Expr, scope: &Scope) -> Read<Sum> {
        let call @ Call { argument, .. } = &syntax::call(expression)?;
        let mut sum = match call.receiver {
            Some(receiver) => self.sum(receiver, scope)?,
            None => Sum {
                products: Vec::new(),
                multiples: Vec::new(),
                constant: 0,
                divisor: 1,
            },
        };
        let product = |term: &Expr| {
            let [c, a, b] = syntax::tuple(term)?;
            let (a, b) = (self.value(a, scope)?, self.value(b, scope)?);
            Ok((syntax::integer(c)?, a, b))
        };
        let multiple = |term: &Expr| {
            let [c, a] = syntax::tuple(term)?;
            Ok((syntax::integer(c)?, self.value(a, scope)?))
        };
        match &*call.name {
            "Sum::products" => sum.products = syntax::list(argument, product)?,
            "Sum::multiples" | "with" => sum.multiples = syntax::list(argument, multiple)?,
            "plus" => sum.constant = syntax::integer(argument)?,
            "over" => sum.divisor = syntax::integer(argument)?,
            _ => return unexpected(expression, "a sum"),
        }
        Ok(sum)
    }

    /// The values of each member of a tuple. Any other expression is its own only member.
    fn members(&self, expression: &Expr, scope: &Scope) -> Read<Vec<Vec<Value>>> {
        match expression {
            Expr::Tuple(tuple) => tuple.elems.iter().map(|e| self.values(e, scope)).collect(),
            _ => Ok(vec![self.values(expression, scope)?]),
        }
    }

    /// The values of a variable, of `state[i]`, or of a list of those.
    fn values(&self, expression: &Expr, scope: &Scope) -> Read<Vec<Value>> {
        let found = match expression {
            Expr::Path(_) => scope.get(&syntax::name(expression)?).cloned(),
            Expr::Index(element) => {
                let index: usize = syntax::integer(&element.index)?;
                let values = self.values(&element.expr, scope)?;
                values.get(index).map(|&value| vec![value])
            }
            list => Some(syntax::list(list, |element| self.value(element, scope))?),
        };
        found.map_or_else(|| unexpected(expression, "defined"), Ok)
    }

    fn value(&self, expression: &Expr, scope: &Scope) -> Read<Value> {
        match self.values(expression, scope)?[..] {
            [value] => Ok(value),
            _ => unexpected(expression, "one value"),
        }
    }

    fn name(&self, Value(value): Value) -> &Name {
        match value.checked_sub(self.inputs.len()) {
            Some(assignment) => &self.assignments[assignment].name,
            None => &self.inputs[value],
        }
    }

    /// Otherwise the failure is the name of `value`, then the `fault`.
    fn expect_alive(&self, value: Value, fault: &str) -> Read<()> {
        if self.is_released[value.0] {
            return Err(format!("{} {fault}", self.name(value)));
        }
        Ok(())
    }

    fn finish(self, outputs: Vec<Value>) -> Read<Program> {
        for &output in &outputs {
            self.expect_alive(output, "is a result, but was released")?;
        }
        let mut values = (0..self.is_released.len()).map(Value);
        if let Some(leak) = values.find(|v| !self.is_released[v.0] && !outputs.contains(v)) {
            return Err(format!("{} is never released", self.name(leak)));
        }
        let stage = Stage {
            title: String::new(),
            explanation: String::new(),
            assignments: self.assignments,
        };
        Ok(Program {
            inputs: self.inputs,
            stages: vec![stage],
            outputs,
        })
    }
}

fn variable(pattern: &Pat) -> Read<String> {
    match pattern {
        Pat::Ident(variable) => Ok(variable.ident.to_string()),
        Pat::Wild(_) => Ok("_".to_owned()),
        _ => unexpected(pattern, "a variable"),
    }
}
