//! Every tree, or every connected graph, of each small size, once up to renumbering.
//!
//! A connected graph has a vertex whose removal leaves it connected; in a tree that is a leaf. So
//! adding one vertex in every way to each shape of one size gives every shape of the next. Repeats
//! are dropped by a canonical code, which two graphs share exactly when they are the same shape.

use std::collections::HashSet;

use super::sample::{Road, Sample};

/// There are 123,867 trees of 18 vertices and 11,117 connected graphs of 8. One vertex more would
/// take seconds just to list.
pub(super) const LARGEST_TREE: usize = 18;
pub(super) const LARGEST_GRAPH: usize = 8;

/// Each vertex's neighbours, a bit for each.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    rows: [u32; LARGEST_TREE],
    vertices: usize,
}

fn members(mut set: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = set.trailing_zeros() as usize;
        set &= set.checked_sub(1)?;
        Some(lowest)
    })
}

/// The trees of one vertex more than these.
pub(super) fn next_trees(trees: &[Shape]) -> Vec<Shape> {
    let one_neighbour = (0..trees[0].vertices).map(|v| 1 << v);
    grow(trees, one_neighbour, Shape::tree_code)
}

/// The connected graphs of one vertex more than these.
pub(super) fn next_graphs(graphs: &[Shape]) -> Vec<Shape> {
    let any_neighbours = 1..1 << graphs[0].vertices;
    grow(graphs, any_neighbours, Shape::graph_code)
}

fn grow(
    shapes: &[Shape],
    neighbour_sets: impl Iterator<Item = u32> + Clone,
    code: fn(&Shape) -> u64,
) -> Vec<Shape> {
    let mut seen = HashSet::new();
    let mut larger = Vec::new();
    for shape in shapes {
        for neighbours in neighbour_sets.clone() {
            let grown = shape.with_vertex(neighbours);
            if seen.insert(code(&grown)) {
                larger.push(grown);
            }
        }
    }
    larger
}

impl Shape {
    pub const ONE_VERTEX: Self = Self { rows: [0; LARGEST_TREE], vertices: 1 };

    fn with_vertex(mut self, neighbours: u32) -> Self {
        for v in members(neighbours) {
            self.rows[v] |= 1 << self.vertices;
        }
        self.rows[self.vertices] = neighbours;
        self.vertices += 1;
        self
    }

    pub fn sample(&self) -> Sample {
        let mut roads = Vec::new();
        for (v, row) in self.rows[..self.vertices].iter().enumerate() {
            let earlier = row & ((1 << v) - 1);
            roads.extend(members(earlier).map(|u| Road::between(u, v)));
        }
        Sample::new(self.vertices, roads)
    }

    /// The least code of the tree rooted at a centre. Peeling leaves finds the one or two centres.
    fn tree_code(&self) -> u64 {
        let mut inner: u32 = (1 << self.vertices) - 1;
        while inner.count_ones() > 2 {
            let leaves = members(inner).filter(|&v| (self.rows[v] & inner).count_ones() == 1);
            inner &= !leaves.map(|v| 1 << v).sum::<u32>();
        }
        members(inner).map(|centre| self.branch_code(centre, 0)).min().unwrap_or(0)
    }

    /// Brackets as bits: a 1, the children's codes in rising order, and a 0.
    fn branch_code(&self, v: usize, parent_bit: u32) -> u64 {
        let mut children = [0; LARGEST_TREE];
        let mut count = 0;
        for child in members(self.rows[v] & !parent_bit) {
            children[count] = self.branch_code(child, 1 << v);
            count += 1;
        }
        children[..count].sort_unstable();
        let mut code = 1;
        for child in &children[..count] {
            code = code << (child.ilog2() + 1) | child;
        }
        code << 1
    }

    /// The least adjacency matrix over the numberings that put the vertices in order of `colour`.
    fn graph_code(&self) -> u64 {
        let colours: Vec<u32> = (0..self.vertices).map(|v| self.colour(v)).collect();
        self.least_matrix(&colours, &mut Vec::new(), 0)
    }

    /// A figure that does not depend on the numbering, and tells most vertices apart.
    fn colour(&self, v: usize) -> u32 {
        let mut degrees = 0;
        let mut triangles = 0;
        for w in members(self.rows[v]) {
            degrees += self.rows[w].count_ones();
            triangles += (self.rows[v] & self.rows[w]).count_ones();
        }
        self.rows[v].count_ones() << 16 | degrees << 8 | triangles
    }

    /// `matrix` holds the lower triangle for the vertices that are `placed` so far.
    fn least_matrix(&self, colours: &[u32], placed: &mut Vec<usize>, matrix: u64) -> u64 {
        let all: u32 = (1 << self.vertices) - 1;
        let left = all & !placed.iter().map(|&v| 1 << v).sum::<u32>();
        let Some(next_colour) = members(left).map(|v| colours[v]).min() else { return matrix };
        let mut least = u64::MAX;
        for v in members(left).filter(|&v| colours[v] == next_colour) {
            let mut longer = matrix;
            for &u in placed.iter() {
                longer = longer << 1 | u64::from(self.rows[v] >> u & 1);
            }
            placed.push(v);
            least = least.min(self.least_matrix(colours, placed, longer));
            placed.pop();
        }
        least
    }
}

#[cfg(test)]
mod tests {
    use super::{Shape, next_graphs, next_trees};

    fn counts(next: fn(&[Shape]) -> Vec<Shape>, sizes: usize) -> Vec<usize> {
        let mut shapes = vec![Shape::ONE_VERTEX];
        let mut counts = vec![1];
        while counts.len() < sizes {
            shapes = next(&shapes);
            counts.push(shapes.len());
        }
        counts
    }

    #[test]
    fn the_counts_are_those_of_unlabelled_trees_and_connected_graphs() {
        assert_eq!(counts(next_trees, 13), [1, 1, 1, 2, 3, 6, 11, 23, 47, 106, 235, 551, 1301]);
        assert_eq!(counts(next_graphs, 8), [1, 1, 2, 6, 21, 112, 853, 11117]);
    }
}
