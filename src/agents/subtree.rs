//! `sweep subtree`, and the avenue of a region.
//!
//! An *avenue* is a path through a region such that every branch off it needs fewer agents than the
//! region. One agent walks it, and waits at each junction while the others clear the branches there in
//! the same way. So the region takes no more agents than it needs, and as each level of the recursion
//! has one agent fewer, it is shallow.
//!
//! Where agents may land, the labels of `solve::tree` find the avenue. With entrances it starts at a
//! *door*, a vertex of the region that can be walked to, and always goes on into the neediest child.

use std::collections::HashSet;

use super::allocator::{Allocator, Recall};
use super::survey::{Cycle, Region, Seed, Site, Survey};
use crate::diagnostic::{Diagnostic, Span};
use crate::graph::Vertex;
use crate::solve::tree::{Node, Tree};

/// The root of a copied region.
const ROOT: Node = 0;

impl Allocator<'_> {
    pub fn sweep_subtree(
        &mut self,
        regions: &[Region],
        span_of: impl Fn(usize) -> Span,
    ) -> Result<(), Diagnostic> {
        self.with_spares_held(|allocator| {
            for (index, &region) in regions.iter().enumerate() {
                allocator.part = span_of(index);
                allocator.clear(region)?;
            }
            Ok(())
        })
    }

    /// An avenue of the region. If several touch a guarded vertex, the hardest region is taken.
    pub fn avenue(&mut self, region: Region) -> Result<Vec<Vertex>, Diagnostic> {
        let (Region::OfVertex(named) | Region::OfEdge(named, _)) = region;
        let Some(seed) = self.greatest_region(region, Self::prepare)? else {
            return Ok(vec![named]);
        };
        self.prepare(seed)?;
        let Survey { tree, outward, .. } = &self.survey;
        let mut nodes = Vec::new();
        if self.has_entrances {
            nodes.extend(std::iter::successors(Some(ROOT), |&node| outward.last_child(node)));
        } else {
            tree.avenue(Tree::WHOLE, &mut nodes);
        }
        Ok(nodes.into_iter().map(|node| tree.vertex(node)).collect())
    }

    /// The region that is named. If several touch a guarded vertex, the one of greatest measure.
    pub(super) fn greatest_region<Measure: Ord + Copy>(
        &mut self,
        region: Region,
        measure: impl Fn(&mut Self, Seed) -> Result<Measure, Diagnostic>,
    ) -> Result<Option<Seed>, Diagnostic> {
        match region {
            Region::OfVertex(v) if self.is_guarded(v) => Ok(self.regions_at(v, measure)?.pop()),
            _ => Ok(self.site().seed(region)),
        }
    }

    /// The regions that touch a guarded vertex, by rising measure. `measure` must copy its region.
    fn regions_at<Measure: Ord + Copy>(
        &mut self,
        v: Vertex,
        measure: impl Fn(&mut Self, Seed) -> Result<Measure, Diagnostic>,
    ) -> Result<Vec<Seed>, Diagnostic> {
        self.spend(self.graph.links(v).len())?;
        let neighbours = self.board.dirty_neighbours(v);
        if let [only] = neighbours[..] {
            return Ok(vec![Seed { from: v, to: only }]);
        }
        let mut regions = Vec::new();
        // A region with a ring through `v` holds several of its neighbours.
        let mut covered = HashSet::new();
        for neighbour in neighbours {
            if covered.contains(&neighbour) {
                continue;
            }
            let seed = Seed { from: v, to: neighbour };
            regions.push((measure(self, seed)?, seed));
            if !self.graph.is_tree() {
                covered.extend(neighbours_in(&self.survey.tree, v));
            }
        }
        regions.sort_by_key(|&(measure, _)| measure);
        Ok(regions.into_iter().map(|(_, seed)| seed).collect())
    }

    /// Runs one of the survey's ways of copying, and pays for it.
    pub(super) fn run_survey<T>(
        &mut self,
        copy: impl FnOnce(&mut Survey, Site<'_>) -> Result<T, Cycle>,
    ) -> Result<(), Diagnostic> {
        let site = Site { board: &self.board, roles: &self.roles };
        if let Err(Cycle(cycle)) = copy(&mut self.survey, site) {
            return Err(self.not_a_tree(&cycle));
        }
        let work = std::mem::take(&mut self.survey.unpaid_work);
        self.spend(work)
    }

    /// Makes the survey ready to give the region's avenues. Gives how hard the region is: the agents
    /// that it needs and then, where they come on foot, its depth.
    fn prepare(&mut self, seed: Seed) -> Result<(u32, u32), Diagnostic> {
        if self.has_entrances {
            self.copy_from_best_door(seed)?;
            return Ok((self.survey.outward.need(ROOT), self.survey.outward.height(ROOT)));
        }
        self.run_survey(|survey, site| survey.copy_from_a_leaf(site, seed))?;
        self.survey.tree.label();
        Ok((self.survey.tree.search_number(), 0))
    }

    /// Copies and measures the region from the door at which it takes the fewest further agents.
    fn copy_from_best_door(&mut self, seed: Seed) -> Result<(), Diagnostic> {
        self.run_survey(|survey, site| survey.copy(site, seed))?;
        let Survey { tree, outward, .. } = &mut self.survey;
        let mut doors: Vec<Node> = (0..tree.len() as Node).collect();
        doors.retain(|&node| self.clean_area.is_reached(tree.vertex(node)));
        if doors.len() > 1 {
            outward.measure(tree);
            let needs = outward.needs_from_each_node(tree);
            let site = Site { board: &self.board, roles: &self.roles };
            doors.sort_by_key(|&door| {
                needs[door as usize] - u8::from(site.guard_is_free_to_walk(tree.vertex(door)))
            });
        }
        let Some(&door) = doors.first() else {
            return Err(self.beyond_reach(seed.to));
        };
        if door != ROOT {
            let seed = Seed { from: tree.vertex(door), to: tree.vertex(tree.parent(door)) };
            self.run_survey(|survey, site| survey.copy(site, seed))?;
        }
        self.survey.outward.measure(&self.survey.tree);
        Ok(())
    }

    fn clear(&mut self, region: Region) -> Result<(), Diagnostic> {
        if let Region::OfVertex(v) = region
            && self.is_guarded(v)
        {
            // The hardest region goes last, because by then the guard may be free to help with it.
            for seed in self.regions_at(v, Self::prepare)? {
                self.clear_region(seed)?;
            }
        } else if let Some(seed) = self.site().seed(region) {
            self.clear_region(seed)?;
        }
        Ok(())
    }

    fn clear_region(&mut self, seed: Seed) -> Result<(), Diagnostic> {
        self.prepare(seed)?;
        if self.has_entrances {
            self.find_walker(self.survey.tree.vertex(ROOT), true, Recall::All)?;
            self.clear_outward(ROOT)
        } else {
            self.clear_branch(Tree::WHOLE)
        }
    }

    /// Walks the avenue of the branch under `top`, from leaf to leaf.
    fn clear_branch(&mut self, top: Node) -> Result<(), Diagnostic> {
        let start = self.survey.avenues.len();
        self.survey.tree.avenue(top, &mut self.survey.avenues);
        let end = self.survey.avenues.len();

        let mut here = self.survey.tree.vertex(self.survey.avenues[start]);
        self.find_walker(here, true, Recall::All)?;
        for place in start + 1..end {
            let next = self.survey.tree.vertex(self.survey.avenues[place]);
            self.recall_spares(Recall::All)?;
            self.slide(here, next)?;
            here = next;
            if place + 1 < end && self.board.dirty_at(here) > 1 {
                self.clear_sides(top, place)?;
            }
        }
        self.make_spare(here, self.part);
        self.survey.avenues.truncate(start);
        Ok(())
    }

    /// Clears the branches off the avenue of `top` at `place`, where its walker waits.
    #[inline]
    fn clear_sides(&mut self, top: Node, place: usize) -> Result<(), Diagnostic> {
        let Survey { tree, avenues, sides, .. } = &mut self.survey;
        let first = sides.len();
        let stretch = [avenues[place - 1], avenues[place], avenues[place + 1]];
        tree.sides(top, stretch, |v| self.graph.names.rank(v), sides);
        for side in first..self.survey.sides.len() {
            self.clear_branch(self.survey.sides[side].top)?;
        }
        self.survey.sides.truncate(first);
        Ok(())
    }

    /// The walker stands on `node`. Clears all below it, and leaves the walker spare on a leaf.
    fn clear_outward(&mut self, mut node: Node) -> Result<(), Diagnostic> {
        let mut here = self.survey.tree.vertex(node);
        while let Some(last) = self.survey.outward.last_child(node) {
            let Survey { tree, outward, avenues: sides, .. } = &mut self.survey;
            let first = sides.len();
            sides.extend(outward.children(node).filter(|&child| child != last));
            // Deep branches go last, so that an agent seldom has to walk back out of one.
            sides[first..].sort_unstable_by_key(|&side| {
                (outward.height(side), self.graph.names.rank(tree.vertex(side)))
            });
            for place in first..self.survey.avenues.len() {
                let side = self.survey.avenues[place];
                self.find_walker(here, false, Recall::All)?;
                self.slide(here, self.survey.tree.vertex(side))?;
                self.clear_outward(side)?;
            }
            self.survey.avenues.truncate(first);

            let next = self.survey.tree.vertex(last);
            self.slide(here, next)?;
            node = last;
            here = next;
        }
        self.make_spare(here, self.part);
        Ok(())
    }
}

/// The vertices that are next to `v` in the tree.
fn neighbours_in(tree: &Tree, v: Vertex) -> Vec<Vertex> {
    let mut neighbours = Vec::new();
    for node in 1..tree.len() as Node {
        let below = tree.vertex(node);
        let above = tree.vertex(tree.parent(node));
        if below == v {
            neighbours.push(above);
        } else if above == v {
            neighbours.push(below);
        }
    }
    neighbours
}
