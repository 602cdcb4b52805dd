//! What a tree needs when agents can only walk in from its root.
//!
//! A leaf needs 1. A vertex whose two neediest children need a ≥ b needs max(a, b + 1), with b = 0
//! for an only child. That is enough: one agent stays on the vertex while the others clear each child
//! but the neediest, and then all go into that one. No fewer will do: of those two children, the one
//! that is finished first is cleared while an agent holds the vertex, or is busy in the other.
//! `docs/theory.md` has the proof in full.

use crate::solve::tree::{Node, Tree};

/// A node and all below it.
#[derive(Clone, Copy)]
struct Branch {
    nodes: u32,
    /// The edges down to its deepest leaf.
    height: u32,
    /// The three highest needs among its children, highest first. A need is at most log₂ n + 1.
    needs: [u8; 3],
}

impl Branch {
    const LEAF: Self = Self { nodes: 1, height: 0, needs: [0; 3] };

    fn need(self) -> u8 {
        self.needs[0].max(self.needs[1] + 1)
    }

    fn add_need(&mut self, mut need: u8) {
        for kept in &mut self.needs {
            if need > *kept {
                std::mem::swap(kept, &mut need);
            }
        }
    }

    /// What the branch would need without one child, whose own need is `absent`.
    fn need_without(self, absent: u8) -> u8 {
        let [first, second, third] = self.needs;
        if absent == first {
            second.max(third + 1)
        } else if absent == second {
            first.max(third + 1)
        } else {
            self.need()
        }
    }
}

/// The measures of each branch of one tree.
#[derive(Default)]
pub(super) struct Outward {
    branches: Vec<Branch>,
}

impl Outward {
    pub fn measure(&mut self, tree: &Tree) {
        self.branches.clear();
        self.branches.resize(tree.len(), Branch::LEAF);
        // In preorder a node's children come after it.
        for node in (1..tree.len()).rev() {
            let child = self.branches[node];
            let parent = &mut self.branches[tree.parent(node as Node) as usize];
            parent.nodes += child.nodes;
            parent.height = parent.height.max(child.height + 1);
            parent.add_need(child.need());
        }
    }

    /// For each node, what the whole tree would need with that node as its root.
    pub fn needs_from_each_node(&self, tree: &Tree) -> Vec<u8> {
        let mut all_round = self.branches.clone();
        // Rerooting at a child makes its parent one more child of it. Parents are done first.
        for node in 1..tree.len() {
            let parent = all_round[tree.parent(node as Node) as usize];
            all_round[node].add_need(parent.need_without(self.branches[node].need()));
        }
        all_round.into_iter().map(Branch::need).collect()
    }

    pub fn need(&self, node: Node) -> u32 {
        self.branches[node as usize].need().into()
    }

    pub fn height(&self, node: Node) -> u32 {
        self.branches[node as usize].height
    }

    /// How many nodes the branch has.
    pub fn size(&self, node: Node) -> u32 {
        self.branches[node as usize].nodes
    }

    pub fn children(&self, node: Node) -> impl Iterator<Item = Node> + '_ {
        let end = node + self.size(node);
        let mut next = node + 1;
        std::iter::from_fn(move || {
            let child = (next < end).then_some(next)?;
            next += self.size(child);
            Some(child)
        })
    }

    /// The child to clear last: the neediest. Among equals it is the deepest, since those who go
    /// there last may never have to walk back.
    pub fn last_child(&self, node: Node) -> Option<Node> {
        self.children(node).max_by_key(|&child| (self.need(child), self.height(child)))
    }
}
