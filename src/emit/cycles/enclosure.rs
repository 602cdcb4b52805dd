//! Writes a run of tasks in two statements: post guards round it, and sweep the trees between them.
//!
//! The guards are those that the run leaves behind, and enough more to cut each cycle within it.
//! Every vertex between the run's edges and other dirt then has a guard, so the run's edges are
//! exactly some regions, and each is a tree. Sweeping them leaves the same position as the run. It
//! takes more agents, so it is done only where the budget has some to spare.

use super::task::Task;
use crate::emit::board::{Change, DraftBoard};
use crate::graph::{Link, Vertex};
use crate::solve::tree::{Node, Tree};

/// The most that one enclosure takes in.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub tasks: usize,
    pub edges: usize,
}

/// A region, by a vertex on its rim and the link that leads in from there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Region {
    pub from: Vertex,
    pub link: Link,
}

pub(super) struct Enclosure {
    /// The tasks that it stands for.
    pub tasks: usize,
    pub guards: Vec<Vertex>,
    pub regions: Vec<Region>,
    /// The guards that touch only these regions. `sweep subtree HUB` cleans all at a hub.
    pub hubs: Vec<Vertex>,
    /// The regions that touch none of the hubs.
    pub others: Vec<Region>,
}

/// Copies a region into `tree`, from its rim, and labels it.
pub(super) fn map(board: &DraftBoard<'_>, region: Region, tree: &mut Tree) {
    tree.restart(region.from);
    let mut open: Vec<(Link, Node)> = vec![(region.link, 0)];
    while let Some((link, parent)) = open.pop() {
        let node = tree.push(link.to, parent);
        if !board.has_guard(link.to) {
            let onward = board.due_links(link.to).rev().filter(|next| next.edge != link.edge);
            open.extend(onward.map(|next| (next, node)));
        }
    }
    tree.label();
}

/// A first part of the tasks, once played.
struct Run {
    tasks: usize,
    /// How many changes it made.
    changes: usize,
    /// The guards that it leaves and that did not stand before.
    new_guards: Vec<Vertex>,
}

pub(super) struct Encloser {
    extent: Extent,
    tree: Tree,
    /// While cycles are cut: each vertex's edges to others that may still lie on one. Else 0.
    degree: Vec<u32>,
}

impl Encloser {
    pub fn new(board: &DraftBoard<'_>, extent: Extent) -> Self {
        Self { extent, tree: Tree::default(), degree: vec![0; board.graph.vertex_count()] }
    }

    /// The longest run of the first tasks that is shorter as an enclosure, and fits the budget as
    /// one. The board is left as it was.
    pub fn find(
        &mut self,
        board: &mut DraftBoard<'_>,
        tasks: &[Task],
        budget: u32,
    ) -> Option<Enclosure> {
        let start = board.now();
        let room = budget.checked_sub(board.guards() + 1)?;
        let runs = self.runs(board, tasks, room);
        let changes = board.since(start).to_vec();
        board.roll_back(start);
        runs.iter().rev().find_map(|run| {
            let enclosure = self.enclose(board, run, &changes[..run.changes], budget);
            board.roll_back(start);
            enclosure
        })
    }

    /// Plays the tasks, and lists the runs that are worth enclosing and leave at most `room` new guards.
    fn runs(&self, board: &mut DraftBoard<'_>, tasks: &[Task], room: u32) -> Vec<Run> {
        let start = board.now();
        let edges_before = board.clean_edges();
        let mut runs = Vec::new();
        let mut new_guards = Vec::new();
        let mut tasks_beyond_stars = 0;
        for (index, &task) in tasks.iter().take(self.extent.tasks).enumerate() {
            if matches!(task, Task::Tree { size, .. } if size as usize > self.extent.edges) {
                break;
            }
            tasks_beyond_stars += usize::from(!is_a_star(board, task));
            let before = board.now();
            board.play(task);
            if board.clean_edges() - edges_before > self.extent.edges {
                break;
            }
            for &change in board.since(before) {
                if let Change::Posted(v) = change {
                    new_guards.push(v);
                }
            }
            new_guards.retain(|&v| board.has_guard(v));
            let is_worth_it =
                tasks_beyond_stars > 0 && (index > 0 || matches!(task, Task::Close(_)));
            if is_worth_it && new_guards.len() <= room as usize {
                let changes = board.now() - start;
                runs.push(Run { tasks: index + 1, changes, new_guards: new_guards.clone() });
            }
            // With no guard left, the next task is in another component.
            if board.guards() == 0 {
                break;
            }
        }
        runs
    }

    fn enclose(
        &mut self,
        board: &mut DraftBoard<'_>,
        run: &Run,
        changes: &[Change],
        budget: u32,
    ) -> Option<Enclosure> {
        let mut edges = Vec::new();
        let mut finished = Vec::new();
        for &change in changes {
            match change {
                Change::Cleaned(edge) => edges.push(edge),
                Change::Freed(v) => finished.push(v),
                Change::Posted(_) => {}
            }
        }
        // A single path reads better as a `sweep` than as an enclosure.
        if run.tasks == 1 && finished.iter().all(|&v| board.due_at(v) == 1) {
            return None;
        }
        let mut guards = run.new_guards.clone();
        for &v in &guards {
            board.post(v);
        }
        let ends = edges.iter().flat_map(|&edge| board.graph.ends()[edge]).collect();
        guards.extend(self.cut_cycles(board, ends));
        let room = budget.checked_sub(board.guards())?;

        finished.retain(|&v| board.has_guard(v));
        finished.sort_by_key(|&v| std::cmp::Reverse(board.due_at(v)));
        let hubs = Vec::new();
        let regions = Vec::new();
        let others = Vec::new();
        let mut enclosure = Enclosure { tasks: run.tasks, guards, regions, hubs, others };
        for hub in finished {
            if board.due_at(hub) > 0 {
                enclosure.hubs.push(hub);
            }
            loop {
                let Some(link) = board.due_links(hub).next() else { break };
                enclosure.regions.push(self.sweep(board, Region { from: hub, link }, room)?);
            }
        }
        for &edge in &edges {
            let [u, v] = board.graph.ends()[edge];
            let [from, to] = if board.has_guard(u) { [u, v] } else { [v, u] };
            if board.is_due(edge) && board.has_guard(from) {
                let region = self.sweep(board, Region { from, link: Link { to, edge } }, room)?;
                enclosure.regions.push(region);
                enclosure.others.push(region);
            }
        }
        edges.iter().all(|&edge| !board.is_due(edge)).then_some(enclosure)
    }

    /// Cleans a region, unless it needs more than `room` agents.
    fn sweep(&mut self, board: &mut DraftBoard<'_>, region: Region, room: u32) -> Option<Region> {
        map(board, region, &mut self.tree);
        board.clean_region(region.link);
        (self.tree.search_number() <= room).then_some(region)
    }

    /// Posts guards among these vertices until no cycle of them is left without one, and gives the
    /// guards. It peels leaves, and when none is left takes the vertex with the most edges.
    fn cut_cycles(&mut self, board: &mut DraftBoard<'_>, mut inner: Vec<Vertex>) -> Vec<Vertex> {
        inner.retain(|&v| !board.has_guard(v));
        inner.sort_unstable();
        inner.dedup();
        for &v in &inner {
            self.degree[v] = board.due_links(v).filter(|l| !board.has_guard(l.to)).count() as u32;
        }
        let mut leaving: Vec<Vertex> =
            inner.iter().copied().filter(|&v| self.degree[v] == 1).collect();
        let mut cuts = Vec::new();
        loop {
            while let Some(v) = leaving.pop() {
                self.degree[v] = 0;
                for link in board.due_links(v) {
                    let degree = &mut self.degree[link.to];
                    *degree = degree.saturating_sub(1);
                    if *degree == 1 {
                        leaving.push(link.to);
                    }
                }
            }
            inner.retain(|&v| self.degree[v] > 0);
            let busiest = inner.iter().rev().max_by_key(|&&v| (self.degree[v], board.due_at(v)));
            let Some(&cut) = busiest else { return cuts };
            board.post(cut);
            cuts.push(cut);
            leaving.push(cut);
        }
    }
}

/// Whether a task is one name in a `sweep around`: it closes a junction whose chains are all edges.
pub(super) fn is_a_star(board: &DraftBoard<'_>, task: Task) -> bool {
    let Task::Close(v) = task else { return false };
    let is_one_edge = |link: Link| board.follow(v, link).nth(1).is_none();
    !board.is_pinned(v) && board.due_links(v).all(is_one_edge)
}
