//! Lower bounds from separate branches that are each hard.
//!
//! Take three disjoint connected parts that each need k agents, any two of them joined by a path
//! that avoids the third. While the middle one in time takes its k, a guard stands between the other
//! two, so the whole needs k + 1. On a tree this is the whole truth, and the tree solver's labels
//! find the best such parts. Here they label a spanning tree, and three things are added:
//!
//! - three arcs of a cycle are joined in this way with no centre (`ring.rs`);
//! - a small branch counts for what an exhaustive search of it shows (`leaf.rs`);
//! - more than three parts may force more than one guard between them (`pendant.rs`).

mod labelled;
mod leaf;
mod pendant;
mod ring;
mod witness;

use super::Lower;
use crate::solve::budget::Budget;
use crate::solve::reduced::{Junction, Reduced, SpanningTree};
use crate::solve::tuning;
use labelled::Labelled;
use pendant::Linker;
pub(crate) use witness::of_tree;

/// The bound from one spanning tree and its cycles, in linear time. It is exact on a tree.
pub(crate) fn quick(graph: &Reduced, budget: &mut Budget<'_>) -> Lower {
    let spanning = SpanningTree::random(graph, &mut budget.random);
    Labelled::new(graph, &spanning, budget, |_, _, _| None).lower()
}

/// Tries spanning trees, one at least, for a bound above `known`. It stops at `enough`.
pub(crate) fn search(
    graph: &Reduced,
    mut known: u32,
    enough: u32,
    budget: &mut Budget<'_>,
) -> Option<Lower> {
    let mut best = None;
    let mut places = vec![Junction::NONE; graph.len()];
    while known < enough {
        let root = pendant::root(graph, budget);
        let spanning = SpanningTree::rooted_at(graph, root, &mut budget.random);
        let mut linker = Linker::new(graph, root, budget);
        let largest_leaf = budget.pick(&tuning::LARGEST_LEAVES);
        let labelled = Labelled::new(graph, &spanning, budget, |labelled, v, budget| {
            if budget.is_stopped() {
                None
            } else if labelled.size(v) <= largest_leaf {
                leaf::bound(labelled, v, &mut places, budget)
            } else if labelled.label(v.index()).need() + tuning::LEVELS_LINKED > known {
                linker.bound(labelled, v, budget)
            } else {
                None
            }
        });
        if labelled.need() > known {
            known = labelled.need();
            best = Some(labelled.lower());
        }
        if !budget.has_work() {
            break;
        }
    }
    best
}
