//! Takes out of a plan what names a vertex or an edge that is gone, and what has become idle.

use super::edits::{Edits, comments_in};
use super::statements::{extent, is_literal_sweep};
use crate::graph::Graph;
use crate::lang::run::literal_vertex;
use crate::lang::syntax::{Expr, Kind, Statement, Term, Verb};

/// `idle` has the offsets at which statements and values start that are to go as well.
pub(super) fn prune(
    graph: &Graph,
    statements: &[Statement],
    idle: &[usize],
    edits: &mut Edits<'_>,
) {
    let mut pruner = Pruner { graph, idle, edits };
    for statement in statements.iter().filter(|statement| is_literal_sweep(statement)) {
        pruner.statement(statement);
    }
}

struct Pruner<'a, 't> {
    graph: &'a Graph,
    idle: &'a [usize],
    edits: &'a mut Edits<'t>,
}

impl<'t> Pruner<'_, 't> {
    fn statement(&mut self, statement: &Statement) {
        let Kind::Act(verb, values) = &statement.kind else { return };
        if self.is_void(statement) {
            return self.edits.rewrite(extent(statement), "");
        }
        if *verb == Verb::Sweep {
            if !self.exists(&values[0]) {
                self.edits.rewrite(extent(statement), &self.pieces(&values[0]).join("\n"));
            }
            return;
        }
        let kept: Vec<&str> =
            values.iter().filter(|v| self.stays(v)).map(|v| self.text(v)).collect();
        if kept.len() < values.len() {
            // The list is written again on one line, where it has no room for comments.
            let comments = comments_in(&self.edits.text()[statement.span.range()]);
            if !comments.is_empty() {
                self.edits.insert_before(extent(statement).start, &comments);
            }
        }
        if let (true, [first, .., last] | [first @ last]) = (kept.is_empty(), statement.body()) {
            // Its block goes on without it, and is pruned in the next round.
            let body = &self.edits.text()[extent(first).start..extent(last).end];
            let lines: Vec<&str> = body.lines().map(str::trim_start).collect();
            return self.edits.replace(extent(statement), &lines.join("\n"));
        }
        if kept.len() < values.len() {
            let all = values[0].span.to(values[values.len() - 1].span);
            self.edits.replace(all.range(), &kept.join(", "));
        }
        for inner in statement.body() {
            self.statement(inner);
        }
    }

    /// Whether nothing is left of a statement.
    fn is_void(&self, statement: &Statement) -> bool {
        match &statement.kind {
            Kind::Act(..) if statement.block.is_some() => {
                statement.body().iter().all(|inner| self.is_void(inner))
            }
            Kind::Act(..) if self.idle.contains(&statement.span.range().start) => true,
            Kind::Act(Verb::Sweep, values) => {
                !self.exists(&values[0]) && self.pieces(&values[0]).is_empty()
            }
            Kind::Act(_, values) => !values.iter().any(|value| self.stays(value)),
            _ => true,
        }
    }

    fn text(&self, value: &Expr) -> &'t str {
        &self.edits.text()[value.span.range()]
    }

    fn stays(&self, value: &Expr) -> bool {
        self.exists(value) && !self.idle.contains(&value.span.range().start)
    }

    fn exists(&self, value: &Expr) -> bool {
        match &value.kind {
            Term::Path(stops) => stops.windows(2).all(|pair| self.are_joined(&pair[0], &pair[1])),
            _ => literal_vertex(&self.graph.names, value).is_some(),
        }
    }

    fn are_joined(&self, from: &Expr, to: &Expr) -> bool {
        let [from, to] = [from, to].map(|stop| literal_vertex(&self.graph.names, stop));
        from.zip(to).is_some_and(|(from, to)| self.graph.edge(from, to).is_some())
    }

    /// A `sweep` for each stretch of a path that is still there.
    fn pieces(&self, path: &Expr) -> Vec<String> {
        let Term::Path(stops) = &path.kind else { return Vec::new() };
        let mut pieces = Vec::new();
        for stretch in stops.chunk_by(|from, to| self.are_joined(from, to)) {
            if stretch.len() > 1 {
                let stops: Vec<&str> = stretch.iter().map(|stop| self.text(stop)).collect();
                pieces.push(format!("sweep {}", stops.join(" -> ")));
            }
        }
        pieces
    }
}
