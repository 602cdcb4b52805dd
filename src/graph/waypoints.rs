//! Makes a simple graph of passages, some of which are parallel or loops.
//!
//! A kept parallel edge is cut in two by a *waypoint*, and a loop in three by two. An agent that
//! slides along the whole passage slides along its pieces in turn, and the other way round, so
//! cutting an edge does not change the search number.
//!
//! The second passage between `a` and `b` runs through `a~b#2`. The first loop at `a` runs through
//! `a~a#1a` and `a~a#1b`. The names do not depend on the order of the file's rows.

use super::adjacency::Graph;
use super::geography::{Geography, KeptRepeat};
use super::listing::Listed;
use super::names::{Names, Spelling};
use super::passages::{Dropped, Passages};

/// Of each end's name, so many characters go into a waypoint's.
const LONGEST_END: usize = 100;

/// A kept repeat, in ranks.
struct Route {
    /// From end to end, through the waypoints.
    stops: Vec<u32>,
    ordinal: usize,
    passage: Listed,
}

/// The vertices that the passages add to a graph.
pub(super) fn count(passages: &Passages) -> usize {
    passages.kept.iter().map(|passage| if passage.ends[0] == passage.ends[1] { 2 } else { 1 }).sum()
}

pub(super) fn subdivide(mut names: Names, passages: Passages) -> (Graph, Dropped) {
    let Passages { mut edges, lengths, kept, dropped, .. } = passages;
    let mut measured: Vec<([u32; 2], Option<f64>)> = edges.iter().copied().zip(lengths).collect();
    let routes = add_waypoints(&mut names, &kept);
    for route in &routes {
        let pieces = route.stops.len() - 1;
        let share = route.passage.length.map(|length| length / pieces as f64);
        for pair in route.stops.windows(2) {
            let piece = [pair[0].min(pair[1]), pair[0].max(pair[1])];
            edges.push(piece);
            measured.push((piece, share));
        }
    }
    if !routes.is_empty() {
        edges.sort_unstable();
    }
    let mut graph = Graph::simple(names, edges);
    measured.retain(|(_, length)| length.is_some());
    if !measured.is_empty() || !routes.is_empty() || dropped.merged() > 0 {
        let geography = Geography {
            lengths: lengths_by_edge(&graph, &measured),
            kept: routes.iter().map(|route| route.in_vertices(&graph.names)).collect(),
            merged: dropped.merged(),
            ..Geography::default()
        };
        graph.geography = Some(Box::new(geography));
    }
    (graph, dropped)
}

fn add_waypoints(names: &mut Names, kept: &[Listed]) -> Vec<Route> {
    let mut routes = Vec::new();
    for between in kept.chunk_by(|a, b| a.ends == b.ends) {
        let [from, to] = between[0].ends;
        let stem = stem(names, [from, to]);
        for (ordinal, &passage) in between.iter().enumerate() {
            let mut stops = vec![from];
            if from == to {
                stops.push(names.add_waypoint(format!("{stem}#{}a", ordinal + 1)));
                stops.push(names.add_waypoint(format!("{stem}#{}b", ordinal + 1)));
            } else {
                stops.push(names.add_waypoint(format!("{stem}#{}", ordinal + 2)));
            }
            stops.push(to);
            routes.push(Route { stops, ordinal, passage });
        }
    }
    routes
}

/// `a~b`. A name too long to repeat for each passage gives way to its judge number.
fn stem(names: &Names, ends: [u32; 2]) -> String {
    let mut texts = ends.map(|rank| {
        let v = names.at_rank(rank);
        match names.spelling(v) {
            Spelling::Word(word) if word.len() > LONGEST_END => names.judge_number(v).to_string(),
            _ => names.text(v),
        }
    });
    if names.has_words() {
        texts.sort();
    }
    texts.join("~")
}

fn lengths_by_edge(graph: &Graph, measured: &[([u32; 2], Option<f64>)]) -> Vec<Option<f64>> {
    let mut lengths = vec![None; if measured.is_empty() { 0 } else { graph.edge_count() }];
    for &(ends, length) in measured {
        let [u, v] = ends.map(|rank| graph.names.at_rank(rank));
        lengths[graph.edge(u, v).expect("the graph was made of these edges")] = length;
    }
    lengths
}

impl Route {
    fn in_vertices(&self, names: &Names) -> KeptRepeat {
        let waypoints = &self.stops[1..self.stops.len() - 1];
        KeptRepeat {
            ends: self.passage.ends.map(|rank| names.at_rank(rank)),
            waypoints: waypoints.iter().map(|&rank| names.at_rank(rank)).collect(),
            ordinal: self.ordinal,
            middle: self.passage.middle,
        }
    }
}
