//! The first step of a search after which so many agents can no longer finish it.
//!
//! Until the search takes more agents or lets dirt back, each position leads to the next within the
//! rules, so the one before a won position is won too. Between two leaks the first lost position is
//! therefore found by bisection. One that cannot be decided is passed over, as if it were won.

use super::prospect::{Prospect, prospect};
use super::reason::{Cause, Reason};
use super::tuning;
use crate::graph::{Graph, Vertex};
use crate::rules::{Board, Step};
use crate::solve::SolveOptions;
use crate::solve::budget::Budget;

#[derive(Debug)]
pub(super) struct LosingStep {
    /// Counted from 0.
    pub step: usize,
    pub reason: Reason,
    /// Whether every position before it is known to be won.
    pub is_first: bool,
    /// An edge that could have been cleaned in its place.
    pub better: Option<[Vertex; 2]>,
}

pub(super) struct Inquest<'a> {
    pub graph: &'a Graph,
    pub steps: &'a [Step],
    /// So many are known to be enough from the start.
    pub agents: u32,
    pub budget: Budget<'a>,
    pub portfolio: &'a SolveOptions,
}

impl<'a> Inquest<'a> {
    /// `None` if the steps take no more agents than that.
    pub fn losing_step(mut self) -> Option<LosingStep> {
        let (stretches, too_many) = self.stretches()?;
        let mut step = too_many;
        let cause = Cause::TooManyOnTheGraph(self.agents + 1);
        let mut reason = Reason { cause, agents: self.agents, is_further_on: false };
        // The first position that may or may not be lost.
        let mut doubtful = None;
        for (index, stretch) in stretches.iter().enumerate() {
            let Some(&end) = stretch.last() else { continue };
            if index > 0 && !self.budget.has_work() {
                doubtful.get_or_insert(stretch[0]);
                break;
            }
            match self.ask(end, None) {
                Prospect::Lost(at_end) => {
                    (step, reason) = self.bisect(stretch, at_end);
                    break;
                }
                Prospect::Unknown if index + 1 < stretches.len() => {
                    doubtful.get_or_insert(end);
                }
                _ => {}
            }
        }

        let (was_open, better) = match self.ask(step, Some(self.portfolio)) {
            Prospect::Open(edge) => (true, edge),
            _ => (false, None),
        };
        let is_at_start = stretches.iter().flatten().all(|&made| made > step);
        let is_first = doubtful.is_none() && (was_open || is_at_start);
        Some(LosingStep { step, reason, is_first, better })
    }

    /// The numbers of steps after which the dirt has changed, parted before each leak; and the step
    /// that first puts too many agents on the graph, at which they end.
    fn stretches(&self) -> Option<(Vec<Vec<usize>>, usize)> {
        let mut board = Board::new(self.graph);
        let mut stretches = Vec::new();
        let mut stretch = Vec::new();
        for (index, &step) in self.steps.iter().enumerate() {
            let dirty_before = board.dirty_edges();
            let has_leaked = board.play(step).ok()?;
            if board.agents() > self.agents {
                stretches.push(stretch);
                return Some((stretches, index));
            }
            if has_leaked {
                stretches.push(std::mem::take(&mut stretch));
            }
            if has_leaked || board.dirty_edges() < dirty_before {
                stretch.push(index + 1);
            }
        }
        None
    }

    /// The last position of the stretch is lost, for this reason. Gives the step that led to the first
    /// that can be shown to be.
    fn bisect(&mut self, stretch: &[usize], mut reason: Reason) -> (usize, Reason) {
        let mut low = 0;
        let mut lost = stretch.len() - 1;
        while low < lost {
            let middle = low.midpoint(lost);
            match self.ask(stretch[middle], None) {
                Prospect::Lost(earlier) => (lost, reason) = (middle, earlier),
                _ => low = middle + 1,
            }
        }
        (stretch[lost] - 1, reason)
    }

    /// About the position after this many steps.
    fn ask(&mut self, made: usize, portfolio: Option<&SolveOptions>) -> Prospect {
        if self.budget.is_stopped() {
            return Prospect::Unknown;
        }
        let board = board_after(self.graph, &self.steps[..made]);
        let agents = self.agents;
        let share = self.budget.left() / tuning::SHARES;
        let answer =
            self.budget.within(share, |budget| prospect(&board, agents, budget, portfolio));
        self.budget.spend(tuning::WORK_OF_A_STEP * (made + self.graph.edge_count()));
        answer
    }
}

/// The steps have been replayed before.
pub(super) fn board_after<'g>(graph: &'g Graph, steps: &[Step]) -> Board<'g> {
    let mut board = Board::new(graph);
    for &step in steps {
        let played = board.play(step);
        debug_assert!(played.is_ok());
    }
    board
}
