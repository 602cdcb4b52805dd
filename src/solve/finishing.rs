//! Whether so many agents can finish a search from a position, if they may land anywhere.
//!
//! The position is reduced as an opening is, so that a super-source stands for its guards. The
//! exhaustive search then decides each component, while the checker reads its trace.

use super::budget::Budget;
use super::lower::{Finding, decide_checked};
use super::options::SolveOptions;
use super::portfolio::{Goal, search};
use super::reduced::Remainder;
use crate::graph::{Graph, Link, Vertex};
use crate::proof::{CHAINS_WITHOUT_EXIT, Measure};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Finishing {
    /// They can, by cleaning this edge next, in this direction.
    By([Vertex; 2]),
    /// The checker has confirmed that they cannot, without letting dirt back.
    Impossible,
    Undecided,
}

/// A position with some dirt, in which each guard has two dirty edges or more, and an agent is spare.
/// No component of the dirt may be a bare path.
#[derive(Clone, Copy)]
pub(crate) struct QuietPosition<'a> {
    pub graph: &'a Graph,
    /// Indexed by edge.
    pub dirty: &'a [bool],
}

impl QuietPosition<'_> {
    pub fn decide(self, agents: u32, budget: &mut Budget<'_>) -> Finishing {
        let remainder = Remainder::after(self.graph, self.dirty, &[], &[]);
        if agents < 2 && remainder.has_bare_cycle() {
            return Finishing::Impossible;
        }
        let mut order = Vec::new();
        let mut is_decided = true;
        for component in remainder.components() {
            match decide_checked(&component.graph, agents, budget) {
                Finding::Enough(layout) => {
                    order.extend(layout.into_iter().map(|junction| component.vertices[junction]));
                }
                Finding::TooFew => return Finishing::Impossible,
                Finding::Undecided => is_decided = false,
            }
        }
        if is_decided { self.first_move(&order) } else { Finishing::Undecided }
    }

    /// Lets the portfolio look for a way, which suits a large graph. It never shows that there is none.
    pub fn look_for_a_way(self, agents: u32, options: &SolveOptions) -> Finishing {
        let goal = Goal::after(self.graph, self.dirty, &[], &[], agents);
        let found = search(vec![goal], options).remove(0);
        if found.cost <= agents { self.first_move(&found.order) } else { Finishing::Undecided }
    }

    fn first_move(self, order: &[Vertex]) -> Finishing {
        let first = match order.iter().find(|&&v| v != Vertex::NONE) {
            Some(&junction) => Some([junction, self.first_link(junction).to]),
            // Only bare cycles are left.
            None => self.dirty.iter().position(|&is| is).map(|edge| self.graph.ends()[edge]),
        };
        first.map_or(Finishing::Undecided, Finishing::By)
    }

    /// The chain to begin with, to append a junction. Those that need no new guard come first, and an
    /// exit comes last, since the junction's own guard is to leave by it.
    fn first_link(self, junction: Vertex) -> Link {
        let mut to_new_guards = Vec::new();
        for &link in self.graph.links(junction).iter().filter(|link| self.dirty[link.edge]) {
            let end = Measure::Agents.chain(self.graph, link).last().unwrap_or(link.to);
            if end == junction || !self.is_untouched_junction(end) {
                return link;
            }
            to_new_guards.push((end, link));
        }
        to_new_guards.sort_unstable();
        let mut bundles = to_new_guards.chunk_by(|a, b| a.0 == b.0);
        let exit = bundles.find(|bundle| bundle.len() < CHAINS_WITHOUT_EXIT).map(|exit| exit[0].0);
        let other = to_new_guards.iter().find(|&&(end, _)| Some(end) != exit);
        other.unwrap_or(&to_new_guards[0]).1
    }

    fn is_untouched_junction(self, v: Vertex) -> bool {
        Measure::Agents.is_junction(self.graph, v)
            && self.graph.links(v).iter().all(|link| self.dirty[link.edge])
    }
}
