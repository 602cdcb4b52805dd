//! Among orders of equal cost, prefers one that finishes a neighbourhood before it moves on.
//!
//! The solver minds only the peak, so its order often works on several fronts by turns. Whenever
//! the next task is away from the last, this pass looks ahead for the *thread*: the tasks that
//! carry on from the last one, or from each other. It moves the start of the thread to the front.
//!
//! Invariant: the tasks that are left fit the budget. A move is played before it is kept, as far as
//! the last task that it takes. From there on the same tasks are done as before, so the position
//! and all later costs are the same.

use super::task::Task;
use crate::emit::board::DraftBoard;
use crate::graph::Vertex;

/// The tasks that are looked through for a thread.
const LOOKAHEAD: usize = 400;
/// The links that may be looked at, shared evenly among the tasks: about a tenth of a second. On a
/// huge graph that is not enough, and most of the solver's order stays.
const WORK: u64 = 6_000_000;

pub(super) fn improve(board: &mut DraftBoard<'_>, tasks: &mut [Task], budget: u32) {
    let start = board.now();
    let work_before = board.work;
    let count = board.graph.vertex_count();
    let mut pass = Pass { board, budget, near: vec![0; count], passed: vec![0; count], round: 0 };
    let mut before_last = start;
    for index in 0..tasks.len() {
        let allowed = WORK * (index as u64 + 1) / tasks.len() as u64;
        if pass.board.work - work_before < allowed {
            let end = tasks.len().min(index + LOOKAHEAD);
            pass.carry_on(before_last, &mut tasks[index..end]);
        }
        before_last = pass.board.now();
        let work = pass.board.work;
        let agents = pass.board.play(tasks[index]);
        debug_assert!(agents <= budget);
        // Playing the task itself is not charged to the allowance for looking ahead.
        pass.board.work = work;
    }
    pass.board.roll_back(start);
}

struct Pass<'a, 'g> {
    board: &'a mut DraftBoard<'g>,
    budget: u32,
    /// The last round in which a vertex was near the thread, or had a task passed over.
    near: Vec<u32>,
    passed: Vec<u32>,
    round: u32,
}

impl Pass<'_, '_> {
    /// Reorders `ahead` to carry on from what was done since `moment`, where the budget allows.
    fn carry_on(&mut self, moment: usize, ahead: &mut [Task]) {
        self.round += 1;
        if !self.mark_near(moment) || self.near[ahead[0].place()] == self.round {
            return;
        }
        let (thread, to_fewest_guards) = self.thread(ahead);
        for length in [to_fewest_guards, thread.len().min(1)] {
            if length > 0 && self.move_to_front(&thread[..length], ahead) {
                return;
            }
        }
    }

    /// Marks the guards that have had an edge cleaned since `moment`, and the ends of their chains.
    /// Tells whether there are any.
    fn mark_near(&mut self, moment: usize) -> bool {
        let board = &*self.board;
        let mut guards: Vec<Vertex> = board.touched_since(moment).collect();
        guards.retain(|&v| board.has_guard(v) && board.due_at(v) > 0);
        guards.sort_unstable();
        guards.dedup();
        let mut work = 0;
        for &guard in &guards {
            self.near[guard] = self.round;
            work += u64::from(board.graph.degree(guard));
            for link in board.due_links(guard).flat_map(|first| board.follow(guard, first)) {
                self.near[link.to] = self.round;
                work += 1;
            }
        }
        self.board.work += work;
        !guards.is_empty()
    }

    /// The places in `ahead` of the thread, as far as the budget lets it be played now; and how much
    /// of it leaves the fewest guards.
    fn thread(&mut self, ahead: &[Task]) -> (Vec<usize>, usize) {
        let start = self.board.now();
        let mut thread = Vec::new();
        let mut fewest_guards = u32::MAX;
        let mut to_fewest_guards = 0;
        self.board.work += ahead.len() as u64 / 8;
        for (index, &task) in ahead.iter().enumerate() {
            let v = task.place();
            // The tasks of one vertex keep their order, as its trees must be swept before it is closed.
            if self.near[v] != self.round || self.passed[v] == self.round {
                self.passed[v] = self.round;
                continue;
            }
            let before = self.board.now();
            if self.board.play(task) > self.budget {
                break;
            }
            self.mark_near(before);
            thread.push(index);
            if self.board.guards() <= fewest_guards {
                fewest_guards = self.board.guards();
                to_fewest_guards = thread.len();
            }
        }
        self.board.roll_back(start);
        (thread, to_fewest_guards)
    }

    /// Moves the tasks at these places to the front, if the budget allows it.
    fn move_to_front(&mut self, places: &[usize], ahead: &mut [Task]) -> bool {
        let end = places[places.len() - 1] + 1;
        let others = (0..end).filter(|place| places.binary_search(place).is_err());
        let moved: Vec<Task> = places.iter().copied().chain(others).map(|at| ahead[at]).collect();
        let start = self.board.now();
        let fits = moved.iter().all(|&task| self.board.play(task) <= self.budget);
        self.board.roll_back(start);
        if fits {
            ahead[..end].copy_from_slice(&moved);
        }
        fits
    }
}
