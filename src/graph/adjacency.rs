//! The graph itself: each vertex's links, side by side in one array.

use super::disjoint_sets::DisjointSets;
use super::facts::Point;
use super::geography::{Geography, VertexFacts, distance};
use super::ids::{Edge, Vertex};
use super::listing::Listing;
use super::names::{Labels, Names};
use super::passages::{Dropped, Passages, RepeatRule};
use super::preorder::{self, path_in_preorder};

/// An edge, seen from one of its ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Link {
    pub to: Vertex,
    pub edge: Edge,
}

/// A tree's vertices are numbered in preorder from a leaf, so that a branch is a run of numbers and
/// edge `v - 1` joins `v` to its parent. Other graphs keep vertex order.
#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub names: Names,
    offsets: Vec<u32>,
    /// Each vertex's links, by rising `to`.
    links: Vec<Link>,
    /// The lower end first.
    ends: Vec<[Vertex; 2]>,
    is_tree: bool,
    /// Most graphs have none.
    pub(super) geography: Option<Box<Geography>>,
    /// In vertex order.
    entrances: Vec<Vertex>,
}

impl Graph {
    /// The tree with these edges between places in vertex order, if they form one.
    pub fn tree(labels: Labels, count: usize, edges: &[[u32; 2]]) -> Option<Self> {
        let order = preorder::of_tree(count, edges)?;
        let names = Names::new(labels, count).reordered(order.rank, order.by_rank);
        Some(Self::linked(names, order.ends, true))
    }

    /// The graph with these edges between places in vertex order, less its loops and repeats.
    pub fn new(labels: Labels, count: usize, edges: Vec<[u32; 2]>) -> (Self, Dropped) {
        let passages = Passages::of(&Listing::of(edges), RepeatRule::MERGE);
        (Self::simple(Names::new(labels, count), passages.edges), passages.dropped)
    }

    /// The edges are between places in vertex order. They are sorted, and the lower end is first.
    pub(super) fn simple(names: Names, edges: Vec<[u32; 2]>) -> Self {
        debug_assert!(edges.is_sorted_by(|a, b| a < b) && edges.iter().all(|[u, v]| u < v));
        match preorder::of_tree(names.len(), &edges) {
            Some(order) => {
                Self::linked(names.reordered(order.rank, order.by_rank), order.ends, true)
            }
            None => {
                let ends = edges.into_iter().map(|ends| ends.map(Vertex::new)).collect();
                Self::linked(names, ends, false)
            }
        }
    }

    /// A counting sort. Each vertex's offset stands one place late, and moves up as its links come.
    fn linked(names: Names, ends: Vec<[Vertex; 2]>, is_tree: bool) -> Self {
        let mut offsets = vec![0u32; names.len() + 2];
        for &[u, v] in &ends {
            offsets[u.index() + 2] += 1;
            offsets[v.index() + 2] += 1;
        }
        for v in 2..offsets.len() {
            offsets[v] += offsets[v - 1];
        }
        let mut links = vec![Link::default(); 2 * ends.len()];
        for (edge, &[u, v]) in Edge::all(ends.len()).zip(&ends) {
            for (from, to) in [(u, v), (v, u)] {
                let next = &mut offsets[from.index() + 1];
                links[*next as usize] = Link { to, edge };
                *next += 1;
            }
        }
        offsets.pop();
        Self { names, offsets, links, ends, is_tree, geography: None, entrances: Vec::new() }
    }

    pub fn vertex_count(&self) -> usize {
        self.names.len()
    }

    pub fn edge_count(&self) -> usize {
        self.ends.len()
    }

    pub fn vertices(
        &self,
    ) -> impl DoubleEndedIterator<Item = Vertex> + ExactSizeIterator + Clone + use<> {
        Vertex::all(self.vertex_count())
    }

    pub fn edges(
        &self,
    ) -> impl DoubleEndedIterator<Item = Edge> + ExactSizeIterator + Clone + use<> {
        Edge::all(self.edge_count())
    }

    /// The end of an edge that is not `v`.
    pub fn other_end(&self, edge: Edge, v: Vertex) -> Vertex {
        let [a, b] = self.ends[edge];
        if a == v { b } else { a }
    }

    /// The only vertices at which agents may come and go. With none, they may land anywhere.
    pub fn entrances(&self) -> &[Vertex] {
        &self.entrances
    }

    pub fn set_entrances(&mut self, mut entrances: Vec<Vertex>) {
        self.names.sort(&mut entrances);
        entrances.dedup();
        self.entrances = entrances;
    }

    /// East and north, in the file's own units.
    pub fn position(&self, v: Vertex) -> Option<[f64; 2]> {
        *self.geography.as_ref()?.positions.get(v.index())?
    }

    /// Whether positions are degrees of longitude and latitude.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn is_geographic(&self) -> bool {
        self.geography.as_ref().is_some_and(|geography| geography.is_geographic)
    }

    pub fn length(&self, edge: Edge) -> Option<f64> {
        *self.geography.as_ref()?.lengths.get(edge.index())?
    }

    pub fn has_positions(&self) -> bool {
        self.geography.as_ref().is_some_and(|geography| !geography.positions.is_empty())
    }

    pub fn has_lengths(&self) -> bool {
        self.geography.as_ref().is_some_and(|geography| !geography.lengths.is_empty())
    }

    /// What people call the vertex, where the file gives that beside its id.
    pub fn label(&self, v: Vertex) -> Option<&str> {
        self.names.label(v)
    }

    /// Takes positions and labels by place in vertex order. New positions replace all the old ones,
    /// which may be on another map.
    pub fn describe_vertices(&mut self, facts: VertexFacts) {
        if facts.has_positions() {
            let position = |v| facts.positions.get(self.names.rank(v) as usize).copied().flatten();
            let positions: Vec<Option<Point>> = self.vertices().map(position).collect();
            let span = |&[u, v]: &[Vertex; 2]| Some(distance(positions[u]?, positions[v]?, false));
            let spans = self.ends.iter().filter_map(span);
            let mean_edge = spans.clone().sum::<f64>() / spans.count() as f64;
            let geography = self.geography.get_or_insert_default();
            geography.positions = positions;
            geography.is_geographic = facts.are_in_degrees();
            geography.crs = facts.crs;
            geography.place_waypoints(if mean_edge.is_normal() { mean_edge } else { 1.0 });
        }
        self.names.set_labels(facts.labels);
    }

    /// The system of the positions, as the `crs` member of GeoJSON, if the file names one.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn crs(&self) -> Option<&serde_json::Value> {
        self.geography.as_ref()?.crs.as_ref()
    }

    /// Whether the vertex was added to keep a parallel edge or a loop.
    pub fn is_waypoint(&self, v: Vertex) -> bool {
        self.names.rank(v) as usize >= self.names.own_count()
    }

    /// If the edge is a piece of a kept parallel edge or loop, the ends of that passage.
    pub fn kept_repeat(&self, edge: Edge) -> Option<[Vertex; 2]> {
        let waypoint = self.ends[edge].into_iter().find(|&end| self.is_waypoint(end))?;
        let rank = self.names.rank(waypoint);
        let kept = &self.geography.as_ref()?.kept;
        let after = kept.partition_point(|repeat| self.names.rank(repeat.waypoints[0]) <= rank);
        Some(kept[after - 1].ends)
    }

    /// The parallel edges and loops that were kept.
    pub fn kept_count(&self) -> usize {
        self.geography.as_ref().map_or(0, |geography| geography.kept.len())
    }

    /// The parallel edges and loops that were merged. The other direction of a passage is neither.
    pub fn merged_count(&self) -> usize {
        self.geography.as_ref().map_or(0, |geography| geography.merged)
    }

    /// The file's own vertices, without waypoints.
    pub fn own_vertex_count(&self) -> usize {
        self.names.own_count()
    }

    /// The file's own edges: a kept repeat is one, though each waypoint cuts it once more.
    pub fn own_edge_count(&self) -> usize {
        self.edge_count() - (self.vertex_count() - self.own_vertex_count())
    }

    pub fn component_count(&self) -> usize {
        if self.is_tree {
            return 1;
        }
        let mut sets = DisjointSets::new(self.vertex_count());
        let joins = self.ends.iter().filter(|[u, v]| sets.unite(u.get(), v.get())).count();
        self.vertex_count() - joins
    }

    pub fn is_tree(&self) -> bool {
        self.is_tree
    }

    pub fn links(&self, v: Vertex) -> &[Link] {
        &self.links[self.offsets[v] as usize..self.offsets[v.index() + 1] as usize]
    }

    pub fn degree(&self, v: Vertex) -> u32 {
        self.offsets[v.index() + 1] - self.offsets[v]
    }

    /// The neighbours, in vertex order.
    pub fn neighbours(&self, v: Vertex) -> Vec<Vertex> {
        let mut neighbours: Vec<Vertex> = self.links(v).iter().map(|link| link.to).collect();
        self.names.sort(&mut neighbours);
        neighbours
    }

    /// The ends of every edge, indexed by edge.
    pub fn ends(&self) -> &[[Vertex; 2]] {
        &self.ends
    }

    /// In a tree, the parent of any vertex but 0.
    pub fn parent(&self, v: Vertex) -> Vertex {
        self.ends[v.index() - 1][0]
    }

    pub fn edge(&self, u: Vertex, v: Vertex) -> Option<Edge> {
        if self.is_tree {
            let child = u.max(v);
            let is_edge = child.get() > 0 && self.parent(child) == u.min(v);
            return is_edge.then(|| Edge::new(child.get() - 1));
        }
        let links = self.links(u);
        links.binary_search_by_key(&v, |link| link.to).ok().map(|at| links[at].edge)
    }

    /// In a tree, the one path between two vertices.
    pub fn tree_path(&self, from: Vertex, to: Vertex) -> Vec<Vertex> {
        path_in_preorder(from, to, |v| self.parent(v))
    }

    /// `a -- b`, in vertex order.
    pub fn show_edge(&self, edge: Edge) -> String {
        let mut ends = self.ends[edge];
        self.names.sort(&mut ends);
        format!("{} -- {}", self.names.show(ends[0]), self.names.show(ends[1]))
    }
}
