//! Copies a region of the board into a tree.
//!
//! A *region* is the dirty edges that can be reached from one another without passing a guard. In the
//! copy a guarded vertex is a leaf each time that it is met, so one guard cuts a ring open. An
//! unguarded vertex that is met twice closes a cycle, and then there is no tree.

use super::outward::Outward;
use super::roles::Roles;
use crate::graph::Vertex;
use crate::rules::Board;
use crate::solve::tree::{Node, Side, Tree};

/// How a plan names a region.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Region {
    /// A guarded vertex may touch several.
    OfVertex(Vertex),
    OfEdge(Vertex, Vertex),
}

/// A dirty edge, which stands for its region.
#[derive(Clone, Copy, Debug)]
pub(super) struct Seed {
    pub from: Vertex,
    pub to: Vertex,
}

/// A closed path of dirty edges that passes no guard.
pub(super) struct Cycle(pub Vec<Vertex>);

/// The board, and what its agents are there for.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub board: &'a Board<'a>,
    pub roles: &'a Roles,
}

impl Site<'_> {
    /// Whether a guard or one of the author's agents stands on `v`.
    #[inline]
    pub fn is_guarded(self, v: Vertex) -> bool {
        self.board.agents_on(v) > 0 && (self.roles.has_guard(v) || self.roles.raw(v) > 0)
    }

    /// Whether `v` has one dirty edge left, and a guard who may leave by it.
    #[inline]
    pub fn guard_is_free_to_walk(self, v: Vertex) -> bool {
        self.board.agents_on(v) > 0 && self.board.dirty_at(v) == 1 && self.roles.guard_may_walk(v)
    }

    /// Whether dirt would come back if one agent left `v`.
    #[inline]
    pub fn holds_back_dirt_alone(self, v: Vertex) -> bool {
        self.board.agents_on(v) == 1 && self.board.is_frontier(v)
    }

    #[inline]
    pub fn is_dirty_between(self, u: Vertex, v: Vertex) -> bool {
        self.board.graph().edge(u, v).is_some_and(|edge| self.board.is_dirty(edge))
    }

    /// An edge of the region, unless it is clean. Of a guarded vertex, this finds only one region.
    pub fn seed(self, region: Region) -> Option<Seed> {
        match region {
            Region::OfEdge(from, to) => {
                self.is_dirty_between(from, to).then_some(Seed { from, to })
            }
            Region::OfVertex(to) => {
                Some(Seed { from: self.dirty_neighbour(to, Vertex::NONE)?, to })
            }
        }
    }

    fn dirty_neighbour(self, v: Vertex, except: Vertex) -> Option<Vertex> {
        if self.board.dirty_at(v) == 0 {
            return None;
        }
        let links = self.board.graph().links(v);
        let link = links.iter().find(|link| link.to != except && self.board.is_dirty(link.edge))?;
        Some(link.to)
    }
}

/// The region last copied, and memory that all regions reuse.
#[derive(Default)]
pub(super) struct Survey {
    pub tree: Tree,
    /// The agents that each branch of the region needs, when they walk in from entrances.
    pub outward: Outward,
    /// The avenues, and the branches off them, of every level of a sweep in progress.
    pub avenues: Vec<Node>,
    pub sides: Vec<Side>,
    /// Work done that has not been charged to the fuel yet.
    pub unpaid_work: usize,
    /// Vertices found but not yet copied, each with its parent.
    unvisited: Vec<(Vertex, Node)>,
    /// The node of each vertex in the last copy that had it. The entry is stale unless that node has it now.
    node_of: Vec<Node>,
}

impl Survey {
    /// Copies the seed's region with `seed.from` as the root. Gives the edge from the first leaf
    /// whose guard is free to walk.
    pub fn copy(&mut self, site: Site<'_>, seed: Seed) -> Result<Option<Seed>, Cycle> {
        if site.is_guarded(seed.from) {
            return self.copy_beyond(site, seed);
        }
        self.tree.restart(seed.from);
        self.find_children(site, seed.from, 0, Vertex::NONE)?;
        self.copy_unvisited(site)
    }

    /// Copies the seed's region with a leaf as the root, as labels need it. A guard who can do the
    /// walking saves an agent if the avenue starts there, so such a leaf is preferred.
    pub fn copy_from_a_leaf(&mut self, site: Site<'_>, mut seed: Seed) -> Result<(), Cycle> {
        if !site.board.graph().is_tree() && !site.is_guarded(seed.from) {
            // A walk to a leaf could go round a cycle for ever, so look for a cycle first.
            self.copy(site, seed)?;
        }
        while !site.is_guarded(seed.from)
            && let Some(further) = site.dirty_neighbour(seed.from, seed.to)
        {
            seed = Seed { from: further, to: seed.from };
        }
        if let Some(better) = self.copy_beyond(site, seed)?
            && !site.guard_is_free_to_walk(seed.from)
        {
            self.copy_beyond(site, better)?;
        }
        Ok(())
    }

    /// Copies the seed and all that lies beyond it.
    fn copy_beyond(&mut self, site: Site<'_>, seed: Seed) -> Result<Option<Seed>, Cycle> {
        if self.copy_untouched_branch(site.board, seed) {
            return Ok(None);
        }
        self.tree.restart(seed.from);
        self.unvisited.push((seed.to, 0));
        self.copy_unvisited(site)
    }

    /// Copies a whole branch of a tree at once, and tells whether it could. A tree's vertices
    /// are numbered in preorder, so a branch below the seed is a run of numbers. If no agent stands
    /// in it, it is all as dirty as the seed, and is the region.
    fn copy_untouched_branch(&mut self, board: &Board<'_>, seed: Seed) -> bool {
        let graph = board.graph();
        let top = seed.to;
        if !graph.is_tree() || top < seed.from || board.agents_on(top) > 0 {
            return false;
        }
        self.tree.restart(seed.from);
        let top_node = self.tree.push(top, 0);
        for v in (top.index() + 1..graph.vertex_count()).map(Vertex::at) {
            let parent = graph.parent(v);
            if parent < top {
                break;
            }
            if board.agents_on(v) > 0 {
                return false;
            }
            self.tree.push(v, top_node + (parent.get() - top.get()));
        }
        self.unpaid_work += 2 * self.tree.len();
        true
    }

    fn copy_unvisited(&mut self, site: Site<'_>) -> Result<Option<Seed>, Cycle> {
        let mut free_guard = None;
        while let Some((v, parent)) = self.unvisited.pop() {
            let node = self.tree.push(v, parent);
            let before = self.tree.vertex(parent);
            if !site.is_guarded(v) {
                self.find_children(site, v, node, before)?;
            } else if free_guard.is_none() && site.guard_is_free_to_walk(v) {
                free_guard = Some(Seed { from: v, to: before });
            }
        }
        self.unpaid_work += 2 * self.tree.len();
        Ok(free_guard)
    }

    /// Queues the neighbours of `v`, which stands at `node` and was come to from `before`.
    #[inline]
    fn find_children(
        &mut self,
        site: Site<'_>,
        v: Vertex,
        node: Node,
        before: Vertex,
    ) -> Result<(), Cycle> {
        let graph = site.board.graph();
        if !graph.is_tree() {
            self.node_of.resize(graph.vertex_count(), Node::MAX);
            let earlier = std::mem::replace(&mut self.node_of[v], node);
            if earlier < node && self.tree.vertex(earlier) == v {
                self.unvisited.clear();
                return Err(Cycle(self.tree.way_between(earlier, node)));
            }
        }
        let links = graph.links(v);
        if site.board.agents_on(v) > 0 {
            // Only a vertex with a spare agent can have both clean and dirty edges here.
            self.unpaid_work += links.len();
        }
        for link in links.iter().rev() {
            if link.to != before && site.board.is_dirty(link.edge) {
                self.unvisited.push((link.to, node));
            }
        }
        Ok(())
    }
}
