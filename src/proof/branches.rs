//! Checks branches that are joined to one another (lemma 5 of `docs/theory.md`).
//!
//! Each of three disjoint branches has a moment at which it holds all the guards that it needs. At
//! the middle one of these moments, another guard stands on the way between the other two. `linked`
//! does the same for more branches. A tree's proof joins three branches thousands of times, so that
//! case has a quicker formula for the same cost: the greatest of the three costs and of
//! min over i of (cᵢ + 1 if a path round branch i joins the other two, else cᵢ).

use super::linked::linked_cost;
use super::multigraph::Multigraph;

/// The least cost of a layout, from the `costs` of the branches.
///
/// In `joined`, each branch has been contracted to one of the first nodes, and the other nodes are
/// the links.
pub(super) fn cost(costs: &[u32], joined: &Multigraph) -> u32 {
    let &[a, b, c] = costs else {
        let row = |v| joined.bundles(v).iter().map(|bundle| bundle.to).collect();
        return linked_cost(costs, &(0..joined.len()).map(row).collect::<Vec<_>>());
    };
    let in_the_middle = |middle: usize| costs[middle] + u32::from(has_way_round(joined, middle));
    let cheapest_middle = in_the_middle(0).min(in_the_middle(1)).min(in_the_middle(2));
    cheapest_middle.max(a).max(b).max(c)
}

/// Whether a path that avoids one of three branches joins the other two.
fn has_way_round(joined: &Multigraph, avoided: usize) -> bool {
    let mut is_found = vec![false; joined.len()];
    let mut pending = vec![(avoided + 1) % 3];
    while let Some(v) = pending.pop() {
        if v != avoided && !is_found[v] {
            is_found[v] = true;
            pending.extend(joined.neighbours(v));
        }
    }
    is_found[(avoided + 2) % 3]
}
