//! Orders made from nothing, which annealing would seldom get to from the one that it has.
//!
//! Small changes never turn a sweep that goes one way round a ring into one that goes both ways. So each
//! order here follows a random *ranking* of the edges: a mix of outward from the entrances, toward some
//! far vertex, and the known order. It always takes the best-ranked clear that the crew can afford, with
//! some care not to tie up its last free agents. Many get stuck, and are dropped.

use super::agenda::{Agenda, Frontier};
use super::network::{Clear, Network};
use super::sizes::duration;
use super::tuning::{WORK_OF_A_CANDIDATE, WORK_OF_DISPATCHING, WORK_OF_RANKING};
use crate::solve::budget::Budget;

/// It outweighs any difference in rank.
const COST_OF_A_LAST_AGENT: f64 = 10.0;

pub(super) struct OrderMaker<'n> {
    pub network: &'n Network<'n>,
    pub opening: &'n Agenda,
    /// An order of the edges that are to be cleared.
    pub known: &'n [Clear],
    pub crew: u32,
    /// The most agents that may be busy at one time.
    pub limit: u32,
}

impl OrderMaker<'_> {
    /// Spends the budget, and gives the quickest orders that it has made, at most `count` of them.
    pub fn quickest(&self, count: usize, budget: &mut Budget<'_>) -> Vec<Vec<Clear>> {
        let (outward, _) = self.network.ways_to(self.network.graph.entrances());
        let mut found: Vec<(f64, Vec<Clear>)> = Vec::new();
        while budget.has_work() {
            let ranks = self.ranking(&outward, budget);
            let Some(order) = self.follow(ranks, budget) else { continue };
            budget.spend(WORK_OF_DISPATCHING * order.len());
            let time = duration(self.network, &self.opening.followed_by(&order), self.crew);
            // Orders that take just as long are mostly the same.
            if let Err(place) = found.binary_search_by(|(other, _)| other.total_cmp(&time)) {
                found.insert(place, (time, order));
                found.truncate(count);
            }
        }
        found.into_iter().map(|(_, order)| order).collect()
    }

    /// Indexed by edge; lower goes first. An edge that is clean already has none.
    fn ranking(&self, outward: &[f64], budget: &mut Budget<'_>) -> Vec<Option<f64>> {
        budget.spend(WORK_OF_RANKING * self.network.graph.edge_count());
        let pole = self.known[budget.random.below(self.known.len())].to;
        let (to_pole, _) = self.network.ways_to(&[pole]);
        let reach = self.known.iter().map(|it| outward[it.to]).fold(f64::MIN_POSITIVE, f64::max);
        let away = budget.pick(&[0.0, 0.5, 1.0]);
        let toward = budget.pick(&[0.0, 0.5, 1.0]);
        let as_known = budget.pick(&[0.0, 0.0, 0.3, 1.0]) / self.known.len() as f64;
        let mut ranks = vec![None; self.network.graph.edge_count()];
        for (index, &Clear { to, edge, .. }) in self.known.iter().enumerate() {
            // The pole may be in another component.
            let to_go = to_pole[to].min(2.0 * reach);
            ranks[edge] =
                Some((away * outward[to] - toward * to_go) / reach + as_known * index as f64);
        }
        ranks
    }

    fn follow(&self, mut ranks: Vec<Option<f64>>, budget: &mut Budget<'_>) -> Option<Vec<Clear>> {
        let graph = self.network.graph;
        let caution = budget.pick(&[0.0, 0.05, 0.2, 1.0]);
        let (mut frontier, _) = Frontier::after(self.network, self.opening);
        let both_ways = self.known.iter().flat_map(|&clear| [clear, clear.reversed()]);
        let mut open: Vec<Clear> =
            both_ways.filter(|&it| frontier.agents_for(it) < u32::MAX).collect();
        let mut is_reached = vec![false; graph.vertex_count()];
        for clear in &open {
            is_reached[clear.from] = true;
        }

        let mut order: Vec<Clear> = Vec::with_capacity(self.known.len());
        while !open.is_empty() && budget.has_work() {
            budget.spend(WORK_OF_A_CANDIDATE * open.len());
            let scored = open.iter().filter_map(|&clear| {
                let runs_on = order.last().is_some_and(|&last| self.network.runs_on(last, clear));
                let rank = if runs_on { f64::NEG_INFINITY } else { ranks[clear.edge]? };
                Some((rank + self.strain(&mut frontier, clear, caution)?, clear))
            });
            let (_, clear) = scored.min_by(|a, b| a.0.total_cmp(&b.0))?;
            frontier.apply(clear);
            order.push(clear);
            ranks[clear.edge] = None;
            open.retain(|other| other.edge != clear.edge);
            if !std::mem::replace(&mut is_reached[clear.to], true) {
                let dirty = graph.links(clear.to).iter().filter(|link| ranks[link.edge].is_some());
                open.extend(dirty.map(|link| Clear {
                    from: clear.to,
                    to: link.to,
                    edge: link.edge,
                }));
            }
        }
        open.is_empty().then_some(order)
    }

    /// What a clear adds to its rank for the agents that it takes, if there are enough.
    fn strain(&self, frontier: &mut Frontier<'_>, clear: Clear, caution: f64) -> Option<f64> {
        let agents = Some(frontier.agents_for(clear)).filter(|&agents| agents <= self.limit)?;
        frontier.apply(clear);
        let held_after = frontier.held;
        frontier.undo(clear);
        let fetched = f64::from(agents - frontier.held);
        let kept = f64::from(held_after) - f64::from(frontier.held);
        let scarcity = if held_after + 1 >= self.limit { COST_OF_A_LAST_AGENT } else { 0.0 };
        Some(caution * (kept + fetched / 2.0) + scarcity * kept)
    }
}
