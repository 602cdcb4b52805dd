//! Collects a graph whose vertices are written as names or numbers.

use std::sync::Arc;

use compact_str::CompactString;

use super::adjacency::Graph;
use super::facts::{EdgeFacts, Place};
use super::geography::VertexFacts;
use super::listing::Listing;
use super::names::{Labels, Names, canonical_number};
use super::passages::{Dropped, Passages, RepeatRule};
use super::register::Register;
use super::waypoints;
use super::words::Words;

/// Names that are looked up together. A few hundred are enough to keep the memory busy.
const BATCH: usize = 256;

/// While it is built, a vertex is its place in order of first appearance.
#[derive(Default)]
pub(crate) struct GraphBuilder {
    pub vertex_facts: VertexFacts,
    ids: Words,
    /// If the vertices are consecutive numbers that were given at once: the first, and how many.
    numbered: Option<(u32, usize)>,
    listing: Listing,
    /// The ends of the last edges, two for each, which are still to be looked up.
    pending: Vec<CompactString>,
    keeps_places: bool,
}

impl GraphBuilder {
    /// A graph on the `count` numbers from `first`. Its edges are given by place, from 0.
    pub fn numbered(first: u32, count: usize) -> Self {
        Self::numbered_with(first, count, Vec::new())
    }

    pub fn numbered_with(first: u32, count: usize, edges: Vec<[u32; 2]>) -> Self {
        Self { numbered: Some((first, count)), listing: Listing::of(edges), ..Self::default() }
    }

    /// Adds the vertex if it is new, and gives its place in order of first appearance.
    pub fn vertex(&mut self, id: &str) -> u32 {
        debug_assert!(self.numbered.is_none());
        self.flush();
        self.ids.insert(id)
    }

    #[inline]
    pub fn join(&mut self, u: u32, v: u32) {
        debug_assert!(self.pending.is_empty());
        self.listing.ends.push([u, v]);
    }

    #[inline]
    pub fn join_at(&mut self, u: u32, v: u32, place: Place) {
        self.listing.set_place(self.edge_count(), place);
        self.join(u, v);
    }

    pub fn join_with(&mut self, [u, v]: [u32; 2], facts: EdgeFacts) {
        self.listing.describe(self.edge_count(), &facts);
        self.join(u, v);
    }

    /// Adds an edge, and its ends if they are new. They count as vertices only after `flush`.
    pub fn edge(&mut self, u: &str, v: &str, facts: EdgeFacts) {
        self.listing.describe(self.edge_count(), &facts);
        self.pending.extend([u.into(), v.into()]);
        if self.pending.len() >= BATCH {
            self.flush();
        }
    }

    /// Looks up the ends that `edge` has put off.
    pub fn flush(&mut self) {
        if self.pending.is_empty() {
            return;
        }
        let ends = self.ids.insert_all(&self.pending);
        self.listing.ends.extend(ends.as_chunks::<2>().0);
        self.pending.clear();
    }

    pub fn vertex_count(&self) -> usize {
        self.numbered.map_or(self.ids.len(), |(_, count)| count)
    }

    pub fn edge_count(&self) -> usize {
        self.listing.ends.len() + self.pending.len() / 2
    }

    /// The edges so far, with their ends as they were given.
    pub fn listed(&self) -> &[[u32; 2]] {
        debug_assert!(self.pending.is_empty());
        &self.listing.ends
    }

    pub fn find(&self, id: &str) -> Option<u32> {
        debug_assert!(self.pending.is_empty());
        self.ids.index_of(id)
    }

    pub fn name(&self, vertex: u32) -> &str {
        self.ids.get(vertex)
    }

    /// The ids that are not numbers.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.ids.iter().filter(|id| canonical_number(id).is_none())
    }

    /// Each vertex's id, if all are numbers.
    fn numbers(&self) -> Option<Vec<i64>> {
        self.ids.iter().map(canonical_number).collect()
    }

    /// The lowest and the highest id, if all are numbers.
    pub fn number_range(&self) -> Option<[i64; 2]> {
        range_of(&self.numbers()?)
    }

    /// Makes the vertices the `count` numbers from `first`, which must include every id.
    pub fn count_from(&mut self, first: u32, count: usize) {
        let numbers = self.numbers().expect("every id is a number");
        let places: Vec<u32> = numbers.iter().map(|&number| number as u32 - first).collect();
        self.renumber(&places);
        self.numbered = Some((first, count));
    }

    fn renumber(&mut self, places: &[u32]) {
        self.ids = Words::default();
        for end in self.listing.ends.as_flattened_mut() {
            *end = places[*end as usize];
        }
        self.vertex_facts.renumber(places);
    }

    /// Has the graph remember every listed edge, and the place that `locate` makes of its own.
    pub fn keep_places(&mut self, locate: impl FnMut(&mut Place)) {
        self.listing.places.iter_mut().for_each(locate);
        self.keeps_places = true;
    }

    /// The simple graph, with loops and repeats merged.
    pub fn finish(self) -> (Graph, Dropped) {
        self.finish_within(usize::MAX, RepeatRule::MERGE).expect("there is no limit to pass")
    }

    /// The graph, unless it has more than `most_vertices`, waypoints included.
    pub fn finish_within(
        mut self,
        most_vertices: usize,
        rule: RepeatRule,
    ) -> Option<(Graph, Dropped)> {
        self.flush();
        let count = self.vertex_count();
        let labels = self.put_in_vertex_order();
        if !self.keeps_places {
            self.listing.places = Vec::new();
        }
        let mut passages = Passages::of(&self.listing, rule);
        if count + waypoints::count(&passages) > most_vertices {
            return None;
        }
        let has_titles = !self.listing.ids.is_empty() || !self.listing.names.is_empty();
        let fates = std::mem::take(&mut passages.fates);
        let register =
            (has_titles || self.keeps_places).then(|| Arc::new(Register::new(self.listing, fates)));
        let (mut graph, dropped) = waypoints::subdivide(Names::new(labels, count), passages);
        if register.is_some() {
            graph.geography.get_or_insert_default().register = register;
        }
        graph.describe_vertices(self.vertex_facts);
        Some((graph, dropped))
    }

    /// Numbers go in rising order. If any id is a name, all stay in order of first appearance.
    fn put_in_vertex_order(&mut self) -> Labels {
        if let Some((first, _)) = self.numbered {
            return Labels::From(first);
        }
        let numbers = self.numbers().unwrap_or_default();
        match range_of(&numbers) {
            None => {
                let some_are_numbers = self.ids.iter().any(|id| canonical_number(id).is_some());
                Labels::Words(Box::new(std::mem::take(&mut self.ids)), some_are_numbers)
            }
            Some([low @ 0..=1, high]) if high - low == numbers.len() as i64 - 1 => {
                let places: Vec<u32> = numbers.iter().map(|number| (number - low) as u32).collect();
                self.renumber(&places);
                Labels::From(low as u32)
            }
            Some(_) => {
                let mut sorted: Vec<(i64, u32)> = numbers.into_iter().zip(0..).collect();
                sorted.sort_unstable();
                let mut places = vec![0; sorted.len()];
                for (place, &(_, appearance)) in (0..).zip(&sorted) {
                    places[appearance as usize] = place;
                }
                self.renumber(&places);
                Labels::Numbers(sorted.into_iter().map(|(number, _)| number).collect())
            }
        }
    }
}

fn range_of(numbers: &[i64]) -> Option<[i64; 2]> {
    Some([*numbers.iter().min()?, *numbers.iter().max()?])
}
