//! The congestion bound, which is strongest on large meshes and other sparse graphs.
//!
//! Sources send a message to every node. Half of all the messages must pass some boundary of any
//! layout, so the more evenly they are spread, the larger that boundary is. `proof::routes` has
//! the argument. This file only chooses the routes: each source sends along a tree of cheapest
//! paths, where the price of a node rises steeply with its load.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::contraction::{contracted, minor};
use super::found::{Lower, multigraph, singletons};
use super::tuning::{FULL_PRICE, IDLE_PRICE, MOST_ROUTED_NODES};
use crate::proof::{Loads, Measure, MinorRule, Multigraph, step_cost};
use crate::solve::budget::Budget;
use crate::solve::reduced::Reduced;

/// The messages sent so far. It can go on in a later round.
pub(crate) struct Congestion {
    sets: Vec<Vec<u32>>,
    minor: Multigraph,
    measure: Measure,
    /// The sources that are still to send.
    waiting: Vec<u32>,
    loads: Loads,
}

impl Congestion {
    pub fn new(graph: &Reduced, budget: &mut Budget) -> Self {
        let whole = multigraph(graph);
        let sets = match graph.len() {
            ..=MOST_ROUTED_NODES => singletons(graph.len()),
            _ => contracted(&whole, MOST_ROUTED_NODES, budget),
        };
        Self {
            minor: minor(&whole, &sets),
            measure: graph.measure(),
            waiting: budget.random.permutation(sets.len()),
            loads: Loads::new(sets.len()),
            sets,
        }
    }

    pub fn is_complete(&self) -> bool {
        self.waiting.is_empty()
    }

    /// Sends from more sources while the budget lasts.
    pub fn grow(&mut self, budget: &mut Budget) -> Lower {
        while budget.has_work()
            && let Some(source) = self.waiting.pop()
        {
            send(&self.minor, source, &mut self.loads, budget);
        }
        let agents = step_cost(self.loads.boundary(), self.measure == Measure::Agents);
        let rule = MinorRule::Congestion { sources: self.loads.sources.clone() };
        Lower::of_minor(agents, &self.sets, rule)
    }
}

/// Routes the messages of a new source in a connected graph, and gives each node's parent.
pub(super) fn send(
    graph: &Multigraph,
    source: u32,
    loads: &mut Loads,
    budget: &mut Budget,
) -> Vec<usize> {
    budget.spend(100 * graph.len() + 4 * graph.size());
    let heaviest = loads.of.iter().max().map_or(1.0, |&load| load.max(1) as f32);
    let price = |v: usize| {
        let share = loads.of[v] as f32 / heaviest;
        let square = share * share;
        let fourth_power = square * square;
        IDLE_PRICE + (FULL_PRICE * fourth_power * fourth_power) as u64
    };
    // A price does not depend on the way in, so the first way to reach a node is the cheapest.
    let mut parents = vec![usize::MAX; graph.len()];
    let mut queue = BinaryHeap::from([Reverse((0, source))]);
    parents[source as usize] = source as usize;
    while let Some(Reverse((paid, v))) = queue.pop() {
        for neighbour in graph.neighbours(v as usize) {
            if parents[neighbour] == usize::MAX {
                parents[neighbour] = v as usize;
                queue.push(Reverse((paid + price(neighbour), neighbour as u32)));
            }
        }
    }
    let sent = loads.send(&parents);
    debug_assert!(sent.is_ok(), "{sent:?}");
    parents
}
