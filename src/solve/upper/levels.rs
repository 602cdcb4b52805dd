//! Lays out a coarse copy of the graph, and refines that layout level by level.
//!
//! Each level joins the junctions of the one before into small connected groups. On the coarsest,
//! a short search can try the different ways round a mesh's holes and handles, between which no
//! local change of a fine layout leads. The scheme is that of multilevel graph partitioning.
//!
//! Invariant: a level's groups are disjoint and cover it, so a coarse layout expands to a fine one.

use super::greedy::{self, Steering};
use super::{refine, restarts};
use crate::solve::budget::Budget;
use crate::solve::reduced::{Junction, Layout, Reduced};
use crate::solve::tuning;

/// A coarser graph, and the junctions of the finer one that each of its own stands for.
struct Level {
    graph: Reduced,
    groups: Vec<Vec<Junction>>,
}

/// Gives nothing if the search is called off before the coarsest level has a layout.
pub(crate) fn layout(graph: &Reduced, budget: &mut Budget<'_>) -> Option<Layout> {
    let small = budget.pick(&tuning::COARSEST_SIZES);
    let mut levels: Vec<Level> = Vec::new();
    let mut sizes = vec![1; graph.len()];
    loop {
        let finer = levels.last().map_or(graph, |level| &level.graph);
        if finer.len() <= small || budget.is_stopped() {
            break;
        }
        let level = coarsened(finer, &sizes, budget);
        sizes = level.groups.iter().map(|group| group.iter().map(|&v| sizes[v]).sum()).collect();
        levels.push(level);
    }

    let coarsest = levels.last().map_or(graph, |level| &level.graph);
    let share = budget.left() / 4;
    let mut layout = budget.within(share, |budget| coarsest_layout(coarsest, budget))?;
    while let Some(Level { groups, .. }) = levels.pop() {
        let finer = levels.last().map_or(graph, |level| &level.graph);
        let members = layout.junctions.iter().flat_map(|&group| &groups[group]);
        let expanded = Layout::greedy_closure(finer, &Vec::from_iter(members.copied()));
        let share = budget.left() / (levels.len() as u64 + 2);
        layout = budget.within(share, |budget| refine::throughout(finer, expanded, budget));
    }
    if graph.len() > tuning::LARGEST_FOR_BEAMS {
        return Some(refine::throughout(graph, layout, budget));
    }
    Some(refine::at_peaks(graph, layout, budget))
}

fn coarsest_layout(graph: &Reduced, budget: &mut Budget<'_>) -> Option<Layout> {
    let start = greedy::rim(graph, budget);
    let first = greedy::sweep(graph, start, Steering::Axis, budget)?;
    restarts::construct(graph, &[first], 0, budget)
}

/// Pairs up neighbours, the small ones first. A junction that finds no partner joins a pair, so each
/// level is at most half as large. `sizes` counts the finest junctions in each.
fn coarsened(graph: &Reduced, sizes: &[u32], budget: &mut Budget<'_>) -> Level {
    let mut order: Vec<Junction> = graph.junctions().collect();
    budget.random.shuffle(&mut order);
    order.sort_by_key(|&v| sizes[v]);
    let mut groups: Vec<Vec<Junction>> = Vec::new();
    let mut group_of = vec![Junction::NONE; graph.len()];
    // The last junction, of those that have chosen, that each is a neighbour of.
    let mut next_to = vec![Junction::NONE; graph.len()];
    for v in order {
        if group_of[v] != Junction::NONE {
            continue;
        }
        graph.neighbours(v).for_each(|near| next_to[near] = v);
        // Partners with many common neighbours make round groups, whose boundaries stay true.
        let likeness = |near: Junction| {
            let looked_at = graph.neighbours(near).take(tuning::NEIGHBOURS_COMPARED);
            let common = looked_at.filter(|&other| next_to[other] == v).count() as u64;
            ((1 + common).pow(2) << 32) / (graph.degree(near) as u64 * u64::from(sizes[near]))
        };
        let free = graph.neighbours(v).filter(|&near| group_of[near] == Junction::NONE);
        if let Some(partner) = free.max_by_key(|&near| likeness(near)) {
            group_of[v] = Junction::at(groups.len());
            group_of[partner] = group_of[v];
            groups.push(vec![v, partner]);
        } else if let Some(host) = graph.neighbours(v).max_by_key(|&near| likeness(near)) {
            group_of[v] = group_of[host];
            groups[group_of[host]].push(v);
        }
    }
    budget.spend(40 * graph.size());
    Level { graph: graph.contracted(&groups, &group_of), groups }
}
