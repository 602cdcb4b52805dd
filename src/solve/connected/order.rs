//! An order of jobs that cleans a part, and the agents that it takes.

use crate::proof::connected::{EntrancePosition, Job, Junction, Part};
use crate::solve::budget::Budget;
use crate::solve::rounds::Pooled;

#[derive(Clone, Debug)]
pub(super) struct Order {
    /// Every job of the part, each open when its turn comes.
    pub jobs: Vec<Job>,
    pub agents: u32,
    /// The jobs that take all the agents. Where they are few, one agent may soon be saved.
    at_peak: usize,
    /// The index of the first of them.
    pub first_at_peak: usize,
}

impl Order {
    /// The jobs of a finished position, with as few agents as their order allows. A stop ends the
    /// search for that number.
    pub fn of(part: &Part, finished: &EntrancePosition<'_>, budget: &Budget<'_>) -> Self {
        debug_assert!(finished.is_finished());
        let jobs: Vec<Job> = finished.history().iter().map(|done| done.job).collect();
        let mut best = Self::counted(part, jobs);
        // A search cleans trees as soon as it can afford them. With fewer agents they may wait.
        let mut too_few = part.first_guards().saturating_sub(1);
        let mut tried = best.agents - 1;
        while tried > too_few && !budget.is_stopped() {
            match best.followed_by(part, tried, budget) {
                Some(order) => best = order,
                None => too_few = tried,
            }
            tried = too_few.midpoint(best.agents);
        }
        best
    }

    fn counted(part: &Part, jobs: Vec<Job>) -> Self {
        let mut position = EntrancePosition::start(part, u32::MAX);
        let mut agents = 0;
        let mut at_peak = 0;
        let mut first_at_peak = 0;
        for (index, &job) in jobs.iter().enumerate() {
            let cost =
                if index < part.opening_jobs() { part.first_guards() } else { position.cost(job) };
            if cost > agents {
                agents = cost;
                at_peak = 0;
                first_at_peak = index;
            }
            at_peak += usize::from(cost == agents);
            position.apply(job);
        }
        debug_assert!(position.is_finished());
        Self { jobs, agents, at_peak, first_at_peak }
    }

    /// The same choices with so many agents, and every greedy step taken when it comes.
    fn followed_by(&self, part: &Part, agents: u32, budget: &Budget<'_>) -> Option<Self> {
        let mut position = EntrancePosition::first(part, agents);
        for &job in &self.jobs {
            if budget.is_stopped() {
                return None;
            }
            if position.is_open(job) && position.can_afford(job) {
                position.play(job);
            } else if position.is_open(job) && !matches!(job, Job::Trees(_)) {
                return None;
            }
        }
        let jobs = position.history().iter().map(|done| done.job);
        position.is_finished().then(|| Self::counted(part, jobs.collect()))
    }

    /// The junctions, in the order in which they are reached.
    pub fn junctions(&self, part: &Part) -> Vec<Junction> {
        let mut position = EntrancePosition::start(part, u32::MAX);
        for &job in &self.jobs {
            position.apply(job);
        }
        let reached = position.history().iter().map(|done| done.reached);
        reached.filter(|&junction| junction != Junction::NONE).collect()
    }
}

impl Pooled for Order {
    fn agents(&self) -> u32 {
        self.agents
    }

    fn rank(&self) -> (u32, u64) {
        (self.agents, self.at_peak as u64)
    }

    /// The jobs at the peak are too rough a measure to hold the search to.
    fn replaces(&self, parent: &Self) -> bool {
        self.agents <= parent.agents
    }

    fn duplicates(&self, other: &Self) -> bool {
        self.jobs == other.jobs
    }
}
