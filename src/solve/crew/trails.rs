//! The edges by which vertices were first reached: a forest, with a tree for each entrance.
//!
//! On a graph too large for a table of distances, the way along the trails guides the search for a
//! shorter one. Each vertex has one long jump toward its entrance, of a skew-binary length (Myers's
//! random-access stack), so that any ancestor is found in logarithmic time.

use super::network::Clear;
use crate::graph::{Graph, Link, Vertex};

#[derive(Clone, Copy)]
struct TrailMark {
    entrance: Vertex,
    /// The link toward the entrance.
    back: Link,
    jump: Vertex,
    /// The edges back to the entrance, and their length.
    depth: u32,
    distance: f64,
}

/// It may be asked only about entrances and vertices that have been reached.
pub(super) struct Trails(Vec<TrailMark>);

impl Trails {
    pub fn new(graph: &Graph) -> Self {
        let root =
            |v| TrailMark { entrance: v, back: Link::default(), jump: v, depth: 0, distance: 0.0 };
        Self(graph.vertices().map(root).collect())
    }

    /// `clear` is the first to reach its end, which is no entrance.
    #[inline]
    pub fn extend(&mut self, clear: Clear, length: f64) {
        let parent = self.0[clear.from];
        let above = self.0[parent.jump];
        let jumps_are_equal = parent.depth - above.depth == above.depth - self.0[above.jump].depth;
        self.0[clear.to] = TrailMark {
            entrance: parent.entrance,
            back: Link { to: clear.from, edge: clear.edge },
            jump: if jumps_are_equal { above.jump } else { clear.from },
            depth: parent.depth + 1,
            distance: parent.distance + length,
        };
    }

    pub fn entrance_of(&self, v: Vertex) -> Vertex {
        self.0[v].entrance
    }

    /// The length of the way along the trails, if the two are in one tree.
    pub fn distance(&self, u: Vertex, v: Vertex) -> Option<f64> {
        if self.entrance_of(u) != self.entrance_of(v) {
            return None;
        }
        let fork = self.0[self.fork(u, v)].distance;
        Some((self.0[u].distance - fork) + (self.0[v].distance - fork))
    }

    /// The first link on the way between two vertices of one tree.
    pub fn first_link(&self, from: Vertex, to: Vertex) -> Link {
        if self.fork(from, to) != from {
            return self.0[from].back;
        }
        let child = self.ancestor(to, self.0[from].depth + 1);
        Link { to: child, edge: self.0[child].back.edge }
    }

    fn ancestor(&self, mut v: Vertex, depth: u32) -> Vertex {
        while self.0[v].depth > depth {
            let TrailMark { jump, back, .. } = self.0[v];
            v = if self.0[jump].depth >= depth { jump } else { back.to };
        }
        v
    }

    /// Where the trails back from two vertices of one tree meet.
    fn fork(&self, u: Vertex, v: Vertex) -> Vertex {
        let depth = self.0[u].depth.min(self.0[v].depth);
        let mut u = self.ancestor(u, depth);
        let mut v = self.ancestor(v, depth);
        while u != v {
            let [left, right] = [self.0[u], self.0[v]];
            let may_jump = left.jump != right.jump;
            u = if may_jump { left.jump } else { left.back.to };
            v = if may_jump { right.jump } else { right.back.to };
        }
        u
    }
}
