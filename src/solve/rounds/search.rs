//! What the driver asks of a search.

use super::state::{Pooled, SearchState};
use crate::solve::budget::Budget;

/// The search on one connected component.
pub(in crate::solve) trait ComponentSearch: Sync {
    type Order: Pooled + Send;
    type Task: Send;
    /// What a task brings back besides an order: a bound, or a search that it has paused.
    type Findings: Send;

    /// Whether all the components that tie for a graph's cost get a round together. If not, one
    /// gets them all, and the graph is given up when that one's work is spent.
    const RUNS_TIES_TOGETHER: bool;

    fn state(&self) -> &SearchState<Self::Order>;

    fn state_mut(&mut self) -> &mut SearchState<Self::Order>;

    /// The agents that the component has been shown to need.
    fn lower_bound(&self) -> u32;

    /// All the work that it gets at the default effort.
    fn default_work(&self) -> u64;

    /// The least work of one share. With less, a task would spend it all on setting up.
    fn least_share(&self) -> u64;

    /// The tasks of the next round, one at least, each with its number of *shares* of the round's
    /// work. A task that resumes a paused search takes that along.
    fn tasks(&mut self, round: &Round) -> Vec<(Self::Task, u64)>;

    /// Runs on any thread, beside the round's other tasks.
    fn perform(
        &self,
        task: Self::Task,
        budget: &mut Budget<'_>,
    ) -> TaskOutcome<Self::Order, Self::Findings>;

    fn take_in(&mut self, findings: Self::Findings);

    /// Called once the round's outcomes are in, and the pool is sorted.
    fn after_round(&mut self) {}

    /// The cost of the best order.
    fn agents(&self) -> u32 {
        self.state().best().agents()
    }
}

/// What a search may go by when it chooses its tasks.
pub(in crate::solve) struct Round {
    /// All the work that the component may take, of which some is spent.
    pub allowance: u64,
    /// The best bound on the whole graph.
    pub lower_bound: u32,
    /// How many components take part, and so share the memory.
    pub components: usize,
    /// The number of threads, where only the clock ends the search. Elsewhere the result must not
    /// depend on them.
    pub threads_to_fill: Option<usize>,
}

pub(in crate::solve) struct TaskOutcome<O, F> {
    pub order: Option<O>,
    /// The index in the pool of the order that this one was made from, and may replace.
    pub parent: Option<usize>,
    pub findings: F,
}

impl<O, F: Default> Default for TaskOutcome<O, F> {
    fn default() -> Self {
        Self { order: None, parent: None, findings: F::default() }
    }
}
