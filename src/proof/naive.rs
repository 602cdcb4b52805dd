//! For unit tests: seeded graphs, and layouts found by trying every step, with no lemma at all.

use std::collections::HashSet;

use super::multigraph::Multigraph;
use super::reduced::{Measure, ReducedGraph};
use crate::graph::{Graph, Labels, NONE, Vertex};
use crate::random::Random;

/// A connected graph whose first `count` vertices are its junctions, and a permutation of its
/// vertices that is often a symmetry of those.
///
/// It is a circulant, a tree with some more edges, or a dense graph with trees hanging on it. Some
/// edges are tripled, so that they are no exits.
pub(crate) fn sample(count: usize, random: &mut Random) -> (Graph, Vec<usize>) {
    let mut pairs = Vec::new();
    let kind = random.below(3);
    if kind == 0 {
        for stride in [1, 2 + random.below(count / 2), 2 + random.below(count / 2)] {
            let is_tripled = random.below(4) == 0;
            pairs.extend((0..count).map(|v| (v, (v + stride) % count, is_tripled)));
        }
    } else {
        let core = if kind == 1 { count } else { count * 2 / 3 };
        pairs.extend((1..count).map(|v| (v, v - 1 - random.below(v.min(4)), random.below(5) == 0)));
        for _ in 0..random.below(kind * count) {
            pairs.push((random.below(core), random.below(core), random.below(5) == 0));
        }
    }

    let mut edges = Vec::new();
    let mut vertices = count;
    for (u, v, is_tripled) in pairs {
        edges.push([u, v]);
        if is_tripled && u != v && random.below(50) > 0 {
            edges.extend([[u, vertices], [vertices, v], [u, vertices + 1], [vertices + 1, v]]);
            vertices += 2;
        }
    }
    for v in (0..count).flat_map(|v| [v, v]) {
        edges.push([v, vertices]);
        vertices += 1;
    }
    let edges = edges.into_iter().map(|ends| ends.map(|v| v as u32)).collect();
    let turn = (0..count).map(|v| (v + 1) % count).collect();
    (Graph::new(Labels::From(1), vertices, edges).0, turn)
}

/// The minor on a sample's junctions, and those junctions.
pub(crate) fn junction_graph(graph: &Graph, measure: Measure) -> (Multigraph, Vec<Vertex>) {
    let junctions: Vec<Vertex> = graph.vertices().filter(|&v| graph.degree(v) >= 3).collect();
    let mut set_of = vec![NONE; graph.vertex_count()];
    for (index, &v) in (0..).zip(&junctions) {
        set_of[v] = index;
    }
    let sets: Vec<Vec<u32>> = junctions.iter().map(|v| vec![v.get()]).collect();
    (ReducedGraph { graph, measure }.minor(&sets, &set_of), junctions)
}

/// The cost of the cheapest layout.
pub(crate) fn cost(graph: &Multigraph) -> u32 {
    (0..).find(|&limit| Naive::new(graph, limit).can_win(0)).unwrap()
}

/// A set of nodes is a bit for each.
pub(crate) struct Naive {
    neighbours: Vec<u64>,
    exits: Vec<u64>,
    limit: u32,
    lost: HashSet<u64, foldhash::fast::RandomState>,
}

impl Naive {
    pub fn new(graph: &Multigraph, limit: u32) -> Self {
        let across = |v, only_exits: bool| {
            let bundles = graph.bundles(v).iter().filter(|bundle| bundle.is_exit || !only_exits);
            bundles.map(|bundle| 1 << bundle.to).sum()
        };
        Self {
            neighbours: (0..graph.len()).map(|v| across(v, false)).collect(),
            exits: (0..graph.len()).map(|v| across(v, true)).collect(),
            limit,
            lost: HashSet::default(),
        }
    }

    fn reached(&self, placed: u64) -> u64 {
        let members = (0..self.neighbours.len()).filter(|v| placed >> v & 1 == 1);
        members.fold(placed, |reached, v| reached | self.neighbours[v])
    }

    fn is_within_limit(&self, placed: u64, reached: u64, v: usize) -> bool {
        let boundary = (reached | self.neighbours[v]) & !(placed | 1 << v);
        let agents_besides = if self.exits[v] & !reached == 0 { 2 } else { 1 };
        placed >> v & 1 == 0 && boundary.count_ones() + agents_besides <= self.limit
    }

    pub fn can_win(&mut self, placed: u64) -> bool {
        let count = self.neighbours.len();
        if placed.count_ones() as usize == count {
            return true;
        }
        if self.lost.contains(&placed) {
            return false;
        }
        let reached = self.reached(placed);
        for v in 0..count {
            if self.is_within_limit(placed, reached, v) && self.can_win(placed | 1 << v) {
                return true;
            }
        }
        self.lost.insert(placed);
        false
    }

    /// Whether these nodes, in turn, are a whole layout within the limit.
    pub fn accepts(&self, layout: impl IntoIterator<Item = usize>) -> bool {
        let mut placed = 0;
        for v in layout {
            if !self.is_within_limit(placed, self.reached(placed), v) {
                return false;
            }
            placed |= 1 << v;
        }
        placed.count_ones() as usize == self.neighbours.len()
    }
}
