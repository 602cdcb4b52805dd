//! Edges as a file lists them, in its order.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;

use super::facts::{EdgeFacts, Place, Point, Texts, store, stored};

/// The lists of facts stop at the last edge that has one, so a file without them pays nothing.
#[derive(Clone, Debug, Default)]
pub(super) struct Listing {
    pub ends: Vec<[u32; 2]>,
    pub lengths: Vec<Option<f64>>,
    pub ids: Texts,
    /// Each noun, with the first of a run of edges that have it.
    nouns: Vec<(usize, Option<&'static str>)>,
    pub names: Texts,
    pub places: Vec<Place>,
    keys: Vec<Option<u64>>,
    middles: Vec<Option<Point>>,
    undirected: Vec<Option<()>>,
}

/// One listed edge.
#[derive(Clone, Copy, Debug)]
pub(super) struct Listed {
    /// Its place in the listing.
    pub index: u32,
    /// Places in vertex order, the lower first.
    pub ends: [u32; 2],
    /// Whether the file has the higher end first.
    pub is_reversed: bool,
    pub is_undirected: bool,
    pub length: Option<f64>,
    pub middle: Option<Point>,
    /// A hash of its id and its key, if it has either.
    pub identity: Option<u64>,
}

impl Listing {
    pub fn of(ends: Vec<[u32; 2]>) -> Self {
        Self { ends, ..Self::default() }
    }

    #[inline]
    pub fn describe(&mut self, edge: usize, facts: &EdgeFacts) {
        store(&mut self.lengths, edge, facts.length);
        store(&mut self.keys, edge, facts.key);
        store(&mut self.middles, edge, facts.middle);
        store(&mut self.undirected, edge, facts.is_undirected.then_some(()));
        self.ids.set(edge, facts.id.as_deref());
        if facts.noun != self.nouns.last().and_then(|&(_, noun)| noun) {
            self.nouns.push((edge, facts.noun));
        }
        self.names.set(edge, facts.name.as_deref());
        self.set_place(edge, facts.place);
    }

    #[inline]
    pub fn set_place(&mut self, edge: usize, place: Place) {
        if place != Place::Unknown {
            self.places.resize(edge, Place::Unknown);
            self.places.push(place);
        }
    }

    pub fn noun(&self, edge: usize) -> Option<&'static str> {
        let runs = self.nouns.partition_point(|&(first, _)| first <= edge);
        self.nouns[..runs].last()?.1
    }

    pub fn listed(&self, index: u32) -> Listed {
        let edge = index as usize;
        let [from, to] = self.ends[edge];
        let id = self.ids.get(edge);
        let key = stored(&self.keys, edge);
        let has_identity = id.is_some() || key.is_some();
        Listed {
            index,
            ends: lower_first([from, to]),
            is_reversed: from > to,
            is_undirected: stored(&self.undirected, edge).is_some(),
            length: stored(&self.lengths, edge),
            middle: stored(&self.middles, edge),
            identity: has_identity.then(|| FixedState::default().hash_one((id, key))),
        }
    }

    /// Frees what served only to sort out the passages.
    pub fn shed_evidence(&mut self) {
        self.keys = Vec::new();
        self.middles = Vec::new();
        self.undirected = Vec::new();
    }
}

impl Listed {
    pub fn is_loop(&self) -> bool {
        self.ends[0] == self.ends[1]
    }
}

pub(super) fn lower_first([u, v]: [u32; 2]) -> [u32; 2] {
    [u.min(v), u.max(v)]
}

/// An edge's ends as one number to sort by, whichever comes first.
pub(super) fn sort_key(ends: [u32; 2]) -> u64 {
    let [u, v] = lower_first(ends);
    u64::from(u) << 32 | u64::from(v)
}
