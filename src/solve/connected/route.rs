//! From orders of jobs to what the agents do, in the graph's own vertices.

use std::sync::atomic::{AtomicBool, Ordering};

use super::fewest::Sweep;
use super::shorten::shorten;
use super::spell::{spell_out, whole_parts};
use crate::graph::{Graph, Vertex};
use crate::proof::connected::{Job, Part};
use crate::solve::budget::Budget;
use crate::solve::tuning::{
    DEFAULT_EFFORT, MOST_EDGES_SPELLED_OUT, MOST_WALKING_WORK, WALKING_WORK_AT_SIZE_ONE, at_effort,
};
use crate::solve::{SolveOptions, Unfold};

/// One thing to do. Whoever reaches a vertex first guards it for as long as it has dirt.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Duty {
    /// Come in at this entrance.
    Enter(Vertex),
    /// Sweep this path, which starts on ground that has been reached.
    Sweep(Vec<Vertex>),
    /// Clean all the trees that hang on this guarded vertex.
    Trees(Vertex),
}

impl Sweep {
    /// The duties in an order that takes `agents`, and as little walking as can be found.
    pub fn route(&self, graph: &Graph, options: &SolveOptions) -> Vec<Duty> {
        let is_small = graph.edge_count() <= MOST_EDGES_SPELLED_OUT;
        let tries_spelling = is_small && options.unfold != Unfold::Levels(0);
        let wholes = if tries_spelling { whole_parts(graph) } else { Vec::new() };

        // A search that ran until it was stopped has left no time, so a moment more is taken.
        let never_stopped = AtomicBool::new(false);
        let is_stopped = options.stop.load(Ordering::Relaxed);
        let stop = if is_stopped { &never_stopped } else { &*options.stop };
        let most_work = if is_stopped { self.work_after_stop } else { MOST_WALKING_WORK };
        let effort = options.effort.filter(|_| !is_stopped).unwrap_or(DEFAULT_EFFORT);
        let all_jobs: usize = self.orders.iter().map(|order| order.jobs.len()).sum();

        let mut duties = Vec::new();
        for (index, (part, order)) in self.parts.iter().zip(&self.orders).enumerate() {
            let (walked, jobs) = match wholes.get(index) {
                Some(whole) => (whole, spell_out(graph, &self.trees, part, whole, &order.jobs)),
                None => (part, order.jobs.clone()),
            };
            let share = most_work * order.jobs.len() as u64 / all_jobs as u64;
            let wanted = WALKING_WORK_AT_SIZE_ONE.saturating_mul((jobs.len() as u64).pow(2));
            let mut budget = Budget::new(at_effort(wanted.min(share), effort), options.seed, stop);
            // Trees are left folded unless spelling them out has saved some walking.
            match shorten(graph, walked, &jobs, self.agents, &mut budget) {
                Some(shorter) => duties.extend(shorter.iter().map(|&job| duty(graph, walked, job))),
                None => duties.extend(order.jobs.iter().map(|&job| duty(graph, part, job))),
            }
        }
        duties
    }
}

fn duty(graph: &Graph, part: &Part, job: Job) -> Duty {
    match job {
        Job::Enter(entrance) => Duty::Enter(part.vertex(entrance)),
        Job::Trees(root) => Duty::Trees(part.vertex(root)),
        Job::Sweep(dart) => {
            let mut path = vec![part.vertex(part.course(dart).from)];
            path.extend(part.links(graph, dart).map(|link| link.to));
            Duty::Sweep(path)
        }
    }
}
