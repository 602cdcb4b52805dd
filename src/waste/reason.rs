//! Why so many agents cannot finish from a position.

use crate::diagnostic::words::count;
use crate::graph::{Graph, Vertex};

/// A dirty tree beyond an edge at a guard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Branch {
    pub edge: [Vertex; 2],
    pub need: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    /// Dirt has come back, and the rules forbid that.
    Leaked,
    TooManyOnTheGraph(u32),
    /// Every agent is a guard with two dirty edges or more.
    NoSpare {
        guards: Vec<Vertex>,
    },
    /// Each guard has two dirty trees or more, and the spare agents can clean none.
    HardBranches {
        guards: Vec<Vertex>,
        easiest: Branch,
    },
    /// A component that is still untouched needs too many.
    HardComponent {
        at: Vertex,
        need: u32,
    },
    Exhausted {
        guards: Vec<Vertex>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Reason {
    pub(super) cause: Cause,
    pub(super) agents: u32,
    /// Whether the guards of the cause stand where they do only after some harmless moves.
    pub(super) is_further_on: bool,
}

impl Reason {
    /// A clause with no capital and no full stop.
    pub fn words(&self, graph: &Graph) -> String {
        let names = &graph.names;
        let agents = count(self.agents, "agent");
        let standing = |guards: &[Vertex]| {
            let places = names.show_list(guards);
            match (self.is_further_on, guards.len()) {
                (true, 1) => format!("the safe moves from here end with a guard on {places}"),
                (true, _) => format!("the safe moves from here end with guards on {places}"),
                (false, 1) => format!("a guard must stay on {places}"),
                (false, _) => format!("guards must stay on {places}"),
            }
        };
        let each = |guards: &[Vertex]| if guards.len() == 1 { "it" } else { "each" };
        match &self.cause {
            Cause::Leaked => "dirt has come back, which these rules do not allow".to_owned(),
            Cause::TooManyOnTheGraph(on_graph) => {
                format!(
                    "the graph now holds {}, more than {}",
                    count(*on_graph, "agent"),
                    self.agents
                )
            }
            Cause::NoSpare { guards } => format!(
                "{}: {} has two dirty edges or more, and with {agents} nobody is free to clean one",
                standing(guards),
                each(guards),
            ),
            Cause::HardBranches { guards, easiest } => format!(
                "{}: {} has two dirty branches or more, and even the easiest, {}, takes {} agents \
                 besides, which makes {}",
                standing(guards),
                each(guards),
                names.show_path(&easiest.edge),
                easiest.need,
                easiest.need as usize + guards.len(),
            ),
            Cause::HardComponent { at, need } => {
                format!(
                    "the part of the graph with {} takes {}",
                    names.show(*at),
                    count(*need, "agent")
                )
            }
            Cause::Exhausted { guards } if guards.is_empty() => {
                format!("an exhaustive search finds no way to clean the rest with {agents}")
            }
            Cause::Exhausted { guards } => format!(
                "{}, and an exhaustive search finds no way on from there with {agents}",
                standing(guards),
            ),
        }
    }
}
