//! `sweep around`: cleans every dirty edge at a vertex, the *centre*.
//!
//! Each edge is an errand that frees an agent, borrows one for a moment, or keeps one. Done in that
//! order, the number of busy agents first falls and then rises, so no other order has a lower peak.
//! The centre's own guard walks the last edge.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::allocator::{Allocator, Recall};
use crate::diagnostic::{Diagnostic, Span};
use crate::graph::Vertex;

/// What cleaning the edge to a neighbour does to the number of busy agents.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Errand {
    /// The neighbour's guard walks in by its last dirty edge.
    FreesAGuard,
    /// A walker is needed only for this edge, and may start at either end.
    Passing,
    /// A walker is needed only for this edge, and must start at the centre.
    PassingOutward,
    /// The walker stays, as the neighbour's guard.
    PostsAGuard,
}

impl Allocator<'_> {
    pub fn sweep_around(
        &mut self,
        centres: &[Vertex],
        span_of: impl Fn(usize) -> Span,
    ) -> Result<(), Diagnostic> {
        self.with_spares_held(|allocator| {
            if allocator.has_entrances {
                return allocator.clear_centres_outward(centres, span_of);
            }
            for (index, &centre) in centres.iter().enumerate() {
                allocator.part = span_of(index);
                allocator.clear_centre(centre)?;
            }
            Ok(())
        })
    }

    /// Takes the centres in order, but one that is beyond reach waits until the clean ground is near.
    fn clear_centres_outward(
        &mut self,
        centres: &[Vertex],
        span_of: impl Fn(usize) -> Span,
    ) -> Result<(), Diagnostic> {
        let mut waiting: HashMap<Vertex, usize> = HashMap::new();
        let mut due = BinaryHeap::new();
        for next in 0..centres.len() {
            due.push(Reverse(next));
            while let Some(Reverse(index)) = due.pop() {
                let centre = centres[index];
                self.part = span_of(index);
                if self.board.dirty_at(centre) == 0 {
                    continue;
                }
                if !self.is_within_reach(centre)? {
                    waiting.entry(centre).or_insert(index);
                    continue;
                }
                if !waiting.is_empty() {
                    for v in self.coming_within_reach(centre)? {
                        due.extend(waiting.remove(&v).map(Reverse));
                    }
                }
                self.clear_centre(centre)?;
            }
        }
        match waiting.into_values().min() {
            Some(index) => {
                self.part = span_of(index);
                Err(self.beyond_reach(centres[index]))
            }
            None => Ok(()),
        }
    }

    /// Whether an agent can walk to the centre, or to one of its neighbours.
    fn is_within_reach(&self, centre: Vertex) -> Result<bool, Diagnostic> {
        if self.clean_area.is_reached(centre) {
            return Ok(true);
        }
        let links = self.graph.links(centre);
        self.spend(links.len())?;
        Ok(links.iter().any(|link| self.clean_area.is_reached(link.to)))
    }

    /// The vertices that agents can walk to once the centre is clear. Some can be reached already.
    fn coming_within_reach(&self, centre: Vertex) -> Result<Vec<Vertex>, Diagnostic> {
        let mut vertices = Vec::new();
        for link in self.graph.links(centre) {
            if !self.clean_area.is_reached(link.to) {
                vertices.push(link.to);
                vertices.extend(self.graph.links(link.to).iter().map(|beyond| beyond.to));
            }
        }
        self.spend(vertices.len())?;
        Ok(vertices)
    }

    fn clear_centre(&mut self, centre: Vertex) -> Result<(), Diagnostic> {
        if self.board.dirty_at(centre) == 0 {
            return Ok(());
        }
        self.spend(self.graph.links(centre).len())?;
        let neighbours = self.board.dirty_neighbours(centre).into_iter();
        let mut errands: Vec<(Errand, Vertex)> = neighbours.map(|w| (self.errand(w), w)).collect();
        errands.sort_by_key(|&(errand, _)| errand);

        if self.has_entrances && !self.clean_area.is_reached(centre) {
            let Some(first) = errands.iter().position(|&(_, w)| self.clean_area.is_reached(w))
            else {
                return Err(self.beyond_reach(centre));
            };
            let (_, neighbour) = errands.remove(first);
            self.guard_and_cross(neighbour, centre)?;
        }
        for (errand, neighbour) in errands {
            match errand {
                Errand::FreesAGuard => self.cross(neighbour, centre)?,
                Errand::Passing if !self.has_walker(centre) => self.pass(neighbour, centre)?,
                _ => self.guard_and_cross(centre, neighbour)?,
            }
        }
        Ok(())
    }

    fn errand(&self, neighbour: Vertex) -> Errand {
        if self.site().guard_is_free_to_walk(neighbour) {
            Errand::FreesAGuard
        } else if self.board.dirty_at(neighbour) > 1 && !self.is_guarded(neighbour) {
            Errand::PostsAGuard
        } else if self.has_entrances && !self.clean_area.is_reached(neighbour) {
            Errand::PassingOutward
        } else {
            Errand::Passing
        }
    }

    /// Whether an agent on the centre can leave by one of its dirty edges.
    fn has_walker(&self, centre: Vertex) -> bool {
        let has_spare = self.roles.spares(centre) > 0;
        if self.board.dirty_at(centre) == 1 {
            has_spare || self.roles.guard_may_walk(centre)
        } else {
            has_spare && self.is_guarded(centre)
        }
    }

    /// Cleans an edge that may be walked either way. Going in, the walker can stay as the centre's
    /// guard. If that is not needed and walkers come on foot, it starts at the nearer end.
    fn pass(&mut self, neighbour: Vertex, centre: Vertex) -> Result<(), Diagnostic> {
        if self.has_entrances && self.is_guarded(centre) {
            let start = self.fetch(&[neighbour, centre])?;
            self.make_spare(start, self.part);
            if start == centre {
                return self.cross(centre, neighbour);
            }
        }
        self.cross(neighbour, centre)
    }

    /// Crosses an edge, after posting a guard on `from` if it would be left open.
    fn guard_and_cross(&mut self, from: Vertex, to: Vertex) -> Result<(), Diagnostic> {
        if self.board.dirty_at(from) > 1 && !self.is_guarded(from) {
            self.find_walker(from, false, Recall::All)?;
            self.post_or_dismiss_walker(from);
        }
        self.cross(from, to)
    }

    fn cross(&mut self, from: Vertex, to: Vertex) -> Result<(), Diagnostic> {
        self.find_walker(from, true, Recall::All)?;
        self.recall_spares(Recall::All)?;
        self.slide(from, to)?;
        self.post_or_dismiss_walker(to);
        if self.board.dirty_at(from) > 0 && self.roles.has_guard(from) {
            self.roles.add_blockless_claim(from);
        }
        Ok(())
    }

    /// The walker on `v` becomes its blockless guard, or a spare if none is needed.
    fn post_or_dismiss_walker(&mut self, v: Vertex) {
        let has_dirt = self.board.dirty_at(v) > 0;
        let has_guard = self.roles.has_guard(v);
        // An agent that the plan has landed here holds back the dirt already.
        let has_raw_agent = self.roles.raw(v) > 0;
        if has_dirt && !has_guard && !has_raw_agent {
            self.set_poster(v, self.statement);
        } else {
            self.make_spare(v, self.part);
        }
        if has_dirt && (has_guard || !has_raw_agent) {
            self.roles.add_blockless_claim(v);
        }
    }
}
