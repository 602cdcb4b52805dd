//! Improves a layout of a large graph, and keeps its overall shape.
//!
//! Invariant: the result never ranks below the layout that was given.

use super::{anneal, beam, cuts};
use crate::solve::budget::Budget;
use crate::solve::reduced::{Layout, Reduced};
use crate::solve::tuning;

/// Cuts and annealing in turns. Annealing shifts the boundary, and a cut then straightens it.
pub(crate) fn throughout(graph: &Reduced, start: Layout, budget: &mut Budget<'_>) -> Layout {
    let passes = budget.left() / graph.size() as u64;
    let turns = (passes / tuning::PASSES_PER_REFINING_TURN).clamp(1, tuning::MOST_REFINING_TURNS);
    let mut best = start;
    for turns_left in (1..=turns).rev() {
        best = budget.within(budget.left() / turns_left, |budget| {
            let tight =
                budget.within(budget.left() / 3, |budget| cuts::tighten(graph, best, budget));
            let annealed = anneal::anneal(graph, &tight, budget);
            std::cmp::min_by_key(annealed, tight, Layout::rank)
        });
    }
    best
}

/// Beam searches across one peak at a time. A short stretch affords a far wider beam than the whole.
pub(crate) fn at_peaks(graph: &Reduced, start: Layout, budget: &mut Budget<'_>) -> Layout {
    let share = budget.left() / budget.pick(&tuning::PEAKS_PER_TASK);
    let mut best = start;
    while budget.has_work() {
        let mirrored = budget.pick(&[false, true]).then(|| best.mirrored(graph));
        let layout = mirrored.as_ref().unwrap_or(&best);
        let peak = layout.steps_within(graph, layout.agents - 1);
        let mut reach =
            || layout.agents as usize * (2 + budget.random.below(tuning::LONGEST_PEAK_REACH));
        let first = peak.saturating_sub(reach()).max(1);
        let end = graph.len().min(peak + reach());
        let kept = [&layout.junctions[..first], &layout.junctions[end..]];
        budget.spend(30 * graph.size());

        let agents = best.agents;
        let search =
            |budget: &mut Budget<'_>| beam::search(graph, kept, agents - 1, agents, budget);
        if let Some(found) = budget.within(share, search) {
            best = std::cmp::min_by_key(best, found, Layout::rank);
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::reduced::{Junction, samples};

    /// In a shuffled layout, a stretch often holds junctions that nothing before it leads to.
    #[test]
    fn refining_any_layout_names_each_junction_once_and_ranks_no_lower() {
        let stop = Default::default();
        for seed in 0..100 {
            let mut budget = Budget::new(u64::MAX, seed, &stop);
            let count = 2 + 3 * seed as usize;
            let graph = samples::connected(count, seed as usize % 9, &mut budget.random);
            let mut sequence: Vec<Junction> = graph.junctions().collect();
            budget.random.shuffle(&mut sequence);
            let start = Layout::greedy_closure(&graph, &sequence);
            for refine in [throughout, at_peaks] {
                let mut end =
                    budget.within(300_000, |budget| refine(&graph, start.clone(), budget));
                assert!(end.rank() <= start.rank(), "seed {seed}");
                end.junctions.sort_unstable();
                assert!(end.junctions.into_iter().eq(graph.junctions()), "seed {seed}");
            }
        }
    }
}
