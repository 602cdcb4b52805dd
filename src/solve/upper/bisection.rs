//! Finds a small separator between two halves by annealing, and sweeps away from it both ways.
//!
//! Where the boundary holds a large share of all junctions, as in a random graph, a layout is as
//! dear as its middle. One separator is much cheaper to anneal than a whole layout.
//!
//! Invariant: no bundle joins the two sides. A move puts a junction of the separator on one side,
//! and its neighbours on the other side into the separator.

use std::sync::LazyLock;

use super::anneal;
use super::greedy::{self, Steering};
use super::restarts::keep_better;
use crate::solve::budget::Budget;
use crate::solve::reduced::{Junction, Layout, LayoutPosition, Reduced};
use crate::solve::tuning;

/// The sides are 0 and 1.
const SEPARATOR: u8 = 2;
const MOVES_PER_TEMPERATURE: usize = 512;
const LUCKS: usize = 4096;

/// Quantiles of the exponential distribution. A move may raise the energy by one of these times the
/// temperature, which is Metropolis's rule.
static LUCK: LazyLock<[f32; LUCKS]> = LazyLock::new(|| {
    std::array::from_fn(|index| -libm::log((index as f64 + 0.5) / LUCKS as f64) as f32)
});

/// Starts from the middle of `start`. Gives nothing if the search is called off.
pub(crate) fn layout(graph: &Reduced, start: &Layout, budget: &mut Budget<'_>) -> Option<Layout> {
    let share = budget.left() / 10 * 9;
    let swept = budget.within(share, |budget| annealed(Bisection::new(graph, start), budget))?;
    let polished = anneal::anneal(graph, &swept, budget);
    Some(std::cmp::min_by_key(swept, polished, Layout::rank))
}

/// The boundary swells a little on either side of a small separator, and by how much shows only in
/// a sweep. So the good separators of the cold third are swept from, as often as can be afforded.
fn annealed(mut bisection: Bisection<'_>, budget: &mut Budget<'_>) -> Option<Layout> {
    let total = budget.left();
    let hot = budget.pick(&tuning::BISECTION_HEATS);
    let cold = tuning::BISECTION_COLD;
    let mean_degree = bisection.graph.size() / bisection.graph.len();
    let mut least_energy = f32::INFINITY;
    let mut next_sweep = budget.spent + total / 3 * 2;
    let mut best = None;
    while budget.has_work() {
        let temperature = cold + (hot - cold) * budget.left() as f32 / total as f32;
        for _ in 0..MOVES_PER_TEMPERATURE {
            bisection.try_move(temperature, budget.random.bits());
        }
        budget.spend(MOVES_PER_TEMPERATURE * (14 + 2 * mean_degree));
        least_energy = least_energy.min(bisection.energy());
        if budget.spent >= next_sweep && bisection.energy() <= least_energy + 1.0 {
            let before = budget.spent;
            keep_better(&mut best, bisection.swept(budget));
            next_sweep = budget.spent + 2 * (budget.spent - before);
        }
    }
    best.or_else(|| bisection.swept(budget))
}

struct Bisection<'g> {
    graph: &'g Reduced,
    sides: Vec<u8>,
    separator: Vec<Junction>,
    /// How many junctions each side has.
    sizes: [i32; 2],
    /// The energy of the square of the difference between those.
    stiffness: f32,
    luck: &'static [f32; LUCKS],
}

impl<'g> Bisection<'g> {
    /// The position of the layout at which as many junctions are placed as are unreached.
    fn new(graph: &'g Reduced, layout: &Layout) -> Self {
        let mut position = LayoutPosition::new(graph);
        let mut placed = 0;
        while 2 * placed + (position.boundary() as usize) < graph.len() {
            position.append(graph, layout.junctions[placed], |_, _| {});
            placed += 1;
        }
        let side = |v| match (position.is_placed(v), position.is_reached(v)) {
            (true, _) => 0,
            (false, true) => SEPARATOR,
            (false, false) => 1,
        };
        let sides: Vec<u8> = graph.junctions().map(side).collect();
        let separator: Vec<_> = graph.junctions().filter(|&v| sides[v] == SEPARATOR).collect();
        let sizes = [placed, graph.len() - placed - separator.len()].map(|size| size as i32);
        let stiffness = tuning::BISECTION_STIFFNESS / graph.len() as f32;
        Self { graph, sides, separator, sizes, stiffness, luck: &LUCK }
    }

    /// A layout through the separator. One sweep orders side 1, which its mirror image then has
    /// first, and another sweep orders side 0.
    fn swept(&self, budget: &mut Budget<'_>) -> Option<Layout> {
        if self.sizes.contains(&0) {
            return None;
        }
        let graph = self.graph;
        let first: Vec<Junction> = graph.junctions().filter(|&v| self.sides[v] == 0).collect();
        let onward = greedy::sweep_after(graph, &first, Steering::Oldest, budget)?;
        let mut second = onward.mirrored(graph).junctions;
        second.retain(|&v| self.sides[v] == 1);
        greedy::sweep_after(graph, &second, Steering::Oldest, budget)
    }

    fn energy(&self) -> f32 {
        let lead = (self.sizes[0] - self.sizes[1]) as f32;
        self.separator.len() as f32 + self.stiffness * lead * lead
    }

    /// The high half of `bits` chooses the move, and the low half its luck.
    #[inline(always)]
    fn try_move(&mut self, temperature: f32, bits: u64) {
        let index = (((bits >> 33) * self.separator.len() as u64) >> 31) as usize;
        let Some(&v) = self.separator.get(index) else { return };
        let side = (bits >> 32 & 1) as u8;
        let other = 1 - side;
        let displaced = self.graph.neighbours(v).filter(|&near| self.sides[near] == other).count();

        let lead = (self.sizes[usize::from(side)] - self.sizes[usize::from(other)]) as f32;
        let gained = displaced as f32 + 1.0;
        let change = displaced as f32 - 1.0 + self.stiffness * gained * (2.0 * lead + gained);
        if change > temperature * self.luck[bits as usize % LUCKS] {
            return;
        }
        self.separator.swap_remove(index);
        self.sides[v] = side;
        self.sizes[usize::from(side)] += 1;
        self.sizes[usize::from(other)] -= displaced as i32;
        for near in self.graph.neighbours(v) {
            if self.sides[near] == other {
                self.sides[near] = SEPARATOR;
                self.separator.push(near);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;
    use crate::solve::reduced::samples;

    #[test]
    fn no_move_joins_the_two_sides() {
        let mut random = Random::new(1);
        for count in 2..40 {
            let graph = samples::connected(count, count, &mut random);
            let start = Layout::greedy_closure(&graph, &Vec::from_iter(graph.junctions()));
            let mut bisection = Bisection::new(&graph, &start);
            for _ in 0..200 {
                bisection.try_move(0.5, random.bits());
                let sides = &bisection.sides;
                let on = |side: u8| graph.junctions().filter(move |&v| sides[v] == side);
                assert!(on(0).all(|v| graph.neighbours(v).all(|near| sides[near] != 1)));
                assert_eq!(bisection.sizes, [0, 1].map(|side| on(side).count() as i32));
                assert_eq!(bisection.separator.len(), on(SEPARATOR).count());
            }
        }
    }
}
