//! What a search from entrances has still to clean, as a graph of its own.
//!
//! It is the dirty edges, and a *super-source* with an edge to each guard. Once those edges are swept
//! the position is the one that was given, and every component with a guard is in one part.

use crate::graph::{Graph, Labels, Vertex};
use crate::proof::connected::{Hanging, Part};

pub(crate) struct Rest {
    pub graph: Graph,
    pub hanging: Hanging,
    /// If there are guards, the first part is theirs, and its first entrance is the super-source.
    pub parts: Vec<Part>,
}

impl Rest {
    /// `dirty` is indexed by edge. Clean edges must join each guard to an entrance.
    pub fn of(whole: &Graph, dirty: &[bool]) -> Self {
        let is_guard = |&v: &Vertex| {
            let links = whole.links(v);
            links.iter().any(|link| dirty[link.edge]) && links.iter().any(|link| !dirty[link.edge])
        };
        let guards: Vec<Vertex> = whole.vertices().filter(is_guard).collect();
        let source = Vertex::at(whole.vertex_count());

        // A vertex's number in the whole graph is its rank in this one.
        let dirty_edges = whole.edges().filter(|&edge| dirty[edge]).map(|edge| whole.ends()[edge]);
        let edges = dirty_edges.chain(guards.iter().map(|&guard| [guard, source]));
        let edges = edges.map(|ends| ends.map(Vertex::get)).collect();
        let (graph, _) = Graph::new(Labels::From(1), source.index() + 1, edges);

        // As entrances, the guards stay junctions of the core.
        let entrances = [source].into_iter().chain(guards.iter().chain(whole.entrances()).copied());
        let entrances: Vec<Vertex> = entrances.map(|v| graph.names.at_rank(v.get())).collect();
        let hanging = Hanging::of(&graph, &entrances);
        let mut parts = Part::all_of(&graph, &hanging, &entrances);
        if !guards.is_empty() {
            parts[0].has_source = true;
        }
        Self { graph, hanging, parts }
    }

    /// The vertex of the whole graph behind any of this one's but the super-source.
    pub fn original(&self, v: Vertex) -> Vertex {
        Vertex::new(self.graph.names.rank(v))
    }
}
