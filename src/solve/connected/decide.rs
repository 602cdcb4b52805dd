//! Whether so many agents can finish a search from a position, if they come in at entrances.
//!
//! The exhaustive search decides each part of what is left, and the checker confirms a refusal.

use super::exact::{Exhaustion, ExhaustionResult};
use super::rest::Rest;
use crate::graph::Vertex;
use crate::proof::connected::{Done, EntranceChecker, EntrancePosition, Job, Part};
use crate::solve::budget::Budget;
use crate::solve::finishing::Finishing;

impl Rest {
    /// There must be some dirt, and no more guards than agents.
    pub fn decide(&self, agents: u32, budget: &mut Budget<'_>) -> Finishing {
        let mut first = None;
        let mut is_decided = true;
        for part in &self.parts {
            match self.decide_part(part, agents, budget) {
                Finishing::By(edge) => first = first.or(Some(edge)),
                Finishing::Impossible => return Finishing::Impossible,
                Finishing::Undecided => is_decided = false,
            }
        }
        first.filter(|_| is_decided).map_or(Finishing::Undecided, Finishing::By)
    }

    fn decide_part(&self, part: &Part, agents: u32, budget: &mut Budget<'_>) -> Finishing {
        let start = EntrancePosition::first(part, agents);
        let opening_jobs = part.opening_jobs();
        if start.is_finished() {
            return self.first_move(part, &start.history()[opening_jobs..]);
        }
        let mut search = Exhaustion::at(part, start.clone());
        match search.run(budget) {
            ExhaustionResult::Enough(_) => self.first_move(part, &search.history()[opening_jobs..]),
            ExhaustionResult::TooFew(lines) => {
                let mut checker = EntranceChecker::at(part, start);
                let read = lines.into_iter().try_for_each(|line| checker.line(line));
                let checked = read.and_then(|()| checker.finish());
                debug_assert_eq!(checked, Ok(()));
                if checked.is_ok() { Finishing::Impossible } else { Finishing::Undecided }
            }
            ExhaustionResult::Paused | ExhaustionResult::TooLarge => Finishing::Undecided,
        }
    }

    /// The first edge that these jobs clean. To come in at an entrance can wait until then.
    fn first_move(&self, part: &Part, jobs: &[Done]) -> Finishing {
        let first = jobs.iter().find_map(|done| match done.job {
            Job::Enter(_) => None,
            Job::Sweep(dart) => {
                let course = part.course(dart);
                Some([part.vertex(course.from), course.first.to])
            }
            Job::Trees(junction) => {
                let root = part.vertex(junction);
                Some([root, self.easiest_child(root)?])
            }
        });
        first.map_or(Finishing::Undecided, |edge| Finishing::By(edge.map(|v| self.original(v))))
    }

    fn easiest_child(&self, v: Vertex) -> Option<Vertex> {
        let children = self.hanging.children(&self.graph, v);
        children.min_by_key(|&child| self.hanging.needs(child).with_guard())
    }
}
