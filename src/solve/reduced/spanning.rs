//! Random spanning trees.

use super::graph::{Junction, Reduced};
use crate::random::Random;

pub(crate) struct SpanningTree {
    /// Every junction, each after its parent. Siblings stand together.
    pub order: Vec<Junction>,
    /// `NONE` for the root.
    pub parent: Vec<Junction>,
    /// Where each junction's children start and end in `order`.
    children: Vec<[u32; 2]>,
}

impl SpanningTree {
    /// A tree from the super-source, or else from anywhere.
    pub fn random(graph: &Reduced, random: &mut Random) -> Self {
        let root = if graph.has_source() { 0 } else { random.below(graph.len()) };
        Self::rooted_at(graph, Junction::at(root), random)
    }

    /// By a coin's toss, the tree grows breadth first, or from its unexplored junctions in random order.
    pub fn rooted_at(graph: &Reduced, root: Junction, random: &mut Random) -> Self {
        let at_random = random.below(2) == 1;
        let mut tree = Self {
            order: vec![root],
            parent: vec![Junction::NONE; graph.len()],
            children: vec![[0; 2]; graph.len()],
        };
        let mut queue = vec![root];
        for next in 0..graph.len() {
            if at_random {
                let other = next + random.below(queue.len() - next);
                queue.swap(next, other);
            }
            let v = queue[next];
            let first_child = tree.order.len() as u32;
            for neighbour in graph.neighbours(v) {
                if neighbour != root && tree.parent[neighbour] == Junction::NONE {
                    tree.parent[neighbour] = v;
                    tree.order.push(neighbour);
                    queue.push(neighbour);
                }
            }
            tree.children[v] = [first_child, tree.order.len() as u32];
        }
        tree
    }

    pub fn root(&self) -> Junction {
        self.order[0]
    }

    pub fn children(&self, v: Junction) -> &[Junction] {
        let [first, end] = self.children[v];
        &self.order[first as usize..end as usize]
    }
}
