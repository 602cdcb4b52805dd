//! Looks for an argument that a person can follow, where a search has given the bound.
//!
//! The portfolio keeps whichever argument reaches a bound first, and on a small graph that is the
//! exhaustive search. The methods here are the portfolio's own, and the checker confirms what they find.

use super::bound::{Argument, Bound, UncheckedBound};
use super::budget::Budget;
use super::certifier::Certifier;
use super::lower::{Lower, branches, crossing, degeneracy};
use super::options::SolveOptions;
use super::reduced::{Component, Junction, Remainder};
use crate::graph::{Graph, Vertex};
use crate::proof::{LastRule, Measure, MinorRule};
use crate::target::Target;

/// Whether the last rule of its proof is a computation too long to follow.
pub(crate) fn rests_on_search(bound: &Bound) -> bool {
    match bound.checked().last_rule() {
        LastRule::Entrances { .. } => true,
        LastRule::Minor { rule, .. } => *rule != MinorRule::Degree,
        LastRule::Shape | LastRule::Crossing { .. } | LastRule::Branches { .. } => false,
    }
}

/// The same bound by a plainer argument, if one is found with about so much work.
pub(crate) fn plainer(graph: &Graph, target: Target, bound: &Bound, work: u64) -> Option<Bound> {
    let value = u32::try_from(bound.value()).ok().filter(|_| rests_on_search(bound))?;
    let options = SolveOptions::default();
    let components = Remainder::whole(graph, Measure::Agents).components();
    let share = work / (2 * components.len().max(1)) as u64;
    for component in &components {
        for argument in [Argument::Crossing, Argument::Degeneracy, Argument::Branches] {
            let mut budget = Budget::new(share, 0, &options.stop);
            let reduced = &component.graph;
            let found = match argument {
                Argument::Crossing => between_corners(graph, component, &mut budget)
                    .filter(|lower| lower.agents == value)
                    .or_else(|| crossing::bound(reduced, value, &mut budget)),
                Argument::Degeneracy => Some(degeneracy::bound(reduced, &mut budget)),
                _ => branches::search(reduced, value.saturating_sub(1), value, &mut budget),
            };
            let Some(lower) = found.filter(|lower| lower.agents == value) else { continue };
            let witness = lower.witness.expanded(|v| [component.vertices[v]]);
            let mut certifier = Certifier::new(graph, target, Measure::Agents);
            certifier.offer(UncheckedBound { value, argument, witness }, &options);
            let checked = certifier.finish(&options, 1);
            // A search for branches may come back with one part that was itself searched.
            if checked.value() == bound.value() && !rests_on_search(&checked) {
                return Some(checked);
            }
        }
    }
    None
}

/// The rows and columns between the graph's vertices of degree 2, if it has just four, as a grid does.
/// In a small grid those are no farther apart than other vertices, so the usual search misses them.
fn between_corners(graph: &Graph, component: &Component, budget: &mut Budget<'_>) -> Option<Lower> {
    let bends: Vec<Vertex> = graph.vertices().filter(|&v| graph.degree(v) == 2).take(5).collect();
    let junction = |v| component.vertices.iter().position(|&other| other == v).map(Junction::at);
    let corner =
        |bend| graph.neighbours(bend).into_iter().map(junction).collect::<Option<Vec<_>>>();
    let corners: Vec<_> = bends.into_iter().map(corner).collect::<Option<_>>()?;
    let corners: [Vec<Junction>; 4] = corners.try_into().ok()?;
    let rounds = [[0, 1, 2, 3], [0, 2, 1, 3], [0, 1, 3, 2]];
    let frames = rounds.map(|round| round.map(|at| corners[at].clone()));
    let found = frames.iter().filter_map(|it| crossing::in_frame(&component.graph, it, 1, budget));
    found.max_by_key(|&(lines, _)| lines).map(|(_, lower)| lower)
}
