//! Decides what each line of a list is, and keeps the rule that the last header gave.
//!
//! A row is never read under a rule that may be the wrong one. After any line that may have been a
//! header, the rule is unknown, and every row is an error until the next good header.

use std::collections::VecDeque;
use std::mem::{self, Discriminant};

use super::entry::{Candidate, Entry, Note, Remark};
use super::error::{Doubt, Fault, ListError};
use super::header::{self, Rule};
use super::line::Line;
use super::open_row::OpenRow;
use super::plain::{self, Found};
use super::template::Template;
use super::value::{self, RowValue};
use super::{ranges, records, words};

pub(super) struct Interpreter {
    rule: Rule,
    /// The line that gave the rule.
    rule_line: u64,
    /// Whether a row has come under the rule.
    has_rows: bool,
    /// The line being read.
    line: u64,
    open_row: Option<OpenRow>,
    /// The first title, while nothing but titles has come.
    only_title: Option<u64>,
    /// Whether a header, a candidate or a bad line has come. After that, prose is no title.
    has_content: bool,
    /// The kinds of remark that have been made, and are made only once.
    remarked: Vec<Discriminant<Remark>>,
    ready: VecDeque<Result<Entry, ListError>>,
}

impl Interpreter {
    pub fn new() -> Self {
        Self {
            rule: Rule::Plain,
            rule_line: 0,
            has_rows: false,
            line: 0,
            open_row: None,
            only_title: None,
            has_content: false,
            remarked: Vec::new(),
            ready: VecDeque::new(),
        }
    }

    /// The next entry that needs no further line.
    pub fn pop(&mut self) -> Option<Result<Entry, ListError>> {
        self.ready.pop_front().or_else(|| match &mut self.rule {
            Rule::Ranges(ranges) => Some(candidate(self.rule_line, ranges.next_expression()?)),
            _ => None,
        })
    }

    /// Takes in the line with this number, or the reason why it could not be read.
    pub fn read(&mut self, number: u64, raw: Result<String, Fault>) {
        self.line = number;
        let raw = match raw {
            Ok(raw) => raw,
            Err(fault) => return self.refuse(fault),
        };
        let Some(raw) = self.complete_row(raw) else {
            return;
        };
        let line = Line::new(&raw);
        if let Err(fault) = self.interpret(&line) {
            self.refuse(match line.text.contains(char::REPLACEMENT_CHARACTER) {
                true => Fault::Encoding(line.text.to_owned()),
                false => fault,
            });
        }
        if header::is_glued_to(line.comment) {
            self.refuse(Fault::Joined(line.comment.to_owned()));
            self.doubt(Doubt::PossibleHeader);
        } else if self.hides_a_candidate(line.comment) {
            self.note(self.line, Remark::NumberInComment);
        }
    }

    /// Gives the line, or in a table the whole row once its last line has come.
    fn complete_row(&mut self, raw: String) -> Option<String> {
        let Rule::Table(table) = &self.rule else {
            return Some(raw);
        };
        let mut row = OpenRow {
            line: self.line,
            text: raw,
        };
        match self.open_row.take() {
            Some(mut open) if open.may_take(&row.text, table) => {
                open.text.extend([" ", &row.text]);
                row = open;
            }
            Some(open) => self
                .ready
                .push_back(Err(ListError::new(open.line, Fault::OpenQuote))),
            None => {}
        }
        if row.goes_on(table) {
            self.open_row = Some(row);
            return None;
        }
        self.line = row.line;
        Some(row.text)
    }

    /// Whether a plain list may start inside this comment, for want of a line end. People write
    /// numbers into comments too, but not in a sieve's header, nor stuck to a word.
    fn hides_a_candidate(&self, comment: &str) -> bool {
        let is_header = self.rule_line == self.line && self.rule.takes_rows();
        comment.split_whitespace().any(|word| {
            let word = word.trim_start_matches(['#', '/']);
            let number = word.trim_start_matches(char::is_alphabetic);
            let is_suspect = is_header || number.len() < word.len();
            is_suspect && words::has_operator(number) && plain::is_number(number)
        })
    }

    /// Takes in the end of the list.
    pub fn finish(&mut self) {
        if let Some(open) = self.open_row.take() {
            self.ready
                .push_back(Err(ListError::new(open.line, Fault::OpenQuote)));
        }
        self.set_rule(Rule::Plain);
        if let Some(line) = self.only_title.take().filter(|_| !self.has_content) {
            self.ready
                .push_back(Err(ListError::new(line, Fault::OnlyText)));
        }
    }

    fn interpret(&mut self, line: &Line) -> Result<(), Fault> {
        if line.is_cut {
            self.after_bad_line(line.text);
            return Err(Fault::LongLine);
        }
        if let Some(record) = records::parse(line) {
            return self.record(record, line.text);
        }
        if self.skips(line) {
            return Ok(());
        }
        if let Some(header) = header::parse(line) {
            return self.header(header, line);
        }
        if line.text.is_empty() {
            return Ok(());
        }
        if !self.has_content && words::is_title(line.text) {
            self.title(line.text);
            return Ok(());
        }
        if let Some(row) = self.row_of_table_or_range(line) {
            return row;
        }
        let read = if header::is_glued_to(line.text) {
            Err(Fault::Joined(line.text.to_owned()))
        } else if line.text.contains('$') && words::has_operator(line.text) {
            Err(Fault::Keyword(line.text.to_owned()))
        } else if words::has_operator(line.text) {
            self.whole_number(line)
        } else {
            self.row(line)
        };
        read.inspect_err(|_| self.after_bad_line(line.text))
    }

    /// Passes over a line that is known to hold neither a candidate nor a rule.
    fn skips(&mut self, line: &Line) -> bool {
        if header::is_sieve_limit(line.text) {
            self.doubt(Doubt::OtherList);
        } else if words::is_progress_report(line.whole) {
            self.remark_once(Remark::ProgressReport);
            self.leave_rows();
        } else if words::is_section(line.whole) {
            self.leave_rows();
        } else if words::is_ruler(line.text) {
            // Among rows, dashes may stand for a missing value.
            return matches!(self.rule, Rule::Table(_)) || !self.has_content;
        } else {
            return words::is_fence(line.text) || words::names_a_delimiter(line.text);
        }
        true
    }

    fn title(&mut self, text: &str) {
        self.only_title.get_or_insert(self.line);
        self.note(self.line, Remark::Title(text.to_owned()));
        // Below "Exponents for base 6" an integer is not the number itself.
        let lower_case = text.to_lowercase();
        let names_a_part = ["exponent", "multiplier"]
            .iter()
            .any(|part| lower_case.contains(part));
        if names_a_part || text.contains(|c: char| c.is_ascii_digit() || c == '^') {
            self.doubt(Doubt::PossibleHeader);
        }
    }

    fn header(&mut self, header: Result<Rule, Fault>, line: &Line) -> Result<(), Fault> {
        self.has_content = true;
        let rule = header.inspect_err(|_| self.doubt(Doubt::RefusedHeader))?;
        if self.rule.takes_single_values() && header::is_newpgen(line.text) {
            self.note(self.line, Remark::LimitAfterRows);
        }
        self.set_rule(rule);
        let options = line.comment.replace(' ', "");
        if options.contains("number_primes,$a,1}") {
            self.remark_once(Remark::OnePrimePerMultiplier);
        } else if options.contains("number_primes") || options.contains("number_comps") {
            self.remark_once(Remark::OtherLimit);
        }
        match &self.rule {
            Rule::Differences(template, first) => self.give(template.fill(first)),
            Rule::Table(table) => {
                if let Some(names) = table.assumed() {
                    self.note(self.line, Remark::AssumedColumns(names));
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn record(&mut self, record: Result<String, Fault>, text: &str) -> Result<(), Fault> {
        let expression = self.check_start(text).and(record);
        match &expression {
            Err(Fault::Joined(_)) => self.doubt(Doubt::PossibleHeader),
            _ => self.leave_rows(),
        }
        self.give(expression?);
        Ok(())
    }

    /// Refuses a line whose number may start with the end of the line before. Below rows of one
    /// value, `175*6^136+1` may be the row 17 and then the first line of a plain list.
    fn check_start(&self, text: &str) -> Result<(), Fault> {
        match self.rule.takes_single_values() && text.get(..2).is_some_and(value::is_numeral) {
            true => Err(Fault::AmongRows(text.to_owned())),
            false => Ok(()),
        }
    }

    /// Reads a line that is a row of a table or a range of ABC2, whatever signs it holds.
    fn row_of_table_or_range(&mut self, line: &Line) -> Option<Result<(), Fault>> {
        match &mut self.rule {
            Rule::Ranges(ranges) if ranges::is_range(line.text) => Some(ranges.define(line.text)),
            Rule::Table(table) if !header::is_glued_to(line.text) => {
                Some(table.row(line)?.map(|expression| self.give(expression)))
            }
            _ => None,
        }
    }

    /// Reads a line that needs no rule.
    fn whole_number(&mut self, line: &Line) -> Result<(), Fault> {
        self.check_start(line.text)?;
        let expression = match plain::expression(line)? {
            Found::Alone(expression) => expression,
            Found::AmongCells(expression) => {
                self.remark_once(Remark::OtherCells);
                expression
            }
        };
        self.give_plain(expression)?;
        self.leave_rows();
        Ok(())
    }

    /// Reads a line by the rule.
    fn row(&mut self, line: &Line) -> Result<(), Fault> {
        self.has_rows = true;
        let expression = match &mut self.rule {
            Rule::Plain | Rule::Ranges(_) => return self.give_plain(plain::integer(line)?),
            Rule::Values(template) | Rule::Exponents(template) => {
                template.fill(&values(template, line)?)
            }
            Rule::Differences(template, last) => {
                for (value, difference) in last.iter_mut().zip(values(template, line)?) {
                    value.integer += difference.integer;
                }
                template.fill(last)
            }
            Rule::Table(table) => return Err(table.misfit(line)),
            Rule::Unknown(doubt) => return Err(Fault::NoRule(*doubt)),
        };
        self.give(expression);
        Ok(())
    }

    fn after_bad_line(&mut self, text: &str) {
        match self.rule {
            Rule::Unknown(_) => {}
            _ if words::may_be_header(text) => self.doubt(Doubt::PossibleHeader),
            _ if self.rule.takes_rows() && words::has_operator(text) => {
                self.doubt(Doubt::PossibleHeader);
            }
            Rule::Differences(..) => self.doubt(Doubt::LostDifference),
            _ => {}
        }
    }

    /// Ends a rule for rows, at a line that belongs to another kind of list.
    fn leave_rows(&mut self) {
        if self.rule.takes_rows() {
            self.doubt(Doubt::OtherList);
        }
    }

    fn doubt(&mut self, doubt: fn(u64) -> Doubt) {
        self.set_rule(Rule::Unknown(doubt(self.line)));
    }

    /// Changes the rule, and reports what the old one still lacked.
    fn set_rule(&mut self, rule: Rule) {
        match mem::replace(&mut self.rule, rule) {
            Rule::Ranges(ranges) => {
                if let Some(variable) = ranges.missing() {
                    let error = ListError::new(self.rule_line, Fault::MissingRange(variable));
                    self.ready.push_back(Err(error));
                }
            }
            Rule::Exponents(_) if !self.has_rows => {
                self.note(self.rule_line, Remark::EmptySequence)
            }
            _ => {}
        }
        (self.rule_line, self.has_rows) = (self.line, false);
    }

    /// Gives a candidate that a rule or a record has spelt.
    fn give(&mut self, expression: String) {
        self.has_content = true;
        self.ready.push_back(candidate(self.line, expression));
    }

    /// Gives a candidate that is the line itself. If it is no number, the line is a bad one.
    fn give_plain(&mut self, input: String) -> Result<(), Fault> {
        let candidate = parse(self.line, input)?;
        self.has_content = true;
        self.ready.push_back(Ok(candidate));
        Ok(())
    }

    fn refuse(&mut self, fault: Fault) {
        self.has_content = true;
        self.ready.push_back(Err(ListError::new(self.line, fault)));
    }

    fn note(&mut self, line: u64, remark: Remark) {
        self.ready
            .push_back(Ok(Entry::Note(Note::new(line, remark))));
    }

    fn remark_once(&mut self, remark: Remark) {
        if !self.remarked.contains(&mem::discriminant(&remark)) {
            self.remarked.push(mem::discriminant(&remark));
            self.note(self.line, remark);
        }
    }
}

/// The values of a row. In quotes, `"5,136"` is one value, and never two.
fn values(template: &Template, line: &Line) -> Result<Vec<RowValue>, Fault> {
    let is_one_value = line.is_quoted && RowValue::of_cell(line.text, b',').is_some();
    match is_one_value && (line.text.contains(',') || template.width() == 1) {
        true => template.values(line.row.trim()),
        false => template.values(line.text),
    }
}

fn candidate(line: u64, input: String) -> Result<Entry, ListError> {
    parse(line, input).map_err(|fault| ListError::new(line, fault))
}

fn parse(line: u64, input: String) -> Result<Entry, Fault> {
    // Lists of (k·b^n+c)/d write the divisor even where it is 1.
    let undivided = input.strip_suffix("/1").filter(|n| n.starts_with('('));
    let input = undivided.map(str::to_owned).unwrap_or(input);
    let number = input.parse()?;
    Ok(Entry::Candidate(Candidate {
        line,
        number,
        input,
    }))
}
