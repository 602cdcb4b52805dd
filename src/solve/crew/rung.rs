//! The search for one size of crew: a run that polishes the known order, and one that starts afresh.

use super::agenda::Agenda;
use super::anneal::OrderAnnealer;
use super::fresh::OrderMaker;
use super::network::{Clear, Network};
use super::sizes::{duration, soonest};
use super::tuning::{FRESH_ORDERS, HEAT, HEAT_TO_ESCAPE, MAKING_SHARE, TIDYING_SHARE, TRIAL_SHARE};
use crate::solve::budget::Budget;

#[derive(Clone, Copy)]
pub(super) enum Start {
    Known,
    Fresh,
}

pub(super) struct Rung<'n> {
    pub network: &'n Network<'n>,
    pub opening: &'n Agenda,
    pub known: &'n [Clear],
    pub crew: u32,
    /// The most agents that may be busy at one time.
    pub limit: u32,
    /// A duration that cannot be beaten.
    pub enough: f64,
}

impl Rung<'_> {
    /// Spends the budget, and gives an order with its duration.
    pub fn run(&self, start: Start, budget: &mut Budget<'_>) -> (Vec<Clear>, f64) {
        let work = budget.left();
        let found = budget.within(work - work / TIDYING_SHARE, |budget| match start {
            Start::Known => self.annealed(self.known, HEAT, budget),
            Start::Fresh => match self.most_promising(budget) {
                Some(fresh) => self.annealed(&fresh, HEAT, budget),
                None => self.annealed(self.known, HEAT_TO_ESCAPE, budget),
            },
        });
        let tidied = self.annealer(&found).tidy(budget);
        let timed = |order: Vec<Clear>| {
            let (_, duration) = soonest(self.network, &self.opening.followed_by(&order), self.crew);
            (order, duration)
        };
        std::cmp::min_by(timed(tidied), timed(found), |a, b| a.1.total_cmp(&b.1))
    }

    /// The best of some fresh orders, after a short annealing of each.
    fn most_promising(&self, budget: &mut Budget<'_>) -> Option<Vec<Clear>> {
        let &Self { network, opening, known, crew, limit, .. } = self;
        let maker = OrderMaker { network, opening, known, crew, limit };
        let work = budget.left();
        let orders = budget.within(work / MAKING_SHARE, |it| maker.quickest(FRESH_ORDERS, it));
        let tried = orders.iter().map(|order| {
            let order =
                budget.within(work / TRIAL_SHARE, |budget| self.annealed(order, HEAT, budget));
            (duration(network, &opening.followed_by(&order), crew), order)
        });
        tried.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, order)| order)
    }

    fn annealer(&self, order: &[Clear]) -> OrderAnnealer<'_> {
        OrderAnnealer::new(self.network, self.opening, order, self.crew, self.limit)
    }

    fn annealed(&self, order: &[Clear], heat: f64, budget: &mut Budget<'_>) -> Vec<Clear> {
        if !budget.has_work() {
            return order.to_vec();
        }
        self.annealer(order).anneal(heat, self.enough, budget)
    }
}
