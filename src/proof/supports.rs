//! A stack of disjoint sets of junctions, and which of them are adjacent.
//!
//! The supports lie one after another in one list, so merging the top ones moves no junction. A
//! junction's chains are walked once, as it is pushed, however deeply branches nest.
//!
//! Invariant: `contacts` has a pair for each chain between two different supports, and no others.

use super::multigraph::Multigraph;
use super::reduced::ReducedGraph;
use crate::graph::{NONE, Vertex};

/// Where a support begins in the two lists.
#[derive(Clone, Copy)]
struct Start {
    junction: usize,
    contact: usize,
}

pub(super) struct Supports<'g> {
    reduced: ReducedGraph<'g>,
    starts: Vec<Start>,
    junctions: Vec<Vertex>,
    /// Each vertex's index in `junctions`, or `NONE`.
    index_of: Vec<u32>,
    /// The indices of two adjacent junctions, the lower first. It is listed with the higher's support.
    contacts: Vec<[usize; 2]>,
}

impl<'g> Supports<'g> {
    pub fn new(reduced: ReducedGraph<'g>) -> Self {
        Self {
            reduced,
            starts: Vec::new(),
            junctions: Vec::new(),
            index_of: vec![NONE; reduced.graph.vertex_count()],
            contacts: Vec::new(),
        }
    }

    pub fn has(&self, v: Vertex) -> bool {
        self.index_of[v] != NONE
    }

    /// Those of every support, from the bottom of the stack up.
    pub fn junctions(&self) -> &[Vertex] {
        &self.junctions
    }

    /// Pushes a support whose `members` are in no other. They may repeat.
    pub fn push(&mut self, members: impl IntoIterator<Item = Vertex>) {
        let start = self.junctions.len();
        self.starts.push(Start { junction: start, contact: self.contacts.len() });
        for v in members {
            if self.has(v) {
                continue;
            }
            let index = self.junctions.len();
            self.index_of[v] = index as u32;
            self.junctions.push(v);
            for neighbour in self.reduced.neighbours(v.index()) {
                let other = self.index_of[neighbour] as usize;
                if other < start {
                    self.contacts.push([other, index]);
                }
            }
        }
    }

    /// Makes one support of the top `count`. Gives the graph that has a node for each of them, and
    /// where each began in `junctions`, followed by where the last ends.
    pub fn merge_top(&mut self, count: usize) -> (Multigraph, Vec<usize>) {
        let lowest = self.starts.len() - count;
        let mut bounds: Vec<usize> = self.starts[lowest..].iter().map(|at| at.junction).collect();
        bounds.push(self.junctions.len());
        let node_of = |index: usize| bounds.partition_point(|&start| start <= index) as u32 - 1;

        let mut edges = Vec::new();
        for contact in self.contacts.split_off(self.starts[lowest].contact) {
            if contact[0] < bounds[0] {
                self.contacts.push(contact);
            } else {
                edges.push(contact.map(node_of));
            }
        }
        self.starts.truncate(lowest + 1);
        (Multigraph::from_edges(count, &edges), bounds)
    }
}
