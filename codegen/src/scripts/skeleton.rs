//! The script of a step in each form, in any [`Language`].

use cyclolucas_derive::Program;
use cyclolucas_derive::flat::Term;

use super::language::Language;
use crate::layout::{Pieces, comment, enclose, listed, statement};
use crate::notation::TermLegend;
use crate::recurrence::{Recurrence, Step, are_short};

/// The file that defines `recurrence`.
pub fn script(language: &Language, recurrence: &Recurrence) -> String {
    file(language, &recurrence.header(), &step(language, recurrence))
}

/// The paragraphs of `header` as a comment or a docstring, what `code` needs imported, and then the code.
pub(super) fn file(language: &Language, header: &[String], code: &str) -> String {
    let needed = language.imports.iter().filter(|(_, by)| code.contains(by));
    let imports: String = needed.map(|(line, _)| format!("\n{line}")).collect();
    let end = if imports.is_empty() { "" } else { "\n" };
    let header = match language.docstring {
        Some(docstring) => docstring("", header),
        None => comment(language.comment, header),
    };
    header + &imports + end + code
}

/// The definition of `recurrence`, after all that it calls.
pub(super) fn step(language: &Language, recurrence: &Recurrence) -> String {
    let skeleton = Skeleton {
        language,
        recurrence,
    };
    let Parts { definitions, body } = match &recurrence.step {
        Step::Flat(polynomials) if are_short(polynomials) => skeleton.expressions(polynomials),
        Step::Flat(polynomials) => skeleton.tables(polynomials),
        Step::Staged(program) => skeleton.staged(program),
        Step::Field(chain) => skeleton.field(chain),
    };
    definitions + &skeleton.function(&body)
}

/// What differs between the forms.
struct Parts {
    /// Before `recurrence`.
    definitions: String,
    /// In it.
    body: String,
}

pub(super) struct Skeleton<'a> {
    pub language: &'a Language,
    pub recurrence: &'a Recurrence,
}

impl Skeleton<'_> {
    /// Defines `recurrence`.
    pub fn function(&self, body: &str) -> String {
        self.fill(self.language.recurrence).replace("$body", body)
    }

    fn expressions(&self, polynomials: &[Vec<Term>]) -> Parts {
        let Language { notation, .. } = self.language;
        let sums = notation.sums(self.recurrence.d());
        let mut body = self.statement(self.language.unpack, listed(&sums));
        let mut results = Vec::new();
        for (j, terms) in self.recurrence.sums.clone().zip(polynomials) {
            let name = format!("next_{j}");
            body += &self.assignment(&name, notation.polynomial(terms, &sums));
            results.push(name);
        }
        body += &self.result(results);
        Parts {
            definitions: String::new(),
            body,
        }
    }

    fn tables(&self, polynomials: &[Vec<Term>]) -> Parts {
        let tables = &self.language.tables;
        let mut definitions = self.start_of_tables();
        let mut block_counts = Vec::new();
        for (number, terms) in (1..).zip(polynomials) {
            let chunks = terms.chunks(tables.terms_in_a_block);
            block_counts.push(chunks.len());
            definitions.extend(chunks.map(|terms| self.block(number, &(tables.rows)(terms))));
        }
        Parts {
            definitions: definitions + tables.end,
            body: self.evaluation(&block_counts),
        }
    }

    pub fn start_of_tables(&self) -> String {
        let tables = &self.language.tables;
        let TermLegend { exponents, term } = TermLegend::new(self.recurrence.d(), tables.separator);
        let legend = tables.legend.replace("$exponents", &exponents);
        let legend = comment(self.language.comment, &[legend.replace("$term", &term)]);
        let count = self.recurrence.sums.clone().count().to_string();
        let start = self.fill(tables.start).replace("$count", &count);
        format!("\n{legend}{start}")
    }

    /// Adds `rows` to the polynomial with this `number`.
    pub fn block(&self, number: usize, rows: &str) -> String {
        let block = self.fill(self.language.tables.block);
        (block.replace("$number", &number.to_string())).replace("$rows", rows)
    }

    /// The body that evaluates the tables.
    pub fn evaluation(&self, block_counts: &[usize]) -> String {
        (self.fill(self.language.tables.evaluate)).replace("$blocks", &format!("{block_counts:?}"))
    }

    fn staged(&self, program: &Program) -> Parts {
        let Language { notation, .. } = self.language;
        let divides = !self.recurrence.divisors().is_empty();
        let unpack = self.statement(self.language.unpack, listed(notation.inputs(program)));
        let result = self.result(notation.outputs(program));
        Parts {
            definitions: if divides { self.language.division } else { "" }.to_owned(),
            body: unpack + &self.stages(program) + &result,
        }
    }

    fn field(&self, chain: &Program) -> Parts {
        let Language { notation, .. } = self.language;
        let definitions = (self.language.chain)
            .replace("$x", &notation.inputs(chain)[0])
            .replace("$image", &notation.outputs(chain)[0])
            .replace("$body", &self.stages(chain));
        Parts {
            definitions,
            body: self.fill(self.language.sums_from_chain),
        }
    }

    /// Each stage as a comment, then its assignments.
    fn stages(&self, program: &Program) -> String {
        let Language { notation, .. } = self.language;
        let marker = format!("{}{}", self.language.indent, self.language.comment);
        let names = notation.names(program);
        let mut body = String::new();
        let long = self.language.long_programs.as_ref();
        let long = long.filter(|long| program.products() > long.products);
        if let Some(long) = long {
            body += "\n";
            body += &self.statement(long.declare, listed(&names[program.inputs.len()..]));
            body += &comment(&marker, &[long.reason]);
        }
        for (index, stage) in program.stages.iter().enumerate() {
            body += "\n";
            body += &comment(&marker, &self.recurrence.titled_explanation(index));
            for assignment in &stage.assignments {
                let name = (notation.name)(&assignment.name);
                let value = notation.sum(&assignment.sum, &names);
                body += &match long {
                    Some(long) => self.statement(&long.assign.replace("$name", &name), value),
                    None => self.assignment(&name, value),
                };
            }
        }
        body
    }

    fn assignment(&self, name: &str, value: Pieces) -> String {
        self.statement(&self.language.assign.replace("$name", name), value)
    }

    fn result(&self, sums: Vec<String>) -> String {
        self.statement(self.language.result, enclose("[$list]", listed(sums)))
    }

    /// The lines of `template` in a function, with `pieces` for its `$list`.
    fn statement(&self, template: &str, pieces: Pieces) -> String {
        statement(self.language.indent, template, pieces)
    }

    /// Fills the holes that every template may have.
    fn fill(&self, template: &str) -> String {
        let Recurrence { p, sums, .. } = self.recurrence;
        template
            .replace("$headroom", &self.recurrence.headroom().to_string())
            .replace("$degree", &(2 * p).to_string())
            .replace("$d", &self.recurrence.d().to_string())
            .replace("$first", &sums.start().to_string())
            .replace("$last", &sums.end().to_string())
    }
}
