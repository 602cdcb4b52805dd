//! The search of one part from its entrances: the tasks that lower its agents or raise its bound.
//!
//! One task goes on with the exhaustive search, for one number of agents after another from the
//! bound upward. Each number costs several times the one before, so little is lost by starting low.
//! The other tasks each improve an order of the pool.

use std::cmp::Reverse;
use std::ops::Range;

use super::exact::{Exhaustion, ExhaustionResult};
use super::guide::{Guide, farthest_from};
use super::improve::improve;
use super::order::Order;
use crate::proof::connected::{EntranceLine, Junction, Part};
use crate::solve::budget::Budget;
use crate::solve::rounds::{ComponentSearch, Pooled, Round, SearchState, TaskOutcome};
use crate::solve::tuning;

pub(super) struct PartSearch<'p> {
    pub part: &'p Part,
    state: SearchState<Order>,
    guides: Vec<Guide>,
    /// The exhaustive search, while no task has it.
    paused: Option<Exhaustion<'p>>,
    /// Whether the exhaustive search has outgrown what a proof may hold.
    is_too_large_to_prove: bool,
    /// The most agents that were shown to be too few, and the proof.
    pub refuted: Option<(u32, Vec<EntranceLine>)>,
}

pub(super) enum PartTask<'p> {
    /// Decides these numbers of agents, the lowest first.
    Exhaust(Range<u32>, Option<Box<Exhaustion<'p>>>),
    /// Improves the order at this index in the pool.
    Improve(usize),
}

/// How far the exhaustive search has come. The fields are as in `PartSearch`.
pub(super) struct Exhausted<'p> {
    paused: Option<Exhaustion<'p>>,
    is_too_large_to_prove: bool,
    refuted: Option<(u32, Vec<EntranceLine>)>,
}

impl<'p> PartSearch<'p> {
    /// Makes a first order, even if the search has been stopped.
    pub fn new(part: &'p Part, budget: &Budget<'_>) -> Self {
        let guide = Guide::small_branches_first(part, part.entrances()[0]);
        Self {
            part,
            state: SearchState::new(vec![guide.followed(part, budget)], 0),
            guides: vec![guide],
            paused: None,
            is_too_large_to_prove: false,
            refuted: None,
        }
    }

    /// Makes orders that go across the part.
    pub fn try_directions(&mut self, budget: &mut Budget<'_>) {
        if budget.is_stopped() {
            return;
        }
        let entrance = self.part.entrances()[0];
        let far = farthest_from(self.part, entrance);
        self.adopt(Guide::away_from(self.part, entrance), budget);
        self.adopt(Guide::toward(self.part, far), budget);
        self.adopt(Guide::toward(self.part, farthest_from(self.part, far)), budget);
    }

    /// Makes orders from a sweep by agents who land anywhere, both backward and forward. `turns`
    /// says, by vertex, when that sweep is done with it.
    pub fn learn_from(&mut self, turns: &[u32], budget: &mut Budget<'_>) {
        if budget.is_stopped() {
            return;
        }
        let part = self.part;
        let done = |junction| turns[part.vertex(junction)];
        let mut junctions: Vec<Junction> = part.junctions().collect();
        junctions.sort_by_key(|&junction| Reverse(done(junction)));
        self.adopt(Guide::in_order(&junctions), budget);
        // Going forward, a junction is reached when it or a neighbour is done.
        junctions.sort_by_cached_key(|&junction| {
            let neighbours = part.darts(junction).map(|dart| done(part.course(dart).to));
            (neighbours.fold(done(junction), u32::min), done(junction))
        });
        self.adopt(Guide::in_order(&junctions), budget);
    }

    /// Adds the better of two orders that follow the guide, and keeps the guide for the beams.
    fn adopt(&mut self, guide: Guide, budget: &mut Budget<'_>) {
        if budget.is_stopped() {
            return;
        }
        let part = self.part;
        let as_ranked = guide.followed(part, budget);
        let share = tuning::APPROACH_WORK_FOR_A_CHAIN * part.chain_count() as u64;
        let approaching = budget.within(share, |budget| guide.with_approaches(part, budget));
        let with_approaches = approaching.followed(part, budget);
        budget.spend(16 * tuning::WORK_OF_A_JOB * part.chain_count());
        self.state.add(std::cmp::min_by_key(as_ranked, with_approaches, Order::rank));
        self.guides.push(guide);
    }

    /// Runs the exhaustive search outside the rounds, and tells whether it found an order for one of
    /// these numbers of agents.
    pub fn exhaust(&mut self, agents: Range<u32>, budget: &mut Budget<'_>) -> bool {
        let (order, exhausted) = decide(self.part, agents, self.paused.take(), budget);
        self.take_in(Some(exhausted));
        let Some(order) = order else { return false };
        self.state.add(order);
        true
    }
}

impl<'p> ComponentSearch for PartSearch<'p> {
    type Order = Order;
    type Task = PartTask<'p>;
    type Findings = Option<Exhausted<'p>>;

    // Each exhaustive search may store as much as a whole proof holds.
    const RUNS_TIES_TOGETHER: bool = false;

    fn state(&self) -> &SearchState<Order> {
        &self.state
    }

    fn state_mut(&mut self) -> &mut SearchState<Order> {
        &mut self.state
    }

    fn lower_bound(&self) -> u32 {
        self.refuted.as_ref().map_or(0, |(too_few, _)| too_few + 1)
    }

    fn default_work(&self) -> u64 {
        let root = self.part.junction_count().min(tuning::LARGE_PART).isqrt() as u64;
        let is_small = self.part.chain_count() <= tuning::SMALL_PART;
        let bonus = if is_small { tuning::SMALL_PART_BONUS } else { 1 };
        tuning::PART_WORK_AT_SIZE_ONE * root * bonus
    }

    fn least_share(&self) -> u64 {
        let for_chains = tuning::LEAST_SHARE_FOR_A_CHAIN * self.part.chain_count() as u64;
        for_chains.max(tuning::FIRST_SHARE_OF_A_PART)
    }

    fn tasks(&mut self, round: &Round) -> Vec<(PartTask<'p>, u64)> {
        let undecided = round.lower_bound..self.agents();
        let shares = if self.part.chain_count() <= tuning::SMALL_PART {
            tuning::EXHAUSTION_SHARES_IF_SMALL
        } else if undecided.len() as u32 <= tuning::NARROW_GAP {
            tuning::EXHAUSTION_SHARES_IF_NEAR
        } else {
            u64::from(self.state.rounds.is_multiple_of(tuning::ROUNDS_BETWEEN_TRIALS))
        };
        let mut tasks = Vec::new();
        if shares > 0 && !self.is_too_large_to_prove {
            tasks.push((PartTask::Exhaust(undecided, self.paused.take().map(Box::new)), shares));
        }

        // As the work runs out, it goes to the better orders.
        let is_early = self.state.spent < round.allowance / 3;
        let orders = if is_early { tuning::IMPROVERS } else { tuning::IMPROVERS / 2 };
        let orders = orders.min(self.state.pool().len());
        tasks.extend((0..tuning::IMPROVERS).map(|task| (PartTask::Improve(task % orders), 1)));
        tasks
    }

    fn perform(
        &self,
        task: PartTask<'p>,
        budget: &mut Budget<'_>,
    ) -> TaskOutcome<Order, Self::Findings> {
        match task {
            PartTask::Exhaust(agents, paused) => {
                let paused = paused.map(|boxed| *boxed);
                let (order, exhausted) = decide(self.part, agents, paused, budget);
                TaskOutcome { order, parent: None, findings: Some(exhausted) }
            }
            PartTask::Improve(index) => {
                let order = improve(self.part, &self.state.pool()[index], &self.guides, budget);
                TaskOutcome { order: Some(order), parent: Some(index), findings: None }
            }
        }
    }

    fn take_in(&mut self, findings: Option<Exhausted<'p>>) {
        let Some(exhausted) = findings else { return };
        self.paused = exhausted.paused;
        self.is_too_large_to_prove |= exhausted.is_too_large_to_prove;
        if exhausted.refuted.is_some() {
            self.refuted = exhausted.refuted;
        }
    }
}

/// Decides each number of agents in turn, until one has an order or the work runs out.
fn decide<'p>(
    part: &'p Part,
    agents: Range<u32>,
    mut paused: Option<Exhaustion<'p>>,
    budget: &mut Budget<'_>,
) -> (Option<Order>, Exhausted<'p>) {
    let mut exhausted = Exhausted { paused: None, is_too_large_to_prove: false, refuted: None };
    for agents in agents {
        let resumed = paused.take().filter(|paused| paused.agents == agents);
        let mut exhaustion = resumed.unwrap_or_else(|| Exhaustion::new(part, agents));
        match exhaustion.run(budget) {
            ExhaustionResult::Enough(order) => return (Some(order), exhausted),
            ExhaustionResult::TooFew(lines) => exhausted.refuted = Some((agents, lines)),
            ExhaustionResult::Paused => {
                exhausted.paused = Some(exhaustion);
                break;
            }
            ExhaustionResult::TooLarge => {
                exhausted.is_too_large_to_prove = true;
                break;
            }
        }
    }
    (None, exhausted)
}
