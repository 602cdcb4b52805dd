//! The changes that annealing tries on an order of clears.
//!
//! A move reorders or turns round some *runs*, which are clears that go straight on from each other.
//! A clear that can then not be reached or afforded is turned round, or else waits until it can. After
//! the clears that a move touches, the same ground is clean as before, so the rest still fits the crew.

use std::ops::Range;

use super::agenda::Frontier;
use super::network::{Clear, Network};
use super::tuning::{
    LONG_STRETCH_BITS, MOST_CLEARS_WAITING, SHORT_STRETCH_BITS, STEPS_TO_A_NEIGHBOUR,
    WHOLE_PATH_SHARE, WORK_OF_A_LOOK, WORK_OF_A_MOVE,
};
use crate::random::Random;
use crate::solve::budget::Budget;

/// An order, and a change to it that is being tried.
pub(super) struct Reordering<'n> {
    network: &'n Network<'n>,
    pub order: Vec<Clear>,
    /// Each edge's index in the order, or 0 if it is not there.
    indices: Vec<usize>,
    /// The clears that the move touches: as drawn, those of them that wait, and as they can be walked.
    drawn: Vec<Clear>,
    waiting: Vec<Clear>,
    pub moved: Vec<Clear>,
}

impl<'n> Reordering<'n> {
    pub fn of(network: &'n Network<'n>, order: &[Clear]) -> Self {
        let mut reordering = Self {
            network,
            order: order.to_vec(),
            indices: vec![0; network.graph.edge_count()],
            drawn: Vec::new(),
            waiting: Vec::new(),
            moved: order.to_vec(),
        };
        reordering.keep_move(0);
        reordering
    }

    /// Puts `moved` in the place of the clears from `first` on.
    pub fn keep_move(&mut self, first: usize) {
        for (index, clear) in (first..).zip(self.moved.drain(..)) {
            self.order[index] = clear;
            self.indices[clear.edge] = index;
        }
    }

    pub fn starts_a_run(&self, index: usize) -> bool {
        index == 0 || !self.network.runs_on(self.order[index - 1], self.order[index])
    }

    /// Whether a clear starts elsewhere than the one before it ends.
    pub fn starts_a_path(&self, index: usize) -> bool {
        index == 0 || self.order[index - 1].to != self.order[index].from
    }

    /// The first start of a run from `index` on, or the end of the order.
    fn run_from(&self, index: usize) -> usize {
        let count = self.order.len();
        (index..count).find(|&index| self.starts_a_run(index)).unwrap_or(count)
    }

    /// The end of a stretch from `start`, of a length that is even on a logarithmic scale.
    fn stretch_from(&self, start: usize, bits: usize, random: &mut Random) -> usize {
        let longest = 1 << random.below(bits);
        let end = self.run_from(start + 1 + random.below(longest));
        if random.fraction() >= WHOLE_PATH_SHARE {
            return end;
        }
        (end..self.order.len()).find(|&index| self.starts_a_path(index)).unwrap_or(self.order.len())
    }

    /// Draws a move that changes nothing before `first`. The shares were found by trial.
    pub fn draw(&mut self, first: usize, crew: u32, random: &mut Random) {
        self.drawn.clear();
        let [short, long] = [SHORT_STRETCH_BITS, LONG_STRETCH_BITS];
        match random.below(20) {
            0..2 => self.turn(first, random),
            2..4 => self.interleave(first, random),
            4..8 => self.bring_a_neighbour(first, crew, random),
            8..11 => {
                let middle = self.stretch_from(first, short, random);
                let last = self.stretch_from(middle, long, random);
                let end = self.stretch_from(last, short, random);
                self.take([last..end, middle..last, first..middle]);
            }
            11..16 => self.swap(first, [short, long], random),
            _ => self.swap(first, [long, short], random),
        }
    }

    fn take(&mut self, stretches: impl IntoIterator<Item = Range<usize>>) {
        for stretch in stretches {
            self.drawn.extend(&self.order[stretch]);
        }
    }

    fn swap(&mut self, first: usize, bits: [usize; 2], random: &mut Random) {
        let middle = self.stretch_from(first, bits[0], random);
        let end = self.stretch_from(middle, bits[1], random);
        self.take([middle..end, first..middle]);
    }

    /// Turns a run round, or only its last part, so that two agents meet on it.
    fn turn(&mut self, first: usize, random: &mut Random) {
        let end = self.run_from(first + 1);
        let middle = first + random.below(2) * random.below(end - first);
        self.drawn.extend(&self.order[first..middle]);
        self.drawn.extend(self.order[middle..end].iter().rev().map(|clear| clear.reversed()));
        if random.below(2) == 0 {
            self.drawn.rotate_left(middle - first);
        }
    }

    /// Shuffles two neighbouring stretches into each other, so that they are worked at one time.
    fn interleave(&mut self, first: usize, random: &mut Random) {
        let middle = self.stretch_from(first, LONG_STRETCH_BITS, random);
        let end = self.stretch_from(middle, LONG_STRETCH_BITS, random);
        let mut stretches = [first..middle, middle..end];
        while stretches.iter().all(|stretch| !stretch.is_empty()) {
            let stretch = &mut stretches[random.below(2)];
            let next = self.run_from(stretch.start + 1);
            self.drawn.extend(&self.order[stretch.start..next]);
            stretch.start = next;
        }
        self.take(stretches);
    }

    /// Brings forward some work that lies near where one of the latest clears ended.
    fn bring_a_neighbour(&mut self, first: usize, crew: u32, random: &mut Random) {
        if first == 0 {
            return;
        }
        let mut v = self.order[first - 1 - random.below(first.min(crew as usize))].to;
        for _ in 0..STEPS_TO_A_NEIGHBOUR {
            let links = self.network.graph.links(v);
            let link = links[random.below(links.len())];
            let index = self.indices[link.edge];
            if index > first {
                let middle =
                    (first..=index).rfind(|&index| self.starts_a_run(index)).unwrap_or(first);
                let longest = 1 << random.below(SHORT_STRETCH_BITS);
                let end = self.run_from(middle + 1 + random.below(longest));
                return self.take([middle..end, first..middle]);
            }
            v = link.to;
        }
    }

    /// Draws the move that brings forward the next path from where the clear before `first` ends.
    pub fn draw_continuation(&mut self, first: usize) {
        self.drawn.clear();
        let Some(last) = first.checked_sub(1).map(|index| self.order[index]) else { return };
        let later = self.network.graph.links(last.to).iter().map(|link| self.indices[link.edge]);
        let onward = later.filter(|&index| index > first && self.order[index].from == last.to);
        if let Some(middle) = onward.min() {
            self.take([middle..self.run_from(middle + 1), first..middle]);
        }
    }

    /// Fills `moved` with the drawn clears, each as soon as `limit` agents can make it. Tells whether
    /// all could be made, and that changes the order. `frontier` stands at `first`.
    pub fn make_walkable(
        &mut self,
        first: usize,
        frontier: &mut Frontier<'_>,
        limit: u32,
        budget: &mut Budget<'_>,
    ) -> bool {
        let walkable = |frontier: &Frontier<'_>, clear: Clear| {
            [clear, clear.reversed()].into_iter().find(|&way| frontier.agents_for(way) <= limit)
        };
        self.moved.clear();
        self.waiting.clear();
        let mut looks = 0;
        for &drawn in &self.drawn {
            let mut next = walkable(frontier, drawn);
            if next.is_none() {
                self.waiting.push(drawn);
            }
            if self.waiting.len() > MOST_CLEARS_WAITING {
                break;
            }
            while let Some(clear) = next {
                frontier.apply(clear);
                self.moved.push(clear);
                looks += self.waiting.len();
                let freed = self.waiting.iter().position(|&it| walkable(frontier, it).is_some());
                next = freed.and_then(|index| walkable(frontier, self.waiting.remove(index)));
            }
        }
        for &clear in &self.moved {
            frontier.undo(clear);
        }
        budget.spend(WORK_OF_A_MOVE + WORK_OF_A_LOOK * (looks + 3 * self.drawn.len()));
        self.waiting.is_empty() && !self.order[first..].starts_with(&self.moved)
    }
}
