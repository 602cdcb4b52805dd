//! A file's edges in its own order, with their ids and names, and what became of each.

use std::sync::OnceLock;

use foldhash::HashSet;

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
    has_own_ids: OnceLock<bool>,
}

/// An edge as the file lists it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ListedEdge<'g> {
    /// In the file's order.
    pub ends: [Vertex; 2],
    pub id: Option<&'g str>,
    pub noun: Option<&'static str>,
    pub name: Option<&'g str>,
    pub length: Option<f64>,
    pub place: Place,
    pub fate: Fate,
}

impl Register {
    pub fn new(mut listing: Listing, mut fates: Vec<(u32, Fate)>) -> Self {
        listing.shed_evidence();
        fates.sort_unstable_by_key(|&(index, _)| index);
        Self { listing, fates, by_edge: OnceLock::new(), has_own_ids: OnceLock::new() }
    }

    /// Whether an id names one passage, in one direction or both. Some programs write a multigraph's
    /// keys there, which are 0 for nearly all.
    pub fn has_own_ids(&self) -> bool {
        *self.has_own_ids.get_or_init(|| {
            let ids = || (0..self.listing.ends.len()).filter_map(|edge| self.listing.ids.get(edge));
            2 * ids().collect::<HashSet<_>>().len() >= ids().count()
        })
    }

    pub fn fate(&self, index: usize) -> Fate {
        let found = self.fates.binary_search_by_key(&index, |&(index, _)| index as usize);
        found.map_or(Fate::Edge, |at| self.fates[at].1)
    }
}
