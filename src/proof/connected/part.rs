//! A component with an entrance, reduced to what decides how many agents it needs.
//!
//! A *junction* is a vertex of the core that is an entrance, has hanging trees, or has other than
//! two edges. The rest of the core lies on *chains* between junctions. Some best plan sweeps each
//! chain in one go, and all the trees of a junction in one go (lemma 17 in
//! `docs/theory.md`). Unlike the reduction for agents who land anywhere, this one keeps every loop
//! and every dead end.

use std::ops::Range;

use super::hanging::{Hanging, Needs};
use crate::graph::{Graph, Link, Vertex, id_type};

id_type! {
    /// A junction, numbered within its part.
    Junction
}

id_type! {
    /// A chain, numbered within its part.
    Chain
}

id_type! {
    /// A chain and a direction along it.
    Dart
}

/// Where a dart leads.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Course {
    pub from: Junction,
    pub to: Junction,
    pub chain: Chain,
    /// The first edge, seen from `from`.
    pub first: Link,
    /// Whether an earlier dart has the same `from` and `to`.
    pub is_parallel: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Part {
    vertices: Vec<Vertex>,
    needs: Vec<Needs>,
    entrances: Vec<Junction>,
    /// The darts from junction `j` are those from `offsets[j]` up to `offsets[j + 1]`.
    offsets: Vec<u32>,
    courses: Vec<Course>,
    /// The two darts of each chain.
    directions: Vec<[Dart; 2]>,
    /// Whether the first entrance stands for an opening, which has left a guard on each of its
    /// neighbours. Never so in a proof.
    pub has_source: bool,
}

impl Part {
    /// Each component that has an entrance and an edge.
    pub fn all_of(graph: &Graph, hanging: &Hanging, entrances: &[Vertex]) -> Vec<Self> {
        let mut reducer = Reducer {
            graph,
            hanging,
            is_entrance: vec![false; graph.vertex_count()],
            junctions: vec![Junction::NONE; graph.vertex_count()],
            chains: vec![Chain::NONE; graph.edge_count()],
            last_reached_from: Vec::new(),
        };
        for &entrance in entrances {
            reducer.is_entrance[entrance] = true;
        }
        let mut parts = Vec::new();
        for &entrance in entrances {
            if graph.degree(entrance) > 0 && reducer.junctions[entrance] == Junction::NONE {
                parts.push(reducer.part_from(entrance));
            }
        }
        parts
    }

    /// The guards that an opening has left.
    pub fn first_guards(&self) -> u32 {
        if self.has_source { self.darts(self.entrances[0]).len() as u32 } else { 0 }
    }

    /// The jobs that stand for that opening: to enter the source, and to sweep its chains.
    pub fn opening_jobs(&self) -> usize {
        usize::from(self.has_source) + self.first_guards() as usize
    }

    pub fn junction_count(&self) -> usize {
        self.vertices.len()
    }

    pub fn chain_count(&self) -> usize {
        self.directions.len()
    }

    pub fn junctions(&self) -> impl DoubleEndedIterator<Item = Junction> + use<> {
        Junction::all(self.junction_count())
    }

    pub fn entrances(&self) -> &[Junction] {
        &self.entrances
    }

    pub fn vertex(&self, junction: Junction) -> Vertex {
        self.vertices[junction]
    }

    pub fn needs(&self, junction: Junction) -> Needs {
        self.needs[junction]
    }

    /// A loop gives two.
    pub fn darts(&self, from: Junction) -> impl ExactSizeIterator<Item = Dart> + use<> {
        self.dart_numbers(from).map(Dart::new)
    }

    pub(super) fn dart_numbers(&self, from: Junction) -> Range<u32> {
        self.offsets[from.index()]..self.offsets[from.index() + 1]
    }

    pub fn course(&self, dart: Dart) -> Course {
        self.courses[dart]
    }

    /// The edges of a dart, in order.
    pub fn links(&self, graph: &Graph, dart: Dart) -> impl Iterator<Item = Link> {
        let course = self.course(dart);
        let end = self.vertex(course.to);
        let next = move |link: &Link| (link.to != end).then(|| onward(graph, *link));
        std::iter::successors(Some(course.first), next)
    }

    pub fn reverse(&self, dart: Dart) -> Dart {
        let [one, other] = self.directions[self.course(dart).chain];
        if dart == one { other } else { one }
    }
}

struct Reducer<'g> {
    graph: &'g Graph,
    hanging: &'g Hanging,
    is_entrance: Vec<bool>,
    /// The number of each junction that has been met.
    junctions: Vec<Junction>,
    /// The chain of each edge by which a chain was found to end.
    chains: Vec<Chain>,
    /// For each junction of the current part, where the latest dart to it started.
    last_reached_from: Vec<Junction>,
}

impl Reducer<'_> {
    /// Numbers the junctions breadth first.
    fn part_from(&mut self, entrance: Vertex) -> Part {
        let mut part = Part { offsets: vec![0], ..Part::default() };
        self.last_reached_from.clear();
        let mut from = self.junction_at(entrance, &mut part);
        while from.index() < part.junction_count() {
            for &first in self.graph.links(part.vertex(from)) {
                if !self.hanging.is_core(first.to) {
                    continue;
                }
                let last = self.last_link(first);
                let dart = Dart::at(part.courses.len());
                let mut chain = self.chains[first.edge];
                if chain == Chain::NONE {
                    chain = Chain::at(part.chain_count());
                    self.chains[last.edge] = chain;
                    part.directions.push([dart, Dart::NONE]);
                } else {
                    part.directions[chain][1] = dart;
                }
                let to = self.junction_at(last.to, &mut part);
                let is_parallel = self.last_reached_from[to] == from;
                self.last_reached_from[to] = from;
                part.courses.push(Course { from, to, chain, first, is_parallel });
            }
            part.offsets.push(part.courses.len() as u32);
            from = Junction::at(from.index() + 1);
        }
        debug_assert_eq!(part.courses.len(), 2 * part.chain_count());
        part
    }

    fn junction_at(&mut self, v: Vertex, part: &mut Part) -> Junction {
        if self.junctions[v] == Junction::NONE {
            self.junctions[v] = Junction::at(part.junction_count());
            part.vertices.push(v);
            self.last_reached_from.push(Junction::NONE);
            part.needs.push(self.hanging.needs(v));
            if self.is_entrance[v] {
                part.entrances.push(self.junctions[v]);
            }
        }
        self.junctions[v]
    }

    fn is_junction(&self, v: Vertex) -> bool {
        self.is_entrance[v] || self.hanging.needs(v).has_trees() || self.graph.degree(v) != 2
    }

    fn last_link(&self, mut link: Link) -> Link {
        while !self.is_junction(link.to) {
            link = onward(self.graph, link);
        }
        link
    }
}

/// The other link of a vertex with two edges, for one who came to it by `link`.
fn onward(graph: &Graph, link: Link) -> Link {
    let links = graph.links(link.to);
    debug_assert_eq!(links.len(), 2);
    if links[0].edge == link.edge { links[1] } else { links[0] }
}
