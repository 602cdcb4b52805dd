//! The graphs that the rules speak of: minors of the reduced graph. None costs more than the
//! instance needs (lemma 3 of `docs/theory.md`).

use super::cost::step_cost;
use crate::graph::NONE;

/// All that joins a node to one neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bundle {
    pub to: u32,
    /// Whether a guard can leave by it, and so clean it.
    pub is_exit: bool,
}

/// Its nodes are numbered from 0.
#[derive(Clone, Debug)]
pub(crate) struct Multigraph {
    offsets: Vec<u32>,
    /// Each node's bundles, by rising neighbour.
    bundles: Vec<Bundle>,
}

impl Multigraph {
    /// Each row must be sorted, and each bundle listed at both of its ends.
    pub fn from_rows<R: IntoIterator<Item = Bundle>>(rows: impl IntoIterator<Item = R>) -> Self {
        let mut graph = Self::empty();
        for row in rows {
            graph.bundles.extend(row);
            graph.end_row();
        }
        graph
    }

    /// The graph on `count` nodes with these edges, which may repeat. None is an exit.
    pub(super) fn from_edges(count: usize, edges: &[[u32; 2]]) -> Self {
        let mut arcs: Vec<[u32; 2]> = edges.iter().flat_map(|&[u, v]| [[u, v], [v, u]]).collect();
        arcs.sort_unstable();
        arcs.dedup();
        let first_arc = |v| arcs.partition_point(|&[from, _]| from < v) as u32;
        Self {
            offsets: (0..=count as u32).map(first_arc).collect(),
            bundles: arcs.iter().map(|&[_, to]| Bundle { to, is_exit: false }).collect(),
        }
    }

    /// The minor whose nodes are disjoint connected `sets`. `set_of` gives each node's set, or
    /// `NONE`.
    pub fn minor(&self, sets: &[Vec<u32>], set_of: &[u32]) -> Self {
        Self::contracted(sets, set_of, |v| self.bundles(v).iter().copied())
    }

    /// The same, of any graph that can list a node's `bundles`. Two bundles between the same sets
    /// make one that is no exit.
    pub(super) fn contracted<B: IntoIterator<Item = Bundle>>(
        sets: &[Vec<u32>],
        set_of: &[u32],
        bundles: impl Fn(usize) -> B,
    ) -> Self {
        let mut minor = Self::empty();
        let mut row = Vec::new();
        for (own, set) in (0..).zip(sets) {
            row.clear();
            for bundle in set.iter().flat_map(|&v| bundles(v as usize)) {
                let to = set_of[bundle.to as usize];
                if to != NONE && to != own {
                    row.push(Bundle { to, ..bundle });
                }
            }
            row.sort_unstable();
            for parallel in row.chunk_by(|a, b| a.to == b.to) {
                let is_exit = parallel.len() == 1 && parallel[0].is_exit;
                minor.bundles.push(Bundle { to: parallel[0].to, is_exit });
            }
            minor.end_row();
        }
        minor
    }

    fn empty() -> Self {
        Self { offsets: vec![0], bundles: Vec::new() }
    }

    fn end_row(&mut self) {
        self.offsets.push(self.bundles.len() as u32);
    }

    pub fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    /// Nodes and ends of bundles together: the work of one pass.
    pub fn size(&self) -> usize {
        self.len() + self.bundles.len()
    }

    #[inline]
    pub fn bundles(&self, v: usize) -> &[Bundle] {
        &self.bundles[self.offsets[v] as usize..self.offsets[v + 1] as usize]
    }

    #[inline]
    pub fn neighbours(&self, v: usize) -> impl Iterator<Item = usize> + Clone {
        self.bundles(v).iter().map(|bundle| bundle.to as usize)
    }

    pub fn bundle(&self, from: usize, to: usize) -> Option<Bundle> {
        let row = self.bundles(from);
        let place = row.binary_search_by_key(&to, |bundle| bundle.to as usize).ok()?;
        Some(row[place])
    }

    /// Whether it has a node, and a path from that to every other.
    pub fn is_connected(&self) -> bool {
        let mut is_found = vec![false; self.len()];
        let mut pending = Vec::from_iter((0..self.len()).next());
        while let Some(v) = pending.pop() {
            if !is_found[v] {
                is_found[v] = true;
                pending.extend(self.neighbours(v));
            }
        }
        self.len() > 0 && !is_found.contains(&false)
    }

    /// The least that the first step of a layout can cost (lemma 4).
    pub fn cheapest_start(&self) -> u32 {
        let cost = |v| {
            let bundles = self.bundles(v);
            step_cost(bundles.len() as u32, bundles.iter().any(|bundle| bundle.is_exit))
        };
        (0..self.len()).map(cost).min().unwrap_or(0)
    }

    /// Whether sending each node `v` to `images[v]` is a permutation that keeps every bundle.
    pub fn is_symmetry(&self, images: &[usize]) -> bool {
        let mut sorted = images.to_vec();
        sorted.sort_unstable();
        if !sorted.into_iter().eq(0..self.len()) {
            return false;
        }
        (0..self.len()).all(|v| {
            self.bundles(v).iter().all(|bundle| {
                let image = self.bundle(images[v], images[bundle.to as usize]);
                image.is_some_and(|image| image.is_exit == bundle.is_exit)
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_symmetry_keeps_exits() {
        let bundle = |to, is_exit| Bundle { to, is_exit };
        let path = |is_exit| {
            let middle = vec![bundle(0, true), bundle(2, is_exit)];
            Multigraph::from_rows([vec![bundle(1, true)], middle, vec![bundle(1, is_exit)]])
        };
        assert!(path(true).is_symmetry(&[2, 1, 0]));
        assert!(!path(false).is_symmetry(&[2, 1, 0]));
        assert!(!path(true).is_symmetry(&[0, 1, 0]));
    }
}
