//! Random connected graphs with cycles.

use std::collections::HashSet;

use super::shape::Shape;
use super::trees;
use crate::random::Random;

/// The most vertices that one cycle of a cactus adds.
const CACTUS_PIECE: usize = 5;
const CORRIDOR_WIDTH: usize = 8;
/// The most earlier vertices that one of a corridor is joined to.
const CORRIDOR_LINKS: usize = 4;
const NEAR_TREE_CHORDS: usize = 3;

/// Each piece is a cycle through one earlier vertex, or one edge.
pub(super) fn cactus(size: usize, random: &mut Random) -> Shape {
    let mut edges = Vec::new();
    let mut first = 1;
    while first < size as u32 {
        let anchor = random.below(first as usize) as u32;
        let last = (first + random.below(CACTUS_PIECE) as u32).min(size as u32 - 1);
        edges.push([anchor, first]);
        edges.extend((first..last).map(|v| [v, v + 1]));
        if last > first {
            edges.push([anchor, last]);
        }
        first = last + 1;
    }
    Shape { vertices: size, edges }
}

/// Each vertex is joined to some of a small set, and then replaces one of them. Those sets are the
/// bags of a path decomposition.
pub(super) fn corridor(size: usize, random: &mut Random) -> Shape {
    let mut bag = vec![0];
    let mut edges = Vec::new();
    for v in 1..size as u32 {
        random.shuffle(&mut bag);
        edges.extend(bag.iter().take(1 + random.below(CORRIDOR_LINKS)).map(|&u| [u, v]));
        if bag.len() == CORRIDOR_WIDTH {
            bag.swap_remove(random.below(CORRIDOR_WIDTH));
        }
        bag.push(v);
    }
    Shape { vertices: size, edges }
}

pub(super) fn unicyclic(size: usize, random: &mut Random) -> Shape {
    with_chords(size, 1, random)
}

pub(super) fn near_tree(size: usize, random: &mut Random) -> Shape {
    with_chords(size, NEAR_TREE_CHORDS, random)
}

pub(super) fn sparse(size: usize, random: &mut Random) -> Shape {
    with_chords(size, size / 2, random)
}

/// A uniform tree, and so many more edges if there is room for them.
fn with_chords(size: usize, chords: usize, random: &mut Random) -> Shape {
    let mut shape = trees::uniform(size, random);
    let mut present: HashSet<[u32; 2]> = shape.edges.iter().copied().collect();
    let wanted = (size - 1 + chords).min(size * (size - 1) / 2);
    while shape.edges.len() < wanted {
        let chord = [random.below(size) as u32, random.below(size) as u32];
        if chord[0] < chord[1] && present.insert(chord) {
            shape.edges.push(chord);
        }
    }
    shape
}
