//! Beam search for an order that so many agents can follow.
//!
//! Settled positions are grouped by the number of junctions that they have reached. The groups are
//! taken in rising order, and of each only the most promising are played on. A move can reach many
//! junctions at once, so a position may skip several groups, and is still played on if all the
//! positions in those are stuck. Finding nothing proves nothing.

use std::rc::Rc;

use super::guide::Guide;
use super::key::Key;
use super::order::Order;
use crate::proof::connected::{Done, EntrancePosition, Job, Junction, Part};
use crate::solve::budget::Budget;
use crate::solve::tuning::{WIDEST_BEAM, WORK_OF_A_JOB};

/// What makes a position promising. A guard weighs 1, and less is better.
#[derive(Clone, Copy, Debug)]
pub(super) struct Weights {
    /// For each dirty dart at a guard.
    pub dirt: f64,
    /// For each reached junction, times its place in the guide.
    pub rank: f64,
    /// The most that chance adds.
    pub noise: f64,
}

/// What a position's score is made of, kept up from move to move.
#[derive(Clone, Copy, Default)]
struct Features {
    key: Key,
    reached: usize,
    dirt: i64,
    ranks: u64,
}

/// A position that is one move from `parent`.
struct Candidate<'p> {
    score: f64,
    features: Features,
    parent: Rc<EntrancePosition<'p>>,
    trail: Trail,
}

/// A move, and the index in `trails` of the one before it.
#[derive(Clone, Copy)]
struct Trail {
    job: Job,
    before: Option<u32>,
}

#[derive(Default)]
struct Group<'p> {
    candidates: Vec<Candidate<'p>>,
    /// The worst score that was kept when the group was last full.
    worst: Option<f64>,
}

impl Group<'_> {
    fn keep_best(&mut self, width: usize) {
        let candidates = &mut self.candidates;
        candidates.sort_by(|a, b| a.score.total_cmp(&b.score));
        candidates.dedup_by_key(|candidate| candidate.features.key);
        candidates.truncate(width);
        self.worst = candidates.get(width - 1).map(|last| last.score);
    }
}

pub(super) struct JobBeam<'p> {
    part: &'p Part,
    agents: u32,
    width: usize,
    guide: &'p Guide,
    weights: Weights,
    salt: u64,
    groups: Vec<Group<'p>>,
    trails: Vec<Trail>,
}

impl<'p> JobBeam<'p> {
    pub fn new(part: &'p Part, agents: u32, guide: &'p Guide, weights: Weights, salt: u64) -> Self {
        let groups = (0..=part.junction_count()).map(|_| Group::default()).collect();
        Self { part, agents, width: 1, guide, weights, salt, groups, trails: Vec::new() }
    }

    /// Searches on from the jobs of `opening`, as far as those can be afforded. It is as wide as
    /// the budget allows, judging by what its positions have cost so far.
    pub fn run(mut self, opening: &[Job], budget: &mut Budget<'_>) -> Option<Order> {
        let start = self.opened(opening, budget);
        budget.spend(WORK_OF_A_JOB * (self.part.junction_count() + opening.len()));
        if start.is_finished() {
            return Some(Order::of(self.part, &start, budget));
        }
        // A guess at the work of one position, until some have been measured.
        let guess = 8 * WORK_OF_A_JOB as u64 * u64::from(self.agents);
        let spent_before = budget.spent;
        let features = self.features_after(Features::default(), start.history());
        self.width = WIDEST_BEAM;
        if let Some(last) = self.expand(start.clone(), features, None, budget) {
            return Some(self.replayed(start, last, budget));
        }
        for reached in features.reached + 1..self.groups.len() {
            let each = (guess + budget.spent - spent_before) / (1 + self.trails.len() as u64);
            let groups_left = (self.groups.len() - reached) as u64;
            self.width =
                (budget.left() / (each + 1) / groups_left).clamp(1, WIDEST_BEAM as u64) as usize;
            let mut group = std::mem::take(&mut self.groups[reached]);
            group.keep_best(self.width);
            for Candidate { features, parent, trail, .. } in group.candidates {
                if !budget.has_work() {
                    return None;
                }
                // The work of copying the position.
                budget.spend(self.part.junction_count());
                let mut position = Rc::unwrap_or_clone(parent);
                position.play(trail.job);
                let index = self.trails.len() as u32;
                self.trails.push(trail);
                if let Some(last) = self.expand(position, features, Some(index), budget) {
                    return Some(self.replayed(start, last, budget));
                }
            }
        }
        None
    }

    fn opened(&self, opening: &[Job], budget: &Budget<'_>) -> EntrancePosition<'p> {
        let mut position = EntrancePosition::first(self.part, self.agents);
        for &job in opening {
            if budget.is_stopped() {
                break;
            }
            if position.is_open(job) && position.can_afford(job) {
                let before = position.history().len();
                position.play(job);
                if !position.has_spare() {
                    position.undo_to(before);
                    break;
                }
            }
        }
        position
    }

    /// Offers each move of the position to its group. Gives a move that finishes, if there is one.
    fn expand(
        &mut self,
        mut position: EntrancePosition<'p>,
        features: Features,
        before: Option<u32>,
        budget: &mut Budget<'_>,
    ) -> Option<Trail> {
        position.forget_history();
        let mut moves = Vec::new();
        position.list_moves(&mut moves);
        // With an agent to spare after the move, it does not matter from where a junction is reached.
        if position.guards().len() as u32 + 1 < self.agents {
            let goal = |&job: &Job| match job {
                Job::Sweep(dart) => self.part.course(dart).to,
                Job::Enter(junction) | Job::Trees(junction) => junction,
            };
            moves.sort_by_key(goal);
            moves.dedup_by_key(|job| goal(job));
        }
        let mut promising = Vec::new();
        for job in moves {
            if budget.is_stopped() {
                return None;
            }
            position.play(job);
            budget.spend(WORK_OF_A_JOB * (position.history().len() + 1));
            if position.is_finished() {
                return Some(Trail { job, before });
            }
            if position.has_spare() {
                let features = self.features_after(features, position.history());
                let score = self.score(features, position.guards().len());
                if self.groups[features.reached].worst.is_none_or(|worst| score < worst) {
                    promising.push((score, features, Trail { job, before }));
                }
            }
            position.undo_to(0);
        }
        let parent = Rc::new(position);
        for (score, features, trail) in promising {
            let group = &mut self.groups[features.reached];
            group.candidates.push(Candidate { score, features, parent: Rc::clone(&parent), trail });
            if group.candidates.len() > 2 * self.width {
                group.keep_best(self.width);
            }
        }
        None
    }

    fn features_after(&self, mut features: Features, jobs: &[Done]) -> Features {
        features.key = features.key.after(jobs);
        for &Done { job, reached } in jobs {
            if reached != Junction::NONE {
                features.reached += 1;
                features.dirt += self.part.darts(reached).len() as i64;
                features.ranks += u64::from(self.guide.rank(reached));
            }
            if let Job::Sweep(_) = job {
                features.dirt -= 2;
            }
        }
        features
    }

    fn score(&self, features: Features, guards: usize) -> f64 {
        guards as f64
            + self.weights.dirt * features.dirt as f64
            + self.weights.rank * features.ranks as f64
            + self.weights.noise * features.key.noise(self.salt) as f64 / 65_536.0
    }

    fn replayed(
        &self,
        mut position: EntrancePosition<'p>,
        last: Trail,
        budget: &Budget<'_>,
    ) -> Order {
        let earlier = |trail: &Trail| Some(self.trails[trail.before? as usize]);
        let backward: Vec<Trail> = std::iter::successors(Some(last), earlier).collect();
        for trail in backward.iter().rev() {
            position.play(trail.job);
        }
        Order::of(self.part, &position, budget)
    }
}
