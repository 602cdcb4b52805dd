//! The position part of the way through a layout, and what each step from it costs.
//!
//! A junction is *placed* once it has been appended, and *reached* once it or a neighbour has been.
//! The *boundary* is the junctions that are reached and not placed. Each of them holds a guard.
//!
//! Pathwidth is the same rule with no exits. A step then costs its boundary plus
//! `WIDTH_OVERHEAD`, so the cheapest layout is one of least vertex separation.

use super::graph::{Junction, Reduced};
use crate::proof::{Measure, step_cost};

/// The least that a layout costs if its boundary must reach this size.
pub(crate) fn least_cost(graph: &Reduced, boundary: u32) -> u32 {
    step_cost(boundary, graph.measure() == Measure::Agents)
}

const REACHED: u32 = 1;
const PLACED: u32 = 2;
const ONE_UNREACHED: u32 = 4;

#[derive(Clone, Default)]
pub(crate) struct LayoutPosition {
    /// For each junction the two flags, and above them its count of [`Self::unreached`].
    cells: Vec<u32>,
    boundary: u32,
}

impl LayoutPosition {
    /// Nothing is placed yet.
    pub fn new(graph: &Reduced) -> Self {
        let cell = |v| (graph.degree(v) as u32 + 1) * ONE_UNREACHED;
        Self { cells: graph.junctions().map(cell).collect(), boundary: 0 }
    }

    /// As `clone`, in the memory that this one has.
    pub fn copy_from(&mut self, other: &Self) {
        self.cells.clone_from(&other.cells);
        self.boundary = other.boundary;
    }

    /// The size of the boundary.
    #[inline]
    pub fn boundary(&self) -> u32 {
        self.boundary
    }

    /// How many of `v` and its neighbours are not reached. Appending `v` widens the boundary by
    /// one less than this.
    #[inline]
    pub fn unreached(&self, v: Junction) -> u32 {
        self.cells[v] / ONE_UNREACHED
    }

    #[inline]
    pub fn is_reached(&self, v: Junction) -> bool {
        self.cells[v] & REACHED != 0
    }

    #[inline]
    pub fn is_placed(&self, v: Junction) -> bool {
        self.cells[v] & PLACED != 0
    }

    /// The agents that appending `v` takes.
    #[inline]
    pub fn cost(&self, graph: &Reduced, v: Junction) -> u32 {
        debug_assert!(!self.is_placed(v));
        let unreached = self.unreached(v);
        let has_exit = unreached > 0
            && graph.bundles(v).iter().any(|out| out.is_exit() && !self.is_reached(out.to()));
        step_cost(self.boundary + unreached - 1, has_exit)
    }

    /// Calls `changed` with each junction whose unreached count has fallen, and with the new count.
    #[inline]
    pub fn append(&mut self, graph: &Reduced, v: Junction, mut changed: impl FnMut(Junction, u32)) {
        debug_assert!(!self.is_placed(v));
        self.boundary = self.boundary + self.unreached(v) - 1;
        self.cells[v] |= PLACED;
        if self.unreached(v) == 0 {
            return;
        }
        self.reach(graph, v, &mut changed);
        for neighbour in graph.neighbours(v) {
            self.reach(graph, neighbour, &mut changed);
        }
        debug_assert_eq!(self.unreached(v), 0);
    }

    /// Puts a guard on an unreached junction ahead of need, which makes no later step cheaper.
    pub fn guard(&mut self, graph: &Reduced, v: Junction, mut changed: impl FnMut(Junction, u32)) {
        debug_assert!(!self.is_reached(v));
        self.boundary += 1;
        self.reach(graph, v, &mut changed);
    }

    #[inline(always)]
    fn reach(&mut self, graph: &Reduced, v: Junction, changed: &mut impl FnMut(Junction, u32)) {
        if self.is_reached(v) {
            return;
        }
        self.cells[v] |= REACHED;
        // `for_each` is faster than `for` on an `Iterator::chain`, which `neighbourhood` is.
        graph.neighbourhood(v).for_each(|near| {
            self.cells[near] -= ONE_UNREACHED;
            changed(near, self.unreached(near));
        });
    }
}
