//! The size and the need of the branch beyond every bridge, in both directions.
//!
//! Labels go up a depth-first forest, and then down it. The branch above a child is made of the
//! branch above its parent and of its siblings, whose tallies are gathered from each side in turn.

use std::sync::OnceLock;

use super::label::{Label, Tally};
use crate::graph::{Graph, Vertex};

/// A vertex in a depth-first forest, with sums over it and all below it.
#[derive(Clone, Copy)]
struct ForestVertex {
    parent: Vertex,
    root: Vertex,
    size: u32,
    degrees: u32,
    /// Whether the edge to the parent lies on no cycle.
    is_bridged: bool,
}

impl ForestVertex {
    const UNSEEN: Self =
        Self { parent: Vertex::NONE, root: Vertex::NONE, size: 1, degrees: 0, is_bridged: false };
}

const BELOW: usize = 0;
const ABOVE: usize = 1;

pub(crate) struct Branches<'g> {
    graph: &'g Graph,
    forest: Vec<ForestVertex>,
    preorder: Vec<Vertex>,
    /// For the edge above each vertex, the labels of the branches below it and above it.
    labels: OnceLock<Vec<[Label; 2]>>,
}

impl<'g> Branches<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        let count = graph.vertex_count();
        let mut branches = Self {
            graph,
            forest: vec![ForestVertex::UNSEEN; count],
            preorder: Vec::with_capacity(count),
            labels: OnceLock::new(),
        };
        branches.grow_forest();
        branches.sum_upward();
        branches
    }

    fn grow_forest(&mut self) {
        let mut stack = Vec::new();
        for root in self.graph.vertices() {
            stack.push((root, Vertex::NONE));
            while let Some((v, parent)) = stack.pop() {
                if self.forest[v].root != Vertex::NONE {
                    continue;
                }
                let degrees = self.graph.degree(v);
                self.forest[v] = ForestVertex { parent, root, degrees, ..ForestVertex::UNSEEN };
                self.preorder.push(v);
                stack.extend(self.graph.links(v).iter().rev().map(|link| (link.to, v)));
            }
        }
    }

    /// The edge above `v` is a bridge when no other edge from `v` or below leads above `v`.
    fn sum_upward(&mut self) {
        let mut entered = vec![0u32; self.preorder.len()];
        for (time, &v) in (0..).zip(&self.preorder) {
            entered[v] = time;
        }
        let mut earliest = entered.clone();
        for &v in self.preorder.iter().rev() {
            let ForestVertex { parent, size, degrees, .. } = self.forest[v];
            for link in self.graph.links(v).iter().filter(|link| link.to != parent) {
                earliest[v] = earliest[v].min(entered[link.to]);
            }
            self.forest[v].is_bridged = earliest[v] == entered[v];
            if parent != Vertex::NONE {
                self.forest[parent].size += size;
                self.forest[parent].degrees += degrees;
                earliest[parent] = earliest[parent].min(earliest[v]);
            }
        }
    }

    /// The vertices and the sum of degrees beyond the edge, if it is a bridge.
    fn beyond(&self, from: Vertex, to: Vertex) -> Option<(u32, u32)> {
        let near = self.forest[from];
        let far = self.forest[to];
        if far.parent == from && far.is_bridged {
            return Some((far.size, far.degrees));
        }
        if near.parent == to && near.is_bridged {
            let whole = self.forest[near.root];
            return Some((whole.size - near.size, whole.degrees - near.degrees));
        }
        None
    }

    /// The vertices beyond the edge, if it is a bridge.
    pub fn size(&self, from: Vertex, to: Vertex) -> Option<u32> {
        self.beyond(from, to).map(|(size, _)| size)
    }

    /// The fewest agents that clean the edge and all beyond it, if that is a tree.
    pub fn need(&self, from: Vertex, to: Vertex) -> Option<u32> {
        let (size, degrees) = self.beyond(from, to)?;
        let is_tree = degrees == 2 * size - 1;
        if !is_tree {
            return None;
        }
        let labels = self.labels.get_or_init(|| self.label_both_ways());
        let is_downward = self.forest[to].parent == from;
        let label = if is_downward { labels[to][BELOW] } else { labels[from][ABOVE] };
        Some(label.need())
    }

    fn children(&self, v: Vertex) -> impl DoubleEndedIterator<Item = Vertex> + '_ {
        let neighbours = self.graph.links(v).iter().map(|link| link.to);
        neighbours.filter(move |&w| self.forest[w].parent == v)
    }

    fn label_both_ways(&self) -> Vec<[Label; 2]> {
        let mut labels = vec![[Label::EDGE; 2]; self.forest.len()];
        for &v in self.preorder.iter().rev() {
            let mut tally = Tally::default();
            for child in self.children(v) {
                tally.add(labels[child][BELOW]);
            }
            labels[v][BELOW] = tally.join();
        }
        let mut earlier_siblings = Vec::new();
        for &v in &self.preorder {
            let mut tally = match self.forest[v].parent {
                Vertex::NONE => Tally::default(),
                _ => Tally::of(labels[v][ABOVE]),
            };
            for child in self.children(v) {
                earlier_siblings.push(tally);
                tally.add(labels[child][BELOW]);
            }
            let mut later = Tally::default();
            for (child, earlier) in self.children(v).rev().zip(earlier_siblings.drain(..).rev()) {
                labels[child][ABOVE] = earlier.merge(later).join();
                later.add(labels[child][BELOW]);
            }
        }
        labels
    }
}
