//! The dirt that lies beyond one edge, up to the guards, and the agents that it takes.

use crate::graph::{Edge, Graph, Labels, Link, Vertex};
use crate::pipeline::bounds::bound_of_tree;
use crate::proof::connected::Needs;
use crate::solve::tree::{Node, Tree};

/// What a survey found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RegionShape {
    /// With the fewest agents that clean it, besides the guards on its rim.
    Tree(u32),
    /// It has a cycle. Or, with entrances, it has a second way in.
    Other,
    TooLarge,
}

/// The region that was surveyed last. A guard is a leaf of it each time it is met.
pub(super) struct RegionSurvey<'g> {
    graph: &'g Graph,
    is_entrance: Vec<bool>,
    /// The survey in which each vertex was last met.
    met_in: Vec<u32>,
    surveys: u32,
    tree: Tree,
    edges: Vec<Edge>,
    stack: Vec<(Node, Link)>,
}

impl<'g> RegionSurvey<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        let mut is_entrance = vec![false; graph.vertex_count()];
        for &entrance in graph.entrances() {
            is_entrance[entrance] = true;
        }
        Self {
            graph,
            is_entrance,
            met_in: vec![0; graph.vertex_count()],
            surveys: 0,
            tree: Tree::default(),
            edges: Vec::new(),
            stack: Vec::new(),
        }
    }

    fn has_entrances(&self) -> bool {
        !self.graph.entrances().is_empty()
    }

    /// Surveys the region of a dirty edge at `root`, which is a guard or a leaf.
    pub fn survey(
        &mut self,
        root: Vertex,
        first: Link,
        most_edges: usize,
        is_guard: impl Fn(Vertex) -> bool,
    ) -> RegionShape {
        self.surveys += 1;
        self.tree.restart(root);
        self.edges.clear();
        self.stack.clear();
        self.stack.push((0, first));
        while let Some((parent, Link { to: v, edge })) = self.stack.pop() {
            let node = self.tree.push(v, parent);
            self.edges.push(edge);
            if self.has_entrances() && (is_guard(v) || self.is_entrance[v]) {
                return RegionShape::Other;
            }
            if is_guard(v) {
                continue;
            }
            if std::mem::replace(&mut self.met_in[v], self.surveys) == self.surveys {
                return RegionShape::Other;
            }
            let links = self.graph.links(v);
            if self.edges.len() + self.stack.len() + links.len() > most_edges {
                return RegionShape::TooLarge;
            }
            let onward = links.iter().filter(|link| link.edge != edge);
            self.stack.extend(onward.map(|&link| (node, link)));
        }
        RegionShape::Tree(self.need())
    }

    fn need(&mut self) -> u32 {
        if !self.has_entrances() {
            self.tree.label();
            return self.tree.search_number();
        }
        let mut needs = vec![Needs::default(); self.tree.len()];
        for node in (1..self.tree.len() as Node).rev() {
            let need = needs[node as usize].with_guard();
            needs[self.tree.parent(node) as usize].add(need);
        }
        needs[0].beside_guard()
    }

    /// The edges that the survey came to.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// Of a tree: the first edge of a search with the fewest agents.
    pub fn first_move(&self) -> [Vertex; 2] {
        let mut way = Vec::new();
        if self.has_entrances() {
            way.extend([0, 1]);
        } else {
            self.tree.avenue(Tree::WHOLE, &mut way);
        }
        [way[0], way[1]].map(|node| self.tree.vertex(node))
    }

    /// Of a tree: the agents that the checker confirms it to need.
    pub fn checked_need(&self) -> u32 {
        let nodes = 1..self.tree.len() as Node;
        let edges = nodes.map(|node| [self.tree.parent(node), node]).collect();
        let (mut graph, _) = Graph::new(Labels::From(1), self.tree.len(), edges);
        if self.has_entrances() {
            graph.set_entrances(vec![graph.names.at_rank(0)]);
        }
        bound_of_tree(&graph).value() as u32
    }
}
