//! The state machine: what a line of each [`Kind`] means under the present header.
//!
//! A row is never read under a rule that may be the wrong one. After any line that may have been a
//! header, the rule is unknown, and every row is an error until the next good header.

use std::collections::VecDeque;
use std::mem;

use super::doubt::{self, Doubt};
use super::entry::{self, Candidate, Entry, Note};
use super::error::{Fault, JOINED, ListError, TEXT};
use super::header;
use super::kind::{Kind, classify};
use super::line::Line;
use super::log::{Mentions, Setting};
use super::rule::Rule;
use super::value::is_numeral;
use super::words::{has_letter, has_operator, has_prose};
use crate::number::abbreviate;

/// The most lines of text that wait to be judged.
const MOST_WAITING: usize = 100;

/// The part of a list that is being read. It decides what becomes of [`Kind::Text`].
#[derive(Default, PartialEq)]
enum Part {
    /// Text is a title.
    #[default]
    Top,
    /// Text is a bad line.
    List,
    /// Text is skipped.
    Log,
}

#[derive(Default)]
pub(super) struct Interpreter {
    pub rule: Rule,
    /// The line that gave the rule.
    rule_line: u64,
    /// Whether a row has come under the rule.
    has_rows: bool,
    part: Part,
    /// What the last line of a log named, be it a number or a fault.
    named: Vec<String>,
    /// Lines of text, which wait until the next other line shows whether they open a log.
    waiting: Vec<(u64, String)>,
    /// The line being read.
    line: u64,
    /// The notes that have been made, and are made only once.
    noted: Vec<&'static str>,
    ready: VecDeque<Result<Entry, ListError>>,
}

impl Interpreter {
    /// The next entry that needs no further line.
    pub fn pop(&mut self) -> Option<Result<Entry, ListError>> {
        self.ready.pop_front().or_else(|| {
            let Rule::Ranges(ranges) = &mut self.rule else {
                return None;
            };
            let found = Candidate::new(self.rule_line, ranges.next_expression()?);
            Some((found.map(Entry::Candidate)).map_err(|fault| fault.on(self.rule_line)))
        })
    }

    /// Takes in the line with this number, or the reason why it could not be read.
    pub fn read(&mut self, number: u64, raw: Result<String, Fault>) {
        self.line = number;
        let line = match &raw {
            Ok(raw) => Line::new(raw),
            Err(fault) => return self.refuse(fault.clone(), ""),
        };
        self.interpret(classify(&line), &line);
        if header::is_glued_to(line.comment) {
            self.refuse(Fault::new(line.comment, JOINED), "");
            self.doubt(Doubt::PossibleHeader);
        } else if line.hides_a_number(self.rule_line == number && self.rule.takes_rows()) {
            self.note(entry::NUMBER_IN_COMMENT);
        }
    }

    /// Takes in the end of the list.
    pub fn finish(&mut self) {
        let first_text = self.waiting.first().map(|&(line, _)| line);
        self.judge_text();
        self.set_rule(Rule::Plain);
        if let Some(line) = first_text.filter(|_| self.part == Part::Top) {
            let fault =
                Fault::from("the list holds only text; a candidate is a number such as 5*6^17+1");
            self.ready.push_back(Err(fault.on(line)));
        }
    }

    fn interpret(&mut self, kind: Kind, line: &Line) {
        let text = line.text;
        let first_cell = text.split([' ', '\t', ',', ';']).next();
        let may_be_row = !has_prose(text) || first_cell.is_some_and(is_numeral);
        let is_record = match &kind {
            Kind::Log(mentions) => mentions.setting == Setting::Result,
            kind => matches!(kind, Kind::Work(_)),
        };
        match kind {
            Kind::Blank => {}
            // Among other rows, dashes may stand for a missing value.
            Kind::Ruler if self.part == Part::Top || matches!(self.rule, Rule::Table(_)) => {}
            Kind::Section => self.leave_rows(),
            Kind::SieveLimit => self.doubt(Doubt::OtherList),
            Kind::Header(header) => self
                .header(header, line)
                .unwrap_or_else(|fault| self.refuse(fault, text)),
            Kind::Broken(fault) => self.bad_line(fault, text),
            _ if self.rule.claims(line, is_record) => self.row(line, true),
            Kind::Text if self.rule.takes_rows() && may_be_row => self.row(line, false),
            Kind::Row if self.part == Part::Log && text.contains(['%', ':']) => self.wait(text),
            Kind::Row => self.row(line, false),
            Kind::Text | Kind::Ruler => self.wait(text),
            Kind::Number(number) | Kind::Work(number) => {
                self.enter_list();
                let number = self.check_start("", text).and(number);
                match number.and_then(|n| self.give(n)) {
                    Ok(()) => self.leave_rows(),
                    Err(fault) => self.bad_line(fault, text),
                }
            }
            Kind::Log(mentions) => self.log(mentions, text),
        }
    }

    fn header(&mut self, header: Result<Rule, Fault>, line: &Line) -> Result<(), Fault> {
        self.enter_list();
        let rule = header.inspect_err(|_| self.doubt(Doubt::RefusedHeader))?;
        if self.rule.takes_single_values() && header::is_newpgen(line.text) {
            self.note(entry::LIMIT_AFTER_ROWS);
        }
        self.set_rule(rule);
        let options = line.comment.replace(' ', "");
        if options.contains("number_primes,$a,1}") {
            self.note_once(entry::ONE_PRIME);
        } else if options.contains("number_primes") || options.contains("number_comps") {
            self.note_once(entry::OTHER_LIMIT);
        }
        match &self.rule {
            Rule::Differences(template, first) => return self.give(template.fill(first)),
            Rule::Table(table) => table.assumption().iter().for_each(|note| self.note(note)),
            _ => {}
        }
        Ok(())
    }

    /// Reads a line by the rule. One that does not fit may be a header gone wrong.
    fn row(&mut self, line: &Line, is_claimed: bool) {
        self.enter_list();
        self.has_rows = true;
        let read = self.rule.read(line);
        let fits = is_claimed || read.is_ok() && self.rule.takes_rows();
        let inputs = read.map_or_else(
            |fault| vec![Err(fault)],
            |row| row.into_iter().map(Ok).collect(),
        );
        for input in inputs {
            match input.and_then(|input| self.give(input)) {
                Ok(()) => {}
                Err(fault) if fits => self.refuse(fault, line.text),
                Err(fault) => self.bad_line(fault, line.text),
            }
        }
    }

    /// Gives the numbers of a line that the line before did not name, and refuses likewise.
    fn log(&mut self, mentions: Mentions, text: &str) {
        if let Err(fault) = self.check_start(mentions.lead, text) {
            return self.bad_line(fault, text);
        }
        let before = mem::take(&mut self.named);
        match mentions.setting {
            // In a table, a row without a number is a bad one.
            Setting::Cells => self.enter_list(),
            _ => self.part = Part::Log,
        }
        self.judge_text();
        if mentions.setting == Setting::Cells || !has_letter(text) {
            self.note_once(entry::OTHER_CELLS);
        }
        for number in mentions.numbers {
            let found = number.and_then(|input| Candidate::new(self.line, input));
            let name = (found.as_ref()).map_or_else(Fault::to_string, |c| c.number.to_string());
            if !before.contains(&name) && !self.named.contains(&name) {
                let entry = found.map_err(|fault| fault.in_line(text).on(self.line));
                self.ready.push_back(entry.map(Entry::Candidate));
            }
            self.named.push(name);
        }
        match mentions.setting {
            Setting::Other => self.doubt(Doubt::PossibleHeader),
            _ => self.leave_rows(),
        }
    }

    /// Refuses a line that may start with a row. Below rows of one value, `175*6^136+1` may be
    /// the row 17 and then the first line of a plain list.
    fn check_start(&self, lead: &str, text: &str) -> Result<(), Fault> {
        let has_long_start = self.waiting.is_empty() && text.get(..2).is_some_and(is_numeral);
        let reason = "a whole number among rows may start with the end of a row; \
                      put it in a list of its own, or in brackets";
        match self.rule.takes_single_values() && has_long_start
            || self.rule.takes_rows() && doubt::may_be_row(lead)
        {
            true => Err(Fault::new(text, reason)),
            false => Ok(()),
        }
    }

    fn wait(&mut self, text: &str) {
        if self.waiting.len() == MOST_WAITING {
            self.judge_text();
        }
        self.waiting.push((self.line, text.to_owned()));
    }

    /// Skips or refuses the text that has waited.
    fn judge_text(&mut self) {
        let present = self.line;
        for (line, text) in mem::take(&mut self.waiting) {
            self.line = line;
            match self.part {
                Part::Log if !doubt::has_long_number(&text) => self.note_once(entry::SKIPPED),
                Part::Top if doubt::is_title(&text) => {
                    self.note(&format!("skipped as a title: {}", abbreviate(&text)));
                }
                _ => self.bad_line(Fault::new(&text, TEXT), &text),
            }
            if self.part != Part::List && doubt::may_explain_rows(&text) {
                self.doubt(Doubt::PossibleHeader);
            }
        }
        self.line = present;
    }

    fn enter_list(&mut self) {
        self.judge_text();
        self.part = Part::List;
        self.named.clear();
    }

    /// Refuses a line, and ends the rule if the rows below may depend on that line.
    fn bad_line(&mut self, fault: Fault, text: &str) {
        self.enter_list();
        let is_foreign = self.rule.takes_rows() && has_operator(text);
        match self.rule {
            Rule::Unknown(_) => {}
            _ if is_foreign || doubt::may_be_header(text) => self.doubt(Doubt::PossibleHeader),
            Rule::Differences(..) => self.doubt(Doubt::LostDifference),
            _ => {}
        }
        self.refuse(fault, text);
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
        let line = mem::replace(&mut self.rule_line, self.line);
        match mem::replace(&mut self.rule, rule) {
            Rule::Ranges(ranges) => self.ready.extend(ranges.lack().map(|f| Err(f.on(line)))),
            Rule::Exponents(_) if !self.has_rows => {
                let note = Note::new(line, "no exponents follow this sequence");
                self.ready.push_back(Ok(Entry::Note(note)));
            }
            _ => {}
        }
        self.has_rows = false;
    }

    fn give(&mut self, input: String) -> Result<(), Fault> {
        let candidate = Candidate::new(self.line, input)?;
        self.ready.push_back(Ok(Entry::Candidate(candidate)));
        Ok(())
    }

    fn refuse(&mut self, fault: Fault, text: &str) {
        self.enter_list();
        self.ready.push_back(Err(fault.in_line(text).on(self.line)));
    }

    fn note(&mut self, text: &str) {
        let note = Note::new(self.line, text);
        self.ready.push_back(Ok(Entry::Note(note)));
    }

    fn note_once(&mut self, text: &'static str) {
        if !self.noted.contains(&text) {
            self.noted.push(text);
            self.note(text);
        }
    }
}
