//! The search for agents who may land anywhere, and for pathwidth: a portfolio of the methods in
//! `upper` and `lower`, which `rounds` runs until the layouts meet the bounds.

mod component;
mod findings;
mod goal;
mod schedule;
mod task;

pub(crate) use goal::{Found, Goal, tree_witness};

use super::budget::Budget;
use super::options::SolveOptions;
use super::{parallel, rounds};

/// The best order and the best bound that are found for each goal.
pub(crate) fn search(goals: Vec<Goal<'_>>, options: &SolveOptions) -> Vec<Found> {
    if goals.is_empty() {
        return Vec::new();
    }
    let threads = parallel::thread_count(options.threads);
    let start = |goal: Goal<'_>| goal.start(&mut Budget::new(0, options.seed, &options.stop));
    let (mut searches, facts): (Vec<_>, Vec<_>) =
        parallel::map(goals, threads, start).into_iter().unzip();
    rounds::run(&mut searches, options.effort, options, |_, search| search.lower_bound());
    searches.iter().zip(facts).map(|(search, facts)| facts.found_by(search)).collect()
}
