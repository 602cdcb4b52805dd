//! The search for agents who may land anywhere, and for pathwidth: a portfolio of the methods in
//! `upper` and `lower`, which `rounds` runs until the layouts meet the bounds.

mod component;
mod findings;
mod goal;
mod schedule;
mod task;

pub(crate) use goal::{Found, Goal};

use super::budget::Budget;
use super::options::SolveOptions;
use super::{parallel, rounds};

/// The best order and the best bound that are found for each goal.
pub(crate) fn search(goals: Vec<Goal<'_>>, options: &SolveOptions) -> Vec<Found> {
    if goals.is_empty() {
        return Vec::new();
    }
    let threads = parallel::thread_count(options.threads);
    let start = |goal| Goal::start(goal, &mut Budget::new(0, options.seed, &options.stop));
    let (mut searches, mut bounds): (Vec<_>, Vec<_>) =
        parallel::map(goals, threads, start).into_iter().unzip();
    let review = |index: usize, search: &_| bounds[index].review(search, options);
    rounds::run(&mut searches, options.effort, options, review);

    let goals = searches.len();
    let ended = searches.into_iter().zip(bounds).collect();
    let found =
        parallel::map(ended, threads, |(search, bound)| bound.finish(&search, options, goals));
    let cost = found.iter().map(|found| u64::from(found.cost)).sum();
    let lower_bound = found.iter().map(|found| found.bound.value() as u64).sum();
    options.progress.publish(cost, lower_bound, 1000);
    found
}
