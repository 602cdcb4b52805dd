//! What the driver keeps for each component: a pool of its best orders, and the work so far.
//!
//! Invariant: the pool is never empty. Between rounds it is sorted, the best first. An order that
//! was made from another competes with that one alone, so that the pool's orders stay unlike.

use crate::solve::tuning;

/// An order, as the pool sees it.
pub(in crate::solve) trait Pooled {
    fn agents(&self) -> u32;

    /// The agents, and then a measure of how hard it looks to save one. Lower is better.
    fn rank(&self) -> (u32, u64);

    /// Whether it is good enough to take the place of the order that it was made from.
    fn replaces(&self, parent: &Self) -> bool;

    /// Whether keeping both would be a waste.
    fn duplicates(&self, other: &Self) -> bool;
}

pub(in crate::solve) struct SearchState<O> {
    pool: Vec<O>,
    pub rounds: u64,
    pub spent: u64,
    /// The least cost so far, and what had been spent when it was found.
    least_agents: u32,
    pub improved_at: u64,
}

impl<O: Pooled> SearchState<O> {
    /// Starts from one order or more, which took `spent` to find.
    pub fn new(mut pool: Vec<O>, spent: u64) -> Self {
        pool.sort_by_key(O::rank);
        Self { least_agents: pool[0].agents(), pool, rounds: 0, spent, improved_at: spent }
    }

    pub fn pool(&self) -> &[O] {
        &self.pool
    }

    pub fn best(&self) -> &O {
        &self.pool[0]
    }

    /// Adds an order that was found between rounds.
    pub fn add(&mut self, order: O) {
        self.offer(order, None);
        self.keep_best();
    }

    /// Leaves every other order at its index, as later outcomes of the round refer to those.
    pub(super) fn offer(&mut self, order: O, parent: Option<usize>) {
        if order.agents() < self.least_agents {
            self.least_agents = order.agents();
            self.improved_at = self.spent;
        }
        match parent {
            None => self.pool.push(order),
            Some(parent) if order.replaces(&self.pool[parent]) => self.pool[parent] = order,
            Some(_) => {}
        }
    }

    pub(super) fn end_round(&mut self) {
        self.keep_best();
        self.rounds += 1;
    }

    fn keep_best(&mut self) {
        self.pool.sort_by_key(O::rank);
        self.pool.dedup_by(|later, earlier| later.duplicates(earlier));
        self.pool.truncate(tuning::POOL);
    }
}
