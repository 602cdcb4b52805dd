//! Writes a short stretch of a plan afresh, between two given positions.
//!
//! The solver cannot be told which guards must still stand at the end, so the few tasks of a
//! stretch are ordered here, by depth-first search. A task that fits the budget and adds no guard
//! is done at once, and no position is tried twice. The search proves nothing and may give up.

use std::collections::HashSet;

use super::task::Task;
use super::task_writer::TaskWriter;
use super::tasks::{self, HangingTrees};
use crate::emit::board::{Change, DraftBoard};
use crate::graph::{Edge, Vertex};
use crate::lang::syntax::Statement;
use crate::random::scramble;
use crate::solve::Unfold;

/// The links that one search may look at: some milliseconds.
const WORK: u64 = 400_000;
/// A hanging tree with more edges than this is swept whole. A smaller one may be entered from a leaf.
const SMALL_TREE: u32 = 6;

/// What the statements round a stretch expect of it.
pub(crate) struct Handover {
    /// The vertices with a blockless guard, unless they have no dirt by then.
    pub guards_before: Vec<Vertex>,
    pub guards_after: Vec<Vertex>,
    /// A vertex for each agent who stays throughout.
    pub fixed: Vec<Vertex>,
}

/// Statements that clean the due edges within the budget. Junctions with a low `rank` go first.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn rewrite(
    mut board: DraftBoard<'_>,
    handover: &Handover,
    rank: &dyn Fn(Vertex) -> u32,
    budget: u32,
    unfold: Unfold,
) -> Option<Vec<Statement>> {
    let graph = board.graph;
    let mut spares: Vec<Vertex> = graph.vertices().filter(|&v| board.has_guard(v)).collect();
    spares.retain(|v| !handover.guards_before.contains(v) && !handover.fixed.contains(v));
    for &v in &handover.guards_before {
        board.post(v);
    }
    let start = board.now();
    let mut tasks = TaskSearch::new(&mut board, rank, budget).run()?;
    let (rest, agents) = tasks::from_order(&mut board, &[]);
    tasks.extend(rest);
    board.roll_back(start);
    if agents > budget {
        return None;
    }

    let mut task_writer = TaskWriter::without_paragraphs(board, unfold);
    for v in spares {
        task_writer.writer.script.guard(v);
    }
    task_writer.write(&tasks, budget);
    let mut writer = task_writer.writer;
    for &v in &handover.guards_after {
        writer.guard(v);
    }
    // Where the old text left a spare agent, its next statement takes one.
    for v in graph.vertices().filter(|&v| writer.board.has_guard(v)) {
        if !handover.guards_after.contains(&v) {
            writer.script.leave_spare(v);
        }
    }
    Some(writer.into_draft().bare)
}

/// A choice that may be taken back.
struct Choice {
    moment: usize,
    tasks_done: usize,
    key: u64,
    /// The candidate to try next.
    next: usize,
}

struct TaskSearch<'a, 'g> {
    board: &'a mut DraftBoard<'g>,
    budget: u32,
    candidates: Vec<Task>,
    /// The first edge of each candidate that is a tree.
    tree_edges: HashSet<Edge>,
    done: Vec<Task>,
    /// A hash of the edges that are clean.
    key: u64,
}

impl<'a, 'g> TaskSearch<'a, 'g> {
    fn new(board: &'a mut DraftBoard<'g>, rank: &dyn Fn(Vertex) -> u32, budget: u32) -> Self {
        let mut candidates = candidates(board, budget);
        candidates.sort_by_key(|task| rank(task.place()));
        let first_edge = |task: &Task| match task {
            Task::Tree { link, .. } => Some(link.edge),
            Task::Close(_) => None,
        };
        let tree_edges = candidates.iter().filter_map(first_edge).collect();
        Self { board, budget, candidates, tree_edges, done: Vec::new(), key: 0 }
    }

    /// Leaves the board as it is after the tasks.
    fn run(mut self) -> Option<Vec<Task>> {
        let work_limit = self.board.work + WORK + 4 * self.board.graph.edge_count() as u64;
        let mut seen = HashSet::new();
        let mut choices: Vec<Choice> = Vec::new();
        loop {
            self.do_what_is_free(work_limit);
            if !self.candidates.iter().any(|&task| self.is_open(task)) {
                return Some(self.done);
            }
            if seen.insert(self.key) {
                let moment = self.board.now();
                choices.push(Choice {
                    moment,
                    tasks_done: self.done.len(),
                    key: self.key,
                    next: 0,
                });
            }
            loop {
                let choice = choices.last_mut().filter(|_| self.board.work < work_limit)?;
                self.board.roll_back(choice.moment);
                self.done.truncate(choice.tasks_done);
                self.key = choice.key;
                let Some(&task) = self.candidates.get(choice.next) else {
                    choices.pop();
                    continue;
                };
                choice.next += 1;
                if self.attempt(task, u32::MAX) {
                    break;
                }
            }
        }
    }

    fn do_what_is_free(&mut self, work_limit: u64) {
        while self.board.work < work_limit {
            let guards = self.board.guards();
            if !(0..self.candidates.len()).any(|at| self.attempt(self.candidates[at], guards)) {
                return;
            }
        }
    }

    fn is_open(&self, task: Task) -> bool {
        match task {
            Task::Close(v) => self.board.due_at(v) > 0,
            Task::Tree { link, .. } => self.board.is_due(link.edge),
        }
    }

    /// Does a task, unless it is over the budget or leaves more than `most_guards`.
    fn attempt(&mut self, task: Task, most_guards: u32) -> bool {
        self.board.work += 1;
        if !self.is_open(task) || !self.board.is_within_reach(task.place()) {
            return false;
        }
        // Closing a junction would clean the first edge of a tree that is to be swept whole.
        if let Task::Close(v) = task
            && self.board.due_links(v).any(|link| self.tree_edges.contains(&link.edge))
        {
            return false;
        }
        let before = self.board.now();
        if self.board.play(task) > self.budget || self.board.guards() > most_guards {
            self.board.roll_back(before);
            return false;
        }
        for change in self.board.since(before) {
            if let Change::Cleaned(edge) = change {
                self.key ^= scramble(u64::from(edge.get()) + 1);
            }
        }
        self.done.push(task);
        true
    }
}

/// The large hanging trees, and the closings of what is outside those.
fn candidates(board: &DraftBoard<'_>, budget: u32) -> Vec<Task> {
    let trees = HangingTrees::of(board);
    let vertices = || board.graph.vertices();
    let staying = vertices().filter(|&v| board.has_guard(v) && board.is_pinned(v)).count() as u32;
    let mut open: Vec<Vertex> =
        vertices().filter(|&v| board.due_at(v) > 0 && trees.parent(v).is_none()).collect();
    let mut candidates = Vec::new();
    while let Some(v) = open.pop() {
        let is_junction = board.due_at(v) > 2 || board.is_barrier(v);
        let is_staying = board.has_guard(v) && board.is_pinned(v);
        for link in board.due_links(v) {
            match trees.task(v, link) {
                Some(task @ Task::Tree { need, size, .. })
                    if is_junction
                        && size > SMALL_TREE
                        && staying + u32::from(!is_staying) + need <= budget =>
                {
                    candidates.push(task);
                }
                _ if trees.parent(link.to) == Some(v) => open.push(link.to),
                _ => {}
            }
        }
        // An agent can come in from a dead end, and stay where a guard is wanted afterwards.
        let leads_to_a_pin = || board.due_at(v) == 1 && board.is_pinned(board.chains(v)[0].end);
        if is_junction || leads_to_a_pin() {
            candidates.push(Task::Close(v));
        }
    }
    candidates
}
