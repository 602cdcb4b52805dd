//! From orders of jobs to what the agents do, in the graph's own vertices.

use super::fewest::Sweep;
use super::trees::Trees;
use crate::graph::{Graph, Vertex};
use crate::proof::connected::{Job, Part};
use crate::solve::crew::Clear;

/// One thing to do. Whoever reaches a vertex first guards it for as long as it has dirt.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Duty {
    /// Come in at this entrance.
    Enter(Vertex),
    /// Sweep this path, which starts on ground that has been reached, or at an entrance.
    Sweep(Vec<Vertex>),
    /// Clean all the trees that hang on this guarded vertex.
    Trees(Vertex),
}

impl Duty {
    pub(super) fn of(graph: &Graph, part: &Part, job: Job) -> Self {
        match job {
            Job::Enter(entrance) => Self::Enter(part.vertex(entrance)),
            Job::Trees(root) => Self::Trees(part.vertex(root)),
            Job::Sweep(dart) => {
                let mut path = vec![part.vertex(part.course(dart).from)];
                path.extend(part.links(graph, dart).map(|link| link.to));
                Self::Sweep(path)
            }
        }
    }
}

impl Sweep {
    /// The duties in an order that takes `agents`.
    pub fn duties(&self, graph: &Graph) -> Vec<Duty> {
        let mut duties = Vec::new();
        for (part, order) in self.parts.iter().zip(&self.orders) {
            duties.extend(order.jobs.iter().map(|&job| Duty::of(graph, part, job)));
        }
        duties
    }

    /// The same, edge by edge.
    pub fn clears(&self, graph: &Graph) -> Vec<Clear> {
        spell_out(graph, &self.trees, &self.duties(graph))
    }
}

/// The edges of the duties, in an order that takes no more agents.
pub(super) fn spell_out(graph: &Graph, trees: &Trees, duties: &[Duty]) -> Vec<Clear> {
    let below = |fork: Vertex| {
        let children = trees.children(graph, fork).into_iter().rev();
        children.map(move |child| Clear::between(graph, fork, child))
    };
    let mut clears = Vec::new();
    for duty in duties {
        match duty {
            Duty::Enter(_) => {}
            Duty::Sweep(path) => {
                clears.extend(path.windows(2).map(|hop| Clear::between(graph, hop[0], hop[1])));
            }
            Duty::Trees(root) => {
                let mut to_do: Vec<Clear> = below(*root).collect();
                while let Some(next) = to_do.pop() {
                    clears.push(next);
                    to_do.extend(below(next.to));
                }
            }
        }
    }
    clears
}
