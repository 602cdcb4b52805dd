//! Turns the solver's order into tasks.
//!
//! The solver closes the junctions of a hanging tree one by one, like any others. A reader wants
//! the tree gone in one statement. Sweeping an untouched tree early only takes dirt and guards away
//! from what follows, so it is done whenever there are agents enough at that moment.

use super::task::Task;
use crate::emit::board::{Change, DraftBoard};
use crate::graph::{Link, Vertex};
use crate::solve::tree::Branches;

/// The trees that hang off the rest of the dirty edges, and hold no guard.
pub(super) struct HangingTrees<'g> {
    branches: Branches<'g>,
    /// For each vertex of such a tree, its neighbour toward the rest.
    parent: Vec<Vertex>,
}

impl<'g> HangingTrees<'g> {
    /// Peels leaves. A component that is a tree is peeled down to one vertex, which has no parent.
    pub fn of(board: &DraftBoard<'g>) -> Self {
        let graph = board.graph;
        let mut parent = vec![Vertex::NONE; graph.vertex_count()];
        let mut left: Vec<u32> = graph.vertices().map(|v| board.due_at(v)).collect();
        let mut leaves: Vec<Vertex> = graph.vertices().filter(|&v| left[v] == 1).collect();
        while let Some(leaf) = leaves.pop() {
            let up = board.due_links(leaf).find(|link| parent[link.to] != leaf);
            let Some(up) = up.filter(|_| !board.is_barrier(leaf)) else { continue };
            parent[leaf] = up.to;
            left[up.to] -= 1;
            if left[up.to] == 1 {
                leaves.push(up.to);
            }
        }
        Self { branches: Branches::new(graph), parent }
    }

    pub fn parent(&self, v: Vertex) -> Option<Vertex> {
        Some(self.parent[v]).filter(|&parent| parent != Vertex::NONE)
    }

    /// The task of sweeping the tree that hangs on `at` by `link`, if one does.
    pub fn task(&self, at: Vertex, link: Link) -> Option<Task> {
        (self.parent[link.to] == at).then(|| self.branch(at, link))?
    }

    fn branch(&self, at: Vertex, link: Link) -> Option<Task> {
        let need = self.branches.need(at, link.to)?;
        let size = self.branches.size(at, link.to)?;
        Some(Task::Tree { at, link, need, size })
    }
}

/// The tasks for an order, and the agents that they take. The board is left as it was.
pub(super) fn from_order(board: &mut DraftBoard<'_>, order: &[Vertex]) -> (Vec<Task>, u32) {
    let trees = HangingTrees::of(board);
    let (_, mut agents) = TaskLister::list(board, &trees, order, 0);
    // Whole trees may take fewer agents than the solver spent on them.
    loop {
        let (_, fewer) = TaskLister::list(board, &trees, order, agents.saturating_sub(1));
        if fewer >= agents {
            return TaskLister::list(board, &trees, order, agents);
        }
        agents = fewer;
    }
}

/// The vertices at which to work: the junctions in the solver's order, then the ends of paths, and
/// then any vertex of a ring. A component without a junction is in no order, and a path takes an
/// agent fewer from its end than from its middle.
pub(super) struct Places<'a> {
    order: &'a [Vertex],
    /// How far it has come through the order and the two passes over all vertices.
    passed: usize,
}

impl<'a> Places<'a> {
    pub fn new(order: &'a [Vertex]) -> Self {
        Self { order, passed: 0 }
    }

    /// The next one that still has a due edge.
    pub fn next_on(&mut self, board: &DraftBoard<'_>) -> Option<Vertex> {
        let names = &board.graph.names;
        let paths_start = self.order.len();
        let rings_start = paths_start + board.graph.vertex_count();
        let end = rings_start + board.graph.vertex_count();
        while self.passed < end {
            let index = self.passed;
            self.passed += 1;
            let v = if index < paths_start {
                self.order[index]
            } else if index < rings_start {
                names.at_rank((index - paths_start) as u32)
            } else {
                names.at_rank((index - rings_start) as u32)
            };
            let wants_an_end = (paths_start..rings_start).contains(&index);
            let is_an_end = board.due_at(v) == 1 || board.has_guard(v);
            if board.due_at(v) > 0 && (is_an_end || !wants_an_end) {
                return Some(v);
            }
        }
        None
    }
}

struct TaskLister<'a, 'g> {
    board: &'a mut DraftBoard<'g>,
    trees: &'a HangingTrees<'g>,
    /// Whether a guard has stood at or below a vertex of a hanging tree.
    is_entered: Vec<bool>,
    /// The most agents that sweeping a whole tree may take.
    budget: u32,
    tasks: Vec<Task>,
    agents: u32,
}

impl<'a, 'g> TaskLister<'a, 'g> {
    fn list(
        board: &'a mut DraftBoard<'g>,
        trees: &'a HangingTrees<'g>,
        order: &[Vertex],
        budget: u32,
    ) -> (Vec<Task>, u32) {
        let start = board.now();
        let is_entered = vec![false; board.graph.vertex_count()];
        let agents = board.guards();
        let mut lister = Self { board, trees, is_entered, budget, tasks: Vec::new(), agents };
        let mut places = Places::new(order);
        while let Some(v) = places.next_on(lister.board) {
            lister.finish(v);
        }
        lister.board.roll_back(start);
        (lister.tasks, lister.agents)
    }

    fn finish(&mut self, v: Vertex) {
        if let Some(whole) = self.tree_component(v) {
            self.add(whole);
            return;
        }
        self.sweep_trees_at(v);
        if self.board.due_at(v) > 0 {
            for guard in self.add(Task::Close(v)) {
                self.sweep_trees_at(guard);
            }
        }
    }

    /// Gives the guards that the task leaves behind.
    fn add(&mut self, task: Task) -> Vec<Vertex> {
        let before = self.board.now();
        self.agents = self.agents.max(self.board.play(task));
        self.tasks.push(task);
        let mut guards = Vec::new();
        for &change in self.board.since(before) {
            let Change::Posted(v) = change else { continue };
            let mut inside = Some(v);
            while let Some(u) = inside.filter(|&u| !self.is_entered[u]) {
                self.is_entered[u] = true;
                inside = self.trees.parent(u);
            }
            if self.board.has_guard(v) {
                guards.push(v);
            }
        }
        guards
    }

    fn sweep_trees_at(&mut self, v: Vertex) {
        let graph = self.board.graph;
        for &link in graph.links(v) {
            // A single edge needs no task, since closing `v` cleans it.
            let is_wanted = self.board.is_due(link.edge) && graph.degree(link.to) > 1;
            if !is_wanted || self.is_entered[link.to] {
                continue;
            }
            let standing = self.board.guards() + u32::from(!self.board.has_guard(v));
            if let Some(task @ Task::Tree { need, .. }) = self.trees.task(v, link)
                && standing + need <= self.budget
                && self.board.due_at(v) > 1
            {
                self.add(task);
            }
        }
    }

    /// The task of sweeping all of the component of a junction, if that is an untouched tree.
    fn tree_component(&self, v: Vertex) -> Option<Task> {
        if self.board.due_at(v) < 3 {
            return None;
        }
        let mut top = v;
        while let Some(parent) = self.trees.parent(top).filter(|_| !self.is_entered[top]) {
            top = parent;
        }
        let is_child = |link: &Link, of: Vertex| self.trees.parent(link.to) == Some(of);
        let is_all_peeled = || self.board.due_links(top).all(|link| is_child(&link, top));
        if self.is_entered[top] || self.board.is_barrier(top) || !is_all_peeled() {
            return None;
        }
        let mut leaf = top;
        while let Some(down) = self.board.due_links(leaf).find(|link| is_child(link, leaf)) {
            leaf = down.to;
        }
        self.trees.branch(leaf, self.board.due_links(leaf).next()?)
    }
}
