//! The head of one statement as text, and how it is broken over lines.
//!
//! A line is filled up to the last break that fits. Breaks have levels: one is taken if the text up
//! to the next break of its level, or of an outer one, does not fit. So a long comprehension or
//! conditional parts between its clauses before any clause parts inside.

use std::slice;

use super::ast::{Conditional, Expr, Loop, Term};
use super::vocabulary::Op;
use crate::graph::quote;

pub(super) const WIDTH: usize = 80;
const CONTINUATION: usize = 4;

/// The level of a break after `,`, `->` or `--`.
const INNERMOST: u32 = u32::MAX;

/// A space at which the line may end instead.
struct Break {
    offset: usize,
    /// Where the next value stood in the source.
    before: u32,
    level: u32,
}

#[derive(Default)]
pub(super) struct Head {
    pub text: String,
    breaks: Vec<Break>,
    /// How many comprehensions and conditionals are open.
    level: u32,
}

pub(super) fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.chars().count() }
}

pub(super) fn new_line(out: &mut String, indent: usize) {
    out.push('\n');
    out.extend(std::iter::repeat_n(' ', indent));
}

impl Head {
    pub fn clear(&mut self) {
        self.text.clear();
        self.breaks.clear();
    }

    pub fn words(&mut self, words: &[&str]) {
        self.text.extend(words.iter().copied());
    }

    /// A space that may end the line, before what stood at this offset of the source.
    pub fn may_break(&mut self, before: u32) {
        self.breaks.push(Break { offset: self.text.len(), before, level: INNERMOST });
        self.text.push(' ');
    }

    /// The same, between two clauses.
    pub fn may_part(&mut self, before: u32) {
        self.breaks.push(Break { offset: self.text.len(), before, level: self.level });
        self.text.push(' ');
    }

    /// Where the last value that a line may start with stood in the source.
    pub fn last_break(&self) -> u32 {
        self.breaks.last().map_or(0, |last| last.before)
    }

    /// Values with `separator` between them, and `arrow` between the stops of a path.
    pub fn separated(&mut self, values: &[Expr], separator: &str, arrow: &str) {
        for (index, value) in values.iter().enumerate() {
            if index > 0 {
                self.text += separator;
                self.may_break(value.span.start);
            }
            match &value.kind {
                Term::Path(stops) => self.separated(stops, arrow, arrow),
                _ => self.value(value),
            }
        }
    }

    pub fn enclosed(&mut self, open: &str, values: &[Expr], close: &str) {
        self.text += open;
        self.separated(values, ",", " ->");
        self.text += close;
    }

    pub fn after(&mut self, words: &str, value: &Expr) {
        self.text += words;
        self.value(value);
    }

    pub fn value(&mut self, value: &Expr) {
        match &value.kind {
            Term::Number(number) => self.text += itoa::Buffer::new().format(*number),
            Term::Decimal(text) | Term::Name(text, _) => self.text += text,
            Term::Quoted(text) => self.text += &quote(text),
            Term::List(items) => self.enclosed("[", items, "]"),
            Term::Tuple(items) => {
                self.enclosed("(", items, if items.len() == 1 { ",)" } else { ")" })
            }
            Term::Comprehension(parts) => self.comprehension(&parts.0, &parts.1),
            Term::Path(stops) => self.separated(stops, " ->", " ->"),
            Term::Call(call, _) => {
                self.text += &call.name;
                self.enclosed("(", &call.arguments, ")");
            }
            Term::Index(parts) => {
                self.value(&parts[0]);
                self.enclosed("[", &parts[1..], "]");
            }
            Term::Conditional(conditional) => self.conditional(conditional),
            Term::Brackets(inner) => self.enclosed("(", slice::from_ref(inner), ")"),
            Term::Negate(inner) if matches!(inner.kind, Term::Negate(_)) => self.after("- ", inner),
            Term::Negate(inner) => self.after("-", inner),
            Term::Not(inner) => self.after("not ", inner),
            Term::Chain(chain) => {
                self.value(&chain.0);
                for (op, operand) in &chain.1 {
                    let space = if *op == Op::Range { "" } else { " " };
                    self.words(&[space, op.spelling(), space]);
                    self.value(operand);
                }
            }
        }
    }

    fn comprehension(&mut self, value: &Expr, heads: &[Loop]) {
        self.level += 1;
        self.after("[", value);
        for head in heads {
            self.may_part(head.variable.span.start);
            self.loop_head(head, Self::may_part);
        }
        self.text.push(']');
        self.level -= 1;
    }

    /// `space` writes what goes before each clause.
    pub fn loop_head(&mut self, head: &Loop, space: fn(&mut Self, u32)) {
        self.words(&["for ", &head.variable.name]);
        self.after(" in ", &head.list);
        if let Some(filter) = &head.filter {
            space(self, filter.span.start);
            self.after("where ", filter);
        }
        if let Some(key) = head.keys.first() {
            space(self, key.span.start);
            self.enclosed("by ", &head.keys, "");
        }
    }

    fn conditional(&mut self, conditional: &Conditional) {
        self.level += 1;
        for (index, (test, value)) in conditional.arms.iter().enumerate() {
            if index == 0 {
                self.after("if ", test);
            } else {
                self.branch("else if ", test);
            }
            self.level += 1;
            self.branch("then ", value);
            self.level -= 1;
        }
        self.branch("else ", &conditional.otherwise);
        self.level -= 1;
    }

    fn branch(&mut self, word: &str, value: &Expr) {
        let own_break = self.breaks.len();
        self.may_part(value.span.start);
        let start = self.text.len();
        self.after(word, value);
        // A line that starts with `then (` or `else (` looks like a call, so break after the word.
        let is_tuple = matches!(value.kind, Term::Tuple(_));
        if !is_tuple && self.text[start + "then".len()..].starts_with(" (") {
            self.breaks[own_break].offset = start + "then".len();
        }
    }

    /// The width from a break to the next of its level, or any width that cannot fit on a line.
    fn reach(&self, index: usize) -> usize {
        let from = &self.breaks[index];
        let is_far = |later: &Break| later.offset - from.offset > 4 * WIDTH;
        let next = self.breaks[index + 1..]
            .iter()
            .find(|later| later.level <= from.level || is_far(later));
        width(&self.text[from.offset..next.map_or(self.text.len(), |next| next.offset)])
    }

    /// Writes the head from `column`, filling each line. A comment ends the line at its break.
    pub fn write(
        &self,
        out: &mut String,
        indent: usize,
        mut column: usize,
        mut comments: &[(u32, Box<str>)],
    ) {
        let mut written = 0;
        for (index, gap) in self.breaks.iter().enumerate() {
            let piece = &self.text[written..gap.offset];
            *out += piece;
            column += width(piece);
            written = gap.offset + 1;

            let (due, later) =
                comments.split_at(comments.partition_point(|(at, _)| *at < gap.before));
            comments = later;
            if due.is_empty() && column + self.reach(index) <= WIDTH {
                out.push(' ');
                column += 1;
                continue;
            }
            column = indent + CONTINUATION;
            if due.is_empty() {
                new_line(out, column);
            } else {
                *out += "  ";
            }
            for (_, comment) in due {
                *out += comment;
                new_line(out, column);
            }
        }
        *out += &self.text[written..];
    }
}
