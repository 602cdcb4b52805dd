//! Finds a graph's edges in its register, and the other way round.

use super::adjacency::Graph;
use super::facts::stored;
use super::ids::{Edge, Vertex};
use super::listing::lower_first;
use super::names::canonical_number;
use super::register::{Fate, ListedEdge, Register};

impl Graph {
    fn register(&self) -> Option<&Register> {
        self.geography.as_ref()?.register.as_deref()
    }

    /// The file's edges in its order. There are none unless the file gives ids or names to edges,
    /// or the reader was asked for their places.
    pub fn listed_edges(&self) -> impl Iterator<Item = ListedEdge<'_>> {
        let count = self.register().map_or(0, |register| register.listing.ends.len());
        (0..count).filter_map(|index| self.listed_edge(index))
    }

    pub fn listed_edge(&self, index: usize) -> Option<ListedEdge<'_>> {
        let register = self.register()?;
        let listing = &register.listing;
        Some(ListedEdge {
            ends: listing.ends.get(index)?.map(|rank| self.names.at_rank(rank)),
            id: listing.ids.get(index),
            noun: listing.noun(index),
            name: listing.names.get(index),
            length: stored(&listing.lengths, index),
            place: listing.places.get(index).copied().unwrap_or_default(),
            fate: register.fate(index),
        })
    }

    /// How the file lists the passage that this edge is, or is a piece of.
    pub fn as_listed(&self, edge: Edge) -> Option<ListedEdge<'_>> {
        let by_edge = self.register()?.by_edge.get_or_init(|| {
            let mut by_edge = vec![0; self.edge_count()];
            for (index, listed) in (0..).zip(self.listed_edges()) {
                for pair in self.stops_of(&listed).windows(2) {
                    let piece = self.edge(pair[0], pair[1]).expect("the graph was made of these");
                    by_edge[piece] = index;
                }
            }
            by_edge
        });
        self.listed_edge(by_edge[edge] as usize)
    }

    /// The same for a few edges, with no index of them all.
    pub fn few_as_listed(&self, edges: &[Edge]) -> Vec<Option<ListedEdge<'_>>> {
        let mut found = vec![None; edges.len()];
        let Some(register) = self.register() else { return found };
        let passage = |edge: Edge| self.kept_repeat(edge).unwrap_or(self.ends()[edge]);
        let ranks = |edge: &Edge| lower_first(passage(*edge).map(|v| self.names.rank(v)));
        let wanted: Vec<[u32; 2]> = edges.iter().map(ranks).collect();
        for (index, &ends) in register.listing.ends.iter().enumerate() {
            if !wanted.contains(&lower_first(ends)) {
                continue;
            }
            let listed = self.listed_edge(index);
            for pair in listed.map(|listed| self.stops_of(&listed)).unwrap_or_default().windows(2) {
                let piece = self.edge(pair[0], pair[1]);
                if let Some(at) = edges.iter().position(|&edge| Some(edge) == piece) {
                    found[at] = listed;
                }
            }
        }
        found
    }

    /// What the file calls the passage that this edge is, or is a piece of: `door D7`, `pipe 117`,
    /// `East Frye Road` or `East Frye Road (117)`.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn title(&self, edge: Edge) -> Option<String> {
        let listed = self.as_listed(edge)?;
        let id = listed.id.filter(|_| self.register().is_some_and(Register::has_own_ids));
        let id = match (listed.name, id) {
            (Some(name), Some(id)) if name != id => {
                return Some(format!("{} ({id})", unlisted(name)));
            }
            (Some(name), _) => return Some(unlisted(name)),
            (None, id) => id?,
        };
        Some(match listed.noun {
            Some(noun) if !id.to_lowercase().contains(noun) => format!("{noun} {id}"),
            None if canonical_number(id).is_some() => format!("passage {id}"),
            _ => id.to_owned(),
        })
    }

    /// The path that a listed edge became, through any waypoints. It is empty if there is none.
    pub fn stops_of(&self, listed: &ListedEdge<'_>) -> Vec<Vertex> {
        match (listed.fate, &self.geography) {
            (Fate::Edge, _) => listed.ends.to_vec(),
            (Fate::Kept(place), Some(geography)) => {
                let waypoints = &geography.kept[place as usize].waypoints;
                [&listed.ends[..1], waypoints, &listed.ends[1..]].concat()
            }
            _ => Vec::new(),
        }
    }
}

/// OSMnx gives a passage that runs along several streets all their names, as a list of Python's.
/// That becomes `Elgin Street / Anvil Drive`.
fn unlisted(name: &str) -> String {
    let mut names = Vec::new();
    let mut rest = name.strip_prefix('[').unwrap_or_default();
    while let Some(quote) = rest.chars().next().filter(|first| ['\'', '"'].contains(first))
        && let Some((item, after)) = rest[1..].split_once(quote)
    {
        names.push(item);
        if after == "]" {
            return names.join(" / ");
        }
        rest = after.strip_prefix(',').unwrap_or_default().trim_start();
    }
    name.to_owned()
}
