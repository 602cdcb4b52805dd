//! The instructions that work out a value.

use super::memory::list_bytes;
use super::{Interpreter, parts};
use crate::diagnostic::words::clip;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::graph::Vertex;
use crate::lang::run::lists::Gathering;
use crate::lang::run::literal::{bare_word, label_of};
use crate::lang::run::value::Value;
use crate::lang::syntax::{Expr, Loop, Op, Term, Word};

impl Interpreter<'_, '_> {
    pub(super) fn literal(&mut self, expr: &Expr) -> Result<Value, Diagnostic> {
        let environment = &self.environment;
        if let Term::Name(name, _) = &expr.kind
            && let Some(word) = self.word_of(name, expr.span)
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

    /// The word that a bare name stands for. No vertex hides one from the built-in library.
    pub(super) fn word_of(&self, name: &str, span: Span) -> Option<Word> {
        let environment = &self.environment;
        let word = Word::named(name)?;
        let is_meant = bare_word(name, environment.target, environment.names).is_some()
            || environment.plan.is_standard(span);
        is_meant.then_some(word)
    }

    fn word(&mut self, word: Word) -> Result<Value, Diagnostic> {
        let list = || self.back_end.vertices(&self.environment, word).map(Value::vertices);
        Ok(match (word, &self.all_vertices) {
            (Word::True | Word::False, _) => Value::Truth(word == Word::True),
            (Word::Red | Word::Blue, _) => Value::Colour(word),
            (Word::Homes, _) => list()?,
            (Word::Vertices, Some(known)) => known.clone(),
            (Word::Vertices, None) => self.all_vertices.insert(list()?).clone(),
            (Word::Edges, _) => self.edges()?,
            (Word::Optimum, _) => self.optimum()?,
        })
    }

    fn edges(&mut self) -> Result<Value, Diagnostic> {
        if let Some(known) = &self.all_edges {
            return Ok(known.clone());
        }
        let vertices = self.back_end.vertices(&self.environment, Word::Edges)?;
        let graph = self.environment.graph.expect("the targets that have `edges` have a graph");
        self.environment.fuel.spend(graph.edge_count())?;
        self.announce_items(graph.edge_count())?;
        let mut edges = Vec::with_capacity(graph.edge_count());
        for v in vertices {
            let is_later = |&w: &Vertex| graph.names.rank(w) > graph.names.rank(v);
            edges.extend(
                graph.neighbours(v).into_iter().filter(is_later).map(|w| Value::Edge(v, w)),
            );
        }
        Ok(self.all_edges.insert(Value::list(edges)).clone())
    }

    fn optimum(&mut self) -> Result<Value, Diagnostic> {
        let [bound, cost] = self.back_end.optimum()?;
        if bound == cost {
            return Ok(Value::Integer(bound.into()));
        }
        let message =
            format!("the optimum could not be proved: it lies between {bound} and {cost}");
        Err(Diagnostic::error(Code::Unproved, message)
            .help("try a smaller graph; or find the number with more `--effort` for `run`, and write that"))
    }

    pub(super) fn global(&mut self, number: usize, name: &Expr) -> Result<(), Diagnostic> {
        if let Some(Some(value)) = self.globals.get(number) {
            self.stack.push(value.clone());
            return Ok(());
        }
        let is_foreign = number >= self.code.own_globals;
        match self.code.globals.get(number) {
            Some(&Some(routine)) if self.in_header || is_foreign => self.call(routine, name.span),
            _ => Err(self.no_value(name).help("make this call after the `let`")),
        }
    }

    fn no_value(&self, name: &Expr) -> Diagnostic {
        let text = match &name.kind {
            Term::Call(call, _) => call.name.to_string(),
            _ => name.label().unwrap_or_default(),
        };
        let message = format!("`{}` has no value yet", clip(&text));
        self.environment.error(Code::UnknownName, name.span, message)
    }

    pub(super) fn list(&mut self, list: &Expr) -> Result<(), Diagnostic> {
        let count = parts(list).len();
        if self.is_flattening(self.top(count), list.span) {
            self.flattened = Some(list.span);
        }
        self.announce(list_bytes(self.top(count)))?;
        if let Some(shape) = self.environment.joined_shape(self.top(count))? {
            self.replace(count, shape);
            return Ok(());
        }
        let first = self.stack.len() - count;
        let flat = self.environment.flatten(self.stack.drain(first..), list.span)?;
        self.stack.push(flat);
        Ok(())
    }

    pub(super) fn tuple(&mut self, parts: &[Expr]) -> Result<(), Diagnostic> {
        self.announce_items(parts.len())?;
        let items = self.stack.split_off(self.stack.len() - parts.len());
        for (item, part) in items.iter().zip(parts) {
            self.environment.check_lasting(item, part.span)?;
        }
        self.stack.push(Value::tuple(items));
        Ok(())
    }

    pub(super) fn path(&mut self, stops: &[Expr]) -> Result<(), Diagnostic> {
        self.announce(list_bytes(self.top(stops.len())))?;
        self.path.clear();
        for (value, stop) in self.stack[self.stack.len() - stops.len()..].iter().zip(stops) {
            self.environment.spread(value, stop.span, &mut self.path)?;
        }
        self.stack.truncate(self.stack.len() - stops.len());
        self.push_new(Value::path(&self.path))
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
                let is_in = self.finder.find(&self.environment, right, left)?.is_some();
                self.announce_indexes()?;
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

    #[inline]
    pub(super) fn gather(&mut self, head: &Loop, is_only_loop: bool) -> Result<(), Diagnostic> {
        let first_key = self.stack.len() - 1 - head.keys.len();
        self.announce(Gathering::bytes_per_value(&self.stack[first_key..][..head.keys.len()]))?;
        let value = self.pop();
        let gathering = self.gatherings.last_mut().expect("a list is being made");
        let item = is_only_loop.then(|| &self.stack[first_key - 1 - head.variable.parts.len()]);
        gathering.add(&self.environment, item, &self.stack[first_key..], &head.keys, value)?;
        self.stack.truncate(first_key);
        Ok(())
    }

    pub(super) fn finish_gathering(&mut self, span: Span, is_flat: bool) -> Result<(), Diagnostic> {
        let values = self.gatherings.last().expect("a list is being made").values();
        if is_flat && self.is_flattening(values, span) {
            self.flattened = Some(span);
        }
        self.announce(if is_flat { list_bytes(values) } else { size_of_val(values) })?;
        self.spare_gathering = self.gatherings.pop().expect("a list is being made");
        self.stack.push(self.spare_gathering.finish(&self.environment, span, is_flat)?);
        Ok(())
    }

    /// Whether the author makes the list at `span` of lists alone.
    fn is_flattening(&self, parts: &[Value], span: Span) -> bool {
        parts.len() > 1
            && parts.iter().all(Value::is_list)
            && !self.environment.plan.is_standard(span)
    }
}
