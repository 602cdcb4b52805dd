//! The searches for several goals, which run in the same rounds and can be run on later.

use super::component::LayoutSearch;
use super::goal::{Found, Goal, GoalBound};
use crate::solve::budget::Budget;
use crate::solve::options::SolveOptions;
use crate::solve::parallel;
use crate::solve::rounds::{self, GraphSearch};

pub(super) struct Searches<'g> {
    /// One for each goal.
    pub graphs: Vec<GraphSearch<LayoutSearch>>,
    bounds: Vec<GoalBound<'g>>,
}

impl<'g> Searches<'g> {
    pub fn start(goals: Vec<Goal<'g>>, options: &SolveOptions) -> Self {
        let threads = parallel::thread_count(options.threads);
        let start = |goal| Goal::start(goal, &mut Budget::new(0, options.seed, &options.stop));
        let (graphs, bounds) = parallel::map(goals, threads, start).into_iter().unzip();
        Self { graphs, bounds }
    }

    /// Searches until `effort` has been spent in all.
    pub fn run(&mut self, effort: Option<u32>, options: &SolveOptions) {
        let review = |index: usize, search: &_| self.bounds[index].review(search, options);
        rounds::run(&mut self.graphs, effort, options, review);
    }

    pub fn is_settled(&self) -> bool {
        self.graphs.iter().all(GraphSearch::is_settled)
    }

    pub fn finish(self, options: &SolveOptions) -> Vec<Found> {
        let threads = parallel::thread_count(options.threads);
        let goals = self.graphs.len();
        let ended = self.graphs.into_iter().zip(self.bounds).collect();
        let found =
            parallel::map(ended, threads, |(search, bound)| bound.finish(&search, options, goals));
        let cost = found.iter().map(|found| u64::from(found.cost)).sum();
        let lower_bound = found.iter().map(|found| found.bound.value() as u64).sum();
        options.progress.publish(cost, lower_bound, 1000);
        found
    }
}
