//! The instructions that act: they make an action of a statement's values, for the back end.

use std::ops::Range;

use super::{Interpreter, parts};
use crate::diagnostic::{Diagnostic, Span};
use crate::lang::run::literal::check_target;
use crate::lang::run::value::Value;
use crate::lang::syntax::scanner::{Item, Scanner, Stop};
use crate::lang::syntax::{Kind, Statement, Term, Verb};

impl Interpreter<'_, '_> {
    pub(super) fn act(&mut self, statement: &Statement) -> Result<(), Diagnostic> {
        let (verb, written) = match &statement.kind {
            Kind::Act(verb, values) => (*verb, &values[..]),
            Kind::Each(each) => (Verb::Sweep, std::slice::from_ref(&each.0)),
            _ => unreachable!("only these act"),
        };
        check_target(verb.words(), verb.targets(), self.environment.target)?;
        self.announce_statement_of(written.len())?;
        self.action.restart(
            verb,
            statement.span,
            statement.block.is_some(),
            !self.frames.is_empty(),
        );
        for (value, expr) in self.stack.drain(self.stack.len() - written.len()..).zip(written) {
            let stops = if matches!(expr.kind, Term::Path(_)) { parts(expr) } else { &[] };
            let stops = stops.iter().map(|stop| stop.span);
            self.action.add(&self.environment, (&value, expr.span), stops, expr.is_literal())?;
        }
        match statement.kind {
            Kind::Each(_) => self.back_end.start_walk(&self.action),
            _ => self.back_end.act(&self.environment, &self.action),
        }
    }

    pub(super) fn resume(&mut self, statement: &Statement) -> Result<(), Diagnostic> {
        let Kind::Resume(resume) = &statement.kind else { unreachable!("only this resumes") };
        let values = self.stack.split_off(self.stack.len() - resume.places.len());
        let mut standing = Vec::new();
        for ((agent, place), value) in resume.agents.iter().zip(&resume.places).zip(&values) {
            standing.push((agent.to_string(), self.environment.vertex(value, place.span)?));
        }
        self.back_end.resume(statement.span, standing)
    }

    /// The stretch stands in the plan's own text, so its spans are offsets there.
    pub(super) fn literal_statements(&mut self, stretch: Span) -> Result<(), Diagnostic> {
        let sources = self.environment.sources();
        let text = sources.main().map_or("", |main| &main.text[..stretch.end as usize]);
        let mut scanner = Scanner::new(text, stretch.start as usize);
        while let Some((item, range)) = scanner.next_item() {
            let span = span_of(&range);
            match item {
                Item::Act { verb, opens_block } => {
                    self.action.restart(verb, span, opens_block, false);
                    self.literal_act(&scanner).map_err(|error| error.or_label(sources, span))?;
                }
                Item::Close => self.back_end.end_guard(span),
                Item::Comment => {}
            }
        }
        debug_assert_eq!(scanner.at, text.len(), "the parser has scanned the same text");
        Ok(())
    }

    fn literal_act(&mut self, scanner: &Scanner<'_>) -> Result<(), Diagnostic> {
        let environment = &self.environment;
        let span_of_stop = |stop: &Stop<'_>| span_of(&stop.range);
        check_target(self.action.verb.words(), self.action.verb.targets(), environment.target)?;
        for stops in scanner.values() {
            environment.fuel.spend(stops.len())?;
            self.path.clear();
            for stop in stops {
                self.path.push(environment.labelled_vertex(stop.label, span_of_stop(stop))?);
            }
            let value = match self.path[..] {
                [only] => Value::Vertex(only),
                _ => Value::path(&self.path),
            };
            let span = span_of_stop(&stops[0]).to(span_of_stop(&stops[stops.len() - 1]));
            self.action.add(environment, (&value, span), stops.iter().map(span_of_stop), true)?;
        }
        self.back_end.act(environment, &self.action)
    }
}

fn span_of(range: &Range<usize>) -> Span {
    Span { start: range.start as u32, end: range.end as u32 }
}
