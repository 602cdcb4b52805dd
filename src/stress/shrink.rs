//! Makes a failing instance small.
//!
//! The instance in hand always fails. A cut is kept if what is left meets the plan's
//! assumptions and fails too, in any way. Cuts go from large to small, and start again until a whole
//! round keeps none; then no single vertex or edge can be deleted, and no edge contracted. The
//! vertices that stay keep their order, as a failure often depends on it.

use super::campaign::{Campaign, Instances, Watch};
use super::draw::Draw;
use super::judge::{Expectation, Judge};
use super::outcome::{Failure, Outcome};
use super::sample::Sample;
use super::seeder::Seeder;
use super::trial::{Input, Trial};
use crate::diagnostic::words::count;
use crate::random::Random;
use crate::target::Target;

/// The instances tried of each smaller size in a rigid family.
const MEMBERS_OF_A_SIZE: usize = 12;

#[derive(Debug)]
pub(crate) struct Shrunk {
    /// With its errors in full.
    pub failure: Failure,
    /// The vertices that it had, if it has fewer now.
    pub from: Option<usize>,
    /// False if the time ran out first.
    pub is_finished: bool,
}

impl Shrunk {
    /// What there is to say of the shrinking.
    pub fn remarks(&self) -> Vec<String> {
        let mut remarks = Vec::new();
        remarks
            .extend(self.from.map(|vertices| format!("shrunk from {}", count(vertices, "vertex"))));
        if !self.is_finished {
            remarks.push("shrinking was cut short, so a smaller instance may fail too".to_owned());
        }
        remarks
    }
}

/// The user's own instances stay as they are, since a part of one may be no instance of theirs. So
/// does one that misses an exact expectation, as nearly any other would miss it too.
pub(crate) fn shrink(campaign: &Campaign<'_>, failure: Failure, watch: &dyn Watch) -> Shrunk {
    let judge = &campaign.judge;
    let is_exact = matches!(judge.expectation, Expectation::Agents(_) | Expectation::Error(_));
    let mut shrunk = match &campaign.instances {
        Instances::Drawn(draw) if !is_exact => {
            Shrinker { judge, draw: *draw, watch, failure }.run()
        }
        _ => Shrunk { failure, from: None, is_finished: true },
    };
    judge.explain(&mut shrunk.failure);
    shrunk
}

struct Shrinker<'a> {
    judge: &'a Judge<'a>,
    draw: Draw,
    watch: &'a dyn Watch,
    failure: Failure,
}

impl Shrinker<'_> {
    fn run(mut self) -> Shrunk {
        let found_on = self.sample().vertices;
        if self.draw.is_rigid() {
            self.try_smaller_members();
        } else {
            self.cut_until_nothing_can_go();
        }
        let from = (self.sample().vertices < found_on).then_some(found_on);
        Shrunk { is_finished: self.has_time(), from, failure: self.failure }
    }

    fn cut_until_nothing_can_go(&mut self) {
        loop {
            let before = self.sample().clone();
            self.delete_vertices();
            self.delete_edges();
            self.contract_edges();
            self.shorten_edges();
            if *self.sample() == before {
                break;
            }
        }
    }

    fn sample(&self) -> &Sample {
        let Input::Drawn(sample, _) = &self.failure.trial.input else {
            unreachable!("every trial of a draw is drawn");
        };
        sample
    }

    fn has_time(&self) -> bool {
        self.watch.share_spent() < 1.0
    }

    /// Tries a smaller instance, and tells whether it took the place of the one in hand.
    fn keeps(&mut self, smaller: Option<Sample>) -> bool {
        let least = self.draw.least_vertices();
        let Some(sample) = smaller.filter(|sample| sample.vertices >= least) else { return false };
        let params = self.failure.trial.params.clone();
        let trial = Trial { input: Input::Drawn(sample, self.draw.target), params };
        self.watch.trying(&self.failure.trial);
        let Outcome::Failed(fault) = self.judge.decide(&trial) else { return false };
        self.failure = Failure { trial, fault };
        true
    }

    /// A grid less a vertex is no grid, and a strategy for grids owes nothing on it.
    fn try_smaller_members(&mut self) {
        let seeder = Seeder::new(self.draw);
        let mut random = Random::new(self.draw.seed);
        for size in self.draw.least_vertices()..self.sample().vertices {
            for _ in 0..MEMBERS_OF_A_SIZE {
                if !self.has_time() || self.keeps(Some(seeder.seeded(size, &mut random))) {
                    return;
                }
            }
        }
    }

    /// Tries `cut` on runs of the `count` items, halving the runs down to single items.
    fn cut_runs(
        &mut self,
        count: fn(&Sample) -> usize,
        cut: impl Fn(&Sample, std::ops::Range<usize>) -> Option<Sample>,
    ) {
        let mut length = count(self.sample()).div_ceil(2);
        while length > 0 {
            let mut start = 0;
            while start < count(self.sample()) && self.has_time() {
                let end = count(self.sample()).min(start + length);
                if !self.keeps(cut(self.sample(), start..end)) {
                    start = end;
                }
            }
            length /= 2;
        }
    }

    fn delete_vertices(&mut self) {
        let is_city = self.draw.target == Target::Tour;
        self.cut_runs(
            |sample| sample.vertices,
            |sample, run| {
                // In depth-first order a run of vertices tends to be a whole branch.
                let mut stays = vec![true; sample.vertices];
                let order = pieces(sample, &stays).concat();
                for &v in &order[run] {
                    stays[v] = false;
                }
                if is_city { restricted(sample, &stays) } else { largest_piece(sample, &stays) }
            },
        );
    }

    fn delete_edges(&mut self) {
        let is_city = self.draw.target == Target::Tour;
        self.cut_runs(
            |sample| sample.roads.len(),
            |sample, run| {
                let mut smaller = sample.clone();
                smaller.roads.drain(run);
                let all = vec![true; sample.vertices];
                if is_city { Some(smaller) } else { largest_piece(&smaller, &all) }
            },
        );
    }

    /// This is how a vertex in the middle of a path goes.
    fn contract_edges(&mut self) {
        for end_that_goes in 0..2 {
            let mut index = 0;
            while index < self.sample().roads.len() && self.has_time() {
                let ends = self.sample().roads[index].ends;
                let goes = ends[end_that_goes];
                let stays = ends[1 - end_that_goes];
                let number = |v: usize| Some(v - usize::from(v > goes));
                let mut numbers: Vec<_> = (0..self.sample().vertices).map(number).collect();
                numbers[goes] = number(stays);
                if !self.keeps(self.sample().renumbered(&numbers)) {
                    index += 1;
                }
            }
        }
    }

    fn shorten_edges(&mut self) {
        if self.draw.target != Target::Signs {
            return;
        }
        self.cut_runs(
            |sample| sample.roads.len(),
            |sample, run| {
                let mut shorter = sample.clone();
                for road in &mut shorter.roads[run] {
                    road.length = 1;
                }
                (shorter != *sample).then_some(shorter)
            },
        );
    }
}

/// The connected pieces among the vertices that stay, each in depth-first order.
fn pieces(sample: &Sample, stays: &[bool]) -> Vec<Vec<usize>> {
    let neighbours = sample.neighbours();
    let mut is_open = stays.to_vec();
    let mut pieces = Vec::new();
    for root in 0..sample.vertices {
        let mut piece = Vec::new();
        let mut stack = vec![root];
        while let Some(v) = stack.pop() {
            if std::mem::take(&mut is_open[v]) {
                piece.push(v);
                stack.extend(&neighbours[v]);
            }
        }
        if !piece.is_empty() {
            pieces.push(piece);
        }
    }
    pieces
}

fn largest_piece(sample: &Sample, stays: &[bool]) -> Option<Sample> {
    let mut is_in_piece = vec![false; sample.vertices];
    for v in pieces(sample, stays).into_iter().max_by_key(Vec::len)? {
        is_in_piece[v] = true;
    }
    restricted(sample, &is_in_piece)
}

fn restricted(sample: &Sample, stays: &[bool]) -> Option<Sample> {
    let mut next = 0..;
    let numbers: Vec<_> =
        stays.iter().map(|&stays| if stays { next.next() } else { None }).collect();
    sample.renumbered(&numbers)
}
