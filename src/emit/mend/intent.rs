//! Which edges each statement of a plan is there to clean.
//!
//! The statements are played with no regard for agents or leaks, as if a guard stood wherever one
//! is needed. On the graph that the plan was written for, that gives what the compiler does. Edges
//! that no statement cleans are *strays*: they are new, or were cut off.

use super::kinds::{is_action, is_plain};
use crate::graph::{Edge, Graph, Link, Vertex};
use crate::lang::run::literal_vertex;
use crate::lang::syntax::{Expr, Kind, Statement, Term, Verb};

/// A moment in a plan: the offset at which a statement starts, plus 1. So 0 is before them all.
pub(super) type Moment = u32;
pub(super) const NEVER: Moment = Moment::MAX;

pub(super) fn moment(offset: usize) -> Moment {
    offset as Moment + 1
}

/// The position in which the statements begin.
pub(crate) struct Start {
    pub is_dirty: Vec<bool>,
    pub guards: Vec<Vertex>,
    /// A vertex for each of the author's own agents.
    pub fixed: Vec<Vertex>,
}

/// Stray edges that hang together, apart from the vertices where they meet other edges.
pub(super) struct Strays {
    pub edges: Vec<Edge>,
    /// The first of those vertices to be finished, and when. Its guard waits for the strays.
    pub anchor: Option<Vertex>,
    pub deadline: Moment,
}

pub(crate) struct Intent<'g> {
    pub(super) graph: &'g Graph,
    pub(super) fixed: Vec<Vertex>,
    pub(super) cleaned_at: Vec<Moment>,
    /// When each vertex got a blockless guard, and when that was released.
    pub(super) guarded: Vec<std::ops::Range<Moment>>,
    pub(super) strays: Vec<Strays>,
    dirty_at: Vec<u32>,
    claims: Vec<u32>,
    /// The last statement that names each vertex.
    last_named: Vec<Moment>,
    now: Moment,
}

impl<'g> Intent<'g> {
    pub fn of(graph: &'g Graph, statements: &[Statement], start: &Start) -> Self {
        let mut intent = Self {
            graph,
            fixed: start.fixed.clone(),
            cleaned_at: vec![NEVER; graph.edge_count()],
            guarded: vec![NEVER..NEVER; graph.vertex_count()],
            strays: Vec::new(),
            dirty_at: graph.vertices().map(|v| graph.degree(v)).collect(),
            claims: vec![0; graph.vertex_count()],
            last_named: vec![0; graph.vertex_count()],
            now: 0,
        };
        for edge in graph.edges().filter(|&edge| !start.is_dirty[edge]) {
            intent.clean(edge);
        }
        for &v in start.guards.iter().chain(&start.fixed) {
            intent.guard(v);
        }
        let plain = || statements.iter().filter(|statement| is_plain(statement));
        for statement in plain() {
            intent.note_names(statement);
        }
        for statement in plain() {
            intent.play(statement);
        }
        intent.find_strays();
        if statements.iter().any(|statement| is_action(statement) && !is_plain(statement)) {
            // What seems astray is probably the work of a loop or a strategy.
            intent.strays.retain(|strays| strays.edges.len() == 1);
        }
        intent
    }

    /// The offset of the first statement after which a guard is left waiting for strays.
    pub fn first_wait(&self) -> Option<usize> {
        let first = self.strays.iter().map(|strays| strays.deadline).min()?;
        Some(first.saturating_sub(1) as usize)
    }

    fn vertices(&self, value: &Expr) -> Vec<Vertex> {
        let stops = match &value.kind {
            Term::Path(stops) => stops,
            _ => std::slice::from_ref(value),
        };
        stops.iter().filter_map(|stop| literal_vertex(&self.graph.names, stop)).collect()
    }

    fn note_names(&mut self, statement: &Statement) {
        for value in statement.values() {
            for v in self.vertices(value) {
                self.last_named[v] = moment(statement.span.range().start);
            }
        }
        for inner in statement.body() {
            self.note_names(inner);
        }
    }

    fn play(&mut self, statement: &Statement) {
        let Kind::Act(verb, values) = &statement.kind else { return };
        self.now = moment(statement.span.range().start);
        let values: Vec<Vec<Vertex>> = values.iter().map(|value| self.vertices(value)).collect();
        if statement.block.is_some() {
            for &v in values.iter().flatten() {
                self.claims[v] += 1;
            }
            for inner in statement.body() {
                self.play(inner);
            }
            for &v in values.iter().flatten() {
                self.claims[v] -= 1;
            }
            return;
        }
        for value in &values {
            match verb {
                Verb::Sweep => self.sweep_path(value),
                Verb::Subtree => self.sweep_subtree(value),
                Verb::Around => value.iter().for_each(|&v| self.sweep_around(v)),
                Verb::Guard => value.iter().for_each(|&v| self.guard(v)),
                _ => value.iter().for_each(|&v| self.guarded[v].end = self.now),
            }
        }
    }

    fn clean(&mut self, edge: Edge) {
        if self.cleaned_at[edge] == NEVER {
            self.cleaned_at[edge] = self.now;
            for v in self.graph.ends()[edge] {
                self.dirty_at[v] -= 1;
            }
        }
    }

    fn guard(&mut self, v: Vertex) {
        if !self.guarded[v].contains(&self.now) {
            self.guarded[v] = self.now..NEVER;
        }
    }

    fn dirty_links(&self, v: Vertex) -> Vec<Link> {
        let links = self.graph.links(v).iter().copied();
        links.filter(|link| self.cleaned_at[link.edge] == NEVER).collect()
    }

    fn sweep_path(&mut self, path: &[Vertex]) {
        for pair in path.windows(2) {
            if let Some(edge) = self.graph.edge(pair[0], pair[1]) {
                self.clean(edge);
            }
        }
    }

    fn sweep_around(&mut self, v: Vertex) {
        for link in self.dirty_links(v) {
            self.clean(link.edge);
            self.guard(link.to);
        }
    }

    /// A vertex that a later statement names was no part of a region, even if it has lost its guard.
    fn bounds_regions(&self, v: Vertex) -> bool {
        self.claims[v] > 0
            || self.guarded[v].contains(&self.now)
            || self.dirty_at[v] < self.graph.degree(v)
            || self.last_named[v] > self.now
    }

    fn sweep_subtree(&mut self, seed: &[Vertex]) {
        let mut open = match *seed {
            [v] => self.dirty_links(v),
            [from, to] if self.bounds_regions(from) => {
                self.dirty_links(from).into_iter().filter(|link| link.to == to).collect()
            }
            [from, ..] => self.dirty_links(from),
            [] => Vec::new(),
        };
        while let Some(link) = open.pop() {
            let goes_on = !self.bounds_regions(link.to);
            self.clean(link.edge);
            if goes_on {
                open.extend(self.dirty_links(link.to));
            }
        }
    }

    /// When the last edge at `v` that is no stray is cleaned.
    fn finished_at(&self, v: Vertex) -> Option<Moment> {
        let moments = self.graph.links(v).iter().map(|link| self.cleaned_at[link.edge]);
        moments.filter(|&moment| moment != NEVER).max()
    }

    fn find_strays(&mut self) {
        let graph = self.graph;
        let mut is_seen = vec![false; graph.edge_count()];
        for first in graph.edges() {
            if self.cleaned_at[first] != NEVER || is_seen[first] {
                continue;
            }
            is_seen[first] = true;
            // With nobody waiting for them, they go with the last statement.
            let mut strays = Strays { edges: vec![first], anchor: None, deadline: self.now };
            let mut next = 0;
            while let Some(&edge) = strays.edges.get(next) {
                next += 1;
                for v in graph.ends()[edge] {
                    match self.finished_at(v) {
                        Some(finished) if finished <= strays.deadline => {
                            strays.anchor = Some(v);
                            strays.deadline = finished;
                        }
                        Some(_) => {}
                        None => {
                            for link in graph.links(v) {
                                if !std::mem::replace(&mut is_seen[link.edge], true) {
                                    strays.edges.push(link.edge);
                                }
                            }
                        }
                    }
                }
            }
            self.strays.push(strays);
        }
    }
}
