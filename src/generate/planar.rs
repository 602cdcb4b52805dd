//! Random members of three planar families. Each can give any member, though not all equally often.

use super::shape::Shape;
use crate::graph::DisjointSets;
use crate::random::Random;

/// A connected graph whose vertices go round the outer face in order.
///
/// Every outerplanar graph lies within a triangulated polygon, so this draws one of those and thins
/// it out. Half of the time the polygon's own sides all stay.
pub(super) fn outerplanar(size: usize, random: &mut Random) -> Shape {
    let mut candidates = triangulated_polygon(size, random);
    random.shuffle(&mut candidates);
    let is_side = |[u, v]: [u32; 2]| v - u == 1 || (v - u) as usize == size - 1;
    let keeps_sides = random.below(2) == 0;
    if keeps_sides {
        candidates.sort_by_key(|&edge| !is_side(edge));
    }
    let density = random.fraction();
    let mut parts = DisjointSets::new(size);
    let mut edges = Vec::new();
    for [u, v] in candidates {
        let connects = parts.unite(u, v);
        if connects || (keeps_sides && is_side([u, v])) || random.fraction() < density {
            edges.push([u, v]);
        }
    }
    edges.sort_unstable();
    Shape { vertices: size, edges }
}

/// Each edge that spans some vertices is the base of a triangle with one of them.
fn triangulated_polygon(size: usize, random: &mut Random) -> Vec<[u32; 2]> {
    let mut edges = Vec::new();
    let mut bases = if size > 1 { vec![[0, size as u32 - 1]] } else { Vec::new() };
    while let Some([first, last]) = bases.pop() {
        edges.push([first, last]);
        if last - first > 1 {
            let apex = first + 1 + random.below((last - first - 1) as usize) as u32;
            bases.extend([[first, apex], [apex, last]]);
        }
    }
    edges
}

/// The terminals are 0 and 1. Each new vertex divides an edge, or makes a path of two beside it.
pub(super) fn series_parallel(size: usize, random: &mut Random) -> Shape {
    let mut edges = if size > 1 { vec![[0, 1]] } else { Vec::new() };
    for middle in 2..size as u32 {
        let chosen = random.below(edges.len());
        let [u, v] = edges[chosen];
        if random.below(2) == 0 {
            edges.swap_remove(chosen);
        }
        edges.extend([[u, middle], [v, middle]]);
    }
    Shape { vertices: size, edges }
}

/// The tree is numbered in preorder, so the ring takes its leaves in rising order.
pub(super) fn halin(size: usize, random: &mut Random) -> Shape {
    if size < 4 {
        return Shape::by_parent(size, |v| v - 1);
    }
    let children = tree_without_degree_two(size, random);
    let mut edges = Vec::new();
    let mut leaves = Vec::new();
    let mut waiting = vec![(0, None)];
    let mut number = 0;
    while let Some((v, parent)) = waiting.pop() {
        edges.extend(parent.map(|parent| [parent, number]));
        if children[v].is_empty() {
            leaves.push(number);
        }
        waiting.extend(children[v].iter().map(|&child| (child, Some(number))));
        number += 1;
    }
    edges.extend(leaves.windows(2).map(|pair| [pair[0], pair[1]]));
    edges.push([leaves[0], leaves[leaves.len() - 1]]);
    Shape { vertices: size, edges }
}

/// Each vertex's children, in their order in the plane. A leaf gains two at once.
fn tree_without_degree_two(size: usize, random: &mut Random) -> Vec<Vec<usize>> {
    let mut children = vec![vec![1, 2, 3], Vec::new(), Vec::new(), Vec::new()];
    while children.len() < size {
        let first = children.len();
        let parent = random.below(first);
        let gain = if children[parent].is_empty() { 2 } else { 1 };
        if first + gain <= size {
            children[parent].extend(first..first + gain);
            children.resize(first + gain, Vec::new());
        }
    }
    for siblings in &mut children {
        random.shuffle(siblings);
    }
    children
}
