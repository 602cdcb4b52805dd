//! What is still to be cleaned of a graph, and its reduction to junctions and bundles.

use super::graph::{Bundle, Junction, Reduced};
use crate::graph::{Edge, Graph, Link, Vertex};
use crate::proof::Measure;

/// A reduced graph, with the vertex behind each junction. A super-source has `Vertex::NONE`.
pub(crate) struct Component {
    pub graph: Reduced,
    pub vertices: Vec<Vertex>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Occupant {
    Nobody,
    /// Stays while the vertex has a dirty edge.
    Guard,
    /// One of an opening's own agents, who stays for good. Its vertex is a dead end to each chain.
    Fixed,
}

/// A whole graph, or the graph that an opening leaves.
pub(crate) struct Remainder<'g> {
    graph: &'g Graph,
    measure: Measure,
    is_dirty: Vec<bool>,
    dirty_degree: Vec<u32>,
    occupants: Vec<Occupant>,
}

impl<'g> Remainder<'g> {
    /// Pathwidth takes no notice of parallel edges and loops, so it leaves their waypoints out.
    pub fn whole(graph: &'g Graph, measure: Measure) -> Self {
        let mut remainder = Self {
            graph,
            measure,
            is_dirty: vec![true; graph.edge_count()],
            dirty_degree: graph.vertices().map(|v| graph.degree(v)).collect(),
            occupants: vec![Occupant::Nobody; graph.vertex_count()],
        };
        if measure == Measure::Pathwidth {
            for edge in graph.edges() {
                if graph.ends()[edge].iter().any(|&end| graph.is_waypoint(end)) {
                    remainder.clean(edge);
                }
            }
        }
        remainder
    }

    /// The position after an opening, with a guard on `guards` and wherever clean and dirty edges
    /// meet. A guard with only one dirty edge is walked along it, which takes no other agent.
    pub fn after(graph: &'g Graph, dirty: &[bool], guards: &[Vertex], fixed: &[Vertex]) -> Self {
        let mut remainder = Self::whole(graph, Measure::Agents);
        for edge in graph.edges().filter(|&edge| !dirty[edge]) {
            remainder.clean(edge);
        }
        for &v in fixed {
            remainder.occupants[v] = Occupant::Fixed;
        }
        for v in graph.vertices() {
            if remainder.dirty_degree[v] < graph.degree(v) {
                remainder.guard(v);
            }
        }
        for &v in guards {
            remainder.guard(v);
        }
        remainder.walk_guards_on();
        remainder
    }

    /// Puts a guard on `v`, if it has a dirty edge and nobody on it.
    fn guard(&mut self, v: Vertex) {
        if self.dirty_degree[v] > 0 && !self.is_occupied(v) {
            self.occupants[v] = Occupant::Guard;
        }
    }

    fn clean(&mut self, edge: Edge) {
        self.is_dirty[edge] = false;
        for v in self.graph.ends()[edge] {
            self.dirty_degree[v] -= 1;
            if self.dirty_degree[v] == 0 && self.has_guard(v) {
                self.occupants[v] = Occupant::Nobody;
            }
        }
    }

    fn walk_guards_on(&mut self) {
        let mut guards = self.guards();
        while let Some(v) = guards.pop() {
            if self.dirty_degree[v] != 1 || !self.has_guard(v) {
                continue;
            }
            let Some(only) = self.dirty_links(v).next() else { continue };
            self.clean(only.edge);
            self.guard(only.to);
            guards.push(only.to);
        }
    }

    fn guards(&self) -> Vec<Vertex> {
        self.graph.vertices().filter(|&v| self.has_guard(v)).collect()
    }

    fn has_guard(&self, v: Vertex) -> bool {
        self.occupants[v] == Occupant::Guard
    }

    fn is_occupied(&self, v: Vertex) -> bool {
        self.occupants[v] != Occupant::Nobody
    }

    fn dirty_links(&self, v: Vertex) -> impl Iterator<Item = Link> {
        self.graph.links(v).iter().copied().filter(|link| self.is_dirty[link.edge])
    }

    fn is_junction(&self, v: Vertex) -> bool {
        match self.measure {
            Measure::Agents => {
                self.has_guard(v) || (self.dirty_degree[v] > 2 && !self.is_occupied(v))
            }
            Measure::Pathwidth => self.dirty_degree[v] > 0,
        }
    }

    fn is_inside_chain(&self, v: Vertex) -> bool {
        self.measure == Measure::Agents && self.dirty_degree[v] == 2 && !self.is_occupied(v)
    }

    /// The far end of the chain that starts with `link`, and its length in edges.
    fn follow(&self, mut link: Link) -> (Vertex, usize) {
        let mut length = 1;
        while self.is_inside_chain(link.to)
            && let Some(next) = self.dirty_links(link.to).find(|next| next.edge != link.edge)
        {
            link = next;
            length += 1;
        }
        (link.to, length)
    }

    /// Whether a dirty cycle has no junction and nobody on it.
    pub fn has_bare_cycle(&self) -> bool {
        // Every other edge lies on a chain, which is walked once from each end.
        let mut walked = 0;
        for end in self.graph.vertices().filter(|&v| !self.is_inside_chain(v)) {
            for link in self.dirty_links(end) {
                walked += self.follow(link).1;
            }
        }
        walked < self.dirty_degree.iter().map(|&degree| degree as usize).sum()
    }

    /// Each component that has a junction. A super-source joins all those with a guard into one.
    pub fn components(&self) -> Vec<Component> {
        let mut numbers = vec![Junction::NONE; self.graph.vertex_count()];
        let mut components = Vec::new();
        if self.occupants.contains(&Occupant::Guard) {
            components.push(self.component(Vertex::NONE, &mut numbers));
        }
        for v in self.graph.vertices() {
            if self.is_junction(v) && numbers[v] == Junction::NONE {
                numbers[v] = Junction::at(0);
                components.push(self.component(v, &mut numbers));
            }
        }
        components
    }

    /// Numbers junctions breadth first, which keeps neighbours close in memory.
    fn component(&self, start: Vertex, numbers: &mut [Junction]) -> Component {
        let chains = match self.measure {
            Measure::Agents => 1,
            Measure::Pathwidth => Bundle::MOST_CHAINS,
        };
        let mut graph = Reduced::empty(self.measure, start == Vertex::NONE);
        let mut vertices = vec![start];
        let mut ends = Vec::new();
        let mut row = Vec::new();
        while let Some(&v) = vertices.get(graph.len()) {
            if v == Vertex::NONE {
                ends = self.guards();
            } else {
                ends.extend(self.dirty_links(v).map(|link| self.follow(link).0));
                if self.has_guard(v) {
                    row.push(Bundle::new(Junction::SOURCE, 1));
                }
            }
            for end in ends.drain(..).filter(|&end| end != v && self.is_junction(end)) {
                if numbers[end] == Junction::NONE {
                    numbers[end] = Junction::at(vertices.len());
                    vertices.push(end);
                }
                row.push(Bundle::new(numbers[end], chains));
            }
            graph.push_row(&mut row);
        }
        Component { graph, vertices }
    }
}
