//! The trees that hang off a graph, away from its entrances, and the agents that they need.
//!
//! Leaves that are no entrances are peeled off until none is left. What stays is the *core*. A
//! hanging tree can be entered only from the core, so its need follows from the leaves upward: a
//! leaf needs 1, and children that need a ≥ b give max(a, b + 1). The agent on a fork must wait
//! there while all children but one are cleaned, and can then go into the last. That no plan does
//! better is lemma 16 in `docs/theory.md`.

use crate::graph::{Graph, Link, Vertex};

/// The needs of the two neediest trees that hang on a vertex, or 0 for a tree that is not there.
/// A tree that needs k has at least 2^(k − 1) leaves, so a need is at most 32.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Needs {
    hardest: u8,
    second: u8,
}

impl Needs {
    pub fn has_trees(self) -> bool {
        self.hardest > 0
    }

    /// The agents that clean all these trees while one more guards their vertex.
    pub fn beside_guard(self) -> u32 {
        u32::from(self.hardest)
    }

    /// The agents that clean them if nothing else is dirty there, the vertex's own among them.
    pub fn with_guard(self) -> u32 {
        u32::from(self.hardest.max(self.second + 1))
    }

    pub fn add(&mut self, need: u32) {
        let need = need as u8;
        self.second = self.second.max(need.min(self.hardest));
        self.hardest = self.hardest.max(need);
    }
}

pub(crate) struct Hanging {
    /// Each vertex's neighbour toward the core, or `NONE` in the core.
    parents: Vec<Vertex>,
    needs: Vec<Needs>,
    peeled: Vec<(Vertex, Link)>,
}

impl Hanging {
    /// No vertex of `kept` is peeled off. The entrances must be among them.
    pub fn of(graph: &Graph, kept: &[Vertex]) -> Self {
        let mut peeled = Vec::new();
        let mut parents = vec![Vertex::NONE; graph.vertex_count()];
        let mut needs = vec![Needs::default(); graph.vertex_count()];
        let mut edges_left: Vec<u32> = graph.vertices().map(|v| graph.degree(v)).collect();
        // Only a vertex with one edge left is peeled. With two more counted, these never have one.
        for &v in kept {
            edges_left[v] += 2;
        }
        for mut leaf in graph.vertices().rev() {
            while edges_left[leaf] == 1 {
                let is_left = |link: &&Link| parents[link.to] == Vertex::NONE;
                let up = *graph.links(leaf).iter().find(is_left).expect("a leaf has one edge left");
                let parent = up.to;
                peeled.push((leaf, up));
                let need = needs[leaf].with_guard();
                needs[parent].add(need);
                parents[leaf] = parent;
                edges_left[leaf] = 0;
                edges_left[parent] -= 1;
                leaf = parent;
            }
        }
        Self { parents, needs, peeled }
    }

    pub fn is_core(&self, v: Vertex) -> bool {
        self.parents[v] == Vertex::NONE
    }

    /// The neighbours of `v` that hang on it.
    pub fn children(&self, graph: &Graph, v: Vertex) -> impl Iterator<Item = Vertex> {
        let neighbours = graph.links(v).iter().map(|link| link.to);
        neighbours.filter(move |&next| self.parents[next] == v)
    }

    /// Each vertex off the core, after all that hang on it, with its link toward the core.
    pub fn peeled(&self) -> &[(Vertex, Link)] {
        &self.peeled
    }

    pub fn needs(&self, v: Vertex) -> Needs {
        self.needs[v]
    }
}
