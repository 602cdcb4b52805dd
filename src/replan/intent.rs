//! Which edges each statement of a plan is there to clean.
//!
//! The interpreter runs the literal statements on a `DraftBoard`, which has no agents and no leaks:
//! it is as if a guard stood wherever one is needed. On the graph that the plan was written for,
//! that cleans what the compiler does. Edges that no statement cleans are *strays*: they are new, or
//! were cut off.

use std::cell::OnceCell;
use std::ops::Range;

use super::statements::{is_action, is_literal_sweep};
use crate::agents::{OpeningEnd, Region};
use crate::diagnostic::{Diagnostic, Span};
use crate::emit::board::{Change, DraftBoard};
use crate::fuel::Fuel;
use crate::graph::{Edge, Graph, Link, Vertex};
use crate::lang::run::{
    Action, BackEnd, Environment, Outline, Program, Question, Setting, Value, literal_vertex,
};
use crate::lang::syntax::{Plan, Statement, Verb, visit};
use crate::target::Target;

/// A moment in a plan: the offset at which a statement starts, plus 1. So 0 is before them all.
pub(super) type Moment = u32;
pub(super) const NEVER: Moment = Moment::MAX;

pub(super) fn moment(offset: usize) -> Moment {
    offset as Moment + 1
}

/// Stray edges that hang together, apart from the vertices where they meet other edges.
pub(super) struct Strays {
    pub edges: Vec<Edge>,
    /// When the first of those vertices has no other dirt left. From then its guard waits for them.
    pub deadline: Moment,
}

pub(super) struct Intent<'g> {
    pub graph: &'g Graph,
    /// A vertex for each of the author's own agents.
    pub fixed: Vec<Vertex>,
    pub cleaned_at: Vec<Moment>,
    /// When each vertex got a blockless guard, and when that was released.
    pub guarded: Vec<Range<Moment>>,
    pub strays: Vec<Strays>,
}

impl<'g> Intent<'g> {
    pub fn of(graph: &'g Graph, statements: &[Statement], start: &OpeningEnd) -> Self {
        let literal = statements.iter().filter(|statement| is_literal_sweep(statement));
        let plan = Plan::of(literal.cloned().collect());
        let mut recorder = Recorder::new(graph, &plan, start);
        recorder.run(&plan);

        let Recorder { cleaned_at, guarded, now, .. } = recorder;
        let fixed = start.raw.clone();
        let mut intent = Self { graph, fixed, cleaned_at, guarded, strays: Vec::new() };
        intent.find_strays(now);
        if statements.iter().any(|statement| is_action(statement) && !is_literal_sweep(statement)) {
            // Several stray edges together are probably the work of a loop or a strategy.
            intent.strays.retain(|strays| strays.edges.len() == 1);
        }
        intent
    }

    /// The offset of the first statement after which a guard is left waiting for strays.
    pub fn first_wait(&self) -> Option<usize> {
        let first = self.strays.iter().map(|strays| strays.deadline).min()?;
        Some(first.saturating_sub(1) as usize)
    }

    /// When the last edge at `v` that is no stray is cleaned.
    pub fn finished_at(&self, v: Vertex) -> Option<Moment> {
        let moments = self.graph.links(v).iter().map(|link| self.cleaned_at[link.edge]);
        moments.filter(|&moment| moment != NEVER).max()
    }

    /// Strays that no guard waits for go with the last statement, which is at `end`.
    fn find_strays(&mut self, end: Moment) {
        let graph = self.graph;
        let mut is_seen = vec![false; graph.edge_count()];
        for first in graph.edges() {
            if self.cleaned_at[first] != NEVER || is_seen[first] {
                continue;
            }
            is_seen[first] = true;
            let mut strays = Strays { edges: vec![first], deadline: end };
            let mut next = 0;
            while let Some(&edge) = strays.edges.get(next) {
                next += 1;
                for v in graph.ends()[edge] {
                    if let Some(finished) = self.finished_at(v) {
                        strays.deadline = strays.deadline.min(finished);
                        continue;
                    }
                    for link in graph.links(v) {
                        if !std::mem::replace(&mut is_seen[link.edge], true) {
                            strays.edges.push(link.edge);
                        }
                    }
                }
            }
            self.strays.push(strays);
        }
    }
}

/// A back end that records when each edge is cleaned and each vertex is guarded.
struct Recorder<'g> {
    board: DraftBoard<'g>,
    cleaned_at: Vec<Moment>,
    guarded: Vec<Range<Moment>>,
    /// The vertices of each open `guard` block, and how many such blocks each vertex has.
    open_blocks: Vec<Vec<Vertex>>,
    blocks_on: Vec<u32>,
    /// The last statement that names each vertex.
    last_named: Vec<Moment>,
    now: Moment,
}

impl<'g> Recorder<'g> {
    fn new(graph: &'g Graph, plan: &Plan, start: &OpeningEnd) -> Self {
        let mut last_named = vec![0; graph.vertex_count()];
        visit(&plan.statements, &mut |statement| {
            for value in statement.values() {
                value.visit(&mut |part| {
                    if let Some(v) = literal_vertex(&graph.names, part) {
                        last_named[v] = moment(statement.span.range().start);
                    }
                });
            }
        });
        let mut recorder = Self {
            board: DraftBoard::new(graph, &start.dirty, start.dirty.clone(), &[]),
            cleaned_at: start.dirty.iter().map(|&dirty| if dirty { NEVER } else { 0 }).collect(),
            guarded: vec![NEVER..NEVER; graph.vertex_count()],
            open_blocks: Vec::new(),
            blocks_on: vec![0; graph.vertex_count()],
            last_named,
            now: 0,
        };
        for &v in start.guards.iter().chain(&start.raw) {
            recorder.guard(v);
        }
        recorder
    }

    /// If a statement fails, the edges of those after it are left as strays.
    fn run(&mut self, plan: &Plan) {
        let graph = self.board.graph;
        let names = &graph.names;
        let target = Target::Arm;
        let instance = Some(Outline { target, case_count: 1, names });
        let program = Program::new(plan, &Setting { instance, params: &[] });
        let fuel = &Fuel::new(u64::MAX, None);
        let namesake = &OnceCell::new();
        let environment = Environment { plan, fuel, target, names, graph: Some(graph), namesake };
        if program.errors.is_empty() {
            program.run(0, environment, self);
        }
    }

    fn guard(&mut self, v: Vertex) {
        if !self.guarded[v].contains(&self.now) {
            self.guarded[v] = self.now..NEVER;
        }
    }

    fn sweep_around(&mut self, centre: Vertex) {
        let links: Vec<Link> = self.board.due_links(centre).collect();
        for link in links {
            self.board.clean(link.edge);
            self.guard(link.to);
        }
    }

    fn sweep_subtree(&mut self, region: Region) {
        // A vertex that a later statement names was no part of a region, even if it has lost its guard.
        let is_rim = |board: &DraftBoard<'_>, v: Vertex| {
            self.blocks_on[v] > 0
                || self.guarded[v].contains(&self.now)
                || board.due_at(v) < board.graph.degree(v)
                || self.last_named[v] > self.now
        };
        let (Region::OfVertex(from) | Region::OfEdge(from, _)) = region;
        let mut links: Vec<Link> = self.board.due_links(from).collect();
        if let Region::OfEdge(_, to) = region
            && is_rim(&self.board, from)
        {
            links.retain(|link| link.to == to);
        }
        for link in links.into_iter().rev() {
            self.board.clean_region_within(link, is_rim);
        }
    }
}

impl BackEnd for Recorder<'_> {
    fn act(&mut self, _: &Environment<'_>, action: &Action) -> Result<(), Diagnostic> {
        self.now = moment(action.span.range().start);
        let before = self.board.now();
        let vertices = action.vertices.iter().copied();
        match action.verb {
            Verb::Guard if action.has_block => {
                vertices.for_each(|v| self.blocks_on[v] += 1);
                self.open_blocks.push(action.vertices.clone());
            }
            Verb::Guard => vertices.for_each(|v| self.guard(v)),
            Verb::Release => vertices.for_each(|v| self.guarded[v].end = self.now),
            Verb::Sweep => self.board.clean_path(&action.vertices),
            Verb::Around => vertices.for_each(|v| self.sweep_around(v)),
            Verb::Subtree => action.regions.iter().for_each(|&region| self.sweep_subtree(region)),
            other => unreachable!("{other:?} neither guards nor sweeps"),
        }
        for &change in self.board.since(before) {
            if let Change::Cleaned(edge) = change {
                self.cleaned_at[edge] = self.now;
            }
        }
        Ok(())
    }

    fn answer(&mut self, _: &Question<'_>) -> Result<Value, Diagnostic> {
        unreachable!("a literal statement has no query")
    }

    fn end_guard(&mut self, _close: Span) {
        for v in self.open_blocks.pop().unwrap_or_default() {
            self.blocks_on[v] -= 1;
        }
    }
}
