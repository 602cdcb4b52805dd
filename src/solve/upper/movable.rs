//! A layout in which one junction can slide past others, at constant cost for each that it passes.
//!
//! Call the junction that first reaches `v` its *owner*: the earliest of `v` and its neighbours. A
//! step's boundary is the one before, plus the junctions that it owns, less itself.
//!
//! Invariant: `steps`, `place` and `owners` are what `Movable::new` would compute for the present
//! order. A slide keeps it, because it changes no owner outside the moved junction's neighbourhood,
//! and no step outside the stretch that it passes. Within the neighbourhood, ownership is handed
//! over at one known step for each member, and those handovers are listed before the slide starts.

use std::cmp::Reverse;

use crate::solve::budget::Budget;
use crate::solve::reduced::{Junction, LayoutPosition, Reduced, step_cost};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct LayoutStep {
    junction: Junction,
    /// The size of the boundary after it.
    pub boundary: u32,
    /// How many of the junctions that it owns lie across an exit.
    exits: u32,
}

impl LayoutStep {
    #[inline]
    pub fn cost(self) -> usize {
        step_cost(self.boundary, self.exits > 0) as usize
    }
}

/// A step that a slide has passed, as it becomes, and the moved one if the slide ends there.
#[derive(Clone, Copy, Default)]
pub(super) struct Passing {
    pub passed: LayoutStep,
    pub moved: LayoutStep,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Owner {
    junction: Junction,
    /// Whether it reaches the owned junction across an exit.
    by_exit: bool,
}

/// A member of the moved junction's neighbourhood that changes owner as `place` is passed.
#[derive(Clone, Copy, Default)]
struct Handover {
    place: u32,
    member: Junction,
    /// Its owner while the moved junction comes after `place`.
    other: Owner,
    /// Whether the moved junction reaches it across an exit.
    by_exit: bool,
}

pub(super) struct Movable<'g> {
    graph: &'g Reduced,
    steps: Vec<LayoutStep>,
    place: Vec<u32>,
    owners: Vec<Owner>,
    /// The handovers of the latest slide in the order met, and then a sentinel.
    handovers: Vec<Handover>,
}

/// A junction that is sliding to a later place, or an earlier one. Nothing changes until `Movable::commit`.
pub(super) struct Slide<'m, const LATER: bool> {
    steps: &'m [LayoutStep],
    handovers: &'m [Handover],
    junction: Junction,
    place: usize,
    /// How many junctions it owns at this place, and how many of them across an exit.
    owned: u32,
    exits: u32,
}

impl<const LATER: bool> Slide<'_, LATER> {
    /// Passes one more step. Gives that step as it was, and what becomes of both.
    #[inline(always)]
    pub fn pass(&mut self) -> (LayoutStep, Passing) {
        self.place = if LATER { self.place + 1 } else { self.place - 1 };
        let old = self.steps[self.place];
        let mut passed = old;
        if !LATER {
            // What the moved junction owns is now reached by this step too, and it is placed.
            passed.boundary = old.boundary + self.owned - 1;
        }
        while self.handovers[0].place as usize == self.place {
            let theirs = u32::from(self.handovers[0].other.by_exit);
            let ours = u32::from(self.handovers[0].by_exit);
            if LATER {
                self.owned -= 1;
                self.exits -= ours;
                passed.exits += theirs;
            } else {
                self.owned += 1;
                self.exits += ours;
                passed.exits -= theirs;
            }
            self.handovers = &self.handovers[1..];
        }
        let boundary = if LATER {
            // What the moved junction still owns is not reached yet, and it is not placed.
            passed.boundary = old.boundary + 1 - self.owned;
            old.boundary
        } else {
            boundary_before(self.steps, self.place) + self.owned - 1
        };
        let moved = LayoutStep { junction: self.junction, boundary, exits: self.exits };
        (old, Passing { passed, moved })
    }
}

#[inline(always)]
fn boundary_before(steps: &[LayoutStep], place: usize) -> u32 {
    steps.get(place.wrapping_sub(1)).map_or(0, |before| before.boundary)
}

/// The junction and its neighbours, each with whether it lies across an exit.
#[inline]
fn members(graph: &Reduced, v: Junction) -> impl Iterator<Item = (Junction, bool)> {
    let neighbours = graph.bundles(v).iter().map(|bundle| (bundle.to(), bundle.is_exit()));
    std::iter::once((v, false)).chain(neighbours)
}

impl<'g> Movable<'g> {
    pub fn new(graph: &'g Reduced, sequence: &[Junction]) -> Self {
        let nobody = Owner { junction: Junction::NONE, by_exit: false };
        let mut owners = vec![nobody; graph.len()];
        let mut place = vec![0; graph.len()];
        let mut steps = Vec::with_capacity(graph.len());
        let mut boundary = 0;
        for &junction in sequence {
            let mut exits = 0;
            for (member, by_exit) in members(graph, junction) {
                if owners[member] == nobody {
                    owners[member] = Owner { junction, by_exit };
                    boundary += 1;
                    exits += u32::from(by_exit);
                }
            }
            boundary -= 1;
            place[junction] = steps.len() as u32;
            steps.push(LayoutStep { junction, boundary, exits });
        }
        Self { graph, steps, place, owners, handovers: Vec::new() }
    }

    #[inline(always)]
    pub fn step(&self, place: usize) -> LayoutStep {
        self.steps[place]
    }

    pub fn sequence(&self) -> Vec<Junction> {
        self.steps.iter().map(|step| step.junction).collect()
    }

    /// The highest cost, and how many steps have it.
    pub fn peak(&self) -> (usize, u32) {
        let peak = self.steps.iter().map(|step| step.cost()).max().unwrap_or(0);
        (peak, self.steps_from(peak))
    }

    /// How many steps cost this or more.
    pub fn steps_from(&self, cost: usize) -> u32 {
        self.steps.iter().filter(|step| step.cost() >= cost).count() as u32
    }

    /// Checks the invariant, and that each step costs what a `LayoutPosition` says.
    pub fn agrees_with_recomputing(&self) -> bool {
        let fresh = Self::new(self.graph, &self.sequence());
        let mut position = LayoutPosition::new(self.graph);
        for step in &self.steps {
            if position.cost(self.graph, step.junction) as usize != step.cost() {
                return false;
            }
            position.append(self.graph, step.junction, |_, _| {});
        }
        self.steps == fresh.steps && self.place == fresh.place && self.owners == fresh.owners
    }

    /// Starts the junction at `from` on a slide of at most `distance` places.
    #[inline(always)]
    pub fn slide<const LATER: bool>(
        &mut self,
        from: usize,
        distance: usize,
        budget: &mut Budget<'_>,
    ) -> Slide<'_, LATER> {
        let LayoutStep { junction, boundary, exits } = self.steps[from];
        let owned = boundary + 1 - boundary_before(&self.steps, from);
        self.handovers.clear();
        if !LATER {
            self.list_gains(from, distance, budget);
        } else if owned > 0 {
            self.list_losses(from, distance, budget);
        }
        self.handovers.push(Handover { place: u32::MAX, ..Handover::default() });
        let handovers = &self.handovers;
        Slide { steps: &self.steps, handovers, junction, place: from, owned, exits }
    }

    /// Lists who would own the junction's members without it.
    #[inline(always)]
    fn list_losses(&mut self, from: usize, distance: usize, budget: &mut Budget<'_>) {
        let junction = self.steps[from].junction;
        budget.spend(2 * self.graph.degree(junction));
        // The junction is given a huge place for now, so that it is the earliest in no neighbourhood.
        self.place[junction] = u32::MAX >> 1;
        for (member, by_exit) in members(self.graph, junction) {
            if self.owners[member].junction != junction {
                continue;
            }
            budget.spend(15 + 2 * self.graph.degree(member));
            // The place is shifted up, and the lowest bit says whether the earliest lies across an exit.
            let mut earliest = self.place[member] << 1;
            for bundle in self.graph.bundles(member) {
                earliest = earliest.min(self.place[bundle.to()] << 1 | u32::from(bundle.is_exit()));
            }
            let place = earliest >> 1;
            if place as usize <= from + distance {
                let heir = self.steps[place as usize].junction;
                let other = Owner { junction: heir, by_exit: earliest & 1 == 1 };
                self.handovers.push(Handover { place, member, other, by_exit });
            }
        }
        self.place[junction] = from as u32;
        self.handovers.sort_unstable_by_key(|handover| handover.place);
    }

    /// Lists the junction's members whose owners it can pass.
    #[inline(always)]
    fn list_gains(&mut self, from: usize, distance: usize, budget: &mut Budget<'_>) {
        let junction = self.steps[from].junction;
        for (member, by_exit) in members(self.graph, junction) {
            let other = self.owners[member];
            let place = self.place[other.junction];
            // For a member that it owns already the difference is 0, which wraps round and fails.
            if (from - place as usize).wrapping_sub(1) < distance {
                self.handovers.push(Handover { place, member, other, by_exit });
            }
        }
        budget.spend(3 * self.graph.degree(junction) + 10 * self.handovers.len());
        self.handovers.sort_unstable_by_key(|handover| Reverse(handover.place));
    }

    /// Ends the latest slide after these passings. Gives the change in the number of steps that
    /// cost `watched` or more.
    #[inline(always)]
    pub fn commit<const LATER: bool>(
        &mut self,
        from: usize,
        passings: &[Passing],
        watched: usize,
    ) -> i32 {
        let moved = passings[passings.len() - 1].moved;
        let new_steps = passings.iter().map(|passing| passing.passed).chain([moved]);
        let mut gained = 0;
        for (offset, new) in new_steps.enumerate() {
            let place = if LATER { from + offset } else { from - offset };
            let old = std::mem::replace(&mut self.steps[place], new);
            self.place[new.junction] = place as u32;
            gained += i32::from(new.cost() >= watched) - i32::from(old.cost() >= watched);
        }
        for handover in &self.handovers {
            if (handover.place as usize).abs_diff(from) > passings.len() {
                break;
            }
            let ours = Owner { junction: moved.junction, by_exit: handover.by_exit };
            self.owners[handover.member] = if LATER { handover.other } else { ours };
        }
        gained
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::reduced::samples;

    fn slide_by<const LATER: bool>(
        layout: &mut Movable<'_>,
        from: usize,
        distance: usize,
        budget: &mut Budget<'_>,
    ) {
        let mut slide = layout.slide::<LATER>(from, distance, budget);
        let passings: Vec<Passing> = (0..distance).map(|_| slide.pass().1).collect();
        let stop = 1 + budget.random.below(distance);
        layout.commit::<LATER>(from, &passings[..stop], 0);
    }

    #[test]
    fn every_slide_agrees_with_recomputing() {
        let stop = Default::default();
        for seed in 0..60 {
            let mut budget = Budget::new(u64::MAX, seed, &stop);
            let count = 2 + budget.random.below(25);
            let graph = samples::connected(count, seed as usize, &mut budget.random);
            let mut layout = Movable::new(&graph, &Vec::from_iter(graph.junctions()));
            for _ in 0..100 {
                let from = budget.random.below(count);
                let to = budget.random.below(count);
                if to > from {
                    slide_by::<true>(&mut layout, from, to - from, &mut budget);
                } else if to < from {
                    slide_by::<false>(&mut layout, from, from - to, &mut budget);
                }
                assert!(layout.agrees_with_recomputing(), "seed {seed}");
            }
        }
    }
}
