//! Annealing on the order in which junctions are reached.
//!
//! The *boundary* of a prefix is its junctions that have a neighbour outside it: the guards. Few
//! moves change the largest boundary, so the energy is a sum over all prefixes, of a high power of
//! the boundary. A move takes one junction to a place nearby.
//!
//! **Invariant.** Each junction is an entrance or comes after one of its neighbours, so the order
//! can be walked, and `boundaries` is exact. Hanging trees are left out of the count; they are paid
//! for when the order is turned back into jobs.

use super::guide::Guide;
use super::order::Order;
use crate::proof::connected::{Junction, Part};
use crate::solve::budget::Budget;
use crate::solve::tuning::{
    ANNEALING_STRETCH, LONGEST_SHIFT_BITS, MOVES_PER_STRETCH, WORK_OF_A_JOB,
};

#[derive(Clone, Copy, Debug)]
pub(super) struct Cooling {
    /// A prefix counts as this power of its boundary.
    pub power: u32,
    /// The first temperature, in units of one guard at the peak. It falls to nothing.
    pub heat: f32,
}

/// Spends the whole budget, and gives the order that it ends on.
pub(super) fn anneal(
    part: &Part,
    start: &Order,
    cooling: Cooling,
    budget: &mut Budget<'_>,
) -> Order {
    let mut order = ReachOrder::new(part, start.junctions(part), cooling.power);
    let count = part.junction_count();
    // The work of setting up, and of turning the result into jobs.
    budget.spend(8 * WORK_OF_A_JOB * (count + part.chain_count()));
    let total = budget.left() as f32;
    while budget.has_work() {
        let temperature = cooling.heat * budget.left() as f32 / total;
        // A batch stays in one stretch, which stays in the cache. Of three places drawn, the one
        // with the largest boundary is taken.
        let draws = [(); 3].map(|()| budget.random.below(count));
        let middle = draws.into_iter().max_by_key(|&place| order.boundaries[place + 1]);
        let first = middle.unwrap_or(0).saturating_sub(ANNEALING_STRETCH);
        let length = (2 * ANNEALING_STRETCH).min(count - first);
        for _ in 0..MOVES_PER_STRETCH {
            let place = first + budget.random.below(length);
            order.try_shift(place, temperature, budget);
        }
    }
    debug_assert_eq!(order.boundaries, order.recounted());
    Guide::in_order(&order.junctions).followed(part, budget)
}

struct ReachOrder {
    junctions: Vec<Junction>,
    places: Vec<u32>,
    /// The size of each prefix's boundary, by the length of the prefix.
    boundaries: Vec<u32>,
    /// Each junction's neighbours, once each and without itself.
    neighbours: Vec<Box<[Junction]>>,
    is_entrance: Vec<bool>,
    /// The energy of a prefix, by the size of its boundary.
    energies: Vec<f32>,
    /// For each neighbour of the junction being shifted: the last place among that neighbour and its
    /// other neighbours. After that place, it needs a guard only for the shifted junction's sake.
    freed_after: Vec<u32>,
    /// The boundaries of the prefixes that the present shift would change, nearest first.
    shifted: Vec<u32>,
}

/// The places that bound a junction's shift.
struct Surroundings {
    earliest: usize,
    latest: usize,
    last_neighbour: usize,
}

impl ReachOrder {
    fn new(part: &Part, junctions: Vec<Junction>, power: u32) -> Self {
        let mut places = vec![0; junctions.len()];
        for (place, &junction) in (0..).zip(&junctions) {
            places[junction] = place;
        }
        let mut is_entrance = vec![false; junctions.len()];
        for &entrance in part.entrances() {
            is_entrance[entrance] = true;
        }
        let neighbours_of = |junction| {
            let mut ends: Vec<_> = part.darts(junction).map(|dart| part.course(dart).to).collect();
            ends.retain(|&end| end != junction);
            ends.sort_unstable();
            ends.dedup();
            ends.into_boxed_slice()
        };
        let mut order = Self {
            junctions,
            places,
            boundaries: Vec::new(),
            neighbours: part.junctions().map(neighbours_of).collect(),
            is_entrance,
            energies: Vec::new(),
            freed_after: Vec::new(),
            shifted: Vec::new(),
        };
        order.boundaries = order.recounted();
        let peak = order.boundaries.iter().fold(1, |peak, &boundary| boundary.max(peak)) as f32;
        // Scaled so that one more guard at the peak adds about 1. Products are the same on every
        // machine, as `powi` is not.
        let energy = |boundary: usize| {
            let ratio = boundary as f32 / peak;
            (0..power).fold(peak / power as f32, |product, _| product * ratio).min(1e20)
        };
        order.energies = (0..=part.junction_count()).map(energy).collect();
        order
    }

    fn recounted(&self) -> Vec<u32> {
        let mut freed = vec![0; self.junctions.len()];
        let mut boundaries = vec![0];
        for (place, &junction) in self.junctions.iter().enumerate() {
            let places = self.neighbours[junction].iter().map(|&next| self.places[next] as usize);
            freed[places.fold(place, usize::max)] += 1;
            boundaries.push(boundaries[place] + 1 - freed[place]);
        }
        boundaries
    }

    /// Also fills `freed_after`.
    fn surroundings(&mut self, junction: Junction, budget: &mut Budget<'_>) -> Surroundings {
        let mut around = Surroundings {
            earliest: if self.is_entrance[junction] { 0 } else { usize::MAX },
            latest: self.junctions.len() - 1,
            last_neighbour: 0,
        };
        self.freed_after.clear();
        for &neighbour in &self.neighbours[junction] {
            let place = self.places[neighbour];
            let mut first = place;
            let mut last = place;
            for &other in self.neighbours[neighbour].iter().filter(|&&other| other != junction) {
                first = first.min(self.places[other]);
                last = last.max(self.places[other]);
            }
            budget.spend(12 + 2 * self.neighbours[neighbour].len());
            self.freed_after.push(last);
            around.earliest = around.earliest.min(place as usize + 1);
            around.last_neighbour = around.last_neighbour.max(place as usize);
            let is_reached_only_from_here = first == place && !self.is_entrance[neighbour];
            if is_reached_only_from_here {
                around.latest = around.latest.min(place as usize - 1);
            }
        }
        self.freed_after.sort_unstable();
        around
    }

    /// Weighs the places on one side of a junction, and moves it to the best, unless that adds more
    /// energy than a random allowance.
    fn try_shift(&mut self, from: usize, temperature: f32, budget: &mut Budget<'_>) {
        let around = self.surroundings(self.junctions[from], budget);
        let goes_later = budget.random.bits() & 1 == 1;
        let room = if goes_later { around.latest - from } else { from - around.earliest };
        let longest = 2 << budget.random.below(LONGEST_SHIFT_BITS);
        let distance = room.min(1 + budget.random.below(longest));
        // Cubing makes most allowances small, and leaves a few large.
        let chance = budget.random.fraction() as f32;
        let mut least = temperature * chance * chance * chance;
        let mut chosen = 0;
        let mut change = 0.0;
        // In the present prefix, the neighbours that are guarded for this junction's sake alone.
        let mut freed = self.freed_after.partition_point(|&last| (last as usize) < from);
        self.shifted.clear();
        for step in 1..=distance {
            // The junction leaves or joins the prefix of this length.
            let length = if goes_later { from + step + 1 } else { from - step };
            while self.freed_after.get(freed).is_some_and(|&last| (last as usize) < length) {
                freed += 1;
            }
            while freed > 0 && self.freed_after[freed - 1] as usize >= length {
                freed -= 1;
            }
            let is_guard = u32::from(around.last_neighbour >= length);
            let (old, new) = if goes_later {
                (self.boundaries[length - 1], self.boundaries[length] + freed as u32 - is_guard)
            } else {
                (self.boundaries[length + 1], self.boundaries[length] + is_guard - freed as u32)
            };
            self.shifted.push(new);
            change += self.energies[new as usize] - self.energies[old as usize];
            if change <= least {
                least = change;
                chosen = step;
            }
        }
        budget.spend(50 + 5 * distance + 3 * chosen);
        self.shift(from, chosen, goes_later);
    }

    fn shift(&mut self, from: usize, steps: usize, goes_later: bool) {
        let junction = self.junctions[from];
        let mut place = from;
        for &boundary in &self.shifted[..steps] {
            let next = if goes_later { place + 1 } else { place - 1 };
            let passed = self.junctions[next];
            self.junctions[place] = passed;
            self.places[passed] = place as u32;
            self.boundaries[place.max(next)] = boundary;
            place = next;
        }
        self.junctions[place] = junction;
        self.places[junction] = place as u32;
    }
}
