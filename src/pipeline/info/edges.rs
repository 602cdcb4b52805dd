//! The edges of a file, as `info` shows them.

use serde::Serialize;

use crate::contest::Instance;
use crate::diagnostic::words::{clip, printable};
use crate::formats::Unit;
use crate::graph::{Edge, Fate, Graph, ListedEdge, Place, Vertex};

/// One edge as the file lists it.
#[derive(Serialize)]
pub(super) struct EdgeLine {
    /// From 1.
    case: usize,
    /// Such as `line 7` or `feature 3`.
    place: Option<String>,
    from: String,
    to: String,
    id: Option<String>,
    name: Option<String>,
    length: Option<f64>,
    /// `edge`, `kept`, `merged` or `reverse`.
    outcome: &'static str,
    /// All that, for people.
    #[serde(skip)]
    pub text: String,
}

/// Every edge in the file's order, if the instance was read with their places.
pub(super) fn listed(instance: &Instance) -> Vec<EdgeLine> {
    let Some(account) = &instance.account else { return Vec::new() };
    let mut graphs: Vec<&Graph> = account.listed.iter().collect();
    if graphs.is_empty() {
        graphs.extend(instance.cases().filter_map(|case| case.graph()));
    }
    let mut lines = Vec::new();
    for (case, graph) in (1..).zip(&graphs) {
        for edge in graph.listed_edges() {
            let mut line = EdgeLine::of(graph, &edge, account.ledger.unit, case);
            if graphs.len() > 1 {
                line.text.insert_str(0, &format!("case {case}, "));
            }
            lines.push(line);
        }
    }
    lines
}

impl EdgeLine {
    fn of(graph: &Graph, edge: &ListedEdge<'_>, unit: Unit, case: usize) -> Self {
        let place = place_in_words(edge.place, unit);
        let (outcome, remark) = match edge.fate {
            Fate::Edge => ("edge", String::new()),
            Fate::Kept(_) => {
                let stops = graph.stops_of(edge);
                (
                    "kept",
                    format!(
                        "; kept, through {}",
                        graph.names.show_list(&stops[1..stops.len() - 1])
                    ),
                )
            }
            Fate::Merged => ("merged", "; merged, and not swept".to_owned()),
            Fate::OtherDirectionOf(index) => {
                let other = graph.listed_edge(index as usize);
                let other = other.and_then(|other| place_in_words(other.place, unit));
                (
                    "reverse",
                    format!("; the other direction of {}", other.as_deref().unwrap_or("an edge")),
                )
            }
        };
        let heading = place.as_ref().map(|place| format!("{place}: ")).unwrap_or_default();
        let facts = facts_in_words(edge.id, edge.name, edge.length);
        Self {
            text: format!("{heading}{}{facts}{remark}", ends_in_words(graph, edge.ends)),
            case,
            place,
            from: graph.names.text(edge.ends[0]),
            to: graph.names.text(edge.ends[1]),
            id: edge.id.map(str::to_owned),
            name: edge.name.map(str::to_owned),
            length: edge.length,
            outcome,
        }
    }
}

fn place_in_words(place: Place, unit: Unit) -> Option<String> {
    match place {
        Place::Line(line) => Some(format!("line {line}")),
        Place::Number(number) => Some(format!("{} {number}", unit.noun())),
        Place::Unknown | Place::Byte(_) => None,
    }
}

/// The first few of the graph's own edges, in vertex order.
pub(super) fn first_few(graph: &Graph, most: usize) -> Vec<String> {
    let onward = |u: Vertex| {
        let is_later = move |&v: &Vertex| graph.names.rank(v) > graph.names.rank(u);
        graph.neighbours(u).into_iter().filter(is_later).filter_map(move |v| graph.edge(u, v))
    };
    let edges: Vec<Edge> = graph.names.in_order().flat_map(onward).take(most).collect();
    let describe = |(&edge, listed): (&Edge, Option<ListedEdge<'_>>)| {
        let mut ends = graph.ends()[edge];
        graph.names.sort(&mut ends);
        let id = listed.and_then(|listed| listed.id);
        let name = listed.and_then(|listed| listed.name);
        ends_in_words(graph, ends) + &facts_in_words(id, name, graph.length(edge))
    };
    edges.iter().zip(graph.few_as_listed(&edges)).map(describe).collect()
}

fn ends_in_words(graph: &Graph, ends: [Vertex; 2]) -> String {
    let [from, to] =
        ends.map(|v| match graph.label(v).filter(|&label| label != graph.names.text(v)) {
            Some(label) => format!("{} ({})", graph.names.show(v), clip(label)),
            None => graph.names.show(v),
        });
    format!("{from} -- {to}")
}

fn facts_in_words(id: Option<&str>, name: Option<&str>, length: Option<f64>) -> String {
    let mut words = String::new();
    if let Some(id) = id {
        words += &format!(", id {}", printable(&clip(id)));
    }
    if let Some(name) = name {
        words += &format!(", name {}", printable(&clip(name)));
    }
    if let Some(length) = length {
        // Seven digits hide the noise of summed lengths.
        let rounded: f64 = format!("{length:.6e}").parse().unwrap_or(length);
        words += &format!(", length {}", if length.fract() == 0.0 { length } else { rounded });
    }
    words
}
