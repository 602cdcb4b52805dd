//! Seeded families of graphs, among them those that break weak solutions, and the textbook shapes.

mod graphs;
mod planar;
mod shape;
mod textbook;
mod trees;

pub(crate) use shape::Shape;
pub(crate) use textbook::{SHAPES, ShapeKind};

use crate::limits;
use crate::random::Random;

const STRIP_WIDTH: usize = 10;
/// The most children of a vertex in the family `complete-tree`.
const MOST_BRANCHING: usize = 4;

type Make = fn(usize, &mut Random) -> Shape;

#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) struct Family {
    pub name: &'static str,
    pub about: &'static str,
    pub is_tree: bool,
    /// The vertices of its smallest member. Below that, `make` gives a path or the like.
    pub least: usize,
    /// Whether a member stops being one when a vertex or an edge is cut out.
    pub is_rigid: bool,
    make: Make,
    pub proportions: Option<Proportions>,
}

/// The members of a family that has two sides, which `make` gives only as near equal as can be.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) struct Proportions {
    /// The sides of each member that has exactly so many vertices.
    pub sides: fn(usize) -> Vec<[usize; 2]>,
    pub make: fn(usize, usize) -> Shape,
}

const GRIDS: Proportions = Proportions { sides: |size| factors(size, 1), make: textbook::grid };
const TORI: Proportions = Proportions { sides: |size| factors(size, 3), make: textbook::torus };
const BIPARTITE: Proportions = Proportions { sides: summands, make: textbook::bipartite };

const fn tree(name: &'static str, make: Make, about: &'static str) -> Family {
    Family { is_tree: true, ..graph(name, make, about) }
}

const fn graph(name: &'static str, make: Make, about: &'static str) -> Family {
    Family { name, about, is_tree: false, least: 1, is_rigid: false, make, proportions: None }
}

const fn rigid(name: &'static str, least: usize, make: Make, about: &'static str) -> Family {
    Family { least, is_rigid: true, ..graph(name, make, about) }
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
    tree(
        "complete-tree",
        any_complete_tree,
        "a complete tree whose vertices have 2, 3 or 4 children",
    ),
    tree(
        "parsons",
        trees::parsons,
        "the smallest tree that needs k agents: 3^(k-1) + 1 vertices, within SIZE",
    ),
    rigid("cycle", 3, |size, _| textbook::cycle(size), "one ring"),
    rigid("grid", 1, square_grid, "the largest square grid within SIZE").in_all(GRIDS),
    rigid("strip", 1, strip, "a grid ten wide"),
    rigid("torus", 9, square_torus, "the largest square torus within SIZE").in_all(TORI),
    rigid("hypercube", 1, hypercube, "the largest hypercube within SIZE"),
    graph("cactus", graphs::cactus, "short cycles that meet at single vertices"),
    rigid("unicyclic", 3, graphs::unicyclic, "a uniform tree and one more edge"),
    graph("outerplanar", planar::outerplanar, "vertices on a circle, and edges that do not cross"),
    rigid("series-parallel", 2, planar::series_parallel, "edges joined in series and in parallel"),
    rigid(
        "halin",
        4,
        planar::halin,
        "a tree with no vertex of degree 2, and a ring through its leaves",
    ),
    graph("corridor", graphs::corridor, "random, with pathwidth 8 at most"),
    graph("near-tree", graphs::near_tree, "a uniform tree and three more edges"),
    graph("sparse", graphs::sparse, "a uniform tree and half as many edges again"),
    rigid("bipartite", 2, even_bipartite, "two halves, and every edge between them")
        .in_all(BIPARTITE),
    rigid("complete", 1, |size, _| textbook::complete(size), "every two vertices joined"),
];

impl Family {
    const fn in_all(self, proportions: Proportions) -> Self {
        Self { proportions: Some(proportions), ..self }
    }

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

/// Each way to write `product` with two factors of `least` or more.
fn factors(product: usize, least: usize) -> Vec<[usize; 2]> {
    let firsts = (least..=product / least).filter(|&first| product.is_multiple_of(first));
    firsts.map(|first| [first, product / first]).collect()
}

fn summands(sum: usize) -> Vec<[usize; 2]> {
    (1..sum).map(|first| [first, sum - first]).collect()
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
