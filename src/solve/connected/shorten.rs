//! Annealing that shortens the walking of an order, and takes no more agents.
//!
//! A move swaps two neighbouring runs of jobs, or turns one sweep round. After the jobs that it
//! touches, the same ground is clean as before, and only the spare agents may stand elsewhere. Once
//! they too stand as they did, the rest of the walk is unchanged, so a move costs little to weigh.
//!
//! **Invariant.** Each job in `stages` is open and affordable in its turn, and holds the spares and
//! the walking that `Walker` gives it. `position` has done the first `history().len()` jobs.

use super::walking::{MEAN_LENGTH, Walker};
use crate::graph::Graph;
use crate::proof::connected::{EntrancePosition, Job, Junction, Part};
use crate::solve::budget::Budget;
use crate::solve::tuning::{
    JOBS_WEIGHED_AFTER_SWAP, LONGEST_RUN_BITS, WALKING_HEAT, WALKING_WORK_FOR_FULL_HEAT,
    WORK_OF_A_JOB,
};

#[derive(Clone)]
struct Stage {
    job: Job,
    walked: u64,
    /// Where the spare agents stand afterwards.
    spares: Vec<Junction>,
}

/// Gives an order that walks less than `jobs`, if it finds one.
pub(super) fn shorten(
    graph: &Graph,
    part: &Part,
    jobs: &[Job],
    agents: u32,
    budget: &mut Budget<'_>,
) -> Option<Vec<Job>> {
    let mut shortener = Shortener::new(graph, part, jobs, agents, budget)?;
    let total = budget.left() as f64;
    let warmth = (total / jobs.len() as f64 / WALKING_WORK_FOR_FULL_HEAT).min(1.0);
    let heat = WALKING_HEAT * MEAN_LENGTH * warmth;
    let mut best = None;
    let mut least = 0;
    let mut change = 0;
    while budget.has_work() {
        for first in 0..jobs.len() {
            if !budget.has_work() {
                break;
            }
            // Cubing makes most allowances small, and leaves a few large.
            let chance = budget.random.fraction();
            let allowed = heat * budget.left() as f64 / total * chance * chance * chance;
            change += shortener.try_move(first, allowed as i64, budget);
        }
        if change < least {
            least = change;
            best = Some(shortener.stages.iter().map(|stage| stage.job).collect());
        }
    }
    best
}

struct Shortener<'p> {
    part: &'p Part,
    walker: Walker<'p>,
    position: EntrancePosition<'p>,
    stages: Vec<Stage>,
    /// The jobs of the move being tried, in their new order.
    moved: Vec<Job>,
    /// What the stages would become, from the first moved job on. Only a prefix of it is in use; the
    /// rest is kept for its memory.
    trial: Vec<Stage>,
    spares: Vec<Junction>,
}

impl<'p> Shortener<'p> {
    /// Gives up if the budget does not pay for walking the order once.
    fn new(
        graph: &Graph,
        part: &'p Part,
        jobs: &[Job],
        agents: u32,
        budget: &mut Budget<'_>,
    ) -> Option<Self> {
        let mut walker = Walker::new(graph, part);
        let mut position = EntrancePosition::start(part, agents);
        let mut spares = Vec::new();
        let mut stages = Vec::with_capacity(jobs.len());
        for &job in jobs {
            let walked = walker.perform(&mut position, &mut spares, job);
            stages.push(Stage { job, walked, spares: spares.clone() });
            budget.spend(std::mem::take(&mut walker.work) + 8 * spares.len());
            if !budget.has_work() {
                return None;
            }
        }
        Some(Self { part, walker, position, stages, moved: Vec::new(), trial: Vec::new(), spares })
    }

    /// Tries a move that starts at job `first`, and makes it if it adds at most `allowed` to the
    /// walking. Gives what it added.
    fn try_move(&mut self, first: usize, allowed: i64, budget: &mut Budget<'_>) -> i64 {
        self.position.undo_to(first);
        for stage in &self.stages[self.position.history().len()..first] {
            self.position.apply(stage.job);
        }
        self.draw_move(first, budget);
        let is_feasible = self.orient_moved();
        budget.spend(WORK_OF_A_JOB * (2 + self.position.history().len() - first) / 2);
        self.position.undo_to(first);
        if !is_feasible {
            return 0;
        }
        let weighed = self.weigh(first, allowed);
        budget.spend(std::mem::take(&mut self.walker.work));
        self.position.undo_to(first);
        let Some((count, change)) = weighed else { return 0 };
        self.stages[first..first + count].swap_with_slice(&mut self.trial[..count]);
        change
    }

    fn draw_move(&mut self, first: usize, budget: &mut Budget<'_>) {
        let mut run = || {
            let longest = 1 << budget.random.below(LONGEST_RUN_BITS);
            1 + budget.random.below(longest)
        };
        let middle = (first + run()).min(self.stages.len());
        let end = (middle + run()).min(self.stages.len());
        self.moved.clear();
        let swaps = budget.random.below(8) > 0;
        if swaps {
            let swapped = self.stages[middle..end].iter().chain(&self.stages[first..middle]);
            self.moved.extend(swapped.map(|stage| stage.job));
        } else {
            self.moved.push(self.stages[first].job);
        }
        if let Job::Sweep(dart) = &mut self.moved[0]
            && (!swaps || budget.random.below(2) == 0)
        {
            *dart = self.part.reverse(*dart);
        }
    }

    /// Does the moved jobs, turning a sweep round where it must be or where a guard can then make
    /// it. Tells whether all could be done.
    fn orient_moved(&mut self) -> bool {
        for job in &mut self.moved {
            if let Job::Sweep(dart) = *job {
                let turned = Job::Sweep(self.part.reverse(dart));
                let position = &self.position;
                let is_better =
                    || !position.is_open(*job) || position.cost(turned) < position.cost(*job);
                if position.is_open(turned) && is_better() {
                    *job = turned;
                }
            }
            if !self.position.is_open(*job) || !self.position.can_afford(*job) {
                return false;
            }
            self.position.apply(*job);
        }
        true
    }

    /// Fills `trial` until the spares stand as they did without the move. Gives the number of stages
    /// filled and the walking that they add, unless that is more than `allowed`.
    fn weigh(&mut self, first: usize, allowed: i64) -> Option<(usize, i64)> {
        self.spares.clear();
        if first > 0 {
            self.spares.extend(&self.stages[first - 1].spares);
        }
        let mut change = 0;
        let mut count = 0;
        for old in &self.stages[first..] {
            let job = self.moved.get(count).copied().unwrap_or(old.job);
            let walked = self.walker.perform(&mut self.position, &mut self.spares, job);
            change += walked as i64 - old.walked as i64;
            if count == self.trial.len() {
                self.trial.push(old.clone());
            }
            let stage = &mut self.trial[count];
            stage.job = job;
            stage.walked = walked;
            stage.spares.clone_from(&self.spares);
            count += 1;
            if count >= self.moved.len() && self.spares == old.spares {
                break;
            }
            if count >= self.moved.len() + JOBS_WEIGHED_AFTER_SWAP && change > allowed {
                return None;
            }
        }
        (change <= allowed).then_some((count, change))
    }
}
