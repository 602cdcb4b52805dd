//! What was read, and why.

mod edges;
mod ledger;

use std::fmt::Write;

use serde::Serialize;

use crate::contest::{Case, Instance};
use crate::diagnostic::words::{count, list};
use crate::formats::Format;
use crate::graph::Graph;

/// Edges that `info` shows.
const SHOWN_EDGES: usize = 5;

/// The size of a case as its file has it: kept repeats count, and waypoints do not.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub(crate) struct Census {
    pub vertices: usize,
    pub edges: usize,
    pub components: usize,
    /// Parallel edges and loops that were kept, and those that were merged.
    pub kept: usize,
    pub merged: usize,
    pub positions: bool,
    pub lengths: bool,
}

impl Census {
    pub fn of(case: Case<'_>) -> Self {
        let Some(graph) = case.graph() else {
            return Self {
                vertices: case.vertex_count(),
                edges: case.edge_count(),
                components: 1,
                ..Self::default()
            };
        };
        Self {
            vertices: graph.own_vertex_count(),
            edges: graph.own_edge_count(),
            components: graph.component_count(),
            kept: graph.kept_count(),
            merged: graph.merged_count(),
            positions: graph.has_positions(),
            lengths: graph.has_lengths(),
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            vertices: self.vertices + other.vertices,
            edges: self.edges + other.edges,
            components: self.components + other.components,
            kept: self.kept + other.kept,
            merged: self.merged + other.merged,
            positions: self.positions || other.positions,
            lengths: self.lengths || other.lengths,
        }
    }

    /// `4 vertices, 6 edges, 1 component`.
    fn size(&self) -> String {
        let parts =
            [(self.vertices, "vertex"), (self.edges, "edge"), (self.components, "component")];
        parts.map(|(number, noun)| count(number, noun)).join(", ")
    }
}

/// The report of `info`.
#[derive(Serialize)]
pub(crate) struct Info {
    format: &'static str,
    reason: String,
    #[serde(skip_serializing_if = "serde_json::Map::is_empty")]
    columns: serde_json::Map<String, serde_json::Value>,
    ignored: Vec<String>,
    doubtful: bool,
    notes: Vec<String>,
    ledger: ledger::Counts,
    cases: Vec<Census>,
    /// Each edge of the file, if their places were kept.
    #[serde(skip_serializing_if = "Option::is_none")]
    edges: Option<Vec<edges::EdgeLine>>,
}

impl Instance {
    /// Whether it was read as the input of one of the four judges.
    pub(crate) fn is_contest_input(&self) -> bool {
        self.format().and_then(Format::target).is_some()
    }

    /// Whether a warning says that the graph may not be the one that was meant.
    pub(crate) fn is_doubtful(&self) -> bool {
        self.account.as_ref().is_some_and(|account| account.is_doubtful)
    }

    fn census(&self) -> Census {
        self.cases().map(Census::of).fold(Census::default(), Census::plus)
    }

    /// What a summary line says of the graph, so that no cost stands without what it is the cost of:
    /// `78 vertices, 131 edges, 1 component, 2 repeats merged`. Nothing for a contest's input.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn graph_in_words(&self) -> Option<String> {
        if self.is_contest_input() {
            return None;
        }
        let census = self.census();
        let mut words = census.size();
        if census.merged > 0 {
            words += &format!(", {} merged", count(census.merged, "repeat"));
        }
        if self.is_doubtful() {
            words += ", from a doubtful reading";
        }
        Some(words)
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub(crate) fn info(&self, lists_edges: bool) -> Info {
        let account = self.account.as_ref();
        let columns = account.iter().flat_map(|account| &account.columns);
        Info {
            format: self.format().map_or("", Format::name),
            reason: account.map(|account| account.reason.clone()).unwrap_or_default(),
            columns: columns
                .map(|(role, name)| ((*role).to_owned(), name.as_str().into()))
                .collect(),
            ignored: account.map(|account| account.ignored.clone()).unwrap_or_default(),
            doubtful: self.is_doubtful(),
            notes: self.notes().iter().map(|note| note.message().to_owned()).collect(),
            ledger: account.map(|account| ledger::Counts::of(&account.ledger)).unwrap_or_default(),
            cases: self.cases().map(Census::of).collect(),
            edges: lists_edges.then(|| edges::listed(self)),
        }
    }
}

impl Info {
    /// For people: a heading and a value on each line.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn text(&self, instance: &Instance) -> String {
        let mut text = String::new();
        let mut row = |heading: &str, value: &str| {
            if !value.is_empty() {
                writeln!(text, "{heading:<11}{value}").expect("a string takes any text");
            }
        };
        let total = self.cases.iter().copied().fold(Census::default(), Census::plus);
        row("format", &format!("{}, because {}", self.format, self.reason));
        if self.doubtful {
            row("doubtful", "yes: see the warning");
        }
        let column = |(role, name): (&String, &serde_json::Value)| {
            format!("{role} `{}`", name.as_str().unwrap_or_default())
        };
        row("columns", &self.columns.iter().map(column).collect::<Vec<_>>().join(", "));
        row("read", &self.ledger.in_words());
        if self.cases.len() > 1 {
            row("cases", &self.cases.len().to_string());
        }
        row("graph", &total.size());
        if total.kept + total.merged > 0 {
            row("repeats", &format!("{} kept, {} merged", total.kept, total.merged));
        }
        row("ignored", &self.ignored.join("; "));
        let graph = instance.case(0).graph();
        row("has", &graph.map(facts_of).unwrap_or_default());
        let lines: Vec<String> = match (&self.edges, graph) {
            (Some(all), _) => all.iter().map(|edge| edge.text.clone()).collect(),
            (None, Some(graph)) => edges::first_few(graph, SHOWN_EDGES),
            (None, None) => Vec::new(),
        };
        for (index, line) in lines.iter().enumerate() {
            row(if index == 0 { "edges" } else { "" }, line);
        }
        if self.edges.is_none() && graph.is_some_and(|graph| graph.edge_count() > SHOWN_EDGES) {
            row("", "… `--edges` lists them all");
        }
        text
    }
}

/// `positions, lengths and labels`, as far as the graph has them.
fn facts_of(graph: &Graph) -> String {
    let mut facts = Vec::new();
    if graph.has_positions() {
        facts.push(if graph.is_geographic() { "positions in degrees" } else { "positions" });
    }
    if graph.has_lengths() {
        facts.push("lengths");
    }
    if graph.vertices().any(|v| graph.label(v).is_some()) {
        facts.push("labels");
    }
    list(facts.into_iter().map(str::to_owned))
}
