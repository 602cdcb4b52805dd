//! `guard`, `release` and `resume`, and spares that count as guards for one statement.

use super::allocator::{Allocator, Recall, Spare};
use super::roster::{Post, Resumption};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::graph::Vertex;

impl Allocator<'_> {
    /// Posts guards, and tells whether it did: once all is clean there is nothing to guard. If it did
    /// so for a block, call `end_claim` for each vertex at the block's end.
    pub fn guard(
        &mut self,
        vertices: &[Vertex],
        for_a_block: bool,
        span_of: impl Fn(usize) -> Span,
    ) -> Result<bool, Diagnostic> {
        // Spares are taken first, so that no landing recalls one that is about to be needed.
        let mut unmanned = Vec::new();
        for (index, &v) in vertices.iter().enumerate() {
            let span = span_of(index);
            self.mark_unused(span, Code::IdleGuard);
            let has_dirt = self.board.dirty_at(v) > 0;
            if self.is_all_clean() || !(for_a_block || has_dirt) {
                continue;
            }

            let shares_a_guard = self.roles.has_guard(v);
            let watches_a_door = for_a_block && self.board.rules().is_entrance(v);
            if self.board.is_frontier(v) || (shares_a_guard && has_dirt) || watches_a_door {
                self.setting.usage.mark_used(span);
            }
            if !shares_a_guard {
                self.set_poster(v, span);
                if !self.take_spare(v) {
                    unmanned.push((v, span));
                }
            }
            if for_a_block {
                self.roles.add_block_claim(v);
                self.open_post(v);
            } else {
                self.roles.add_blockless_claim(v);
            }
        }
        for (v, span) in unmanned {
            self.part = span;
            self.bring_agent(v, Recall::All)?;
        }

        if self.setting.usage.is_watching() {
            let busy = self.board.agents() - self.roles.spare_count();
            self.setting.usage.record_agents(self.statement, busy);
        }
        Ok(!self.is_all_clean())
    }

    /// Ends a block's claim on `v`. `close` is the block's closing brace.
    pub fn end_claim(&mut self, v: Vertex, close: Span) {
        self.roles.end_block_claim(v);
        self.dismiss_if_unclaimed(v, close);
        self.close_post(v);
    }

    fn open_post(&mut self, v: Vertex) {
        if self.has_entrances {
            let (blocks, _) = self.open_posts.entry(v).or_insert((0, self.steps.len()));
            *blocks += 1;
        }
    }

    fn close_post(&mut self, vertex: Vertex) {
        let Some((blocks, first_step)) = self.open_posts.get_mut(&vertex) else { return };
        *blocks -= 1;
        if *blocks > 0 {
            return;
        }
        let steps = *first_step..self.steps.len();
        self.open_posts.remove(&vertex);
        if !steps.is_empty() {
            self.roster.posts.push(Post { vertex, steps });
        }
    }

    /// Notes that all steps so far are done, and where each agent stands now.
    pub fn resume(&mut self, stands: Vec<(String, Vertex)>) -> Result<(), Diagnostic> {
        let refuse = |code, message: String| {
            Err(Diagnostic::error(code, message).label(self.setting.sources, self.statement, ""))
        };
        if !self.has_entrances {
            return refuse(Code::Entrance, "`resume` is for a plan with an entrance".to_owned());
        }
        let mut is_manned = vec![false; self.graph.vertex_count()];
        for (name, v) in &stands {
            is_manned[*v] = true;
            if !self.clean_area.is_reached(*v) {
                let place = self.graph.names.show(*v);
                let message =
                    format!("{name} cannot stand at {place}, as no clean way leads there");
                return refuse(Code::Unreachable, message);
            }
        }
        let is_open = |&v: &Vertex| self.board.is_frontier(v) && !is_manned[v];
        if let Some(v) = self.graph.names.in_order().find(is_open) {
            let place = self.graph.names.show(v);
            let message = format!("nobody stands at {place}, between clean and dirty edges");
            return refuse(Code::Leak, message);
        }
        self.roster.resumption = Some(Resumption { steps_done: self.steps.len(), stands });
        Ok(())
    }

    pub fn release(&mut self, vertices: &[Vertex], span_of: impl Fn(usize) -> Span) {
        for (index, &v) in vertices.iter().enumerate() {
            if self.roles.end_blockless_claim(v) {
                self.dismiss_if_unclaimed(v, span_of(index));
            }
        }
    }

    /// Runs `sweep subtree` or `sweep around`, through which a spare between clean and dirty edges
    /// counts as a guard.
    pub(super) fn with_spares_held(
        &mut self,
        sweep: impl FnOnce(&mut Self) -> Result<(), Diagnostic>,
    ) -> Result<(), Diagnostic> {
        self.mark_unused(self.statement, Code::IdleSweep);
        let steps_before = self.steps.len();
        let held = self.hold_spares()?;

        sweep(self).map_err(|error| error.or_label(self.setting.sources, self.part))?;

        self.forget_taken_spares();
        for Spare { vertex, job } in held {
            if self.roles.end_hold(vertex) {
                self.dismiss_if_unclaimed(vertex, job);
            }
        }
        if self.steps.len() > steps_before {
            self.setting.usage.mark_used(self.statement);
        }
        Ok(())
    }

    fn hold_spares(&mut self) -> Result<Vec<Spare>, Diagnostic> {
        self.spend(self.spares.len())?;
        let mut held = Vec::new();
        for index in 0..self.spares.len() {
            let spare = self.spares[index];
            let v = spare.vertex;
            if self.roles.spares(v) > 0 && !self.is_guarded(v) && self.board.is_frontier(v) {
                self.roles.hold_spare(v);
                self.set_poster(v, spare.job);
                held.push(spare);
            }
        }
        Ok(held)
    }

    fn forget_taken_spares(&mut self) {
        self.spares.retain(|spare| self.roles.spares(spare.vertex) > 0);
        if self.has_entrances {
            self.spares.retain(|spare| self.board.dirty_at(spare.vertex) > 0);
        }
    }
}
