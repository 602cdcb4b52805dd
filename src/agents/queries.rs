//! What a plan may ask about the position. Each answer costs about as much as it is long.

use std::collections::HashSet;

use super::allocator::Allocator;
use super::roles::scramble;
use super::survey::{Region, Seed, Survey};
use crate::diagnostic::Diagnostic;
use crate::graph::Vertex;
use crate::solve::tree::Node;

/// The fuel for one look-up in a hash set, which is slower than other work.
const HASHING: usize = 2;

impl Allocator<'_> {
    /// Whether an agent stands on `v`. A spare that holds back no dirt is as good as gone, so that
    /// no plan depends on when it is recalled.
    pub fn guarded(&self, v: Vertex) -> bool {
        self.is_guarded(v) || self.board.is_frontier(v)
    }

    /// A hash that is equal at two moments if no edge has changed, and the blockless guards and the
    /// author's agents stand where they stood.
    pub fn changes(&self) -> u64 {
        // Without a leak, the dirty edges can change only by becoming fewer.
        let edges = u64::from(self.leaks) << 32 | self.board.dirty_edges() as u64;
        scramble(!edges).wrapping_add(self.roles.fingerprint())
    }

    /// The vertices with both clean and dirty edges, in vertex order. Each of them has an agent, or
    /// the dirt would have spread, so only the occupied vertices are looked at.
    pub fn frontier(&mut self) -> Result<Vec<Vertex>, Diagnostic> {
        let new_steps = &self.steps[self.occupied_as_of..];
        self.occupied.extend(new_steps.iter().filter_map(|step| step.reaches()));
        self.occupied_as_of = self.steps.len();
        self.occupied.retain(|&v| self.board.agents_on(v) > 0);
        // A stable sort is quick on a list that is mostly in order.
        self.occupied.sort_by_key(|&v| self.graph.names.rank(v));
        self.occupied.dedup();
        self.spend(self.occupied.len())?;
        Ok(self.occupied.iter().copied().filter(|&v| self.board.is_frontier(v)).collect())
    }

    /// The ends of the region's edges, in vertex order. It may have cycles. For a guarded vertex,
    /// these are of all the regions that touch it.
    pub fn region(&mut self, region: Region) -> Result<Vec<Vertex>, Diagnostic> {
        let Some(seed) = self.site().seed(region) else { return Ok(Vec::new()) };
        let mut vertices = vec![seed.from, seed.to];
        let mut seen = HashSet::with_hasher(foldhash::fast::RandomState::default());
        seen.extend([seed.from, seed.to]);

        let mut next = 0;
        while let Some(&v) = vertices.get(next) {
            next += 1;
            let is_named = matches!(region, Region::OfVertex(named) if named == v);
            if self.is_guarded(v) && !is_named {
                continue;
            }
            let links = self.graph.links(v);
            self.spend(HASHING * links.len())?;
            for link in links {
                if self.board.is_dirty(link.edge) && seen.insert(link.to) {
                    vertices.push(link.to);
                }
            }
        }
        self.graph.names.sort(&mut vertices);
        Ok(vertices)
    }

    /// A vertex of a tree region that leaves the smallest largest branch. Of the regions that touch
    /// a guarded vertex, it is the largest's.
    pub fn centroid(&mut self, region: Region) -> Result<Vertex, Diagnostic> {
        let (Region::OfVertex(named) | Region::OfEdge(named, _)) = region;
        let Some(seed) = self.greatest_region(region, Self::copy_and_count)? else {
            return Ok(named);
        };
        let nodes = self.copy_and_count(seed)?;
        self.survey.outward.measure(&self.survey.tree);

        // Go down while a child holds more than half. The tree then has one centroid, or two if a
        // child holds exactly half.
        let Survey { tree, outward, .. } = &self.survey;
        let largest_child = |node| outward.children(node).max_by_key(|&child| outward.size(child));
        let mut centroid: Node = 0;
        let mut other = None;
        while let Some(child) = largest_child(centroid) {
            if 2 * outward.size(child) <= nodes {
                other = (2 * outward.size(child) == nodes).then_some(child);
                break;
            }
            centroid = child;
        }
        let first = tree.vertex(centroid);
        let second = other.map_or(first, |node| tree.vertex(node));
        let preference = |&v: &Vertex| (self.is_guarded(v), self.graph.names.rank(v));
        Ok(std::cmp::min_by_key(first, second, preference))
    }

    fn copy_and_count(&mut self, seed: Seed) -> Result<u32, Diagnostic> {
        self.run_survey(|survey, site| survey.copy(site, seed))?;
        Ok(self.survey.tree.len() as u32)
    }
}
