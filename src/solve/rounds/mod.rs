//! The driver of every search: it runs tasks in rounds, until the orders meet the bounds or the work
//! is spent.
//!
//! A search says which tasks a round has, and how to do each (`ComponentSearch`). The driver chooses
//! the components that are worth a round, gives each task its work and its seed, runs the tasks on
//! threads, and keeps the best orders.
//!
//! Invariant: a round's tasks, their seeds and their work depend only on the outcomes of earlier
//! rounds, which are taken in the order of the tasks. So neither the machine nor the number of
//! threads changes the result.

mod graph;
mod search;
mod state;

use std::cmp::Reverse;
use std::sync::atomic::Ordering::Relaxed;

pub(super) use graph::GraphSearch;
pub(super) use search::{ComponentSearch, Round, TaskOutcome};
pub(super) use state::{Pooled, SearchState};

use super::budget::Budget;
use super::options::SolveOptions;
use super::{parallel, tuning};
use crate::random::scramble;

/// Runs rounds until each graph is settled or has spent `effort`, or until the search is stopped.
///
/// `review` sees each graph's search, with its index, at the start and after every round. It gives
/// the bound that the progress may show for that graph.
pub(super) fn run<S: ComponentSearch>(
    graphs: &mut [GraphSearch<S>],
    effort: Option<u32>,
    options: &SolveOptions,
    mut review: impl FnMut(usize, &GraphSearch<S>) -> u32,
) {
    let threads = parallel::thread_count(options.threads);
    loop {
        let open = open_components(graphs, effort);
        let bounds = graphs.iter().enumerate().map(|(index, graph)| review(index, graph));
        let lower_bound = bounds.map(u64::from).sum();
        publish(graphs, &open, lower_bound, effort, options);
        if open.is_empty() || options.stop.load(Relaxed) {
            return;
        }
        let assignments = assign(graphs, &open, effort, threads, options.seed);
        let perform = |Assignment { index, task, work, seed }| {
            let mut budget = Budget::new(work, seed, &options.stop);
            if budget.is_stopped() {
                return None;
            }
            let outcome = index.of(graphs).perform(task, &mut budget);
            // A task that cannot pause may overspend by far, and must not starve the others.
            Some((index, outcome, budget.spent.min(2 * work)))
        };
        let performed = parallel::map(assignments, threads, perform);
        for (index, outcome, spent) in performed.into_iter().flatten() {
            take_in(index.of_mut(graphs), outcome, spent);
        }
        for index in open {
            let search = index.of_mut(graphs);
            search.state_mut().end_round();
            search.after_round();
        }
    }
}

#[derive(Clone, Copy)]
struct ComponentIndex {
    graph: usize,
    component: usize,
}

impl ComponentIndex {
    fn of<S>(self, graphs: &[GraphSearch<S>]) -> &S {
        &graphs[self.graph].components[self.component]
    }

    fn of_mut<S>(self, graphs: &mut [GraphSearch<S>]) -> &mut S {
        &mut graphs[self.graph].components[self.component]
    }
}

/// The components that are worth more work, and have some left.
fn open_components<S: ComponentSearch>(
    graphs: &[GraphSearch<S>],
    effort: Option<u32>,
) -> Vec<ComponentIndex> {
    let mut open = Vec::new();
    for (graph, search) in graphs.iter().enumerate() {
        for component in search.components_to_improve() {
            if has_work_left(&search.components[component], effort) {
                open.push(ComponentIndex { graph, component });
            }
        }
    }
    open
}

/// All the work that a component may take.
fn allowance(search: &impl ComponentSearch, effort: Option<u32>) -> u64 {
    effort.map_or(u64::MAX, |effort| tuning::at_effort(search.default_work(), effort))
}

/// Any effort but 0 gets the first round, which has the cheap bounds. The last twentieth of the
/// allowance is not worth another.
fn has_work_left(search: &impl ComponentSearch, effort: Option<u32>) -> bool {
    let allowance = allowance(search, effort);
    let state = search.state();
    state.spent < allowance / 20 * 19 || (state.rounds == 0 && allowance > 0)
}

struct Assignment<T> {
    index: ComponentIndex,
    task: T,
    work: u64,
    seed: u64,
}

/// The tasks of the next round. Each component's longest come first, so that threads end together.
fn assign<S: ComponentSearch>(
    graphs: &mut [GraphSearch<S>],
    open: &[ComponentIndex],
    effort: Option<u32>,
    threads: usize,
    seed: u64,
) -> Vec<Assignment<S::Task>> {
    let mut assignments = Vec::new();
    for in_one_graph in open.chunk_by(|a, b| a.graph == b.graph) {
        let lower_bound = graphs[in_one_graph[0].graph].lower_bound();
        for &index in in_one_graph {
            let search = index.of_mut(graphs);
            let allowance = allowance(search, effort);
            let round = Round {
                allowance,
                lower_bound,
                components: open.len(),
                threads_to_fill: effort.is_none().then_some(threads),
            };
            let mut tasks = search.tasks(&round);
            tasks.sort_by_key(|&(_, shares)| Reverse(shares));
            let shares = tasks.iter().map(|&(_, shares)| shares).sum();
            let share = work_of_a_share(search, allowance, shares);
            let round_seed = scramble(seed) ^ search.state().rounds << 32;
            for (number, (task, shares)) in (0..).zip(tasks) {
                let seed = scramble(round_seed ^ number);
                assignments.push(Assignment { index, task, work: shares * share, seed });
            }
        }
    }
    assignments
}

/// A round takes half as much as all those before it, since long runs of annealing do best. Where
/// less than two such rounds is left, it takes all.
fn work_of_a_share(search: &impl ComponentSearch, allowance: u64, shares: u64) -> u64 {
    let spent = search.state().spent;
    let left = allowance.saturating_sub(spent) / shares;
    let grown = (spent / (2 * shares)).min(tuning::LARGEST_SHARE);
    let usual = grown.max(search.least_share());
    if left < 2 * usual { left } else { usual }
}

fn take_in<S: ComponentSearch>(
    search: &mut S,
    outcome: TaskOutcome<S::Order, S::Findings>,
    spent: u64,
) {
    let state = search.state_mut();
    state.spent += spent;
    if let Some(order) = outcome.order {
        state.offer(order, outcome.parent);
    }
    search.take_in(outcome.findings);
}

fn publish<S: ComponentSearch>(
    graphs: &[GraphSearch<S>],
    open: &[ComponentIndex],
    lower_bound: u64,
    effort: Option<u32>,
    options: &SolveOptions,
) {
    let cost = graphs.iter().map(|graph| u64::from(graph.cost())).sum();
    let thousandths = open.iter().map(|index| {
        let search = index.of(graphs);
        search.state().spent / (allowance(search, effort) / 1000).max(1)
    });
    options.progress.publish(cost, lower_bound, thousandths.min().unwrap_or(1000));
}
