//! Which way to go round a loop. Both its ends are at one place, so no place's name can say that.
//!
//! The crew agrees on a first and a second end. A loop's thirds are counted from the first.

use foldhash::HashMap;

use super::legs::{Itinerary, Leg, LegKind};
use super::numbering::Numbering;
use super::places::is_first_of_loop;
use crate::graph::{Graph, Vertex};

pub(super) const RULE: &str = "A loop has a first and a second end: agree which is which before \
    you set off. Its thirds count from the first.";

pub(super) struct Loops<'a> {
    itinerary: &'a Itinerary,
    graph: &'a Graph,
    /// The agents who clear up to each waypoint of a loop. Two meet there.
    clearers: HashMap<Vertex, Vec<usize>>,
}

fn is_in_loop(graph: &Graph, v: Vertex) -> bool {
    graph.is_waypoint(v) && graph.kept_repeat(graph.links(v)[0].edge).is_some_and(|[a, b]| a == b)
}

/// Whether anyone stands inside a loop. A whole round may go either way.
pub(super) fn ends_matter(itinerary: &Itinerary, graph: &Graph) -> bool {
    let numbers = Numbering::of(itinerary).numbers;
    itinerary.agents.iter().zip(numbers).any(|(agent, numbers)| {
        let ends_order = |&leg: &usize| numbers.get(leg + 1) != Some(&numbers[leg]);
        let stops = (0..numbers.len()).filter(ends_order).map(|leg| agent.legs[leg].to);
        stops.chain([agent.entrance]).any(|v| is_in_loop(graph, v))
    })
}

impl<'a> Loops<'a> {
    pub fn of(itinerary: &'a Itinerary, graph: &'a Graph) -> Self {
        let mut clearers: HashMap<_, Vec<usize>> = HashMap::default();
        for (agent, walker) in itinerary.agents.iter().enumerate() {
            for leg in &walker.legs {
                if leg.kind == LegKind::Clear && is_in_loop(graph, leg.to) {
                    clearers.entry(leg.to).or_default().push(agent);
                }
            }
        }
        Self { itinerary, graph, clearers }
    }

    /// The sentences for an order with these legs, if it starts or ends inside a loop.
    pub fn directions(&self, agent: usize, legs: &[Leg]) -> String {
        let graph = self.graph;
        let (first, last) = (&legs[0], &legs[legs.len() - 1]);
        let end = |is_first: bool| if is_first { "first" } else { "second" };
        let mut words = String::new();
        if is_in_loop(graph, first.from) {
            let is_outward = !graph.is_waypoint(first.to);
            let ahead = end(is_first_of_loop(graph, first.from) == is_outward);
            words += &format!(" Head for the loop's {ahead} end.");
        }
        if !is_in_loop(graph, last.to) {
            return words;
        }
        let clearers = self.clearers.get(&last.to).filter(|_| last.kind == LegKind::Clear);
        let oncoming = clearers.into_iter().flatten().find(|&&other| other != agent);
        let oncoming = oncoming.map(|&other| &self.itinerary.agents[other].name);
        if let Some(way_in) = legs.iter().rfind(|leg| !graph.is_waypoint(leg.from)) {
            let own = end(is_first_of_loop(graph, way_in.to));
            let share = if way_in.to == last.to { "a third" } else { "two thirds" };
            let how_far = match oncoming {
                Some(other) => format!("the other way from {other}, and go on until you meet"),
                None => format!("and stop after {share} of it"),
            };
            words += &format!(" Enter the loop by its {own} end, {how_far}.");
        } else if let Some(other) = oncoming {
            words += &format!(" Go on until you meet {other}.");
        }
        words
    }
}
