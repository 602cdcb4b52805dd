//! Makes a failing instance small.
//!
//! The instance in hand always fails. A cut is kept if what is left fails too, in any way. Cuts go
//! from large to small, and start again until a whole round keeps none; then no single vertex or
//! edge can be deleted, and no edge contracted. The vertices that stay keep their order, as a
//! failure often depends on it.

use super::campaign::{Campaign, Watch};
use super::pool::{Pool, Seeder};
use super::sample::Sample;
use super::trial::{Failure, Judge, TrialFault};
use crate::random::Random;
use crate::target::Target;

/// The numberings tried of each smaller member of a rigid family.
const NUMBERINGS_OF_MEMBER: usize = 12;

pub(crate) struct Shrunk {
    pub failure: Failure,
    /// False if the time ran out first.
    pub is_finished: bool,
}

pub(crate) fn shrink(campaign: &Campaign<'_>, failure: Failure, watch: &dyn Watch) -> Shrunk {
    let mut shrinker = Shrinker { judge: campaign.judge, watch, failure };
    if campaign.pool.is_rigid() {
        shrinker.try_smaller_members(campaign);
    } else {
        loop {
            let before = shrinker.failure.sample.clone();
            shrinker.delete_vertices();
            shrinker.delete_edges();
            shrinker.contract_edges();
            shrinker.shorten_edges();
            if shrinker.failure.sample == before {
                break;
            }
        }
    }
    Shrunk { is_finished: shrinker.has_time(), failure: shrinker.failure }
}

struct Shrinker<'a> {
    judge: &'a Judge<'a>,
    watch: &'a dyn Watch,
    failure: Failure,
}

impl Shrinker<'_> {
    fn sample(&self) -> &Sample {
        &self.failure.sample
    }

    fn has_time(&self) -> bool {
        self.watch.share_spent() < 1.0
    }

    /// Tries a smaller instance, and tells whether it took the place of the one in hand.
    fn keeps(&mut self, smaller: Option<Sample>) -> bool {
        let least = Pool::least_vertices(self.judge.target);
        let Some(sample) = smaller.filter(|sample| sample.vertices >= least) else { return false };
        self.watch.trying(self.sample().vertices);
        match self.judge.trial(&sample) {
            Ok(_) | Err(TrialFault::Interrupted) => false,
            Err(fault) => {
                self.failure = Failure { sample, fault };
                true
            }
        }
    }

    /// A grid less a vertex is no grid, and a strategy for grids owes nothing on it.
    fn try_smaller_members(&mut self, campaign: &Campaign<'_>) {
        let seeder = Seeder::new(campaign.pool, self.judge.target);
        let mut random = Random::new(campaign.seed);
        for size in 1..self.sample().vertices {
            for _ in 0..NUMBERINGS_OF_MEMBER {
                if !self.has_time() || self.keeps(Some(seeder.draw(size, &mut random))) {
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
        let is_city = self.judge.target == Target::Tour;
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
        let is_city = self.judge.target == Target::Tour;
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
        if self.judge.target != Target::Signs {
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
