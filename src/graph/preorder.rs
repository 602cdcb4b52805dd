//! Recognises a tree and numbers it in preorder, without building its adjacency lists.
//!
//! Leaves are peeled off one by one, until only the root is left. Each vertex keeps the
//! exclusive-or of its remaining neighbours, which for a leaf is its one neighbour: its parent. A
//! graph with one edge fewer than vertices is a tree exactly if it can be peeled so.
//!
//! When a leaf is peeled, its whole branch has been, so the branch's size is known. It takes the
//! next free run of numbers after its parent's. Going through the leaves backwards then meets each
//! parent before its children, and turns those offsets into numbers.

use super::ids::Vertex;

pub(super) struct Preorder {
    /// Each new number's place in vertex order.
    pub rank: Vec<u32>,
    pub by_rank: Vec<Vertex>,
    /// `[parent, child]`, by rising child.
    pub ends: Vec<[Vertex; 2]>,
}

#[derive(Clone, Copy, Default)]
struct Unpeeled {
    degree: u32,
    /// The exclusive-or of the neighbours that are left.
    neighbours: u32,
    /// How many vertices have been peeled into this one.
    below: u32,
}

struct Peeled {
    leaf: u32,
    parent: u32,
    /// The leaf's number, less its parent's.
    offset: u32,
}

pub(super) fn of_tree(count: usize, edges: &[[u32; 2]]) -> Option<Preorder> {
    if edges.len() + 1 != count {
        return None;
    }
    let mut nodes = vec![Unpeeled::default(); count];
    for &[u, v] in edges {
        for (from, to) in [(u, v), (v, u)] {
            let node = &mut nodes[from as usize];
            node.degree += 1;
            node.neighbours ^= to;
        }
    }
    let mut queue = vec![0u32; count + 1];
    let peeled = peel(nodes, &mut queue)?;
    let root = queue[0];

    // The queue's memory is used again.
    let mut by_rank = queue;
    by_rank.truncate(count);
    by_rank[root as usize] = 0;
    let mut ends = vec![[0; 2]; edges.len()];
    for &Peeled { leaf, parent, offset } in peeled.iter().rev() {
        let parent = by_rank[parent as usize];
        by_rank[leaf as usize] = parent + offset;
        ends[(parent + offset - 1) as usize] = [parent, leaf];
    }
    // Each edge holds its child's rank so far, which gives way to the child's new number.
    let mut rank = Vec::with_capacity(count);
    rank.push(root);
    rank.extend((1..).zip(&mut ends).map(|(v, ends)| std::mem::replace(&mut ends[1], v)));
    let by_rank = by_rank.into_iter().map(Vertex::new).collect();
    let ends = ends.into_iter().map(|ends| ends.map(Vertex::new)).collect();
    Some(Preorder { rank, by_rank, ends })
}

/// Peels every vertex but the first leaf, which is the root and stays at the head of the queue.
///
/// A queue, unlike following each chain upwards, lets the cache misses overlap. Each vertex is
/// written to it, and stays only if it is a leaf, so that no branch depends on the tree.
fn peel(mut nodes: Vec<Unpeeled>, queue: &mut [u32]) -> Option<Vec<Peeled>> {
    let mut tail = 0;
    for (v, node) in (0..).zip(&nodes) {
        queue[tail] = v;
        tail += usize::from(node.degree <= 1);
    }
    if tail == 0 {
        return None;
    }
    // The root must never become a leaf again.
    nodes[queue[0] as usize].degree += 2;
    let mut peeled = Vec::with_capacity(nodes.len() - 1);
    let mut head = 1;
    while head < tail {
        let leaf = queue[head];
        let Unpeeled { degree, neighbours: parent, below } = nodes[leaf as usize];
        if degree != 1 {
            return None;
        }
        nodes[leaf as usize].degree = 0;
        let above = &mut nodes[parent as usize];
        peeled.push(Peeled { leaf, parent, offset: above.below + 1 });
        above.degree -= 1;
        above.neighbours ^= leaf;
        above.below += below + 1;
        queue[tail] = parent;
        tail += usize::from(above.degree == 1);
        head += 1;
    }
    (peeled.len() + 1 == nodes.len()).then_some(peeled)
}

/// The path between two nodes of a tree in which parents have the lower numbers.
pub(crate) fn path_in_preorder<T: Copy + Ord>(from: T, to: T, parent: impl Fn(T) -> T) -> Vec<T> {
    let mut up = Vec::new();
    let mut down = Vec::new();
    let mut near = from;
    let mut far = to;
    // The higher number is not the common ancestor, so it can climb.
    while near != far {
        if near > far {
            up.push(near);
            near = parent(near);
        } else {
            down.push(far);
            far = parent(far);
        }
    }
    up.push(near);
    up.extend(down.into_iter().rev());
    up
}
