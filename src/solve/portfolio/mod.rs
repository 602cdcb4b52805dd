//! The search for agents who may land anywhere, and for pathwidth: a portfolio of the methods in
//! `upper` and `lower`, which `rounds` runs until the layouts meet the bounds.

mod component;
mod findings;
mod goal;
mod schedule;
mod searches;
mod task;
mod widths;

pub(crate) use goal::{Found, Goal};
pub(crate) use widths::search_widths;

use super::options::SolveOptions;
use searches::Searches;

/// The best order and the best bound that are found for each goal.
pub(crate) fn search(goals: Vec<Goal<'_>>, options: &SolveOptions) -> Vec<Found> {
    if goals.is_empty() {
        return Vec::new();
    }
    let mut searches = Searches::start(goals, options);
    searches.run(options.effort, options);
    searches.finish(options)
}
