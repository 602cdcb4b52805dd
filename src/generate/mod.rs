//! Seeded families of graphs, among them those that break weak solutions, and the textbook shapes.

mod graphs;
mod shape;
mod textbook;
mod trees;

pub(crate) use shape::Shape;
pub(crate) use textbook::{SHAPES, ShapeKind};

use crate::limits;
use crate::random::Random;

const STRIP_WIDTH: usize = 10;
/// The most children of a vertex in the family `tree`.
const MOST_BRANCHING: usize = 4;

type Make = fn(usize, &mut Random) -> Shape;

pub(crate) struct Family {
    pub name: &'static str,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub about: &'static str,
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub is_tree: bool,
    make: Make,
}

const fn tree(name: &'static str, make: Make, about: &'static str) -> Family {
    Family { name, about, is_tree: true, make }
}

const fn graph(name: &'static str, make: Make, about: &'static str) -> Family {
    Family { name, about, is_tree: false, make }
}

#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) static FAMILIES: &[Family] = &[
    tree("uniform", trees::uniform, "a tree drawn uniformly"),
    tree("recursive", trees::recursive, "each vertex hangs on a random earlier one"),
    tree("deep", trees::deep, "each vertex hangs on one of the last five"),
    tree("path", |size, _| textbook::path(size), "overflows a recursive solution"),
    tree("star", |size, _| textbook::star(size), "slows one that scans a hub again and again"),
    tree("caterpillar", trees::caterpillar, "a path with legs"),
    tree("binary", |size, _| textbook::tree(2, size), "a complete binary tree"),
    tree("ternary", |size, _| textbook::tree(3, size), "a complete ternary tree"),
    tree("tree", any_complete_tree, "a complete tree whose vertices have 2, 3 or 4 children"),
    tree(
        "parsons",
        trees::parsons,
        "the smallest tree that needs k agents: 3^(k-1) + 1 vertices, within SIZE",
    ),
    graph("cycle", |size, _| textbook::cycle(size), "one ring"),
    graph("grid", square_grid, "the largest square grid within SIZE"),
    graph("strip", strip, "a grid ten wide"),
    graph("torus", square_torus, "the largest square torus within SIZE"),
    graph("hypercube", hypercube, "the largest hypercube within SIZE"),
    graph("cactus", graphs::cactus, "short cycles that meet at single vertices"),
    graph("corridor", graphs::corridor, "random, with pathwidth 8 at most"),
    graph("near-tree", graphs::near_tree, "a uniform tree and three more edges"),
    graph("sparse", graphs::sparse, "a uniform tree and half as many edges again"),
    graph("bipartite", even_bipartite, "two halves, and every edge between them"),
    graph("complete", |size, _| textbook::complete(size), "every two vertices joined"),
];

impl Family {
    /// A member with at most `size` vertices.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn make(&self, size: usize, random: &mut Random) -> Shape {
        (self.make)(size, random)
    }

    /// The largest size at which so many cases stay within the limits of an input.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn largest(&self, cases: usize) -> usize {
        let edges = limits::EDGES / cases;
        let most = match self.name {
            "complete" => (2 * edges).isqrt(),
            "bipartite" => (4 * edges).isqrt(),
            "hypercube" => 2 * edges / edges.max(2).ilog2() as usize,
            _ => usize::MAX,
        };
        most.min(limits::VERTICES / cases)
    }
}

fn any_complete_tree(size: usize, random: &mut Random) -> Shape {
    textbook::tree(2 + random.below(MOST_BRANCHING - 1), size)
}

fn square_grid(size: usize, _: &mut Random) -> Shape {
    textbook::grid(size.isqrt(), size.isqrt())
}

fn strip(size: usize, _: &mut Random) -> Shape {
    textbook::grid(STRIP_WIDTH.min(size), (size / STRIP_WIDTH).max(1))
}

fn square_torus(size: usize, _: &mut Random) -> Shape {
    textbook::torus(size.isqrt(), size.isqrt())
}

fn hypercube(size: usize, _: &mut Random) -> Shape {
    textbook::hypercube(size.ilog2() as usize)
}

fn even_bipartite(size: usize, _: &mut Random) -> Shape {
    textbook::bipartite(size / 2, size.div_ceil(2))
}
