//! The dirt of a position, and the moves that can do it no harm.
//!
//! Two moves never turn a won position into a lost one: a guard walks its last dirty edge, and the
//! spare agents clean a whole region. If neither is possible and the dirt is a forest, the position is
//! lost. Each guard then has two regions or more, so when the first region takes all that it needs, each
//! guard still has another that holds an agent. Lemma 20 of `docs/theory.md` has the proof.
//!
//! Invariant: so many agents can finish from this position exactly if they can from the one given.

use std::collections::BTreeSet;
use std::sync::atomic::AtomicBool;

use super::reason::{Branch, Cause};
use super::region::{RegionShape, RegionSurvey};
use super::tuning;
use crate::graph::{DisjointSets, Edge, Graph, Link, Vertex};
use crate::rules::Board;
use crate::solve::budget::Budget;

pub(super) struct Dirt<'g> {
    graph: &'g Graph,
    agents: u32,
    /// Indexed by edge.
    pub is_dirty: Vec<bool>,
    dirty_at: Vec<u32>,
    pub dirty_edges: usize,
    /// The vertices with both clean and dirty edges.
    guards: BTreeSet<Vertex>,
    /// Guards that may be down to their last dirty edge.
    changed: Vec<Vertex>,
    /// The first harmless move that was made.
    pub first_move: Option<[Vertex; 2]>,
}

impl<'g> Dirt<'g> {
    /// The board must not have more than `agents` on it.
    pub fn of(board: &Board<'g>, agents: u32) -> Self {
        let graph = board.graph();
        let guards: Vec<Vertex> = graph.vertices().filter(|&v| board.is_frontier(v)).collect();
        Self {
            graph,
            agents,
            is_dirty: graph.edges().map(|edge| board.is_dirty(edge)).collect(),
            dirty_at: graph.vertices().map(|v| board.dirty_at(v)).collect(),
            dirty_edges: board.dirty_edges(),
            guards: guards.iter().copied().collect(),
            changed: guards,
            first_move: None,
        }
    }

    /// In vertex order.
    pub fn guards(&self) -> Vec<Vertex> {
        let mut guards = Vec::from_iter(self.guards.iter().copied());
        self.graph.names.sort(&mut guards);
        guards
    }

    fn is_guard(&self, v: Vertex) -> bool {
        self.dirty_at[v] > 0 && self.dirty_at[v] < self.graph.degree(v)
    }

    fn spare_agents(&self) -> u32 {
        self.agents - self.guards.len() as u32
    }

    fn dirty_links(&self, v: Vertex) -> impl Iterator<Item = Link> {
        self.graph.links(v).iter().copied().filter(|link| self.is_dirty[link.edge])
    }

    fn clean(&mut self, edge: Edge) {
        self.is_dirty[edge] = false;
        self.dirty_edges -= 1;
        for v in self.graph.ends()[edge] {
            self.dirty_at[v] -= 1;
            if self.dirty_at[v] == 0 {
                self.guards.remove(&v);
            } else if self.guards.insert(v) || self.dirty_at[v] == 1 {
                self.changed.push(v);
            }
        }
    }

    fn clean_region(&mut self, region: &RegionSurvey<'_>) {
        self.first_move.get_or_insert_with(|| region.first_move());
        region.edges().iter().for_each(|&edge| self.clean(edge));
    }

    fn walk_guards_on(&mut self) {
        while let Some(v) = self.changed.pop() {
            if self.dirty_at[v] != 1 {
                continue;
            }
            let Some(only) = self.dirty_links(v).next() else { continue };
            self.first_move.get_or_insert([v, only.to]);
            self.clean(only.edge);
        }
    }

    /// Makes harmless moves at the guards, until none is left or the work runs out. Each guard then
    /// has two dirty edges or more.
    pub fn advance(&mut self, region: &mut RegionSurvey<'_>) {
        let never_stopped = AtomicBool::new(false);
        let work = tuning::LEAST_SURVEYED + tuning::SURVEYS_OF_AN_EDGE * self.dirty_edges as u64;
        let budget = &mut Budget::new(work, 0, &never_stopped);
        let mut most_edges = tuning::FIRST_SURVEY;
        loop {
            self.walk_guards_on();
            if !budget.has_work() {
                return;
            }
            let dirty_before = self.dirty_edges;
            let has_larger = self.clean_regions_up_to(most_edges, region, budget);
            if self.dirty_edges < dirty_before {
                most_edges = tuning::FIRST_SURVEY;
            } else if has_larger {
                most_edges = most_edges.saturating_mul(tuning::SURVEY_GROWTH);
            } else {
                return;
            }
        }
    }

    /// Cleans each tree at a guard that the spare agents can. Tells whether any was too large to survey.
    fn clean_regions_up_to(
        &mut self,
        most_edges: usize,
        region: &mut RegionSurvey<'_>,
        budget: &mut Budget<'_>,
    ) -> bool {
        let mut has_larger = false;
        for guard in self.guards() {
            budget.spend(self.graph.links(guard).len());
            for &link in self.graph.links(guard) {
                if !self.is_dirty[link.edge] || self.dirty_at[guard] == 1 || !budget.has_work() {
                    continue;
                }
                let shape = region.survey(guard, link, most_edges, |v| self.is_guard(v));
                budget.spend(region.edges().len());
                match shape {
                    RegionShape::Tree(need) if need <= self.spare_agents() => {
                        self.clean_region(region)
                    }
                    RegionShape::TooLarge => has_larger = true,
                    _ => {}
                }
            }
        }
        has_larger
    }

    /// After `advance`: why the guards can never get on, if counting shows it.
    pub fn deadlock(&self, region: &mut RegionSurvey<'_>) -> Option<Cause> {
        if self.guards.is_empty() {
            return None;
        }
        if self.spare_agents() == 0 {
            return Some(Cause::NoSpare { guards: self.guards() });
        }
        let mut components = DirtyComponents::of(self);
        if self.guards.iter().any(|&guard| components.has_cycle(guard)) {
            return None;
        }
        let mut easiest: Option<Branch> = None;
        for guard in self.guards() {
            for link in self.dirty_links(guard) {
                let shape = region.survey(guard, link, usize::MAX, |v| self.is_guard(v));
                let RegionShape::Tree(_) = shape else { return None };
                let need = region.checked_need();
                if need <= self.spare_agents() {
                    return None;
                }
                if easiest.is_none_or(|branch| need < branch.need) {
                    easiest = Some(Branch { edge: [guard, link.to], need });
                }
            }
        }
        Some(Cause::HardBranches { guards: self.guards(), easiest: easiest? })
    }

    /// For agents who land anywhere: takes out each tree that no agent has touched, since all of them
    /// can clean it once the rest is done. Gives the first move in one of those.
    ///
    /// # Errors
    /// If one of them needs more agents than there are.
    pub fn set_whole_trees_aside(
        &mut self,
        region: &mut RegionSurvey<'_>,
    ) -> Result<Option<[Vertex; 2]>, Cause> {
        let mut components = DirtyComponents::of(self);
        let mut first_move = None;
        for leaf in self.graph.names.in_order().filter(|&v| self.graph.degree(v) == 1) {
            if self.dirty_at[leaf] == 0 || components.has_cycle(leaf) || components.has_guard(leaf)
            {
                continue;
            }
            let shape = region.survey(leaf, self.graph.links(leaf)[0], usize::MAX, |_| false);
            if matches!(shape, RegionShape::Tree(need) if need <= self.agents) {
                first_move.get_or_insert_with(|| region.first_move());
                region.edges().iter().for_each(|&edge| self.clean(edge));
            } else if let need = region.checked_need()
                && need > self.agents
            {
                return Err(Cause::HardComponent { at: leaf, need });
            }
        }
        Ok(first_move)
    }
}

/// The components of the dirty edges.
struct DirtyComponents {
    sets: DisjointSets,
    /// Both are indexed by the leader of a set.
    has_cycle: Vec<bool>,
    has_guard: Vec<bool>,
}

impl DirtyComponents {
    fn of(dirt: &Dirt<'_>) -> Self {
        let graph = dirt.graph;
        let mut sets = DisjointSets::new(graph.vertex_count());
        let mut on_cycles = Vec::new();
        for edge in graph.edges().filter(|&edge| dirt.is_dirty[edge]) {
            let [u, v] = graph.ends()[edge];
            if !sets.unite(u.get(), v.get()) {
                on_cycles.push(u);
            }
        }
        let mut marks = |vertices: Vec<Vertex>| {
            let mut is_marked = vec![false; graph.vertex_count()];
            for v in vertices {
                is_marked[sets.leader(v.get()) as usize] = true;
            }
            is_marked
        };
        let has_cycle = marks(on_cycles);
        let has_guard = marks(dirt.guards());
        Self { sets, has_cycle, has_guard }
    }

    fn has_cycle(&mut self, v: Vertex) -> bool {
        self.has_cycle[self.sets.leader(v.get()) as usize]
    }

    fn has_guard(&mut self, v: Vertex) -> bool {
        self.has_guard[self.sets.leader(v.get()) as usize]
    }
}
