//! `sweep PATH`, with and without `each`.

use super::allocator::{Allocator, Recall};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::graph::{Edge, Vertex};
use crate::rules::Illegal;

/// A `sweep … each` in progress. Between its stops the walker is listed as a spare.
pub(crate) struct Walk {
    path: Vec<Vertex>,
    /// The text of each stop, or one span for all if the path is not spelled out.
    spans: Vec<Span>,
    /// Its edges, sorted, if it might come back to a vertex.
    own_edges: Vec<Edge>,
    /// The index of the stop at which the walker is.
    at: usize,
    /// While it stands guard: the neighbours still to do, last first.
    branches: Option<Vec<Vertex>>,
    dirty_at_start: usize,
}

impl Walk {
    pub fn held_bytes(&self) -> usize {
        let branches = self.branches.as_deref().map_or(0, size_of_val);
        let path = size_of_val(&self.path[..]) + size_of_val(&self.spans[..]);
        size_of::<Self>() + path + size_of_val(&self.own_edges[..]) + branches
    }

    /// The text from the stop at `first` to the one at `last`, or to the end of the path.
    fn span(&self, first: usize, last: usize) -> Span {
        let span_of = |stop: usize| self.spans[stop.min(self.spans.len() - 1)];
        span_of(first).to(span_of(last))
    }

    /// The text of the present stop and the next.
    fn hop_span(&self) -> Span {
        self.span(self.at, self.at + 1)
    }

    /// Whether the path itself takes this edge from the present stop.
    fn takes(&self, edge: Edge, neighbour: Vertex) -> bool {
        let comes_from = self.at > 0 && self.path[self.at - 1] == neighbour;
        let goes_to = self.path.get(self.at + 1) == Some(&neighbour);
        comes_from || goes_to || self.own_edges.binary_search(&edge).is_ok()
    }
}

impl Allocator<'_> {
    /// One agent walks the path, unless it is all clean.
    pub fn sweep(
        &mut self,
        path: &[Vertex],
        span_of: impl Fn(usize) -> Span,
    ) -> Result<(), Diagnostic> {
        if !self.check_path(path, &span_of)? {
            return Ok(());
        }
        self.setting.usage.mark_used(self.statement);
        let last = path.len() - 1;
        if self.has_entrances && !self.clean_area.is_reached(path[0]) {
            return Err(self.starts_beyond_reach(path, span_of(0).to(span_of(last))));
        }

        let starts_dirty = self.is_dirty_between(path[0], path[1]);
        if starts_dirty && self.site().guard_is_free_to_walk(path[0]) {
            // A guard on a dead end protects nothing, but it says where the search starts.
            self.setting.usage.mark_used(self.poster(path[0]));
        }
        self.find_walker(path[0], starts_dirty, Recall::All)?;
        for hop in 0..last {
            self.recall_spares(Recall::All)?;
            self.part = span_of(hop).to(span_of(hop + 1));
            if let Err(error) = self.slide(path[hop], path[hop + 1]) {
                return Err(self.propose_guards_along(error, path, hop));
            }
        }
        self.make_spare(path[last], span_of(last));
        Ok(())
    }

    /// Checks that the path follows edges, and tells whether any of them is dirty.
    fn check_path(
        &mut self,
        path: &[Vertex],
        span_of: impl Fn(usize) -> Span,
    ) -> Result<bool, Diagnostic> {
        self.mark_unused(self.statement, Code::IdleSweep);
        let mut any_dirty = false;
        for (hop, ends) in path.windows(2).enumerate() {
            let Some(edge) = self.graph.edge(ends[0], ends[1]) else {
                self.part = span_of(hop).to(span_of(hop + 1));
                return Err(self.illegal(Illegal::NoEdge(ends[0], ends[1])));
            };
            any_dirty |= self.board.is_dirty(edge);
        }
        Ok(any_dirty)
    }

    pub(super) fn is_dirty_between(&self, u: Vertex, v: Vertex) -> bool {
        self.site().is_dirty_between(u, v)
    }

    /// Starts a `sweep … each`. No step is made until `next_branch`.
    pub fn start_walk(
        &mut self,
        path: Vec<Vertex>,
        span_of: impl Fn(usize) -> Span,
    ) -> Result<Walk, Diagnostic> {
        self.check_path(&path, &span_of)?;
        let spans = match path.len() {
            0 => Vec::new(),
            stops if span_of(0) == span_of(stops - 1) => vec![span_of(0)],
            stops => (0..stops).map(span_of).collect(),
        };

        let mut own_edges = Vec::new();
        let turns_back = || path.windows(3).any(|stops| stops[0] == stops[2]);
        if !self.graph.is_tree() || turns_back() {
            own_edges.extend(path.windows(2).filter_map(|ends| self.graph.edge(ends[0], ends[1])));
            own_edges.sort_unstable();
        }
        let dirty_at_start = self.board.dirty_edges();
        Ok(Walk { path, spans, own_edges, at: 0, branches: None, dirty_at_start })
    }

    /// Walks on to the next dirty edge off the path, and stands guard at its near end.
    pub fn next_branch(&mut self, walk: &mut Walk) -> Result<Option<(Vertex, Vertex)>, Diagnostic> {
        while let Some(&here) = walk.path.get(walk.at) {
            let hop = walk.hop_span();
            if walk.branches.is_none() {
                walk.branches = self.stand_guard(walk)?;
            }
            // Once under way, the walk leaves alone the spares that its block has left on guard.
            let is_under_way = walk.at > 0 || walk.branches.is_some();
            let which = if is_under_way { Recall::Harmless } else { Recall::All };

            if let Some(branches) = &mut walk.branches {
                while let Some(neighbour) = branches.pop() {
                    if self.is_dirty_between(here, neighbour) {
                        return Ok(Some((here, neighbour)));
                    }
                }
                walk.branches = None;
                self.end_claim(here, hop);
            }

            walk.at += 1;
            if walk.at == walk.path.len() || self.is_all_clean() {
                break;
            }
            let next = walk.path[walk.at];
            self.find_walker(here, self.is_dirty_between(here, next), which)?;
            self.recall_spares(which)?;
            self.part = hop;
            self.slide(here, next)?;
            self.make_spare(next, walk.hop_span());
        }
        if self.board.dirty_edges() != walk.dirty_at_start {
            self.setting.usage.mark_used(self.statement);
        }
        Ok(None)
    }

    /// Makes the walker a guard if this stop has branches for it, and gives them, last first.
    fn stand_guard(&mut self, walk: &Walk) -> Result<Option<Vec<Vertex>>, Diagnostic> {
        let here = walk.path[walk.at];
        if self.is_guarded(here) || self.board.dirty_at(here) == 0 {
            return Ok(None);
        }
        let links = self.graph.links(here);
        self.spend(links.len())?;
        let mut branches = Vec::new();
        for link in links {
            if self.board.is_dirty(link.edge) && !walk.takes(link.edge, link.to) {
                branches.push(link.to);
            }
        }
        if branches.is_empty() {
            return Ok(None);
        }
        self.graph.names.sort(&mut branches);
        branches.reverse();

        self.find_walker(here, false, Recall::All)?;
        self.roles.add_block_claim(here);
        self.set_poster(here, walk.span(0, walk.path.len()));
        Ok(Some(branches))
    }
}
