//! The search for the soonest finish: one size of crew after another, from the fewest upward.
//!
//! Each *rung* starts from the best order of the rung below, with a larger crew. What a rung does depends on
//! nothing above it, so a crew gets the same plan whether it is asked for alone or in a range, and more
//! people never take longer. The higher rungs are further apart and get less work, so that all of
//! them together take a few times as much as the first.
//!
//! **Invariant.** The duration kept with an order is what `soonest` gives it, for the present size.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::agenda::Agenda;
use super::bound::TimeBound;
use super::network::{Clear, Network};
use super::rung::{Rung, Start};
use super::sizes::{duration, is_tried, soonest};
use super::tuning::{
    self, LEAST_WORK_FOR_A_CLEAR, RUNGS_TO_QUARTER_THE_WORK, SPARE_AGENTS_FOR_A_STRIDE,
};
use crate::random::scramble;
use crate::solve::budget::Budget;
use crate::solve::tuning::{DEFAULT_EFFORT, FIRST_EFFORT, at_effort, work_after_stop};
use crate::solve::{SolveOptions, parallel};

pub(crate) struct Ladder<'n> {
    pub network: &'n Network<'n>,
    /// What comes before the clears that are to be ordered.
    pub opening: &'n Agenda,
    /// The smallest crew, which can walk the first order.
    pub fewest: u32,
    /// The agents among those whom the plan's author has kept for something else.
    pub reserved: u32,
}

pub(crate) struct Climb {
    /// The best order for the largest crew.
    pub order: Vec<Clear>,
    /// For each crew from the smallest, in the network's unit.
    pub durations: Vec<f64>,
}

const STARTS: [Start; 2] = [Start::Known, Start::Fresh];

impl Ladder<'_> {
    /// For a given crew and no limit on effort, it climbs again at twice the effort until it is
    /// stopped, or the time meets its bound.
    pub fn climb(&self, order: &[Clear], crew: u32, options: &SolveOptions) -> Climb {
        if order.is_empty() {
            return Climb {
                order: Vec::new(),
                durations: vec![0.0; (crew - self.fewest + 1) as usize],
            };
        }
        let is_from_the_start = self.opening.stands.is_empty();
        let bound = is_from_the_start.then(|| TimeBound::of(self.network));
        let enough = |size| bound.as_ref().map_or(0.0, |bound| bound.for_crew(size));
        let is_unlimited = options.effort.is_none() && options.crew.is_some();
        let mut effort =
            options.effort.unwrap_or(if is_unlimited { FIRST_EFFORT } else { DEFAULT_EFFORT });
        let mut best = self.climb_once(order, crew, effort, &enough, options);
        let top = best.durations.len() - 1;
        while is_unlimited && best.durations[top] > enough(crew) && !options.stop.load(Relaxed) {
            effort = effort.saturating_mul(2);
            let climb = self.climb_once(order, crew, effort, &enough, options);
            if climb.durations[top] < best.durations[top] {
                best.order = climb.order;
            }
            for (least, duration) in best.durations.iter_mut().zip(climb.durations) {
                *least = least.min(duration);
            }
        }
        best
    }

    fn climb_once(
        &self,
        order: &[Clear],
        crew: u32,
        effort: u32,
        enough: &dyn Fn(u32) -> f64,
        options: &SolveOptions,
    ) -> Climb {
        let never_stopped = AtomicBool::new(false);
        let mut order = order.to_vec();
        let mut least = self.soonest(&order, self.fewest);
        let mut durations = Vec::new();
        let mut rungs = 0;
        let mut next_rung = self.fewest;
        for size in self.fewest..=crew {
            let enough = enough(size);
            let is_open = least > enough;
            if is_open && size > self.fewest && is_tried(size) {
                least = least.min(duration(self.network, &self.opening.followed_by(&order), size));
            }
            let mut stop = &*options.stop;
            let mut work = 0;
            if stop.load(Relaxed) {
                // The search for fewer agents may have left no time, so a moment more is taken.
                stop = &never_stopped;
                work = u64::from(size == crew) * work_after_stop(order.len()) / STARTS.len() as u64;
            } else if size >= next_rung && (size == self.fewest || is_tried(size)) {
                work = at_effort(work_of_a_rung(order.len(), rungs), effort);
                rungs += 1;
                next_rung = size + 1 + (size - self.fewest) / SPARE_AGENTS_FOR_A_STRIDE;
            }
            let timings = 1 + u64::from(size - self.fewest) / 4;
            if is_open && work > LEAST_WORK_FOR_A_CLEAR * order.len() as u64 * timings {
                let Self { network, opening, reserved, .. } = *self;
                let limit = size - reserved;
                let rung = Rung { network, opening, known: &order, crew: size, limit, enough };
                let seed = scramble(options.seed) ^ u64::from(effort) << 32 ^ u64::from(size) << 8;
                let run =
                    |start| rung.run(start, &mut Budget::new(work, seed ^ start as u64, stop));
                let threads = parallel::thread_count(options.threads);
                for (found, duration) in parallel::map(STARTS.to_vec(), threads, run) {
                    if duration <= least {
                        order = found;
                        least = duration;
                    }
                }
            }
            durations.push(least);
            let thousandths = 1000 * durations.len() as u64 / u64::from(crew - self.fewest + 1);
            options.progress.publish_effort(thousandths);
        }
        Climb { order, durations }
    }

    fn soonest(&self, order: &[Clear], size: u32) -> f64 {
        soonest(self.network, &self.opening.followed_by(order), size).1
    }
}

/// For each run of annealing, at the default effort.
fn work_of_a_rung(clears: usize, rung: u64) -> u64 {
    let square = (clears as u64).pow(2);
    let for_each_pair =
        square.saturating_mul(tuning::WORK_FOR_FOUR_CLEARS).max(tuning::WORK_FOR_TWO_CLEARS);
    let first = square.saturating_mul(for_each_pair).min(tuning::MOST_WORK_OF_A_RUN);
    first * RUNGS_TO_QUARTER_THE_WORK.pow(2) / (RUNGS_TO_QUARTER_THE_WORK + rung).pow(2)
}
