//! Annealing: moves one junction at a time, to lower a smooth sum over the cost of every step.
//! Few moves change the highest cost, so that alone could not steer the search.
//!
//! A move weighs every place within some distance to one side, and draws one of them from the
//! Boltzmann distribution. `movable.rs` gives the cost of each place in constant time.

use std::sync::LazyLock;

use super::movable::{Movable, Passing};
use crate::random::Random;
use crate::solve::budget::Budget;
use crate::solve::reduced::{Layout, Reduced};
use crate::solve::tuning;

/// The size of the table of noise, which fits the fastest cache. A move reads a run of it.
const NOISE: usize = 4096;
/// Two to the highest of `tuning::ANNEALING_REACHES`.
const LONGEST_MOVE: usize = 256;

/// Gumbel noise: the least of energy minus noise is a draw from the Boltzmann distribution.
/// `libm` gives the same logarithms on every machine, as the standard library does not.
static GUMBEL: LazyLock<[f32; NOISE]> = LazyLock::new(|| {
    let quantile = |index| -libm::log(-libm::log((index as f64 + 0.5) / NOISE as f64)) as f32;
    let mut noise = std::array::from_fn(quantile);
    Random::new(0).shuffle(&mut noise);
    noise
});

/// What is drawn at random for one run.
#[derive(Clone, Copy, Debug)]
struct RunSettings {
    /// Steps count as this power of their cost.
    power: u32,
    /// The first temperature, in units of one guard at the peak. It falls to nothing.
    heat: f32,
    /// Moves are up to two to this power long.
    reach: usize,
}

impl RunSettings {
    fn random(budget: &mut Budget<'_>) -> Self {
        Self {
            power: budget.pick(&tuning::ANNEALING_POWERS),
            heat: budget.pick(&tuning::ANNEALING_HEATS),
            reach: budget.pick(&tuning::ANNEALING_REACHES),
        }
    }

    /// The energy of a step, scaled so that its slope is 1 at `peak`.
    fn energy(self, cost: usize, peak: f32) -> f32 {
        let mut energy = peak / self.power as f32;
        for _ in 0..self.power {
            energy = energy * cost as f32 / peak;
        }
        // Sums of these must stay finite.
        energy.min(1e20)
    }
}

struct Annealer<'g> {
    layout: Movable<'g>,
    /// The energy of a step, by its cost.
    energy: Vec<f32>,
    noise: &'static [f32; NOISE],
    temperature: f32,
    /// The lowest peak so far, and how many steps now cost that or more.
    record: usize,
    steps_at_record: u32,
    /// The steps that the present move has passed.
    passed: Vec<Passing>,
}

/// Anneals until the budget is spent, and gives the best layout met.
pub(crate) fn anneal(graph: &Reduced, start: &Layout, budget: &mut Budget<'_>) -> Layout {
    let settings = RunSettings::random(budget);
    let total = budget.left() as f32;
    let mut annealer = Annealer::new(graph, start, settings);
    let mut best = None;
    budget.spend(20 * graph.size());

    let places = usize::from(graph.has_source())..graph.len();
    while budget.has_work() && places.len() > 1 {
        annealer.temperature = settings.heat * budget.left() as f32 / total;
        // A batch stays in one stretch, which stays in the cache. Of four places drawn, the one
        // with the largest boundary is taken.
        let draws = [(); 4].map(|()| places.start + budget.random.below(places.len()));
        let widest = draws.into_iter().max_by_key(|&place| annealer.layout.step(place).boundary);
        let middle = widest.unwrap_or(places.start);
        let first = middle.saturating_sub(tuning::ANNEALING_STRETCH).max(places.start);
        let end = places.end.min(middle + tuning::ANNEALING_STRETCH);
        for _ in 0..tuning::MOVES_PER_STRETCH {
            let from = first + budget.random.below(end - first);
            let bits = budget.random.bits() as usize;
            let longest = 4 << ((bits >> 1 & 0xff) * (settings.reach - 1) / 256);
            if bits & 1 == 1 {
                annealer.try_move::<true>(from, longest.min(places.end - 1 - from), budget);
            } else {
                annealer.try_move::<false>(from, longest.min(from - places.start), budget);
            }
            if annealer.steps_at_record == 0 {
                best = Some(annealer.layout.sequence());
                (annealer.record, annealer.steps_at_record) = annealer.layout.peak();
                budget.spend(2 * graph.len());
            }
        }
    }
    debug_assert!(annealer.layout.agrees_with_recomputing());
    debug_assert_eq!(annealer.steps_at_record, annealer.layout.steps_from(annealer.record));

    let last = Layout::greedy_closure(graph, &annealer.layout.sequence());
    match best {
        Some(best) if annealer.record < last.agents as usize => {
            Layout::greedy_closure(graph, &best)
        }
        _ => last,
    }
}

impl<'g> Annealer<'g> {
    fn new(graph: &'g Reduced, start: &Layout, settings: RunSettings) -> Self {
        let layout = Movable::new(graph, &start.junctions);
        let (record, steps_at_record) = layout.peak();
        let energy = (0..graph.len() + 3).map(|cost| settings.energy(cost, start.agents as f32));
        Self {
            layout,
            energy: energy.collect(),
            noise: &GUMBEL,
            temperature: 0.0,
            record,
            steps_at_record,
            passed: vec![Passing::default(); LONGEST_MOVE],
        }
    }

    /// Moves the junction at `from` by up to `distance` places, or leaves it.
    #[inline(always)]
    fn try_move<const LATER: bool>(
        &mut self,
        from: usize,
        distance: usize,
        budget: &mut Budget<'_>,
    ) {
        let energy = &self.energy[..];
        let temperature = self.temperature;
        let own_energy = energy[self.layout.step(from).cost()];
        let hopeless = own_energy + tuning::HOPELESS_TEMPERATURES * temperature;
        let mut slide = self.layout.slide::<LATER>(from, distance, budget);
        let noise = &self.noise[budget.random.below(NOISE - LONGEST_MOVE - 1)..][..=distance];

        // The change in energy, without the moved junction's own step.
        let mut change = -own_energy;
        let mut least_drawn = -temperature * noise[0];
        let mut chosen = 0;
        let mut weighed = 0;
        for (record, &luck) in self.passed.iter_mut().zip(&noise[1..]) {
            weighed += 1;
            let (old, passing) = slide.pass();
            change += energy[passing.passed.cost()] - energy[old.cost()];
            let drawn = change + energy[passing.moved.cost()] - temperature * luck;
            *record = passing;
            chosen = std::hint::select_unpredictable(drawn < least_drawn, weighed, chosen);
            least_drawn = if drawn < least_drawn { drawn } else { least_drawn };
            if change > hopeless {
                break;
            }
        }
        budget.spend(50 + 4 * weighed + 4 * chosen);
        if chosen > 0 {
            let gained = self.layout.commit::<LATER>(from, &self.passed[..chosen], self.record);
            self.steps_at_record = self.steps_at_record.wrapping_add_signed(gained);
        }
    }
}
