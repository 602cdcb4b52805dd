//! A proof that so many agents are too few from the entrances, and its lines as text.

use super::part::Part;
use super::position::Job;
use crate::graph::{Graph, Vertex};

/// The lines walk depth first through lost positions, from the start.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Refutation {
    /// An entrance of the component that the proof is about.
    pub entrance: Vertex,
    pub lines: Vec<EntranceLine>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum EntranceLine {
    /// `enter V`: an agent comes in at this entrance, and the position settles.
    Enter(Vertex),
    /// `sweep U V`: the same, for the chain that starts along this edge.
    Sweep(Vertex, Vertex),
    /// `lost`, or `lost N`: this position is lost, and so are the N before it. Go back past them.
    Lost { earlier: u32 },
}

impl EntranceLine {
    /// The line for a move. Cleaning trees is never one, since it is a greedy step.
    pub fn of(part: &Part, job: Job) -> Self {
        debug_assert!(!matches!(job, Job::Trees(_)));
        match job {
            Job::Enter(junction) | Job::Trees(junction) => Self::Enter(part.vertex(junction)),
            Job::Sweep(dart) => {
                let course = part.course(dart);
                Self::Sweep(part.vertex(course.from), course.first.to)
            }
        }
    }

    /// Vertices are numbered as in judge output.
    pub fn read(graph: &Graph, word: &str, numbers: &[i64]) -> Option<Self> {
        let vertex = |number| Some(graph.names.at_rank(graph.names.rank_of_judge_number(number)?));
        match (word, numbers) {
            ("enter", &[v]) => Some(Self::Enter(vertex(v)?)),
            ("sweep", &[u, v]) => Some(Self::Sweep(vertex(u)?, vertex(v)?)),
            ("lost", &[]) => Some(Self::Lost { earlier: 0 }),
            ("lost", &[earlier]) => Some(Self::Lost { earlier: earlier.try_into().ok()? }),
            _ => None,
        }
    }
}

impl Refutation {
    /// Gives each line to `write`, as a word and its numbers. The first is `entrances V`.
    pub fn write(&self, graph: &Graph, mut write: impl FnMut(&str, &[i64])) {
        let number = |v| graph.names.judge_number(v);
        write("entrances", &[number(self.entrance)]);
        for &line in &self.lines {
            match line {
                EntranceLine::Enter(v) => write("enter", &[number(v)]),
                EntranceLine::Sweep(u, v) => write("sweep", &[number(u), number(v)]),
                EntranceLine::Lost { earlier: 0 } => write("lost", &[]),
                EntranceLine::Lost { earlier } => write("lost", &[earlier.into()]),
            }
        }
    }
}
