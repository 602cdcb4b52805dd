//! The positions of an exhaustive search, and the steps between them.
//!
//! A node is *placed* once it has been appended to the layout, and *reached* once it or a
//! neighbour has been. The *boundary* is the nodes that are reached and not placed. A position is
//! *lost* if no way to place the rest stays within the limit.
//!
//! The search and the checker both move by these rules. The lemmas are those of `docs/theory.md`.

use super::bits::Bits;
use super::cost::step_cost;
use super::multigraph::Multigraph;

#[derive(Clone, Copy, Debug)]
pub(crate) struct TracePosition<const W: usize> {
    /// Once the greedy steps have been taken, this alone tells the position (lemma 11).
    pub reached: Bits<W>,
    pub unplaced: Bits<W>,
    /// The size of the boundary.
    pub boundary: u32,
}

/// A graph of at most `64 * W` nodes, and what a step on it may cost.
pub(crate) struct StepRules<const W: usize> {
    /// Each node with its neighbours.
    pub near: Vec<Bits<W>>,
    /// The neighbours to which it has an exit.
    exits: Vec<Bits<W>>,
    has_exits: bool,
    pub limit: u32,
}

impl<const W: usize> StepRules<W> {
    pub fn new(graph: &Multigraph, limit: u32) -> Self {
        let mut near = Vec::new();
        let mut exits: Vec<Bits<W>> = Vec::new();
        for v in 0..graph.len() {
            near.push(graph.neighbours(v).chain([v]).collect());
            let own_exits = graph.bundles(v).iter().filter(|bundle| bundle.is_exit);
            exits.push(own_exits.map(|bundle| bundle.to as usize).collect());
        }
        let has_exits = exits.iter().any(|exits| !exits.is_empty());
        Self { near, exits, has_exits, limit }
    }

    /// Nothing is placed.
    pub fn start(&self) -> TracePosition<W> {
        TracePosition {
            reached: Bits::EMPTY,
            unplaced: (0..self.near.len()).collect(),
            boundary: 0,
        }
    }

    /// What it costs to append `v`, which is not placed.
    #[inline]
    pub fn cost(&self, position: &TracePosition<W>, v: usize) -> u32 {
        self.cost_reaching(position, v, (self.near[v] - position.reached).len())
    }

    #[inline]
    fn cost_reaching(&self, position: &TracePosition<W>, v: usize, newly_reached: u32) -> u32 {
        // b(S + v) = b(S) + |N[v] − N[S]| − 1, as v is placed.
        let has_exit = !(self.exits[v] - position.reached).is_empty();
        step_cost(position.boundary + newly_reached - 1, has_exit)
    }

    #[inline]
    pub fn append(&self, position: &mut TracePosition<W>, v: usize) {
        self.append_reaching(position, v, (self.near[v] - position.reached).len());
    }

    #[inline]
    fn append_reaching(&self, position: &mut TracePosition<W>, v: usize, newly_reached: u32) {
        debug_assert!(position.unplaced.has(v));
        position.reached = position.reached | self.near[v];
        position.unplaced.remove(v);
        position.boundary = position.boundary + newly_reached - 1;
    }

    /// Takes *greedy steps* until none is left: those within the limit that reach at most one node.
    /// No win is thrown away, and their order does not matter (lemma 10).
    ///
    /// `before` is the reached set of the parent position: only nodes next to one that was reached
    /// since can have become greedy. Calls `appended` for each step, and gives the number of nodes
    /// that were looked at.
    #[inline]
    pub fn take_greedy_steps(
        &self,
        position: &mut TracePosition<W>,
        mut before: Bits<W>,
        mut appended: impl FnMut(usize),
    ) -> usize {
        let mut looked_at = 0;
        // These would be greedy steps if the boundary were smaller.
        let mut waiting = Bits::EMPTY;
        loop {
            let mut candidates = std::mem::replace(&mut waiting, Bits::EMPTY);
            for v in (position.reached - before).members() {
                candidates = candidates | self.near[v];
            }
            before = position.reached;
            let unplaced_before = position.unplaced;
            for v in (candidates & position.unplaced).members() {
                looked_at += 1;
                let unreached = self.near[v] - position.reached;
                if !unreached.has_at_most_one() {
                    continue;
                }
                let newly_reached = u32::from(!unreached.is_empty());
                if self.cost_reaching(position, v, newly_reached) <= self.limit {
                    self.append_reaching(position, v, newly_reached);
                    appended(v);
                } else {
                    waiting.insert(v);
                }
            }
            if position.unplaced == unplaced_before {
                return looked_at;
            }
        }
    }

    /// Whether a step to a boundary of b + 1 would pass the limit, even by an exit. Every step that is
    /// not greedy reaches two nodes or more, so after the greedy steps none is then possible.
    #[inline]
    pub fn is_full(&self, position: &TracePosition<W>) -> bool {
        step_cost(position.boundary + 1, self.has_exits) > self.limit
    }

    /// Those of `lost`, steps known to lose at `position`, that still lose after the step `v` and
    /// its greedy steps. They are the ones that could have been taken just before `v` (lemma 13).
    #[inline]
    pub fn still_lost(&self, position: &TracePosition<W>, v: usize, lost: Bits<W>) -> Bits<W> {
        let mut still_lost = Bits::EMPTY;
        if lost.is_empty() {
            return still_lost;
        }
        let mut after = *position;
        self.append(&mut after, v);
        for other in lost.members() {
            let newly_reached = (self.near[other] - after.reached).len();
            // b(S + v + q) = b(S + v) + |N[q] − N[S + v]| − 1, as q is placed. Lemma 13 asks that
            // b(S + v + q) + 2 be within the limit. The 1 is taken last, so nothing falls below 0.
            if step_cost(after.boundary + newly_reached, false) - 1 <= self.limit {
                still_lost.insert(other);
            }
        }
        still_lost
    }
}

/// `set`, and all that repeating a permutation carries it to.
pub(crate) fn with_images<const W: usize>(mut set: Bits<W>, images: &[usize]) -> Bits<W> {
    for v in set.members() {
        let mut image = images[v];
        while !set.has(image) {
            set.insert(image);
            image = images[image];
        }
    }
    set
}
