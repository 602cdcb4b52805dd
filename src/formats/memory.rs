//! A graph that a program builds, with no file.

use crate::diagnostic::{Code, Diagnostic};
use crate::graph::{EdgeFacts, Graph, GraphBuilder, Keep, Pairing, RepeatRule};
use crate::limits;

/// A graph to search, built in memory. [`Instance::from_network`](crate::Instance::from_network)
/// makes an instance of it.
///
/// Vertices go by name. If every name is a number, judge output uses those numbers; otherwise it
/// numbers the vertices from 1, in order of first mention. Every edge is a passage that must be
/// swept, parallel edges and loops too.
///
/// ```
/// use dragnet::{Instance, Network, SolveOptions};
///
/// let mut mine = Network::new();
/// mine.edge("portal", "face", Some(120.0)).edge("portal", "face", Some(135.0));
/// mine.position("portal", [0.0, 0.0]).position("face", [100.0, 40.0]);
/// mine.label("portal", "North portal");
/// let instance = Instance::from_network(mine)?;
/// assert_eq!(dragnet::solve(&instance, &SolveOptions::default()).lower_bounds(), [2]);
/// # Ok::<(), dragnet::Error>(())
/// ```
#[derive(Default)]
pub struct Network {
    builder: GraphBuilder,
    is_directed: bool,
}

impl Network {
    /// A network with no vertices.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a vertex, unless it is there. The other methods add those that they name.
    pub fn vertex(&mut self, name: &str) -> &mut Self {
        self.builder.vertex(name);
        self
    }

    /// Adds a passage. A length that is negative or not finite counts as none.
    pub fn edge(&mut self, from: &str, to: &str, length: Option<f64>) -> &mut Self {
        let length = length.filter(|length| (0.0..f64::INFINITY).contains(length));
        self.builder.edge(from, to, EdgeFacts { length, ..EdgeFacts::default() });
        self
    }

    /// Says where a vertex is: east, then north.
    pub fn position(&mut self, name: &str, point: [f64; 2]) -> &mut Self {
        let vertex = self.builder.vertex(name);
        self.builder.vertex_facts.set_position(vertex, point);
        self
    }

    /// Says what people call a vertex.
    pub fn label(&mut self, name: &str, label: &str) -> &mut Self {
        let vertex = self.builder.vertex(name);
        self.builder.vertex_facts.set_label(vertex, label);
        self
    }

    /// Says whether positions are degrees of longitude and latitude.
    pub fn geographic(&mut self, is_geographic: bool) -> &mut Self {
        self.builder.vertex_facts.set_geographic(is_geographic);
        self
    }

    /// Says that edges have a direction, as in a street network. An edge and its reverse are then
    /// one passage, unless their lengths differ.
    pub fn directed(&mut self, is_directed: bool) -> &mut Self {
        self.is_directed = is_directed;
        self
    }

    pub(crate) fn into_graph(self) -> Result<Graph, Diagnostic> {
        let past = |limit: usize, what: &str| {
            Diagnostic::error(
                Code::Limit,
                format!("the network passes the limit of {limit} {what}"),
            )
        };
        if self.builder.edge_count() > limits::EDGES {
            return Err(past(limits::EDGES, "edges"));
        }
        let pairing = if self.is_directed { Pairing::UnlessOwnIds } else { Pairing::Never };
        let built =
            self.builder.finish_within(limits::VERTICES, RepeatRule { keep: Keep::All, pairing });
        let (graph, _) = built.ok_or_else(|| past(limits::VERTICES, "vertices"))?;
        Ok(graph)
    }
}
