//! Improves one order: annealing, and then beam searches for an order with one agent fewer.
//!
//! No one setting suits all graphs, so each run draws its own.

use super::anneal::{Cooling, anneal};
use super::beam::{JobBeam, Weights};
use super::guide::Guide;
use super::order::Order;
use crate::proof::connected::Part;
use crate::solve::budget::Budget;

/// Gives an order that takes no more agents than `start`.
pub(super) fn improve(
    part: &Part,
    start: &Order,
    guides: &[Guide],
    budget: &mut Budget<'_>,
) -> Order {
    let cooling = Cooling { power: budget.pick(&[3, 5, 8]), heat: budget.pick(&[3.0, 10.0, 40.0]) };
    let share = budget.left() / budget.pick(&[2, 4]);
    let annealed = budget.within(share, |budget| anneal(part, start, cooling, budget));
    let mut best = if annealed.agents <= start.agents { annealed } else { start.clone() };
    while budget.has_work() {
        let own = Guide::in_order(&best.junctions(part));
        let guide = match budget.random.below(2) {
            0 => &own,
            _ => &guides[budget.random.below(guides.len())],
        };
        let weights = Weights {
            dirt: budget.pick(&[0.0, 0.03, 0.1, 0.3]),
            rank: budget.pick(&[0.0, 0.2, 1.0, 5.0]) / part.junction_count() as f64,
            noise: budget.pick(&[0.02, 0.5]),
        };
        let kept_jobs = match budget.random.below(3) {
            0 => 0,
            _ => budget.random.below(best.first_at_peak + 1),
        };
        let beam = JobBeam::new(part, best.agents - 1, guide, weights, budget.random.bits());
        if let Some(order) = beam.run(&best.jobs[..kept_jobs], budget) {
            best = order;
        }
    }
    best
}
