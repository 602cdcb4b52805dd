//! Finds the unknown vertices and the missing edges that a plan writes out, so that a plan which
//! has failed shows them all at once.

use super::environment::Environment;
use super::literal::{bare_word, label_of, labelled_vertex};
use crate::diagnostic::{Diagnostic, Span};
use crate::graph::Vertex;
use crate::lang::syntax::{Binding, BuiltIn, Expr, Kind, Statement, Term, Verb};
use crate::limits;

struct Scan<'a> {
    environment: &'a Environment<'a>,
    faults: Vec<Diagnostic>,
}

pub(super) fn literal_faults<'s>(
    environment: &Environment<'_>,
    statements: impl Iterator<Item = &'s Statement>,
) -> Vec<Diagnostic> {
    let mut scan = Scan { environment, faults: Vec::new() };
    for statement in statements {
        scan.statement(statement, true);
    }
    scan.faults
}

impl Scan<'_> {
    /// Where a statement may never run, a number is no fault, but an unknown name still is.
    fn statement(&mut self, statement: &Statement, is_sure_to_run: bool) {
        let (walks, has_texts) = match &statement.kind {
            Kind::InlineGraph | Kind::GraphValue(_) | Kind::Entrance(_) | Kind::Param(_) => return,
            Kind::Each(_) => (true, false),
            Kind::Act(verb, _) => (verb.takes_paths() && *verb != Verb::Route, false),
            Kind::Call(call) => (false, &*call.name == "print"),
            kind => (false, matches!(kind, Kind::Print(_))),
        };
        let needs_vertices = is_sure_to_run && statement.takes_vertices();
        for value in statement.values() {
            match &value.kind {
                Term::Quoted(_) if has_texts => {}
                Term::Path(stops) if needs_vertices && value.is_literal() => {
                    self.path(stops, walks)
                }
                Term::Number(_) if needs_vertices => self.path(std::slice::from_ref(value), false),
                _ => value.visit(&mut |part| {
                    if !matches!(part.kind, Term::Number(_)) && !self.may_be_function(part) {
                        self.vertex(part);
                    }
                }),
            }
        }
        let always_runs_its_block = matches!(statement.kind, Kind::Act(..) | Kind::Case(_));
        for inner in statement.body() {
            self.statement(inner, is_sure_to_run && always_runs_its_block);
        }
    }

    fn may_be_function(&self, expr: &Expr) -> bool {
        let Term::Name(name, binding) = &expr.kind else { return false };
        let mut functions = self.environment.plan.functions();
        matches!(binding, Binding::Function(_))
            || BuiltIn::named(name).is_some()
            || (self.is_no_vertex(expr) && functions.any(|(it, _)| it.signature.name == *name))
    }

    fn is_no_vertex(&self, expr: &Expr) -> bool {
        label_of(expr).is_some_and(|label| labelled_vertex(self.environment.names, label).is_none())
    }

    fn path(&mut self, stops: &[Expr], walks: bool) {
        let mut previous: Option<(Vertex, Span)> = None;
        for stop in stops {
            let here = self.vertex(stop).map(|v| (v, stop.span));
            if let (Some((u, from)), Some((v, to)), Some(graph)) =
                (previous, here, self.environment.graph)
                && walks
                && graph.edge(u, v).is_none()
            {
                self.faults.push(self.environment.no_edge(graph, u, v, from.to(to)));
                return;
            }
            previous = here;
        }
    }

    /// The vertex, if the expression is a label that means one.
    fn vertex(&mut self, expr: &Expr) -> Option<Vertex> {
        let Environment { target, names, .. } = *self.environment;
        let is_word =
            matches!(&expr.kind, Term::Name(name, _) if bare_word(name, target, names).is_some());
        if is_word || self.faults.len() >= limits::DIAGNOSTICS {
            return None;
        }
        let found = self.environment.labelled_vertex(label_of(expr)?, expr.span);
        found.map_err(|error| self.faults.push(error)).ok()
    }
}
