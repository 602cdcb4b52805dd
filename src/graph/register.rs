//! A file's edges in its own order, with their ids and names, and what became of each.

use std::sync::OnceLock;

use super::facts::Place;
use super::ids::Vertex;
use super::listing::Listing;

/// What became of a listed edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    /// It is the edge between its ends.
    Edge,
    /// It is the kept repeat with this place among them.
    Kept(u32),
    Merged,
    /// It is one passage with the listed edge at this place.
    OtherDirectionOf(u32),
}

#[derive(Clone, Debug)]
pub(super) struct Register {
    pub listing: Listing,
    /// Those that are not `Fate::Edge`, by rising place in the listing.
    fates: Vec<(u32, Fate)>,
    /// For each edge of the graph, its place in the listing. Made when first used.
    pub by_edge: OnceLock<Vec<u32>>,
}

/// An edge as the file lists it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ListedEdge<'g> {
    /// In the file's order.
    pub ends: [Vertex; 2],
    pub id: Option<&'g str>,
    pub name: Option<&'g str>,
    pub length: Option<f64>,
    pub place: Place,
    pub fate: Fate,
}

impl Register {
    pub fn new(mut listing: Listing, mut fates: Vec<(u32, Fate)>) -> Self {
        listing.shed_evidence();
        fates.sort_unstable_by_key(|&(index, _)| index);
        Self { listing, fates, by_edge: OnceLock::new() }
    }

    pub fn fate(&self, index: usize) -> Fate {
        let found = self.fates.binary_search_by_key(&index, |&(index, _)| index as usize);
        found.map_or(Fate::Edge, |at| self.fates[at].1)
    }
}

impl ListedEdge<'_> {
    /// What to call the passage: `East Frye Road (117)`, or whichever half the file gives.
    pub fn title(&self) -> Option<String> {
        match (self.name, self.id) {
            (Some(name), Some(id)) if name != id => Some(format!("{name} ({id})")),
            (name, id) => name.or(id).map(str::to_owned),
        }
    }
}
