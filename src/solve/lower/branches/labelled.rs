//! Labels a tree of junctions from the leaves up.
//!
//! The tree starts as a spanning tree, and is rebuilt at each ring, where it may gain a *hub*: a
//! node that is no junction, and stands for the fork between two arcs.
//!
//! Invariant: a node's label is true of the subgraph on the junctions below it. For an open count
//! that subgraph has a part that needs so many. For a critical count it has two, and they are
//! joined to each other and to the rest, which the lower counts label.

use foldhash::HashMap;

use super::ring::{self, Ring, Split};
use crate::graph::NONE;
use crate::solve::budget::Budget;
use crate::solve::lower::Lower;
use crate::solve::reduced::{Junction, Reduced, SpanningTree};
use crate::solve::tree::{Label, Tally};

/// A junction by its number, or a hub after them all.
pub(super) type NodeIndex = usize;

#[derive(Clone, Copy)]
struct Entry {
    parent: u32,
    first_child: u32,
    next_sibling: u32,
    label: Label,
    /// The junctions at it and below it.
    size: u32,
}

impl Entry {
    const LONE: Self =
        Self { parent: NONE, first_child: NONE, next_sibling: NONE, label: Label::EDGE, size: 1 };
}

pub(super) struct Labelled<'g> {
    pub graph: &'g Reduced,
    root: NodeIndex,
    entries: Vec<Entry>,
    /// For each junction, the children that it has so far.
    tallies: Vec<Tally>,
    /// For each hub, all the junctions of its ring.
    hubs: Vec<Vec<Junction>>,
    /// The branches that were shown to need more than their labels said.
    raised: HashMap<NodeIndex, Lower>,
}

impl<'g> Labelled<'g> {
    /// `raise` sees each junction with what then hangs on it. It may give a bound for that branch
    /// which is above its label, with a witness that names the junction.
    pub fn new(
        graph: &'g Reduced,
        spanning: &SpanningTree,
        budget: &mut Budget<'_>,
        mut raise: impl FnMut(&Self, Junction, &mut Budget<'_>) -> Option<Lower>,
    ) -> Self {
        let mut labelled = Self {
            graph,
            root: spanning.root().index(),
            entries: vec![Entry::LONE; graph.len()],
            tallies: vec![Tally::needing(2); graph.len()],
            hubs: Vec::new(),
            raised: HashMap::default(),
        };
        let (mut rings, is_on_ring) = ring::edge_disjoint(graph, spanning);
        budget.spend(100 * graph.len() + 20 * graph.size());
        for &v in spanning.order.iter().rev() {
            while let Some(ring) = rings.pop_if(|ring| ring.top == v) {
                labelled.hang(ring, budget);
            }
            let node = v.index();
            labelled.entries[node].label = labelled.join(node);
            while let Some(lower) = raise(&labelled, v, budget) {
                debug_assert!(lower.agents > labelled.label(node).need());
                labelled.tallies[node] = Tally::needing(lower.agents);
                labelled.entries[node].label = Label::open(lower.agents);
                labelled.raised.insert(node, lower);
            }
            if node != labelled.root && !is_on_ring[v] {
                labelled.attach(node, spanning.parent[v].index());
            }
        }
        debug_assert!(rings.is_empty());
        labelled
    }

    pub fn root(&self) -> NodeIndex {
        self.root
    }

    pub fn need(&self) -> u32 {
        self.label(self.root).need()
    }

    pub fn label(&self, node: NodeIndex) -> Label {
        self.entries[node].label
    }

    /// How many junctions are at and below this one.
    pub fn size(&self, v: Junction) -> usize {
        self.entries[v].size as usize
    }

    pub fn parent(&self, node: NodeIndex) -> NodeIndex {
        self.entries[node].parent as NodeIndex
    }

    pub fn children(&self, node: NodeIndex) -> impl Iterator<Item = NodeIndex> {
        let some = |node: u32| (node != NONE).then_some(node as NodeIndex);
        let first = some(self.entries[node].first_child);
        std::iter::successors(first, move |&child| some(self.entries[child].next_sibling))
    }

    /// The ring of a hub.
    pub fn ring(&self, node: NodeIndex) -> Option<&[Junction]> {
        Some(&self.hubs[node.checked_sub(self.graph.len())?])
    }

    /// A better bound than the labels gave, for the junction and what was then below it.
    pub fn raised(&self, node: NodeIndex) -> Option<&Lower> {
        self.raised.get(&node)
    }

    fn join(&self, node: NodeIndex) -> Label {
        self.tallies[node].join_by(self.graph.measure())
    }

    /// Gives a junction its label, which no later child may change, and hangs it on `parent`.
    fn attach(&mut self, node: NodeIndex, parent: NodeIndex) {
        if self.ring(node).is_none() {
            self.entries[node].label = self.join(node);
        }
        let label = self.entries[node].label;
        self.entries[node].parent = parent as u32;
        self.entries[node].next_sibling = self.entries[parent].first_child;
        self.entries[parent].first_child = node as u32;
        self.entries[parent].size += self.entries[node].size;
        if let Some(tally) = self.tallies.get_mut(parent) {
            tally.add(label);
        }
    }

    /// Hangs each junction of the arc on the next, and the last on `parent`.
    fn attach_arc(&mut self, arc: impl Iterator<Item = Junction>, parent: NodeIndex) {
        let mut nodes = arc.map(Junction::index).peekable();
        while let Some(node) = nodes.next() {
            self.attach(node, nodes.peek().copied().unwrap_or(parent));
        }
    }

    /// Hangs a ring on its top, in the way that makes the top's label hardest.
    fn hang(&mut self, ring: Ring, budget: &mut Budget<'_>) {
        let tallies: Vec<Tally> = ring.below.iter().map(|&v| self.tallies[v]).collect();
        let Split { left, middle, right, hub } =
            ring::split(&tallies, self.graph.measure(), budget);
        let top = ring.top.index();
        self.attach_arc(ring.below[..left].iter().rev().copied(), top);
        self.attach_arc(ring.below[right..].iter().copied(), top);
        let Some(label) = hub else { return };
        let node = self.entries.len();
        self.entries.push(Entry { label, size: 0, ..Entry::LONE });
        self.attach_arc(ring.below[left..middle].iter().copied(), node);
        self.attach_arc(ring.below[middle..right].iter().copied(), node);
        self.hubs.push([&[ring.top], &ring.below[..]].concat());
        self.attach(node, top);
    }

    /// The junctions at and below a node, each after all that is below it.
    pub fn members(&self, node: NodeIndex) -> Vec<Junction> {
        let mut members = Vec::with_capacity(self.entries[node].size as usize);
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            if self.ring(node).is_none() {
                members.push(Junction::at(node));
            }
            pending.extend(self.children(node));
        }
        members.reverse();
        members
    }
}
