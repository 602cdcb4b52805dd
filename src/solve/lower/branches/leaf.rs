//! Searches a small branch exhaustively, with all the bundles that its spanning tree left out.

use super::labelled::Labelled;
use crate::proof::Measure;
use crate::solve::budget::Budget;
use crate::solve::lower::{Exhaustive, Finding, Lower};
use crate::solve::reduced::{Junction, Layout, Reduced};
use crate::solve::tuning;

/// A bound of one more than the label at `top`, if a short search shows it. `places` is scratch.
pub(super) fn bound(
    labelled: &Labelled<'_>,
    top: Junction,
    places: &mut [Junction],
    budget: &mut Budget<'_>,
) -> Option<Lower> {
    if labelled.size(top) == 1 {
        return None;
    }
    let known = labelled.label(top.index()).need();
    let members = labelled.members(top.index());
    let branch = labelled.graph.induced(&members, places);
    budget.spend(500 + 40 * branch.size());
    if has_exact_labels(&branch) {
        return None;
    }
    if Layout::greedy_closure(&branch, &Vec::from_iter(branch.junctions())).agents <= known {
        return None;
    }
    let mut search = Exhaustive::new(&branch, tuning::LEAF_TABLE_BYTES)?;
    budget.spend(5_000 + 100 * branch.size());
    let finding = budget.within(tuning::LEAF_WORK, |budget| search.decide(known, budget));
    let Finding::TooFew = finding else { return None };
    let Lower { agents, witness } = search.refuted(known + 1);
    Some(Lower { agents, witness: witness.expanded(|v| [members[v]]) })
}

/// Whether the labels are exact, so that a search would add nothing. They are for a tree whose
/// bundles are all exits, and under pathwidth for any tree.
fn has_exact_labels(branch: &Reduced) -> bool {
    let mut bundles = branch.junctions().flat_map(|v| branch.bundles(v));
    branch.cycle_rank() == 0
        && (branch.measure() == Measure::Pathwidth || bundles.all(|bundle| bundle.is_exit()))
}
