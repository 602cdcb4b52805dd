//! Splits the sets of a minor so as to spoil a layout of it.
//!
//! In the layout, each set holds a guard for a span of steps. When a set is split, each half must
//! be guarded from the step at which its first neighbour is placed, until its last is reached.
//! Where the two halves' spans overlap, the layout needs one more guard. The best splits overlap on
//! the steps that have no agent to spare.
//!
//! The splits that are weighed are those at each edge of a few random spanning trees of the set, so
//! both halves are connected.

use super::contraction::set_of;
use super::tuning::{NODES_PER_SPLIT, TREES_PER_SET, WEIGHT_PER_SPARE_AGENT};
use crate::proof::{Multigraph, step_cost};
use crate::solve::budget::Budget;
use crate::solve::reduced::Junction;

/// The steps during which a set must be guarded: all from `first` to `last`. If `first` is the
/// later, it is enough to guard it at any one step between the two.
#[derive(Clone, Copy)]
struct Span {
    first: usize,
    last: usize,
}

impl Span {
    fn join(self, other: Self) -> Self {
        Self { first: self.first.min(other.first), last: self.last.max(other.last) }
    }

    /// The least that a neighbour's span must cover to overlap this one: it must begin by this one's
    /// last step, and not end before its first.
    fn to_meet(self) -> Self {
        Self { first: self.last, last: self.first }
    }
}

/// A layout of a minor.
pub(super) struct Layout {
    /// For each node, from the step that reaches it to the step that places it.
    spans: Vec<Span>,
    /// The sum of the weights of the steps before each. A step weighs more the tighter it is.
    weight_before: Vec<f64>,
}

struct Split {
    weight: f64,
    set: usize,
    halves: [Vec<u32>; 2],
}

/// A spanning tree of a set. Its nodes are in preorder, so that a subtree is a run of them.
struct Tree {
    nodes: Vec<u32>,
    parents: Vec<usize>,
    sizes: Vec<usize>,
}

impl Layout {
    pub fn new(minor: &Multigraph, order: &[Junction], limit: u32) -> Self {
        let mut spans = vec![Span { first: usize::MAX, last: 0 }; minor.len()];
        let mut weight_before = vec![0.0];
        let mut boundary = 0;
        for (step, v) in order.iter().map(|v| v.index()).enumerate() {
            let mut bundles = minor.bundles(v).iter();
            let has_exit = bundles.any(|out| out.is_exit && spans[out.to as usize].first > step);
            for near in minor.neighbours(v).chain([v]) {
                if spans[near].first > step {
                    spans[near].first = step;
                    boundary += 1;
                }
            }
            spans[v].last = step;
            boundary -= 1;
            let spare = limit - step_cost(boundary, has_exit);
            let weight = libm::pow(WEIGHT_PER_SPARE_AGENT, spare.into());
            weight_before.push(weight_before[step] + weight);
        }
        Self { spans, weight_before }
    }

    /// Makes the few splits that weigh the most. `sets` cover `base`, and are the minor's nodes.
    pub fn split(&self, base: &Multigraph, sets: &mut Vec<Vec<u32>>, budget: &mut Budget) {
        let set_of = set_of(base, sets);
        let needs: Vec<Span> = (0..base.len()).map(|v| self.need(base, &set_of, v)).collect();
        let mut is_in_tree = vec![false; base.len()];
        budget.spend(TREES_PER_SET * (60 * base.len() + 4 * base.size()));

        let mut splits = Vec::new();
        for (index, set) in sets.iter().enumerate().filter(|(_, set)| set.len() > 1) {
            let tries = (0..TREES_PER_SET).filter_map(|_| {
                let root = budget.pick(set);
                let tree = Tree::random(base, &set_of, root, &mut is_in_tree, budget);
                self.best_split(index, &tree, &needs)
            });
            splits.extend(tries.max_by(|a, b| a.weight.total_cmp(&b.weight)));
        }
        splits.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        splits.truncate(1 + sets.len() / NODES_PER_SPLIT);
        for Split { set, halves: [kept, new], .. } in splits {
            sets[set] = kept;
            sets.push(new);
        }
    }

    /// When the half that holds `v` must be guarded, for the sake of its neighbours in other sets.
    fn need(&self, base: &Multigraph, set_of: &[u32], v: usize) -> Span {
        let near_sets = base.neighbours(v).chain([v]).map(|near| set_of[near] as usize);
        let own = self.spans[set_of[v] as usize].to_meet();
        near_sets.map(|set| self.spans[set].to_meet()).fold(own, Span::join)
    }

    fn best_split(&self, set: usize, tree: &Tree, needs: &[Span]) -> Option<Split> {
        let count = tree.nodes.len();
        let nothing = self.spans[set].to_meet();
        let mut subtree: Vec<Span> = tree.nodes.iter().map(|&v| needs[v as usize]).collect();
        // The needs of the nodes before each place, and of those from it on.
        let mut before = vec![nothing; count + 1];
        let mut from = vec![nothing; count + 1];
        for place in 0..count {
            before[place + 1] = before[place].join(subtree[place]);
        }
        for place in (0..count).rev() {
            from[place] = from[place + 1].join(subtree[place]);
        }

        let mut best = None;
        for top in (1..count).rev() {
            let parent = tree.parents[top];
            subtree[parent] = subtree[parent].join(subtree[top]);
            let rest = before[top].join(from[top + tree.sizes[top]]);
            let weight = self.weight_of_overlap(subtree[top], rest);
            if best.is_none_or(|(heaviest, _)| weight > heaviest) {
                best = Some((weight, top));
            }
        }
        let (weight, top) = best?;
        let mut rest = tree.nodes.clone();
        let cut_off = rest.drain(top..top + tree.sizes[top]).collect();
        Some(Split { weight, set, halves: [rest, cut_off] })
    }

    fn weight_of_overlap(&self, one: Span, other: Span) -> f64 {
        let first = one.first.max(other.first);
        let last = one.last.min(other.last);
        let weight =
            |first: usize, last: usize| self.weight_before[last + 1] - self.weight_before[first];
        if first <= last {
            return weight(first, last);
        }
        // The spans need not overlap. The halves must still be guarded together once, or shift, and
        // can do so at the lightest step between them. That counts half.
        (last..=first).map(|step| weight(step, step)).fold(f64::MAX, f64::min) / 2.0
    }
}

impl Tree {
    /// Grows from a random place on its edge. `is_in_tree` is all false, before and after.
    fn random(
        base: &Multigraph,
        set_of: &[u32],
        root: u32,
        is_in_tree: &mut [bool],
        budget: &mut Budget,
    ) -> Self {
        // Each node, and its parent's place in this list.
        let mut grown = Vec::new();
        let mut edge = vec![(root as usize, 0)];
        while !edge.is_empty() {
            let (v, parent) = edge.swap_remove(budget.random.below(edge.len()));
            if std::mem::replace(&mut is_in_tree[v], true) {
                continue;
            }
            let onward = base.neighbours(v).filter(|&w| set_of[w] == set_of[v] && !is_in_tree[w]);
            edge.extend(onward.map(|w| (w, grown.len())));
            grown.push((v, parent));
        }
        for &(v, _) in &grown {
            is_in_tree[v] = false;
        }
        Self::in_preorder(&grown)
    }

    /// `grown` lists each node after its parent.
    fn in_preorder(grown: &[(usize, usize)]) -> Self {
        let count = grown.len();
        let mut sizes = vec![1; count];
        for (index, &(_, parent)) in grown.iter().enumerate().skip(1).rev() {
            sizes[parent] += sizes[index];
        }
        let mut tree = Self {
            nodes: vec![grown[0].0 as u32; count],
            parents: vec![0; count],
            sizes: vec![count; count],
        };
        let mut places = vec![0; count];
        let mut next_child_place = vec![1; count];
        for (index, &(v, parent)) in grown.iter().enumerate().skip(1) {
            let place = next_child_place[parent];
            next_child_place[parent] += sizes[index];
            next_child_place[index] = place + 1;
            places[index] = place;
            tree.nodes[place] = v as u32;
            tree.parents[place] = places[parent];
            tree.sizes[place] = sizes[index];
        }
        tree
    }
}
