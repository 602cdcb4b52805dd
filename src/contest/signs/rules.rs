//! The rules and the score of `signs`.

use super::SignsInstance;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::Vertex;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum SignFault {
    AtHome(Vertex),
    Second {
        at: Vertex,
        first: Vertex,
        second: Vertex,
    },
    /// Two signs on one edge, which send people back and forth.
    Facing(Vertex, Vertex),
    Unsigned(Vec<Vertex>),
}

/// The signs put up so far.
pub(crate) struct Signposts<'e> {
    rooms: &'e SignsInstance,
    pub toward: Vec<Vertex>,
}

impl<'e> Signposts<'e> {
    pub fn new(rooms: &'e SignsInstance) -> Self {
        Self { rooms, toward: vec![Vertex::NONE; rooms.tree.vertex_count()] }
    }

    pub fn needs_sign(&self, v: Vertex) -> bool {
        self.toward[v] == Vertex::NONE && !self.rooms.is_home(v)
    }

    /// Puts a sign at `at` that points to its neighbour `to`.
    pub fn put(&mut self, at: Vertex, to: Vertex) -> Result<(), SignFault> {
        match self.toward[at] {
            _ if self.rooms.is_home(at) => Err(SignFault::AtHome(at)),
            Vertex::NONE if self.toward[to] == at => Err(SignFault::Facing(at, to)),
            Vertex::NONE => {
                self.toward[at] = to;
                Ok(())
            }
            first => Err(SignFault::Second { at, first, second: to }),
        }
    }

    /// The sum of the distances walked. In a tree, signs that never face each other lead home.
    pub fn total(&self) -> Result<u128, SignFault> {
        let rooms = self.rooms;
        let tree = &self.rooms.tree;
        let mut unsigned: Vec<Vertex> = tree.vertices().filter(|&v| self.needs_sign(v)).collect();
        if !unsigned.is_empty() {
            tree.names.sort(&mut unsigned);
            return Err(SignFault::Unsigned(unsigned));
        }
        // A walk goes up the tree and then down, so two passes count the walkers on every edge.
        let mut walkers = vec![1u32; tree.vertex_count()];
        let mut total = 0;
        let upward = tree.vertices().rev().filter(|&v| self.toward[v] < v);
        let downward = tree.vertices().filter(|&v| (v..Vertex::NONE).contains(&self.toward[v]));
        for v in upward.chain(downward) {
            let next = self.toward[v];
            let count = walkers[v];
            walkers[next] += count;
            total += u128::from(count) * rooms.length_between(v, next);
        }
        Ok(total)
    }
}

/// The least possible sum: each vertex's distance to the nearer home.
pub(crate) fn least_total(rooms: &SignsInstance) -> u128 {
    let tree = &rooms.tree;
    let mut distance = vec![u128::MAX / 2; tree.vertex_count()];
    for home in rooms.homes {
        let mut v = home;
        let mut walked = 0;
        distance[v] = 0;
        while v.get() > 0 {
            walked += rooms.length_between(v, tree.parent(v));
            v = tree.parent(v);
            distance[v] = distance[v].min(walked);
        }
    }
    for (&[parent, v], &length) in tree.ends().iter().zip(&rooms.lengths) {
        let from_above = distance[parent] + u128::from(length);
        distance[v] = distance[v].min(from_above);
    }
    distance.iter().sum()
}

impl SignFault {
    /// The vertex at fault.
    pub fn vertex(&self) -> Vertex {
        match self {
            Self::AtHome(at) | Self::Second { at, .. } | Self::Facing(at, _) => *at,
            Self::Unsigned(vertices) => vertices[0],
        }
    }

    /// The fault in words, for the caller to place.
    pub fn diagnostic(&self, rooms: &SignsInstance) -> Diagnostic {
        let show = |v: &Vertex| rooms.tree.names.show(*v);
        let message = match self {
            Self::AtHome(v) => format!("{} is a home, and a home gets no sign", show(v)),
            Self::Second { at, first, second } => {
                format!("{} gets two signs: to {} and to {}", show(at), show(first), show(second))
            }
            Self::Facing(u, v) => {
                format!("the signs at {} and {} point at each other", show(u), show(v))
            }
            Self::Unsigned(vertices) => {
                let verb = if vertices.len() == 1 { "has" } else { "have" };
                let message = format!("{} {verb} no sign", rooms.tree.names.show_list(vertices));
                return Diagnostic::error(Code::MissingSign, message);
            }
        };
        Diagnostic::error(Code::BadSign, message)
    }
}
