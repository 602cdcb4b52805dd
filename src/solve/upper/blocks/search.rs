//! What a skeleton needs, by a depth-first search over the nodes that are reached.
//!
//! Meeting a demand and taking a greedy step are never wrong, so they are done at once, and the only
//! choice is where to put a new guard. That is next to a guard whose demand is met, or on a
//! node with a large demand that can be met there and then.
//!
//! A later state with fewer guards is almost never worse than an earlier one. So when such a state
//! fails, the earlier one is given up too. That may miss a layout, but no bound rests on this search.

use foldhash::HashSet;

use crate::solve::budget::Budget;
use crate::solve::reduced::step_cost;
use crate::solve::tuning;

/// A set of nodes, a bit for each.
type NodeSet = u128;

pub(super) const MOST_NODES: usize = NodeSet::BITS as usize;
/// The anchor's node. In the skeleton of the whole graph, which has no anchor, it has no neighbours.
pub(super) const ANCHOR: usize = 0;

#[derive(PartialEq, Eq, Hash)]
pub(super) struct NodeMasks {
    pub neighbours: NodeSet,
    /// The neighbours that lie across an exit.
    pub exits: NodeSet,
    pub demand: u32,
}

#[derive(PartialEq, Eq, Hash)]
pub(super) struct SkeletonProblem {
    pub nodes: Vec<NodeMasks>,
    pub cycle_rank: u32,
}

#[derive(Clone, Copy)]
pub(super) enum SkeletonMove {
    Reach(usize),
    MeetDemand(usize),
    Place(usize),
}

pub(super) struct SkeletonSolution {
    /// The agents that it takes, not counting a guard who stays on the anchor.
    pub need: u32,
    /// Whether the moves start from a guard on the anchor, who is one of those agents.
    pub is_open: bool,
    pub moves: Vec<SkeletonMove>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct SkeletonState {
    reached: NodeSet,
    /// The nodes whose demands have been met.
    met: NodeSet,
    placed: NodeSet,
}

impl SkeletonState {
    fn guards(self) -> NodeSet {
        self.reached & !self.placed
    }
}

fn members(mut set: NodeSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let node = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(node)
    })
}

impl SkeletonProblem {
    /// The least need that is found. Gives nothing if the search is too long.
    pub fn solve(
        &self,
        guards_beside_cycles: u32,
        budget: &mut Budget<'_>,
    ) -> Option<SkeletonSolution> {
        let hardest = self.nodes.iter().map(|node| node.demand).max()?;
        let is_hard = |&node: &usize| self.nodes[node].demand + tuning::LEVELS_IN_DETAIL > hardest;
        let hard = (0..self.nodes.len()).filter(is_hard).map(|node| 1 << node).sum();
        let most_guards = self.cycle_rank + guards_beside_cycles;
        let anchor = 1 << ANCHOR;
        for need in hardest + 1..=hardest + most_guards + 1 {
            for is_open in [true, false] {
                let mut search = SkeletonSearch {
                    nodes: &self.nodes,
                    hard,
                    room: need,
                    most_guards: most_guards.min(need - 1),
                    seen: HashSet::default(),
                    moves: Vec::new(),
                };
                let placed = if is_open { 0 } else { anchor };
                let is_found =
                    search.finish(SkeletonState { reached: anchor, met: anchor, placed }).is_ok();
                budget.spend(1000 * search.seen.len() + 20 * self.nodes.len());
                if is_found {
                    return Some(SkeletonSolution { need, is_open, moves: search.moves });
                }
            }
        }
        None
    }
}

struct SkeletonSearch<'p> {
    nodes: &'p [NodeMasks],
    /// The nodes where a guard may be put that is next to no other.
    hard: NodeSet,
    /// The agents that may be used.
    room: u32,
    most_guards: u32,
    seen: HashSet<SkeletonState>,
    moves: Vec<SkeletonMove>,
}

impl SkeletonSearch<'_> {
    /// Each call reaches another node, so the depth is at most `MOST_NODES`.
    /// The error is the smallest set of guards that has failed, here or further on.
    fn finish(&mut self, mut state: SkeletonState) -> Result<(), NodeSet> {
        while self.take_safe_moves(&mut state) {}
        if state.placed.count_ones() as usize == self.nodes.len() {
            return Ok(());
        }
        let guards = state.guards().count_ones();
        let is_too_long = self.seen.len() >= tuning::MOST_SKELETON_STATES;
        if guards >= self.most_guards || is_too_long || !self.seen.insert(state) {
            return Err(state.guards());
        }
        let ready = members(state.guards() & state.met);
        let next_to_guards = ready.fold(0, |near, guard| near | self.nodes[guard].neighbours);
        let can_meet_demand = |&node: &usize| guards + 1 + self.nodes[node].demand <= self.room;
        let mut afar: Vec<usize> = members(self.hard & !next_to_guards & !state.reached).collect();
        afar.retain(can_meet_demand);
        afar.sort_by_key(|&node| std::cmp::Reverse(self.nodes[node].demand));

        let made = self.moves.len();
        for node in members(next_to_guards & !state.reached).chain(afar) {
            self.moves.push(SkeletonMove::Reach(node));
            let Err(failed) =
                self.finish(SkeletonState { reached: state.reached | 1 << node, ..state })
            else {
                return Ok(());
            };
            self.moves.truncate(made);
            let fewer = failed.count_ones() < guards;
            if fewer || failed == state.guards() || (guards == 1 && failed.count_ones() == 1) {
                return Err(failed);
            }
        }
        Err(state.guards())
    }

    /// Meets each demand that can be met, and takes each greedy step. Tells whether there were any.
    fn take_safe_moves(&mut self, state: &mut SkeletonState) -> bool {
        let made = self.moves.len();
        for guard in members(state.guards()) {
            let node = &self.nodes[guard];
            let guards = state.guards().count_ones();
            if state.met >> guard & 1 == 0 {
                if guards + node.demand > self.room {
                    continue;
                }
                state.met |= 1 << guard;
                self.moves.push(SkeletonMove::MeetDemand(guard));
            }
            let beyond = node.neighbours & !state.reached;
            let boundary = guards + beyond.count_ones() - 1;
            if boundary <= guards && step_cost(boundary, beyond & node.exits != 0) <= self.room {
                self.moves.extend(members(beyond).map(SkeletonMove::Reach));
                self.moves.push(SkeletonMove::Place(guard));
                state.reached |= beyond;
                state.placed |= 1 << guard;
            }
        }
        self.moves.len() > made
    }
}
