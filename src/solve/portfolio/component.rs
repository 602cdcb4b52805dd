//! The portfolio's search on one component: its best bound, and the methods' own state.
//!
//! Invariant: the bound is never above the best layout's cost.

use super::findings::{Findings, Paused};
use crate::graph::Vertex;
use crate::solve::Witness;
use crate::solve::bound::Argument;
use crate::solve::budget::Budget;
use crate::solve::lower::{Congestion, Exhaustive, Lower, Minors, OneFront, branches};
use crate::solve::reduced::{Component, Junction, Layout, Reduced, least_cost};
use crate::solve::rounds::{Pooled, SearchState};
use crate::solve::upper::greedy::{self, Steering};
use crate::solve::upper::spanning;

pub(super) struct LayoutSearch {
    pub graph: Reduced,
    /// The vertex behind each junction.
    pub vertices: Vec<Vertex>,
    /// The cost of a plan that the caller has already.
    pub ceiling: Option<u32>,
    pub state: SearchState<Layout>,
    pub lower: Lower,
    pub argument: Argument,

    /// How many tasks have looked for layouts, and how many of them built new ones.
    pub turns: usize,
    pub constructions: usize,

    // The methods that go on from round to round, while no task has them.
    pub exhaustive: Option<Exhaustive>,
    pub one_front: Option<OneFront>,
    pub minors: Minors,
    pub congestion: Option<Congestion>,
}

impl LayoutSearch {
    pub fn new(component: Component, ceiling: Option<u32>, budget: &mut Budget<'_>) -> Self {
        let Component { graph, vertices } = component;
        let (pool, lower) = first_results(&graph, budget);
        Self {
            graph,
            vertices,
            ceiling,
            state: SearchState::new(pool, budget.spent),
            lower,
            argument: Argument::Branches,
            turns: 0,
            constructions: 0,
            exhaustive: None,
            one_front: None,
            minors: Minors::default(),
            congestion: None,
        }
    }

    /// A bound of this many ends the search.
    pub fn enough(&self) -> u32 {
        self.state.best().agents.min(self.ceiling.unwrap_or(u32::MAX))
    }

    pub fn keep(&mut self, findings: Findings) {
        if let Some((lower, argument)) = findings.bound
            && lower.agents > self.lower.agents
        {
            self.lower = lower;
            self.argument = argument;
        }
        match findings.paused {
            Some(Paused::Exhaustive(search)) => self.exhaustive = Some(search),
            Some(Paused::OneFront(search)) => self.one_front = Some(search),
            Some(Paused::Minors(minors)) => self.minors = minors,
            Some(Paused::Congestion(congestion)) => self.congestion = Some(congestion),
            None => {}
        }
    }
}

impl Pooled for Layout {
    fn agents(&self) -> u32 {
        self.agents
    }

    fn rank(&self) -> (u32, u64) {
        Layout::rank(self)
    }

    fn replaces(&self, parent: &Self) -> bool {
        self.rank() <= parent.rank()
    }

    /// The strain sums over every step, so two layouts that share it are most likely the same.
    fn duplicates(&self, other: &Self) -> bool {
        self.rank() == other.rank()
    }
}

/// Some layouts and a bound, in about linear time. On a tree they meet.
///
/// If the search is called off, only the cheapest layout is made: the junctions as they are numbered.
fn first_results(graph: &Reduced, budget: &mut Budget<'_>) -> (Vec<Layout>, Lower) {
    let is_tree = graph.cycle_rank() == 0;
    let mut pool = Vec::new();
    if !is_tree && !budget.is_stopped() {
        let start = greedy::rim(graph, budget);
        pool.extend(greedy::sweep(graph, start, Steering::Oldest, budget));
    }
    if is_tree || !budget.is_stopped() {
        pool.push(spanning::layout(graph, budget));
    }
    if pool.is_empty() {
        pool.push(Layout::greedy_closure(graph, &Vec::from_iter(graph.junctions())));
    }
    let lower = if is_tree || !budget.is_stopped() {
        branches::quick(graph, budget)
    } else {
        Lower { agents: least_cost(graph, 1), witness: Witness::<Junction>::Shape }
    };
    (pool, lower)
}
