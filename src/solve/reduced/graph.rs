//! A connected multigraph of junctions, in flat arrays.

use crate::graph::{NONE, id_type};
use crate::proof::Measure;

id_type! {
    /// A vertex of a reduced graph.
    Junction
}

impl Junction {
    /// The *super-source*, where a graph has one: see [`Reduced::has_source`].
    pub const SOURCE: Self = Self::new(0);
}

/// The chains from a junction to one neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bundle(u32);

impl Bundle {
    /// More chains than this cost no more, so the count fits in two bits.
    pub const MOST_CHAINS: u32 = 3;

    pub fn new(to: Junction, chains: u32) -> Self {
        Self(to.get() << 2 | chains.min(Self::MOST_CHAINS))
    }

    #[inline]
    pub fn to(self) -> Junction {
        Junction::new(self.0 >> 2)
    }

    #[inline]
    pub fn multiplicity(self) -> u32 {
        self.0 & 3
    }

    /// Whether it is an *exit*, by which a guard can leave. With two chains, a free agent takes one and
    /// the guard the other. A third would have to be cleaned while both ends are guarded.
    #[inline]
    pub fn is_exit(self) -> bool {
        self.multiplicity() < Self::MOST_CHAINS
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Reduced {
    offsets: Vec<u32>,
    /// Each junction's bundles, by rising neighbour.
    bundles: Vec<Bundle>,
    has_source: bool,
    measure: Measure,
}

impl Reduced {
    /// A graph with no junctions yet.
    pub(super) fn empty(measure: Measure, has_source: bool) -> Self {
        Self { offsets: vec![0], bundles: Vec::new(), has_source, measure }
    }

    /// The graph with these bundles at each junction. Each is listed at both of its ends.
    #[cfg(test)]
    pub fn from_rows(rows: impl IntoIterator<Item = Vec<Bundle>>) -> Self {
        let mut graph = Self::empty(Measure::Agents, false);
        for mut row in rows {
            graph.push_row(&mut row);
        }
        graph
    }

    /// Adds a junction, and empties the row. Bundles to one neighbour are merged.
    pub(super) fn push_row(&mut self, row: &mut Vec<Bundle>) {
        row.sort_unstable();
        for parallel in row.chunk_by(|a, b| a.to() == b.to()) {
            let chains = parallel.iter().map(|bundle| bundle.multiplicity()).sum();
            self.bundles.push(Bundle::new(parallel[0].to(), chains));
        }
        self.offsets.push(self.bundles.len() as u32);
        row.clear();
    }

    /// The subgraph on `members`, numbered by their places in that list. `places` is all `NONE`, before
    /// and after, so that the time depends on the members alone.
    pub fn induced(&self, members: &[Junction], places: &mut [Junction]) -> Self {
        for (place, &member) in members.iter().enumerate() {
            places[member] = Junction::at(place);
        }
        let mut subgraph = Self::empty(self.measure, false);
        let mut row = Vec::new();
        for &member in members {
            for bundle in self.bundles(member) {
                if places[bundle.to()] != Junction::NONE {
                    row.push(Bundle::new(places[bundle.to()], bundle.multiplicity()));
                }
            }
            subgraph.push_row(&mut row);
        }
        for &member in members {
            places[member] = Junction::NONE;
        }
        subgraph
    }

    /// The graph in which each group, connected and numbered from 0, has become one junction.
    pub fn contracted(&self, groups: &[Vec<Junction>], group_of: &[Junction]) -> Self {
        let mut coarse = Self::empty(self.measure, false);
        let mut row = Vec::new();
        for members in groups {
            for &member in members {
                let across = self.neighbours(member).map(|near| group_of[near]);
                let outward = across.filter(|&group| group != group_of[member]);
                row.extend(outward.map(|group| Bundle::new(group, Bundle::MOST_CHAINS)));
            }
            coarse.push_row(&mut row);
        }
        coarse
    }

    /// Whether [`Junction::SOURCE`] stands for an opening. It comes first in every layout, and its
    /// neighbours are the guards that the opening left.
    pub fn has_source(&self) -> bool {
        self.has_source
    }

    pub fn measure(&self) -> Measure {
        self.measure
    }

    pub fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    /// Junctions and ends of bundles together: the work of one pass.
    pub fn size(&self) -> usize {
        self.len() + self.bundles.len()
    }

    /// How many bundles must go to leave a tree.
    pub fn cycle_rank(&self) -> usize {
        self.bundles.len() / 2 + 1 - self.len()
    }

    pub fn junctions(&self) -> impl DoubleEndedIterator<Item = Junction> + Clone + use<> {
        Junction::all(self.len())
    }

    #[inline]
    pub fn bundles(&self, v: Junction) -> &[Bundle] {
        &self.bundles[self.offsets[v] as usize..self.offsets[v.index() + 1] as usize]
    }

    /// The number of neighbours.
    #[inline]
    pub fn degree(&self, v: Junction) -> usize {
        self.bundles(v).len()
    }

    #[inline]
    pub fn neighbours(&self, v: Junction) -> impl Iterator<Item = Junction> + Clone {
        self.bundles(v).iter().map(|bundle| bundle.to())
    }

    /// The junction itself, and then its neighbours.
    #[inline]
    pub fn neighbourhood(&self, v: Junction) -> impl Iterator<Item = Junction> + Clone {
        std::iter::once(v).chain(self.neighbours(v))
    }

    /// The junctions by their distance from `start`, and each one's distance.
    pub fn breadth_first(&self, start: Junction) -> (Vec<Junction>, Vec<u32>) {
        self.breadth_first_from(&[start])
    }

    /// The same, by distance from the nearest of several distinct starts.
    pub fn breadth_first_from(&self, starts: &[Junction]) -> (Vec<Junction>, Vec<u32>) {
        let mut queue = Vec::with_capacity(self.len());
        let mut distance = vec![NONE; self.len()];
        for &start in starts {
            queue.push(start);
            distance[start] = 0;
        }
        let mut next = 0;
        while let Some(&v) = queue.get(next) {
            for neighbour in self.neighbours(v) {
                if distance[neighbour] == NONE {
                    distance[neighbour] = distance[v] + 1;
                    queue.push(neighbour);
                }
            }
            next += 1;
        }
        (queue, distance)
    }
}
