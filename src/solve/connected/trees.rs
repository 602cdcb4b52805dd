//! The order in which to clean the trees that hang on a vertex.
//!
//! The one that needs the most agents goes last, so that the vertex's own guard can go into it. Among equals the deepest
//! goes last, since nobody walks back from there.

use crate::graph::{Graph, Vertex};
use crate::proof::connected::Hanging;

pub(crate) struct Trees {
    pub(super) hanging: Hanging,
    /// For each vertex off the core: the length of the longest way from its parent down.
    depths: Vec<f32>,
}

impl Trees {
    pub(super) fn of(graph: &Graph, entrances: &[Vertex]) -> Self {
        let hanging = Hanging::of(graph, entrances);
        let mut depths = vec![0.0_f32; graph.vertex_count()];
        for &(v, up) in hanging.peeled() {
            depths[v] += graph.length(up.edge).unwrap_or(1.0) as f32;
            depths[up.to] = depths[up.to].max(depths[v]);
        }
        Self { hanging, depths }
    }

    /// The neighbours that hang on `v`, in the order in which to clean them.
    pub fn children(&self, graph: &Graph, v: Vertex) -> Vec<Vertex> {
        let mut children: Vec<Vertex> = self.hanging.children(graph, v).collect();
        children.sort_unstable_by_key(|&child| {
            // Floats that are not negative are in the order of their bits.
            let depth = self.depths[child].to_bits();
            (self.hanging.needs(child).with_guard(), depth, graph.names.rank(child))
        });
        children
    }
}
