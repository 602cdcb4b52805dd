//! The textbook graphs that a plan can name, as in `graph grid(7, 4)`.

use super::shape::Shape;
use crate::diagnostic::{Code, Diagnostic};
use crate::limits;

/// A kind of graph with whole numbers as parameters.
pub(crate) struct ShapeKind {
    pub name: &'static str,
    pub parameters: &'static [&'static str],
    /// Whether it is a product whose factors have these sizes. It then takes any further ones too.
    pub is_product: bool,
    /// The least value of each parameter.
    least: &'static [i64],
    /// The vertices and the edges, as reals so that they cannot overflow.
    size: fn(&[f64]) -> [f64; 2],
    make: fn(&[usize]) -> Shape,
}

pub(crate) static SHAPES: [ShapeKind; 9] = [
    ShapeKind {
        name: "grid",
        parameters: &["w", "h"],
        is_product: true,
        least: &[1, 1],
        size: |n| product_size(n.iter().map(|&side| [side, side - 1.0])),
        make: lattice,
    },
    ShapeKind {
        name: "path",
        parameters: &["n"],
        is_product: false,
        least: &[1],
        size: |n| [n[0], n[0] - 1.0],
        make: |n| path(n[0]),
    },
    ShapeKind {
        name: "cycle",
        parameters: &["n"],
        is_product: false,
        least: &[3],
        size: |n| [n[0], n[0]],
        make: |n| cycle(n[0]),
    },
    ShapeKind {
        name: "star",
        parameters: &["n"],
        is_product: false,
        least: &[1],
        size: |n| [n[0], n[0] - 1.0],
        make: |n| star(n[0]),
    },
    ShapeKind {
        name: "complete",
        parameters: &["n"],
        is_product: false,
        least: &[1],
        size: |n| [n[0], n[0] * (n[0] - 1.0) / 2.0],
        make: |n| complete(n[0]),
    },
    ShapeKind {
        name: "bipartite",
        parameters: &["a", "b"],
        is_product: false,
        least: &[1, 1],
        size: |n| [n[0] + n[1], n[0] * n[1]],
        make: |n| bipartite(n[0], n[1]),
    },
    ShapeKind {
        name: "torus",
        parameters: &["w", "h"],
        is_product: true,
        least: &[1, 1],
        size: |n| {
            product_size(n.iter().map(|&side| [side, if side > 2.0 { side } else { side - 1.0 }]))
        },
        make: closed_lattice,
    },
    ShapeKind {
        name: "hypercube",
        parameters: &["d"],
        is_product: false,
        least: &[0],
        size: |n| [libm::exp2(n[0]), n[0] * libm::exp2(n[0]) / 2.0],
        make: |n| hypercube(n[0]),
    },
    ShapeKind {
        name: "tree",
        parameters: &["branching", "height"],
        is_product: false,
        least: &[1, 0],
        size: |n| [tree_size(n[0], n[1]), tree_size(n[0], n[1]) - 1.0],
        make: |n| tree(n[0], tree_size(n[0] as f64, n[1] as f64) as usize),
    },
];

/// Why some arguments give no graph.
pub(crate) struct BadArguments {
    /// The place of the one at fault, if it is one alone.
    pub argument: Option<usize>,
    pub diagnostic: Diagnostic,
}

impl ShapeKind {
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn named(name: &str) -> Option<&'static Self> {
        SHAPES.iter().find(|kind| kind.name == name)
    }

    pub fn takes(&self, given: usize) -> bool {
        given == self.parameters.len() || (given > self.parameters.len() && self.is_product)
    }

    /// `grid(w, h)`.
    pub fn form(&self) -> String {
        format!("{}({})", self.name, self.parameters.join(", "))
    }

    /// The vertices and the edges. There must be an argument for each parameter, and `copies` of the
    /// graph must fit in an input.
    pub fn size(&self, arguments: &[i64], copies: usize) -> Result<[usize; 2], BadArguments> {
        debug_assert!(self.takes(arguments.len()));
        for (place, argument) in arguments.iter().enumerate() {
            let least = self.least.get(place).unwrap_or(&1);
            if argument < least {
                let form = self.form();
                let parameter = self.parameters.get(place).unwrap_or(&"each side");
                let message =
                    format!("in `{form}`, {parameter} must be at least {least}, not {argument}");
                let diagnostic = Diagnostic::error(Code::Arguments, message);
                return Err(BadArguments { argument: Some(place), diagnostic });
            }
        }
        let reals: Vec<f64> = arguments.iter().map(|&argument| argument as f64).collect();
        let size = (self.size)(&reals);
        within_limits(size.map(|count| count * copies as f64))
            .map_err(|diagnostic| BadArguments { argument: None, diagnostic })?;
        Ok(size.map(|count| count as usize))
    }

    /// The graph, if `size` allows it.
    pub fn make(&self, arguments: &[i64], copies: usize) -> Result<Shape, BadArguments> {
        self.size(arguments, copies)?;
        let sizes: Vec<usize> = arguments.iter().map(|&argument| argument as usize).collect();
        Ok((self.make)(&sizes))
    }
}

/// Refuses more vertices or edges than an input may have.
fn within_limits([vertices, edges]: [f64; 2]) -> Result<(), Diagnostic> {
    for (count, limit, noun) in
        [(vertices, limits::VERTICES, "vertices"), (edges, limits::EDGES, "edges")]
    {
        if count > limit as f64 {
            let message = format!("this graph passes the limit of {limit} {noun}");
            return Err(Diagnostic::error(Code::Limit, message));
        }
    }
    Ok(())
}

/// The vertices and the edges of a product, from those of its factors.
fn product_size(factors: impl Iterator<Item = [f64; 2]>) -> [f64; 2] {
    factors.fold([1.0, 0.0], |[vertices, edges], [side, own_edges]| {
        [vertices * side, edges * side + own_edges * vertices]
    })
}

impl Shape {
    /// The vertices and the edges of the product, if it fits in an input.
    pub fn product_size(factors: &[&Self]) -> Result<[usize; 2], Diagnostic> {
        let sizes =
            factors.iter().map(|factor| [factor.vertices as f64, factor.edges.len() as f64]);
        let size = product_size(sizes);
        within_limits(size).map(|()| size.map(|count| count as usize))
    }

    /// The Cartesian product. The place in the first factor changes fastest.
    pub fn product(factors: &[&Self]) -> Self {
        let vertices = factors.iter().map(|factor| factor.vertices).product();
        let mut product = Self { vertices, edges: Vec::new() };
        let mut stride = 1;
        for factor in factors {
            product.add_copies(&factor.edges, factor.vertices, stride);
            stride *= factor.vertices;
        }
        product
    }

    /// Adds these edges to each copy of a factor of `side` vertices, whose numbers lie `stride` apart.
    fn add_copies(&mut self, edges: &[[u32; 2]], side: usize, stride: usize) {
        if edges.is_empty() {
            return;
        }
        for block in (0..self.vertices).step_by(side * stride) {
            for ends in edges {
                let [u, v] = ends.map(|end| block + end as usize * stride);
                self.edges.extend((0..stride).map(|offset| edge(u + offset, v + offset)));
            }
        }
    }
}

/// The product of paths of these sizes.
fn lattice(sides: &[usize]) -> Shape {
    let paths: Vec<Shape> = sides.iter().map(|&side| path(side)).collect();
    Shape::product(&paths.iter().collect::<Vec<_>>())
}

/// A lattice whose opposite sides are joined, unless they are neighbours already.
fn closed_lattice(sides: &[usize]) -> Shape {
    let mut shape = lattice(sides);
    let mut stride = 1;
    for &side in sides {
        if side > 2 {
            shape.add_copies(&[edge(0, side - 1)], side, stride);
        }
        stride *= side;
    }
    shape
}

/// Numbered row by row.
pub(super) fn grid(width: usize, height: usize) -> Shape {
    lattice(&[width, height])
}

pub(super) fn torus(width: usize, height: usize) -> Shape {
    closed_lattice(&[width, height])
}

pub(super) fn path(vertices: usize) -> Shape {
    tree(1, vertices)
}

/// A path, if it is too short to be a cycle.
pub(super) fn cycle(vertices: usize) -> Shape {
    torus(vertices, 1)
}

/// The centre comes first.
pub(super) fn star(vertices: usize) -> Shape {
    Shape::by_parent(vertices, |_| 0)
}

pub(super) fn complete(vertices: usize) -> Shape {
    let edges = (0..vertices).flat_map(|v| (0..v).map(move |u| edge(u, v)));
    Shape { vertices, edges: edges.collect() }
}

/// Each of the first side is joined to each of the second.
pub(super) fn bipartite(first: usize, second: usize) -> Shape {
    let vertices = first + second;
    let edges = (0..first).flat_map(|u| (first..vertices).map(move |v| edge(u, v)));
    Shape { vertices, edges: edges.collect() }
}

/// Two vertices are joined if their numbers from 0 differ in one bit.
pub(super) fn hypercube(dimensions: usize) -> Shape {
    let vertices = 1 << dimensions;
    let mut edges = Vec::with_capacity(dimensions * vertices / 2);
    for v in 0..vertices {
        let clear_bits = (0..dimensions).map(|place| 1 << place).filter(|bit| v & bit == 0);
        edges.extend(clear_bits.map(|bit| edge(v, v | bit)));
    }
    Shape { vertices, edges }
}

/// The first vertices, breadth first, of the tree in which each has `branching` children.
pub(super) fn tree(branching: usize, vertices: usize) -> Shape {
    Shape::by_parent(vertices, |v| (v - 1) / branching)
}

/// The vertices of a complete tree whose leaves lie `height` edges below the root.
fn tree_size(branching: f64, height: f64) -> f64 {
    if branching == 1.0 {
        return height + 1.0;
    }
    ((libm::pow(branching, height + 1.0) - 1.0) / (branching - 1.0)).round()
}

fn edge(u: usize, v: usize) -> [u32; 2] {
    [u as u32, v as u32]
}
