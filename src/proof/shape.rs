//! The bounds that can be seen at a glance (lemma 8 of `docs/theory.md`).

use super::reduced::{Measure, ReducedGraph};
use crate::graph::Graph;
use crate::target::Target;

/// The agents, or the width, that a graph needs because it has a vertex, an edge, a cycle or a
/// junction.
pub(super) fn bound(graph: &Graph, target: Target, measure: Measure) -> u32 {
    if measure == Measure::Pathwidth {
        let reduced = ReducedGraph { graph, measure };
        let mut junctions = graph.vertices().filter(|&v| reduced.is_junction(v));
        return junctions.any(|v| reduced.neighbours(v.index()).next().is_some()).into();
    }
    if !is_paths(graph) {
        return 2;
    }
    // The thief of `lbm` can sit in a city that has no roads.
    let has_hiding_place =
        graph.edge_count() > 0 || (target == Target::Lbm && graph.vertex_count() > 0);
    u32::from(has_hiding_place)
}

/// Whether every component is a path.
fn is_paths(graph: &Graph) -> bool {
    if graph.vertices().any(|v| graph.degree(v) > 2) {
        return false;
    }
    // Walking from every dead end covers each path twice, and no cycle.
    let dead_ends = graph.vertices().filter(|&v| graph.degree(v) == 1);
    let length = |end| Measure::Agents.chain(graph, graph.links(end)[0]).count();
    dead_ends.map(length).sum::<usize>() == 2 * graph.edge_count()
}
