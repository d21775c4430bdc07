//! Prints the functions of the whole test in a [`Language`].

use super::code::{Expression, Function, Operation, Signature, Statement};
use super::language::Language;
use crate::layout::{TIE, comment, statement};

/// Stands in a line for a space at which it may break.
const BREAK: &str = "\u{200b}";

impl Language {
    pub(super) fn function(&self, function: &Function) -> String {
        let (syntax, signature) = (&self.test, function.signature);
        let typed = |name, kind| {
            filled(
                syntax.parameter,
                &[self.name(name), (syntax.type_name)(kind)],
            )
        };
        let required = signature
            .required
            .iter()
            .map(|&(name, kind)| typed(name, kind));
        let optional = signature
            .optional
            .iter()
            .map(|name| filled(syntax.optional, &[self.name(name)]));
        let parts = [
            signature.name,
            &self.parameters(required.collect(), optional.collect()),
            (syntax.type_name)(signature.result),
            &self.block(&function.body, self.indent),
        ];
        let kept = function.keeps.map(|kept| filled(syntax.keep, &[kept.name]));
        [
            syntax.between_functions,
            &comment(self.comment, &[function.about.replace('~', TIE)]),
            &kept.unwrap_or_default(),
            &filled(syntax.function, &parts),
        ]
        .concat()
    }

    /// How the function is called, with the defaults of its arguments.
    pub(super) fn usage(&self, signature: &Signature) -> String {
        let required = signature.required.iter().map(|(name, _)| name.to_string());
        let default = |name: &&str| filled(self.test.default, &[name]);
        let optional = signature.optional.iter().map(default);
        let list = self.parameters(required.collect(), optional.collect());
        format!("{}({list})", signature.name)
    }

    fn parameters(&self, required: Vec<String>, optional: Vec<String>) -> String {
        match optional.is_empty() {
            true => required.join(", "),
            false => required.join(", ") + self.test.before_optional + &optional.join(", "),
        }
    }

    fn block(&self, statements: &[Statement], indent: &str) -> String {
        let syntax = &self.test;
        let lines = |template, parts: &[&Expression]| {
            let parts: Vec<String> = parts.iter().map(|part| self.expression(part, 0)).collect();
            let line = |line: &str| {
                statement(
                    indent,
                    "",
                    line.split(BREAK).map(str::to_owned).collect(),
                    "",
                )
            };
            filled(template, &parts).lines().map(line).collect()
        };
        let printed = |statement: &Statement| match statement {
            Statement::Remark(text) => {
                let marker = format!("{indent}{}", self.comment);
                format!("\n{}", comment(&marker, &[text.replace('~', TIE)]))
            }
            Statement::Define(name, value) => lines(syntax.define.to_owned(), &[name, value]),
            Statement::Assign(name, value) => lines(syntax.assign.to_owned(), &[name, value]),
            Statement::ExpectIntegers => lines(syntax.expect_integers.to_owned(), &[]),
            Statement::Refuse(condition, message) => {
                lines(syntax.refuse.replace("$message", message), &[condition])
            }
            Statement::Leave(condition, value) => {
                lines(syntax.leave.to_owned(), &[condition, value])
            }
            Statement::Repeat(first, end, body) => {
                let [open, close] = syntax
                    .repeat
                    .map(|part| lines(part.to_owned(), &[first, end]));
                [
                    open,
                    self.block(body, &format!("{indent}{}", self.indent)),
                    close,
                ]
                .concat()
            }
            Statement::Return(value) => lines(self.result.replace("$list", "$1"), &[value]),
        };
        statements.iter().map(printed).collect()
    }

    /// It is in brackets unless it holds together with at least this `precedence`.
    fn expression(&self, expression: &Expression, precedence: u8) -> String {
        let plain =
            |parts: &[Expression]| Vec::from_iter(parts.iter().map(|e| self.expression(e, 0)));
        match expression {
            Expression::Variable(name) => self.name(name).to_owned(),
            Expression::Integer(value) => (self.test.integer)(value),
            Expression::List(items) => format!("[{}]", plain(items).join(&format!(",{BREAK}"))),
            Expression::Call(signature, arguments) => {
                let mut required = plain(arguments);
                let optional = required.split_off(signature.required.len());
                let named =
                    |(name, value): (&&str, String)| filled(self.test.argument, &[name, &*value]);
                let optional = signature.optional.iter().zip(optional).map(named).collect();
                format!(
                    "{}({})",
                    signature.name,
                    self.parameters(required, optional)
                )
            }
            Expression::Apply(operation, operands) => {
                let template = (self.test.operation)(*operation);
                let Some(own) = operation.precedence() else {
                    return filled(template, &plain(operands));
                };
                // Operations group from the left, but no power stands bare in another.
                let is_power = matches!(operation, Operation::Power);
                let operand =
                    |(index, e)| self.expression(e, own + u8::from(index > 0 || is_power));
                let text = filled(
                    template,
                    &Vec::from_iter(operands.iter().enumerate().map(operand)),
                );
                if own < precedence {
                    format!("({text})")
                } else {
                    text
                }
            }
        }
    }

    fn name<'a>(&self, name: &'a str) -> &'a str {
        let renamed = self.test.renamed.iter().find(|(usual, _)| *usual == name);
        renamed.map_or(name, |(_, instead)| instead)
    }
}

/// `template` with the `parts` for its `$1`, `$2`, ….
fn filled(template: impl AsRef<str>, parts: &[impl AsRef<str>]) -> String {
    let fill = |text: String, (number, part): (u8, &_)| {
        text.replace(&format!("${number}"), AsRef::as_ref(part))
    };
    (1..).zip(parts).fold(template.as_ref().to_owned(), fill)
}
