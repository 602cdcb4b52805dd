//! Leads a layout through smallest cuts, which maximum flows find.
//!
//! Take a window of the layout, with A placed before it and B placed after it. Of the sets between
//! A and B, let Z have the smallest boundary. The window's junctions that are in Z are moved ahead
//! of the others, each in its old order.
//!
//! Invariant: no step's boundary grows. Each set X that the window passed becomes X ∩ Z or X ∪ Z.
//! The size b of a boundary is submodular, so b(X ∩ Z) + b(X ∪ Z) ≤ b(X) + b(Z), and neither term
//! on the left is below b(Z). This straightens a long boundary at once, where annealing would have
//! to do it junction by junction.

use std::ops::Range;

use crate::solve::budget::Budget;
use crate::solve::reduced::{Junction, Layout, Reduced, flow};
use crate::solve::tuning;

/// Passes over the layout with windows of random lengths, until that stops helping.
pub(crate) fn tighten(graph: &Reduced, start: Layout, budget: &mut Budget<'_>) -> Layout {
    let mut windows = Windows::new(graph, &start);
    let mut best = start;
    let mut idle_passes = 0;
    while budget.has_work() && idle_passes < tuning::IDLE_CUT_PASSES {
        let length = best.agents as usize * budget.pick(&tuning::CUT_WINDOWS);
        let length = length.min(graph.len() / 2).max(1);
        let mut first = 1 + budget.random.below(length);
        while first + 1 < graph.len() && budget.has_work() {
            let end = (first + length).min(graph.len() - 1);
            windows.lead_through_cut(first..end, budget);
            first = end;
        }
        let layout = Layout::greedy_closure(graph, &windows.sequence);
        budget.spend(12 * graph.size());
        idle_passes = if layout.agents < best.agents { 0 } else { idle_passes + 1 };
        if layout.rank() < best.rank() {
            best = layout;
        }
    }
    best
}

struct Windows<'g> {
    graph: &'g Reduced,
    sequence: Vec<Junction>,
    /// Each junction's index in the sequence.
    place: Vec<usize>,
    /// For `Reduced::induced`.
    scratch: Vec<Junction>,
}

impl<'g> Windows<'g> {
    fn new(graph: &'g Reduced, layout: &Layout) -> Self {
        let mut place = vec![0; graph.len()];
        for (index, &v) in layout.junctions.iter().enumerate() {
            place[v] = index;
        }
        let scratch = vec![Junction::NONE; graph.len()];
        Self { graph, sequence: layout.junctions.clone(), place, scratch }
    }

    fn lead_through_cut(&mut self, window: Range<usize>, budget: &mut Budget<'_>) {
        let graph = self.graph;
        let mut members = self.sequence[window.clone()].to_vec();
        let neighbours = members.iter().flat_map(|&v| graph.neighbours(v));
        let mut beyond: Vec<Junction> =
            neighbours.filter(|&near| self.place[near] >= window.end).collect();
        beyond.sort_unstable();
        beyond.dedup();
        members.extend(beyond);

        // The flow runs from the boundary before the window to the boundary after it.
        let part = graph.induced(&members, &mut self.scratch);
        let is_source = |&v: &Junction| {
            graph.neighbours(members[v]).any(|near| self.place[near] < window.start)
        };
        let sources: Vec<Junction> = part.junctions().filter(is_source).collect();
        let sinks: Vec<Junction> = part.junctions().skip(window.len()).collect();
        budget.spend(20 * part.size());
        let is_before = flow::before_least_cut(&part, &sources, &sinks, budget);

        let side = |wanted: bool| {
            let is_before = &is_before;
            (0..window.len()).filter(move |&index| is_before[index] == wanted)
        };
        for (place, index) in window.clone().zip(side(true).chain(side(false))) {
            self.sequence[place] = members[index];
            self.place[members[index]] = place;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::reduced::{LayoutPosition, samples};

    fn boundary(graph: &Reduced, placed: impl IntoIterator<Item = Junction>) -> u32 {
        let mut position = LayoutPosition::new(graph);
        placed.into_iter().for_each(|v| position.append(graph, v, |_, _| {}));
        position.boundary()
    }

    #[test]
    fn a_window_passes_its_smallest_boundary_and_gains_no_larger_one() {
        let stop = Default::default();
        for seed in 0..200 {
            let mut budget = Budget::new(u64::MAX, seed, &stop);
            let graph = samples::connected(14, seed as usize % 20, &mut budget.random);
            let mut junctions: Vec<Junction> = graph.junctions().collect();
            budget.random.shuffle(&mut junctions);
            let layout = Layout { junctions: junctions.clone(), agents: 0, strain: 0 };
            let mut windows = Windows::new(&graph, &layout);
            windows.lead_through_cut(3..10, &mut budget);

            let boundaries = |order: &[Junction]| -> Vec<u32> {
                (3..=10).map(|end| boundary(&graph, order[..end].iter().copied())).collect()
            };
            let of_subset = |bits: u32| {
                let is_in = |&index: &usize| index < 3 || bits >> (index - 3) & 1 == 1;
                boundary(&graph, (0..10).filter(is_in).map(|index| junctions[index]))
            };
            let [old, new] = [boundaries(&junctions), boundaries(&windows.sequence)];
            assert_eq!(new.iter().copied().min(), (0..1 << 7).map(of_subset).min(), "seed {seed}");
            assert!(new.iter().max() <= old.iter().max(), "seed {seed}");
        }
    }
}
