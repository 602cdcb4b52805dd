//! Exhaustive search: either an order for so many agents, or a proof that there is none.
//!
//! It goes depth first through settled positions, and stores each lost one.
//!
//! **Invariant.** Every stored position is lost, and `lines` is a proof of it. A position is lost
//! if each of its moves leads to a lost one, or to one with no spare agent and so with no move.
//!
//! **Backjumping.** Let D be lost, and let P be a position on the way to it in which all of D's
//! guards stood already. Between the two, only whole regions behind those guards were cleaned, and
//! that cannot have hurt. So P is lost too, and its other moves need not be tried (lemma 15 in `docs/theory.md`). Moves from the newest guards come first, so that a side wing
//! is finished, and this rule fires, before the search turns elsewhere.

use std::cmp::Reverse;

use foldhash::HashSet;

use super::key::Key;
use super::order::Order;
use crate::limits::MOST_STORED_BYTES;
use crate::proof::connected::{
    Done, EntranceLine, EntrancePosition, Job, Junction, Part, stored_bytes,
};
use crate::solve::budget::Budget;
use crate::solve::tuning::{WORK_OF_A_JOB, WORK_OF_LISTING_A_MOVE};

pub(super) enum ExhaustionResult {
    Enough(Order),
    TooFew(Vec<EntranceLine>),
    /// The work ran out. The search can go on.
    Paused,
    /// It has stored as much as a proof may hold.
    TooLarge,
}

/// A position on the way from the start to the current one.
struct Frame {
    key: Key,
    /// The length of its history.
    history: usize,
    /// Where its untried moves begin in `moves`.
    first_move: usize,
}

pub(super) struct Exhaustion<'p> {
    part: &'p Part,
    pub agents: u32,
    position: EntrancePosition<'p>,
    frames: Vec<Frame>,
    moves: Vec<Job>,
    /// For each reached junction, the first frame in which it was reached.
    reached_in: Vec<usize>,
    lost: HashSet<Key>,
    lines: Vec<EntranceLine>,
    /// What the checker will store for `lines`.
    stored: usize,
}

impl<'p> Exhaustion<'p> {
    pub fn new(part: &'p Part, agents: u32) -> Self {
        Self::at(part, EntrancePosition::first(part, agents))
    }

    /// From a settled position.
    pub fn at(part: &'p Part, start: EntrancePosition<'p>) -> Self {
        let mut search = Self {
            part,
            agents: start.agents(),
            position: start,
            frames: Vec::new(),
            moves: Vec::new(),
            reached_in: vec![0; part.junction_count()],
            lost: HashSet::default(),
            lines: Vec::new(),
            stored: 0,
        };
        search.push_frame(Key::default());
        search
    }

    pub fn run(&mut self, budget: &mut Budget<'_>) -> ExhaustionResult {
        // Greedy steps alone may finish what an opening has left.
        if self.position.is_finished() {
            return ExhaustionResult::Enough(Order::of(self.part, &self.position, budget));
        }
        while let Some(&Frame { key, history, first_move }) = self.frames.last() {
            if !budget.has_work() {
                return ExhaustionResult::Paused;
            }
            if self.stored > MOST_STORED_BYTES {
                return ExhaustionResult::TooLarge;
            }
            self.position.undo_to(history);
            if self.moves.len() == first_move {
                self.pop_lost_frames();
                continue;
            }
            let job = self.moves.pop().expect("the frame has a move left");
            self.position.play(job);
            budget.spend(WORK_OF_A_JOB * (self.position.history().len() - history + 1));
            if self.position.is_finished() {
                return ExhaustionResult::Enough(Order::of(self.part, &self.position, budget));
            }
            if self.position.has_spare() {
                let listed = self.moves.len();
                self.visit(job, key, history);
                budget.spend(WORK_OF_LISTING_A_MOVE * self.moves.len().saturating_sub(listed));
            }
        }
        ExhaustionResult::TooFew(std::mem::take(&mut self.lines))
    }

    /// Once it has found enough: the jobs as it did them, after those of its start.
    pub fn history(&self) -> &[Done] {
        self.position.history()
    }

    /// Deals with the position that `job` has just led to.
    fn visit(&mut self, job: Job, parent: Key, history: usize) {
        let done = &self.position.history()[history..];
        let key = parent.after(done);
        for done in done.iter().filter(|done| done.reached != Junction::NONE) {
            self.reached_in[done.reached] = self.frames.len();
        }
        if !self.lost.contains(&key) {
            self.lines.push(EntranceLine::of(self.part, job));
            self.push_frame(key);
        } else if self.first_frame_with_these_guards() < self.frames.len() {
            self.lines.push(EntranceLine::of(self.part, job));
            self.push_frame(key);
            self.pop_lost_frames();
        }
    }

    fn push_frame(&mut self, key: Key) {
        let first_move = self.moves.len();
        self.frames.push(Frame { key, history: self.position.history().len(), first_move });
        self.stored += stored_bytes(&self.position);
        self.position.list_distinct_moves(&mut self.moves);
        // Moves are tried from the end of the list, so those of the newest guards go last in it.
        self.moves[first_move..].sort_unstable_by_key(|&job| match job {
            Job::Sweep(dart) => (self.reached_in[self.part.course(dart).from], Reverse(dart.get())),
            Job::Enter(at) | Job::Trees(at) => (0, Reverse(at.get())),
        });
    }

    fn first_frame_with_these_guards(&self) -> usize {
        self.position.guards().iter().map(|&guard| self.reached_in[guard]).max().unwrap_or(0)
    }

    /// The last frame is lost, and so is each before it that had all of its guards.
    fn pop_lost_frames(&mut self) {
        let first = self.first_frame_with_these_guards();
        self.lines.push(EntranceLine::Lost { earlier: (self.frames.len() - 1 - first) as u32 });
        self.moves.truncate(self.frames[first].first_move);
        self.lost.extend(self.frames.drain(first..).map(|frame| frame.key));
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicBool;

    use super::*;
    use crate::graph::{Graph, Labels, Vertex};
    use crate::proof::connected::{EntranceChecker, EntranceFault, part_at};
    use crate::random::Random;

    fn check(part: &Part, agents: u32, lines: &[EntranceLine]) -> Result<(), EntranceFault> {
        let mut checker = EntranceChecker::new(part, agents);
        lines.iter().try_for_each(|&line| checker.line(line))?;
        checker.finish()
    }

    fn random_graph(random: &mut Random) -> Graph {
        let count = 8 + random.below(16);
        let mut edges: Vec<[u32; 2]> =
            (1..count).map(|v| [random.below(v) as u32, v as u32]).collect();
        for _ in 0..count / 2 {
            edges.push([random.below(count) as u32, random.below(count) as u32]);
        }
        let (mut graph, _) = Graph::new(Labels::From(1), count, edges);
        graph.set_entrances(Vertex::all(1 + random.below(2)).collect());
        graph
    }

    /// Makes random moves, and then claims every position lost, with random backjumps.
    fn bluff(part: &Part, agents: u32, random: &mut Random) -> Vec<EntranceLine> {
        let mut position = EntrancePosition::start(part, agents);
        let mut lines = Vec::new();
        let mut depth = 0;
        while random.below(8) > 0 {
            let mut moves = Vec::new();
            position.list_moves(&mut moves);
            let Some(&job) = moves.get(random.below(moves.len())) else { break };
            position.play(job);
            lines.push(EntranceLine::of(part, job));
            depth += 1;
        }
        while depth >= 0 {
            let earlier = random.below(depth as usize + 1) as u32;
            lines.push(EntranceLine::Lost { earlier });
            depth -= 1 + earlier as i32;
        }
        lines
    }

    #[test]
    fn each_refutation_is_accepted_and_nothing_proves_one_agent_more() {
        let stop = AtomicBool::new(false);
        let mut random = Random::new(1);
        let mut backjumps = 0;
        for _ in 0..150 {
            let graph = random_graph(&mut random);
            let part = part_at(&graph, graph.entrances(), graph.entrances()[0]).unwrap();
            let mut fewest = 0;
            let mut proof = Vec::new();
            let mut budget = Budget::new(u64::MAX, 1, &stop);
            while let ExhaustionResult::TooFew(lines) =
                Exhaustion::new(&part, fewest).run(&mut budget)
            {
                fewest += 1;
                proof = lines;
                assert_eq!(check(&part, fewest, &proof), Ok(()));
            }
            backjumps += proof
                .iter()
                .filter(|line| matches!(line, EntranceLine::Lost { earlier: 1.. }))
                .count();
            assert!(check(&part, fewest + 1, &proof).is_err());
            for _ in 0..20 {
                let mut damaged = proof.clone();
                damaged.remove(random.below(proof.len()));
                assert!(check(&part, fewest, &damaged).is_err());
                assert!(check(&part, fewest + 1, &bluff(&part, fewest, &mut random)).is_err());
            }
        }
        assert!(backjumps > 0);
    }
}
