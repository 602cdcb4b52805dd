//! Trees that hang on the rest of a graph by one bundle.
//!
//! Once the node that such a tree hangs on has a guard, placing the whole tree reaches nothing but
//! the tree itself. That is a commitment, in which each node is its own partner. So whenever there
//! are agents to spare for it, it is the only move worth trying (lemma 12 of `docs/theory.md`).

use std::cmp::Reverse;

use crate::proof::{Bits, StepRules, TracePosition};

pub(super) struct HangingTree<const W: usize> {
    anchor: usize,
    members: Bits<W>,
    /// A way to place the members: each after its children, and the costliest child first.
    pub order: Vec<usize>,
    /// What that costs beyond the size of the boundary.
    extra: u32,
}

impl<const W: usize> HangingTree<W> {
    /// Every hanging tree of two nodes or more that avoids `kept`, each before those within it.
    pub fn all(steps: &StepRules<W>, kept: Option<usize>) -> Vec<Self> {
        let count = steps.near.len();
        let mut trees: Vec<Self> = Vec::new();
        // For each node, the trees that hang on it.
        let mut hanging_on = vec![Vec::new(); count];
        let mut rest = steps.start().unplaced;
        let mut candidates: Vec<usize> = (0..count).collect();
        while let Some(root) = candidates.pop() {
            let mut neighbours = steps.near[root] & rest;
            neighbours.remove(root);
            if !rest.has(root) || neighbours.len() != 1 || kept == Some(root) {
                continue;
            }
            let Some(anchor) = neighbours.members().next() else { continue };

            let mut children: Vec<&Self> = hanging_on[root].iter().map(|&at| &trees[at]).collect();
            children.sort_by_key(|child| Reverse(child.extra));
            let mut order: Vec<usize> =
                children.iter().flat_map(|child| child.order.iter().copied()).collect();
            order.push(root);

            rest.remove(root);
            candidates.push(anchor);
            hanging_on[anchor].push(trees.len());
            trees.push(Self::new(steps, anchor, order));
        }
        // A lone leaf is a greedy step.
        trees.retain(|tree| tree.order.len() > 1);
        trees.reverse();
        trees
    }

    fn new(steps: &StepRules<W>, anchor: usize, order: Vec<usize>) -> Self {
        let mut position = steps.start();
        position.reached.insert(anchor);
        position.boundary = 1;
        let mut peak = 0;
        for &v in &order {
            peak = peak.max(steps.cost(&position, v));
            steps.append(&mut position, v);
        }
        debug_assert_eq!(position.boundary, 1);
        Self { anchor, members: order.iter().copied().collect(), order, extra: peak - 1 }
    }

    /// Whether it is untouched, and can be placed now within the limit.
    #[inline]
    pub fn fits(&self, position: &TracePosition<W>, limit: u32) -> bool {
        position.boundary + self.extra <= limit
            && position.reached.has(self.anchor)
            && (position.reached & self.members).is_empty()
    }
}
