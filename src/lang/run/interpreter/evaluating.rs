//! The instructions that work out a value.

use super::memory::list_bytes;
use super::{Interpreter, parts};
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::lang::run::back_end::Question;
use crate::lang::run::lists::Gathering;
use crate::lang::run::literal::{bare_word, check_target, label_of};
use crate::lang::run::value::Value;
use crate::lang::syntax::{Expr, Loop, Op, Query, Term, Word};

impl Interpreter<'_, '_> {
    pub(super) fn literal(&mut self, expr: &Expr) -> Result<Value, Diagnostic> {
        let environment = &self.environment;
        if let Term::Name(name, _) = &expr.kind
            && let Some(word) = bare_word(name, environment.target, environment.names)
        {
            return self
                .word(word)
                .map_err(|error| error.or_label(self.environment.sources(), expr.span));
        }
        if let Term::Decimal(text) = &expr.kind {
            return environment.real(text.parse().unwrap_or(f64::INFINITY), expr.span);
        }
        if let Some(label) = label_of(expr) {
            return environment.labelled_value(label, expr.span);
        }
        self.path.clear();
        for stop in parts(expr) {
            let label = label_of(stop).expect("a literal path is made of labels");
            self.path.push(environment.labelled_vertex(label, stop.span)?);
        }
        environment.fuel.spend(self.path.len())?;
        Ok(Value::path(&self.path))
    }

    fn word(&mut self, word: Word) -> Result<Value, Diagnostic> {
        let list = || self.back_end.vertices(&self.environment, word).map(Value::vertices);
        Ok(match (word, &self.all_vertices) {
            (Word::True | Word::False, _) => Value::Truth(word == Word::True),
            (Word::Red | Word::Blue, _) => Value::Colour(word),
            (Word::Homes, _) => list()?,
            (Word::Vertices, Some(known)) => known.clone(),
            (Word::Vertices, None) => self.all_vertices.insert(list()?).clone(),
        })
    }

    pub(super) fn global(&mut self, number: usize, name: &Expr) -> Result<(), Diagnostic> {
        if let Some(Some(value)) = self.globals.get(number) {
            self.stack.push(value.clone());
            return Ok(());
        }
        match self.code.globals.get(number) {
            Some(&Some(routine)) if self.in_header => self.call(routine, name.span),
            _ => Err(self.no_value(name).help("make this call after the `let`")),
        }
    }

    pub(super) fn no_value(&self, name: &Expr) -> Diagnostic {
        let message = format!("`{}` has no value yet", clip(&name.label().unwrap_or_default()));
        self.environment.error(Code::UnknownName, name.span, message)
    }

    pub(super) fn path(&mut self, stops: &[Expr]) -> Result<(), Diagnostic> {
        self.announce_list_of(stops.len())?;
        self.path.clear();
        for (value, stop) in self.stack[self.stack.len() - stops.len()..].iter().zip(stops) {
            self.environment.spread(value, stop.span, &mut self.path)?;
        }
        self.replace(stops.len(), Value::path(&self.path));
        Ok(())
    }

    #[inline]
    pub(super) fn binary(
        &mut self,
        index: usize,
        (first, rest): &(Expr, Vec<(Op, Expr)>),
    ) -> Result<(), Diagnostic> {
        let (op, operand) = &rest[index];
        let left_end = index.checked_sub(1).map_or(first, |before| &rest[before].1);
        let values = &self.stack[self.stack.len() - 2..];
        let left = (&values[0], first.span.to(left_end.span));
        let right = (&values[1], operand.span);
        let result = match op {
            Op::In | Op::NotIn => {
                let is_in = self.membership.contains(&self.environment, right, left)?;
                Value::Truth(is_in == (*op == Op::In))
            }
            _ => self.environment.apply(*op, left, right)?,
        };
        // The checks warn of a range between two numbers, and `1..n` is often meant to be empty.
        let is_number = |end: &Expr| matches!(end.kind, Term::Number(_));
        if matches!(result, Value::Range(_, 0)) && is_number(operand) && !is_number(first) {
            self.falling_range.get_or_insert(first.span.to(operand.span));
        }
        self.replace(2, result);
        Ok(())
    }

    pub(super) fn query(&mut self, query: Query, call: &Expr) -> Result<(), Diagnostic> {
        if query == Query::Reverse {
            self.announce_list_of(1)?;
        }
        let environment = &self.environment;
        let written = parts(call);
        let arguments = &self.stack[self.stack.len() - written.len()..];
        let answer = if query.is_of_a_list() {
            environment.list_query(query, (&arguments[0], written[0].span))
        } else {
            let question = Question { environment, query, span: call.span, arguments, written };
            check_target(query.name(), query.targets(), environment.target)
                .and_then(|()| self.back_end.answer(&question))
        };
        let answer = answer.map_err(|error| error.or_label(environment.sources(), call.span))?;
        self.stack.truncate(self.stack.len() - written.len());
        self.push_new(answer)
    }

    #[inline]
    pub(super) fn gather(&mut self, head: &Loop) -> Result<(), Diagnostic> {
        self.announce(Gathering::bytes_per_value(head.keys.len()))?;
        let value = self.pop();
        let first_key = self.stack.len() - head.keys.len();
        let gathering = self.gatherings.last_mut().expect("a list is being made");
        let item = &self.stack[first_key - 1];
        gathering.add(&self.environment, item, &self.stack[first_key..], &head.keys, value)?;
        self.stack.truncate(first_key);
        Ok(())
    }

    pub(super) fn finish_gathering(&mut self, span: Span) -> Result<(), Diagnostic> {
        let gathering = self.gatherings.last().expect("a list is being made");
        self.announce(list_bytes(gathering.values()))?;
        self.spare_gathering = self.gatherings.pop().expect("a list is being made");
        self.stack.push(self.spare_gathering.finish(&self.environment, span)?);
        Ok(())
    }
}
