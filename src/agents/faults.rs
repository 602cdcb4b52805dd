//! The faults of the rules, in words. Plans and judge outputs get the same messages, and the caller
//! says where in its text the fault lies.

use crate::diagnostic::words::{count, list};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::{Graph, Vertex};
use crate::rules::{Fault, Illegal, Leak, Unsearched};

impl Fault {
    pub fn diagnostic(&self, graph: &Graph) -> Diagnostic {
        match self {
            Self::Illegal { why, .. } => why.diagnostic(graph),
            Self::Leak { leak, left: None, .. } => leak.diagnostic(graph),
            Self::Leak { leak, left: Some(left), .. } => {
                leak.diagnostic(graph).note(format!("at the end, {}", left.describe(graph)))
            }
            Self::Unfinished(left) => left.diagnostic(graph),
        }
    }
}

impl Illegal {
    pub fn diagnostic(self, graph: &Graph) -> Diagnostic {
        let names = &graph.names;
        match self {
            Self::NoAgent(v) => {
                Diagnostic::error(Code::NoAgent, format!("there is no agent on {}", names.show(v)))
            }
            Self::NoEdge(u, v) => {
                let from = names.show(u);
                let note = match &graph.neighbours(u)[..] {
                    [] => format!("{from} has no neighbours"),
                    &[only] => format!("the only neighbour of {from} is {}", names.show(only)),
                    several => format!("the neighbours of {from} are {}", names.show_list(several)),
                };
                let message = format!("there is no edge from {from} to {}", names.show(v));
                Diagnostic::error(Code::NoEdge, message).note(note)
            }
            Self::AddedOffEntrance(v) => off_entrance(graph, "added to", v),
            Self::RemovedOffEntrance(v) => off_entrance(graph, "removed from", v),
        }
    }
}

fn off_entrance(graph: &Graph, verb: &str, v: Vertex) -> Diagnostic {
    let message = format!("an agent is {verb} {}, which is no entrance", graph.names.show(v));
    let entrances = graph.names.show_list(graph.entrances());
    Diagnostic::error(Code::Entrance, message)
        .note(format!("agents come and go only at {entrances}"))
}

impl Leak {
    pub fn diagnostic(&self, graph: &Graph) -> Diagnostic {
        Diagnostic::error(Code::Leak, self.headline(graph)).note(self.way_back(graph))
    }

    pub fn headline(&self, graph: &Graph) -> String {
        let names = &graph.names;
        format!(
            "dirt comes back through {}, from {}",
            names.show(self.at),
            names.show(self.source())
        )
    }

    pub fn way_back(&self, graph: &Graph) -> String {
        let way = graph.names.show_path(&self.way);
        if self.own_edge_only {
            format!("the way back is {way}, so the edge just walked stays dirty")
        } else {
            format!("the way back is {way}; it spoils {}", count(self.spoiled, "edge"))
        }
    }
}

impl Unsearched {
    pub fn diagnostic(&self, graph: &Graph) -> Diagnostic {
        Diagnostic::error(Code::Unfinished, self.describe(graph))
    }

    pub fn describe(&self, graph: &Graph) -> String {
        match self {
            Self::Edges(edges) => {
                let shown = list(edges.iter().map(|&edge| graph.show_edge(edge)));
                match edges.len() {
                    1 => format!("the edge {shown} is still dirty"),
                    many => format!("{} are still dirty: {shown}", count(many, "edge")),
                }
            }
            Self::LoneVertices(vertices) => {
                format!("the thief can still sit in {}", graph.names.show_list(vertices))
            }
        }
    }
}
