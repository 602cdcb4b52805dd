//! A graph that a program builds, with no file.

use super::account::Reading;
use super::cases::{Cases, Input};
use super::facts::{EdgeAttributes, Role};
use super::format::{Format, Repeats};
use super::options::ReadOptions;
use super::repeats::Multiplicity;
use crate::diagnostic::{Diagnostic, Source};
use crate::graph::{EdgeFacts, GraphBuilder, Pairing};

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
/// mine.edge("portal", "face", Some(120.0));
/// mine.edge_with("portal", "face", [("name", "Old drift"), ("weight", "135")]);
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
    is_simple: bool,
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
        self.builder.edge(from, to, EdgeFacts::with_length(length));
        self
    }

    /// Adds a passage with attributes, each a title and a value. They mean what they would in a
    /// file: its length is `length` or the like, or else `weight`, and it may have an `id` and a `name`.
    pub fn edge_with<'a>(
        &mut self,
        from: &str,
        to: &str,
        attributes: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> &mut Self {
        let mut known = EdgeAttributes::default();
        for (title, value) in attributes {
            known.take(Role::of(title), value);
        }
        self.builder.edge(from, to, known.facts());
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

    /// Says that an edge which is given twice, or a loop, is as likely a slip as a passage. As in a
    /// file that lists only ends, it is then merged, with a warning in the instance's
    /// [`notes`](crate::Instance::notes); and an edge and its reverse are one passage.
    pub fn simple(&mut self, is_simple: bool) -> &mut Self {
        self.is_simple = is_simple;
        self
    }

    pub(crate) fn into_reading(self) -> Result<Reading, Diagnostic> {
        let source = Source::new("the network", "");
        let repeats = (!self.is_simple).then_some(Repeats::Keep);
        let options = ReadOptions { repeats, ..ReadOptions::default() };
        let mut cases = Cases::new(
            Input { options: &options, ..Input::without_options(&source) },
            Format::Edges,
        );
        let kind = if self.is_directed || self.is_simple {
            Multiplicity::DIRECTED
        } else {
            Multiplicity::Multiple(Pairing::Never)
        };
        cases.add(self.builder, kind)?;
        cases.finish()
    }
}
