//! Turns the solver's order into tasks.
//!
//! The solver closes the junctions of a hanging tree one by one, like any others. A reader wants
//! the tree gone in one statement. Sweeping an untouched tree early only takes dirt and guards away
//! from what follows, so it is done whenever there are agents enough at that moment.

use super::ground::{Change, Ground, Task};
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
    pub fn of(ground: &Ground<'g>) -> Self {
        let graph = ground.graph;
        let mut parent = vec![Vertex::NONE; graph.vertex_count()];
        let mut left: Vec<u32> = graph.vertices().map(|v| ground.due_at(v)).collect();
        let mut leaves: Vec<Vertex> = graph.vertices().filter(|&v| left[v] == 1).collect();
        while let Some(leaf) = leaves.pop() {
            let up = ground.due_links(leaf).find(|link| parent[link.to] != leaf);
            let Some(up) = up.filter(|_| !ground.is_barrier(leaf)) else { continue };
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

/// The tasks for an order, and the agents that they take. The ground is left as it was.
pub(super) fn from_order(ground: &mut Ground<'_>, order: &[Vertex]) -> (Vec<Task>, u32) {
    let trees = HangingTrees::of(ground);
    let (_, mut agents) = Lister::list(ground, &trees, order, 0);
    // Whole trees may take fewer agents than the solver spent on them.
    loop {
        let (_, fewer) = Lister::list(ground, &trees, order, agents.saturating_sub(1));
        if fewer >= agents {
            return Lister::list(ground, &trees, order, agents);
        }
        agents = fewer;
    }
}

struct Lister<'a, 'g> {
    ground: &'a mut Ground<'g>,
    trees: &'a HangingTrees<'g>,
    /// Whether a guard has stood at or below a vertex of a hanging tree.
    is_entered: Vec<bool>,
    /// The most agents that sweeping a whole tree may take.
    budget: u32,
    tasks: Vec<Task>,
    agents: u32,
}

impl<'a, 'g> Lister<'a, 'g> {
    fn list(
        ground: &'a mut Ground<'g>,
        trees: &'a HangingTrees<'g>,
        order: &[Vertex],
        budget: u32,
    ) -> (Vec<Task>, u32) {
        let start = ground.now();
        let names = &ground.graph.names;
        let is_entered = vec![false; ground.graph.vertex_count()];
        let agents = ground.guards();
        let mut lister = Self { ground, trees, is_entered, budget, tasks: Vec::new(), agents };
        for &v in order {
            lister.finish(v);
        }
        // What has no junction is in no order: first paths, from an end, and then rings.
        for v in names.in_order() {
            if lister.ground.due_at(v) == 1 || lister.ground.has_guard(v) {
                lister.finish(v);
            }
        }
        for v in names.in_order() {
            lister.finish(v);
        }
        lister.ground.roll_back(start);
        (lister.tasks, lister.agents)
    }

    fn finish(&mut self, v: Vertex) {
        if self.ground.due_at(v) == 0 {
            return;
        }
        if let Some(whole) = self.tree_component(v) {
            self.add(whole);
            return;
        }
        self.sweep_trees_at(v);
        if self.ground.due_at(v) > 0 {
            for guard in self.add(Task::Close(v)) {
                self.sweep_trees_at(guard);
            }
        }
    }

    /// Gives the guards that the task leaves behind.
    fn add(&mut self, task: Task) -> Vec<Vertex> {
        let before = self.ground.now();
        self.agents = self.agents.max(self.ground.play(task));
        self.tasks.push(task);
        let mut guards = Vec::new();
        for &change in self.ground.since(before) {
            let Change::Posted(v) = change else { continue };
            let mut inside = Some(v);
            while let Some(u) = inside.filter(|&u| !self.is_entered[u]) {
                self.is_entered[u] = true;
                inside = self.trees.parent(u);
            }
            if self.ground.has_guard(v) {
                guards.push(v);
            }
        }
        guards
    }

    fn sweep_trees_at(&mut self, v: Vertex) {
        let graph = self.ground.graph;
        for &link in graph.links(v) {
            // A single edge costs no words of its own: it is cleaned when `v` is closed.
            let is_wanted = self.ground.is_due(link.edge) && graph.degree(link.to) > 1;
            if !is_wanted || self.is_entered[link.to] {
                continue;
            }
            let standing = self.ground.guards() + u32::from(!self.ground.has_guard(v));
            if let Some(task @ Task::Tree { need, .. }) = self.trees.task(v, link)
                && standing + need <= self.budget
                && self.ground.due_at(v) > 1
            {
                self.add(task);
            }
        }
    }

    /// The task of sweeping all of the component of a junction, if that is an untouched tree.
    fn tree_component(&self, v: Vertex) -> Option<Task> {
        if self.ground.due_at(v) < 3 {
            return None;
        }
        let mut top = v;
        while let Some(parent) = self.trees.parent(top).filter(|_| !self.is_entered[top]) {
            top = parent;
        }
        let is_child = |link: &Link, of: Vertex| self.trees.parent(link.to) == Some(of);
        let is_all_peeled = || self.ground.due_links(top).all(|link| is_child(&link, top));
        if self.is_entered[top] || self.ground.is_barrier(top) || !is_all_peeled() {
            return None;
        }
        let mut leaf = top;
        while let Some(down) = self.ground.due_links(leaf).find(|link| is_child(link, leaf)) {
            leaf = down.to;
        }
        self.trees.branch(leaf, self.ground.due_links(leaf).next()?)
    }
}
