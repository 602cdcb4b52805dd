//! A generated graph, as a list of edges.

use crate::random::Random;

/// A graph on the vertices from 0.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    pub vertices: usize,
    pub edges: Vec<[u32; 2]>,
}

impl Shape {
    /// The tree in which each vertex but 0 hangs on its `parent`.
    pub fn by_parent(vertices: usize, mut parent: impl FnMut(usize) -> usize) -> Self {
        Self { vertices, edges: (1..vertices).map(|v| [parent(v) as u32, v as u32]).collect() }
    }

    /// Shuffles the edges, and the two ends of each.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn shuffle_edges(&mut self, random: &mut Random) {
        random.shuffle(&mut self.edges);
        for edge in &mut self.edges {
            edge.rotate_left(random.below(2));
        }
    }
}
