//! Search numbers and avenues of trees.
//!
//! A tree needs more than k agents exactly when some vertex has three branches that each need k
//! (Parsons, 1976). So it has an *avenue*: a path off which every branch needs fewer agents than the
//! whole. One agent walks it and guards each junction, while the others clean the branches there in
//! the same way.
//!
//! One pass from the leaves gives each branch a label (`label.rs`), and avenues are read off the
//! labels. The tree is never rooted anew. When an avenue turns at a fork, the branch above the fork
//! is one of its sides: the fork is then cut off, which takes one count out of each label above it.

mod branches;
mod label;

pub(crate) use branches::Branches;
pub(in crate::solve) use label::{Label, Tally};

use crate::graph::{Graph, Vertex, path_in_preorder};
use crate::proof::Measure;

/// A place in a `Tree`. One vertex of the graph may stand at several, as a leaf each time.
pub(crate) type Node = u32;

#[derive(Clone, Copy)]
struct Entry {
    vertex: Vertex,
    parent: Node,
    /// One past the last node below.
    end: Node,
    /// The label of the branch made of this node, all below it, and the edge to its parent.
    label: Label,
}

/// A tree in preorder from a leaf, which is node 0.
#[derive(Default)]
pub(crate) struct Tree {
    entries: Vec<Entry>,
    /// The children seen so far of each node on the way to the root, while labelling.
    pending: Vec<(Node, Tally)>,
}

/// A branch off an avenue.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Side {
    /// The avenue's neighbour in the branch.
    pub entrance: Vertex,
    /// The branch's top node, to pass to `avenue`.
    pub top: Node,
}

impl Tree {
    /// The branch that is the whole tree, if it has an edge.
    pub const WHOLE: Node = 1;

    /// The labelled copy of a graph that is a tree.
    pub fn of(graph: &Graph) -> Self {
        let mut tree = Self::default();
        tree.entries.reserve_exact(graph.vertex_count());
        tree.restart(Vertex::new(0));
        for &[parent, v] in graph.ends() {
            tree.push(v, parent.get());
        }
        tree.label();
        tree
    }

    /// Empties the tree and plants its root, keeping the memory.
    pub fn restart(&mut self, root: Vertex) {
        self.entries.clear();
        self.push(root, 0);
    }

    /// Adds the next node in preorder.
    pub fn push(&mut self, vertex: Vertex, parent: Node) -> Node {
        let node = self.entries.len() as Node;
        debug_assert!(parent < node || node == 0);
        self.entries.push(Entry { vertex, parent, end: node + 1, label: Label::EDGE });
        node
    }

    /// Labels every branch, once all nodes are in.
    pub fn label(&mut self) {
        self.label_with(Tally::join);
    }

    /// The same, for a tree of junctions whose dropped chains are leaves.
    pub(in crate::solve) fn label_by(&mut self, measure: Measure) {
        self.label_with(|tally| tally.join_by(measure));
    }

    /// In reverse preorder a node comes straight after the last of its children to be seen.
    fn label_with(&mut self, join: impl Fn(Tally) -> Label) {
        self.pending.clear();
        for node in (1..self.entries.len() as Node).rev() {
            if let Some((_, tally)) = self.pending.pop_if(|(owner, _)| *owner == node) {
                self.entries[node as usize].label = join(tally);
            }
            let Entry { parent, end, label, .. } = self.entries[node as usize];
            match self.pending.last_mut() {
                Some((owner, tally)) if *owner == parent => tally.add(label),
                _ => {
                    // This is the parent's last child, so the two end together.
                    self.entries[parent as usize].end = end;
                    self.pending.push((parent, Tally::of(label)));
                }
            }
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn vertex(&self, node: Node) -> Vertex {
        self.entries[node as usize].vertex
    }

    pub fn parent(&self, node: Node) -> Node {
        self.entries[node as usize].parent
    }

    /// The vertices on the path between two nodes.
    pub fn way_between(&self, from: Node, to: Node) -> Vec<Vertex> {
        let nodes = path_in_preorder(from, to, |node| self.parent(node));
        nodes.into_iter().map(|node| self.vertex(node)).collect()
    }

    /// The fewest agents that clean the tree.
    pub fn search_number(&self) -> u32 {
        self.entries.get(Self::WHOLE as usize).map_or(0, |entry| entry.label.need())
    }

    pub(in crate::solve) fn label_of(&self, node: Node) -> Label {
        self.entries[node as usize].label
    }

    pub(in crate::solve) fn children(&self, node: Node) -> impl Iterator<Item = Node> + '_ {
        let entry = &self.entries[node as usize];
        let end = if entry.label.is_cut() { 0 } else { entry.end };
        let mut next = node + 1;
        std::iter::from_fn(move || {
            let child = (next < end).then_some(next)?;
            next = self.entries[child as usize].end;
            Some(child)
        })
    }

    /// Appends the way down from `node` to a leaf, always into the hardest branch.
    fn descend(&self, mut node: Node, path: &mut Vec<Node>) {
        loop {
            path.push(node);
            match self.children(node).max_by_key(|&child| self.label_of(child).need()) {
                Some(child) => node = child,
                None => return,
            }
        }
    }

    /// Appends an avenue of the branch under `top` to `path`, from leaf to leaf. It starts at the
    /// branch's root whenever an avenue can.
    pub fn avenue(&self, top: Node, path: &mut Vec<Node>) {
        let label = self.label_of(top);
        if label.is_open() {
            path.push(self.parent(top));
            return self.descend(top, path);
        }
        let mut fork = top;
        loop {
            let mut hardest =
                self.children(fork).filter(|&child| self.label_of(child).need() == label.need());
            match (hardest.next(), hardest.next()) {
                (Some(left), Some(right)) => {
                    let start = path.len();
                    self.descend(left, path);
                    path[start..].reverse();
                    path.push(fork);
                    return self.descend(right, path);
                }
                (only, _) => fork = only.expect("a critical label leads to a fork"),
            }
        }
    }

    /// Appends the branches off the avenue of `top` at `here`, between its neighbours `before` and
    /// `after`, by `rank`. Ask once for each inner node: the branch above a fork is cut loose.
    pub fn sides(
        &mut self,
        top: Node,
        stretch: [Node; 3],
        rank: impl Fn(Vertex) -> u32,
        sides: &mut Vec<Side>,
    ) {
        let [before, here, after] = stretch;
        let start = sides.len();
        let off_avenue = self.children(here).filter(|&child| child != before && child != after);
        sides.extend(off_avenue.map(|child| Side { entrance: self.vertex(child), top: child }));
        let is_fork = before > here && after > here;
        if is_fork {
            sides.push(Side { entrance: self.vertex(self.parent(here)), top });
            self.cut(top, here);
        }
        if sides.len() > start + 1 {
            sides[start..].sort_unstable_by_key(|side| rank(side.entrance));
        }
    }

    /// Makes a leaf of the fork. The labels above it already describe what is left.
    fn cut(&mut self, top: Node, fork: Node) {
        debug_assert_eq!(self.label_of(fork), Label::fork(self.label_of(top).need()));
        self.entries[fork as usize].label = Label::CUT;
        let mut node = fork;
        while node != top {
            node = self.parent(node);
            self.entries[node as usize].label = self.label_of(node).without_hardest();
        }
    }
}
