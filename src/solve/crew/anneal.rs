//! Annealing on the order of the clears, weighed by the dispatcher itself.
//!
//! The duration alone would hide most progress, so the *energy* also counts how long the crew is busy,
//! and when the clears end. Moves are tried at one place after another, so only what follows that
//! place is dispatched again, and seldom all of it. At each *checkpoint* after a move, the crew is
//! compared with how it stood without the move. If it stands just as it did, the rest is taken to be
//! unchanged, and if it has fallen far behind, the move is given up. Both are only guesses, so an
//! order counts as the best only once it has been dispatched to its end.
//!
//! **Invariant.** `limit` agents can walk the order. `frontier` and `dispatcher` have done the same
//! part of it.

use super::agenda::{Agenda, Frontier};
use super::dispatcher::{Dispatcher, Moment, Tally};
use super::moves::Reordering;
use super::network::{Clear, NEVER, Network};
use super::tuning::{CHECKPOINT_SPACING, LAG_FORGIVEN, WEIGHT_OF_ENDS, WEIGHT_OF_READINESS};
use crate::solve::budget::Budget;

#[derive(Clone, Copy)]
struct Weight {
    energy: f64,
    duration: f64,
    /// Whether the order was dispatched to its end.
    is_exact: bool,
}

/// How the crew stands after some of the clears.
#[derive(Clone, Copy, Default)]
struct Checkpoint {
    tally: Tally,
    mean_ready: f64,
    fingerprint: u64,
}

pub(super) struct OrderAnnealer<'n> {
    reordering: Reordering<'n>,
    frontier: Frontier<'n>,
    dispatcher: Dispatcher<'n>,
    /// Before the first clear of the order.
    outset: Moment,
    limit: u32,
    mean_length: f64,
    present: Weight,
    checkpoints: Vec<Checkpoint>,
    /// Those of the move being weighed, from its first clear on.
    trial: Vec<Checkpoint>,
}

impl<'n> OrderAnnealer<'n> {
    /// `order` follows `opening`, and may keep at most `limit` of the crew busy at one time.
    pub fn new(
        network: &'n Network<'n>,
        opening: &Agenda,
        order: &[Clear],
        crew: u32,
        limit: u32,
    ) -> Self {
        let dispatcher = Dispatcher::after(network, opening, crew, false);
        let length: f64 = order.iter().map(|clear| network.length(clear.edge)).sum();
        Self {
            reordering: Reordering::of(network, order),
            frontier: Frontier::after(network, opening).0,
            outset: dispatcher.now(),
            dispatcher,
            limit,
            mean_length: length / order.len() as f64,
            present: Weight { energy: NEVER, duration: NEVER, is_exact: false },
            checkpoints: vec![Checkpoint::default(); order.len() / CHECKPOINT_SPACING],
            trial: Vec::new(),
        }
    }

    /// Gives the best order that it meets before the work is spent, or the duration is down to `enough`.
    /// `heat` is the first temperature, in mean lengths of an edge. It falls to 0.
    pub fn anneal(mut self, heat: f64, enough: f64, budget: &mut Budget<'_>) -> Vec<Clear> {
        let total = budget.left() as f64;
        self.weigh_afresh(budget);
        let mut best = self.present;
        let mut best_order = self.reordering.order.clone();
        while budget.has_work() && best.duration > enough {
            self.pass(budget, |annealer, first, budget| {
                let temperature = heat * annealer.mean_length * budget.left() as f64 / total;
                let allowance = -temperature * libm::log(1.0 - budget.random.fraction());
                annealer.reordering.draw(first, annealer.limit, &mut budget.random);
                annealer.try_move(first, annealer.present.energy + allowance, NEVER, budget);
                let Weight { energy, duration, is_exact } = annealer.present;
                if is_exact && (duration, energy) < (best.duration, best.energy) {
                    best = annealer.present;
                    best_order.clone_from(&annealer.reordering.order);
                }
            });
        }
        best_order
    }

    /// Joins clears into longer paths where that takes no longer, so that the plan is easier to read.
    pub fn tidy(mut self, budget: &mut Budget<'_>) -> Vec<Clear> {
        self.weigh_afresh(budget);
        self.pass(budget, |annealer, first, budget| {
            if annealer.reordering.starts_a_path(first) {
                let Weight { energy, duration, .. } = annealer.present;
                annealer.reordering.draw_continuation(first);
                annealer.try_move(first, energy + annealer.mean_length, duration, budget);
            }
        });
        self.reordering.order
    }

    /// Visits the start of each run, with the frontier and the dispatcher standing there.
    fn pass(
        &mut self,
        budget: &mut Budget<'_>,
        mut visit: impl FnMut(&mut Self, usize, &mut Budget<'_>),
    ) {
        let mut done = 0;
        while done < self.reordering.order.len() && budget.has_work() {
            if self.reordering.starts_a_run(done) {
                visit(self, done, budget);
            }
            self.frontier.apply(self.reordering.order[done]);
            self.dispatcher.clear(self.reordering.order[done]);
            done += 1;
        }
        self.dispatcher.roll_back(self.outset);
        for &clear in &self.reordering.order[..done] {
            self.frontier.undo(clear);
        }
        if budget.has_work() {
            self.weigh_afresh(budget);
        }
    }

    /// Puts right whatever the guesses at checkpoints have got wrong.
    fn weigh_afresh(&mut self, budget: &mut Budget<'_>) {
        self.reordering.moved.clone_from(&self.reordering.order);
        self.present = self.weigh(0, NEVER, budget).expect("any energy is allowed");
        self.checkpoints.clone_from(&self.trial);
    }

    /// Makes the move that was drawn, unless the energy or the duration would be above those allowed.
    fn try_move(&mut self, first: usize, energy: f64, duration: f64, budget: &mut Budget<'_>) {
        if !self.reordering.make_walkable(first, &mut self.frontier, self.limit, budget) {
            return;
        }
        let Some(weight) = self.weigh(first, energy, budget) else { return };
        if weight.energy > energy || weight.duration > duration {
            return;
        }
        let (weighed, later) =
            self.checkpoints[first / CHECKPOINT_SPACING..].split_at_mut(self.trial.len());
        if let (Some(old), Some(new)) = (weighed.last(), self.trial.last()) {
            for checkpoint in later {
                checkpoint.tally.ends += new.tally.ends - old.tally.ends;
            }
        }
        weighed.copy_from_slice(&self.trial);
        self.reordering.keep_move(first);
        self.present = weight;
    }

    /// Weighs the order with the move made. It may give up once the energy seems to be above `allowed`.
    fn weigh(&mut self, first: usize, allowed: f64, budget: &mut Budget<'_>) -> Option<Weight> {
        let moment = self.dispatcher.now();
        let weight = self.dispatch_from(first, allowed);
        self.dispatcher.roll_back(moment);
        budget.spend(self.dispatcher.take_work());
        weight
    }

    fn dispatch_from(&mut self, first: usize, allowed: f64) -> Option<Weight> {
        let Reordering { order, moved, .. } = &self.reordering;
        let untouched = first + moved.len();
        let weight_of_ends = WEIGHT_OF_ENDS / order.len() as f64;
        let lag_allowed = allowed - self.present.energy + LAG_FORGIVEN * self.mean_length;
        self.trial.clear();
        for (done, &clear) in (first + 1..).zip(moved.iter().chain(&order[untouched..])) {
            self.dispatcher.clear(clear);
            if done % CHECKPOINT_SPACING != 0 {
                continue;
            }
            let new = Checkpoint {
                tally: self.dispatcher.tally,
                mean_ready: self.dispatcher.mean_ready(),
                fingerprint: self.dispatcher.fingerprint(),
            };
            self.trial.push(new);
            if new.tally.duration > allowed {
                return None;
            }
            if done < untouched || done == order.len() {
                continue;
            }
            let old = self.checkpoints[done / CHECKPOINT_SPACING - 1];
            if new.fingerprint == old.fingerprint {
                let change = weight_of_ends * (new.tally.ends - old.tally.ends);
                let energy = self.present.energy + change;
                return Some(Weight { energy, is_exact: false, ..self.present });
            }
            let lag =
                (new.mean_ready - old.mean_ready).midpoint(new.tally.duration - old.tally.duration);
            if lag > lag_allowed {
                return None;
            }
        }
        let Tally { duration, ends } = self.dispatcher.tally;
        let busy = WEIGHT_OF_READINESS * self.dispatcher.mean_ready();
        Some(Weight { energy: duration + busy + weight_of_ends * ends, duration, is_exact: true })
    }
}
