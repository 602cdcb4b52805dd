//! The allocator's state, and the steps from which every statement is made.
//!
//! Invariant: between statements, the agents on a vertex are exactly its guard, its spares and its
//! raw agents, as `Roles` counts them.
//!
//! An agent whose job is over is not recalled at once. It stays as a spare, since the next statement
//! may start where it stands. The spares are recalled before any agent lands, so the cost of a plan is
//! the most agents that are busy at one time. With entrances they are fetched and not recalled, which
//! costs the same; see `fetch`.

use super::clean_area::CleanArea;
use super::roles::Roles;
use super::roster::{OpenPosts, Roster};
use super::survey::{Site, Survey};
use super::usage::Usage;
use crate::diagnostic::{Code, Diagnostic, Sources, Span};
use crate::fuel::Fuel;
use crate::graph::{Graph, Vertex};
use crate::rules::{Board, Rules, Step};
use crate::target::Target;

/// An `agents` line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Budget {
    pub agents: u32,
    pub span: Span,
}

/// Where to stop a plan that has run once already, to explain that moment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Breakpoint {
    /// At the first fault.
    None,
    /// At the first fault but a broken budget, which shows the real peak.
    IgnoreBudget,
    /// At the step with this index, which lets dirt back.
    Leak(usize),
    /// When this many agents are first on the graph.
    Peak(u32),
}

/// What the allocator shares with the interpreter and with the other cases.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'p> {
    pub sources: &'p Sources,
    pub fuel: &'p Fuel,
    pub usage: &'p Usage,
    pub breakpoint: Breakpoint,
}

/// Which spare agents go before a step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Recall {
    All,
    /// Not those between clean and dirty edges, which a later statement may still take.
    Harmless,
}

/// An agent whose job is over.
#[derive(Clone, Copy)]
pub(super) struct Spare {
    pub vertex: Vertex,
    /// The text at which the job ended.
    pub job: Span,
}

pub(crate) struct Allocator<'p> {
    pub(super) setting: Setting<'p>,
    pub(super) graph: &'p Graph,
    pub(super) board: Board<'p>,
    pub(super) roles: Roles,
    /// Oldest first. One that has been taken may still be listed. With entrances, those on clean
    /// vertices are left out: they can matter to `fetch` alone.
    pub(super) spares: Vec<Spare>,
    pub(super) has_entrances: bool,
    /// Empty without entrances.
    pub(super) clean_area: CleanArea<'p>,
    pub(super) roster: Roster,
    pub(super) open_posts: OpenPosts,
    pub(super) survey: Survey,
    pub(super) budget: Option<Budget>,
    /// One agent more than this stops the plan.
    ceiling: u32,

    pub(super) steps: Vec<Step>,
    /// The statement behind each run of steps, by the run's first step.
    pub(super) source_map: Vec<(u32, Span)>,
    /// How much of `source_map` has been counted against the limit on memory.
    mapped_bytes_counted: usize,
    pub(super) first_leak: Option<usize>,
    pub(super) leaks: u32,
    /// The two ends of the text that posted each guard or raw agent. Empty if the plan has no text.
    posted_by: Vec<[u32; 2]>,
    /// Every vertex that has an agent, as of this many steps. Only `frontier` brings it up to date.
    pub(super) occupied: Vec<Vertex>,
    pub(super) occupied_as_of: usize,

    /// The statement that is running.
    pub(super) statement: Span,
    /// The part of that statement which is making steps.
    pub(super) part: Span,
    /// Whether it depends on a strategy's arguments.
    varies: bool,
}

impl<'p> Allocator<'p> {
    pub fn new(graph: &'p Graph, target: Target, setting: Setting<'p>) -> Self {
        let ceiling = match setting.breakpoint {
            Breakpoint::Peak(agents) => agents - 1,
            _ => u32::MAX,
        };
        let has_text = setting.sources.main().is_some();
        Self {
            setting,
            graph,
            board: Board::under(graph, Rules::of(target, graph)),
            roles: Roles::new(graph.vertex_count()),
            spares: Vec::new(),
            has_entrances: !graph.entrances().is_empty(),
            clean_area: CleanArea::new(graph),
            roster: Roster::default(),
            open_posts: OpenPosts::default(),
            survey: Survey::default(),
            budget: None,
            ceiling,
            steps: Vec::with_capacity(3 * graph.edge_count()),
            source_map: Vec::new(),
            mapped_bytes_counted: 0,
            first_leak: None,
            leaks: 0,
            posted_by: if has_text { vec![[0; 2]; graph.vertex_count()] } else { Vec::new() },
            occupied: Vec::new(),
            occupied_as_of: 0,
            statement: Span::default(),
            part: Span::default(),
            varies: false,
        }
    }

    /// Call it before the first step.
    pub fn set_budget(&mut self, budget: Budget) {
        self.budget = Some(budget);
        if matches!(self.setting.breakpoint, Breakpoint::None | Breakpoint::Leak(_)) {
            self.ceiling = budget.agents;
        }
    }

    /// Charges the steps that follow to a statement. One that `varies` with a strategy's arguments
    /// may be idle on this instance and needed on others, so it draws no warning.
    pub fn begin(&mut self, statement: Span, varies: bool) {
        self.statement = statement;
        self.part = statement;
        self.varies = varies;

        let next_step = self.steps.len() as u32;
        self.source_map.pop_if(|(first_step, _)| *first_step == next_step);
        if self.source_map.last().is_none_or(|&(_, last)| last != statement) {
            self.source_map.push((next_step, statement));
        }
    }

    pub fn board(&self) -> &Board<'p> {
        &self.board
    }

    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    #[inline]
    pub(super) fn site(&self) -> Site<'_> {
        Site { board: &self.board, roles: &self.roles }
    }

    #[inline]
    pub(super) fn is_guarded(&self, v: Vertex) -> bool {
        self.site().is_guarded(v)
    }

    #[inline]
    pub(super) fn is_all_clean(&self) -> bool {
        self.board.dirty_edges() == 0
    }

    #[inline]
    pub(super) fn spend(&self, work: usize) -> Result<(), Diagnostic> {
        self.setting.fuel.spend(work)
    }

    /// Plays a step, and tells whether it is a leak that must stop the plan.
    #[inline(always)]
    pub(super) fn play(&mut self, step: Step) -> Result<bool, Diagnostic> {
        if self.steps.len() == self.steps.capacity() {
            self.make_room_for_steps()?;
        }
        let leaked = self.board.play(step).map_err(|why| self.illegal(why))?;
        self.steps.push(step);
        Ok(leaked && self.note_leak())
    }

    /// Lengthens the list of steps by a quarter, within the plan's limit on memory.
    #[cold]
    fn make_room_for_steps(&mut self) -> Result<(), Diagnostic> {
        let more = self.steps.len() / 4 + 1;
        let mapped = size_of_val(&self.source_map[..]);
        let newly_mapped = mapped.saturating_sub(self.mapped_bytes_counted);
        self.mapped_bytes_counted = mapped;
        self.setting.fuel.keep(more * size_of::<Step>() + newly_mapped)?;
        self.steps.reserve_exact(more);
        Ok(())
    }

    /// The memory that can outgrow the graph, apart from the steps.
    pub fn held_bytes(&self) -> usize {
        size_of_val(&self.spares[..]) + size_of_val(&self.roster.posts[..])
    }

    #[cold]
    fn note_leak(&mut self) -> bool {
        let index = self.steps.len() - 1;
        self.first_leak.get_or_insert(index);
        self.leaks = self.leaks.wrapping_add(1);
        !self.board.rules().dirt_may_return || self.setting.breakpoint == Breakpoint::Leak(index)
    }

    /// Adds an agent to the graph.
    #[inline]
    pub(super) fn add_agent(&mut self, v: Vertex) -> Result<(), Diagnostic> {
        self.play(Step::land(v))?;
        if self.board.agents() > self.ceiling {
            return Err(self.too_many(v));
        }
        Ok(())
    }

    /// Gets one more agent onto `v`, with as few on the graph as may be.
    #[inline]
    pub(super) fn bring_agent(&mut self, v: Vertex, which: Recall) -> Result<(), Diagnostic> {
        if self.has_entrances {
            self.fetch(&[v])?;
            return Ok(());
        }
        self.recall_spares(which)?;
        self.add_agent(v)
    }

    /// Finds an agent to leave `from`: a spare there, a guard whose last dirty edge it is to walk, or
    /// another. That agent is then the walker.
    #[inline]
    pub(super) fn find_walker(
        &mut self,
        from: Vertex,
        edge_is_dirty: bool,
        which: Recall,
    ) -> Result<(), Diagnostic> {
        if self.take_spare(from) {
            return Ok(());
        }
        if edge_is_dirty && self.site().guard_is_free_to_walk(from) {
            self.roles.end_passing_claims(from);
            return Ok(());
        }
        self.bring_agent(from, which)
    }

    /// Moves the walker along an edge.
    #[inline(always)]
    pub(super) fn slide(&mut self, from: Vertex, to: Vertex) -> Result<(), Diagnostic> {
        let dirty_before = self.board.dirty_edges();
        if self.play(Step::slide(from, to))? {
            return Err(self.walked_away());
        }
        if self.has_entrances && self.board.dirty_edges() < dirty_before {
            self.clean_area.extend(from, to);
        }
        if self.board.agents_on(from) > 0 {
            self.review_guard(from);
        }
        if self.board.agents_on(to) > 1 {
            self.review_guard(to);
        }
        self.record_agents();
        Ok(())
    }

    /// An edge at `v` was walked. If dirt is left, a guard there was of use; if not, its job may be over.
    #[inline]
    fn review_guard(&mut self, v: Vertex) {
        if self.board.dirty_at(v) > 0 {
            if !self.posted_by.is_empty() && self.roles.has_guard(v) {
                self.setting.usage.mark_used(self.poster(v));
            }
        } else if self.roles.has_passing_claim(v) {
            self.roles.end_passing_claims(v);
            self.dismiss_if_unclaimed(v, self.part);
        }
    }

    /// A claim on `v` has ended at `job`. If it was the last, the guard is spare.
    pub(super) fn dismiss_if_unclaimed(&mut self, v: Vertex, job: Span) {
        if !self.roles.has_guard(v) {
            self.make_spare(v, job);
        }
    }

    #[inline]
    pub(super) fn make_spare(&mut self, v: Vertex, job: Span) {
        self.roles.add_spare(v);
        if self.has_entrances {
            self.clean_area.note_spare(v);
            if self.board.dirty_at(v) == 0 {
                return;
            }
        }
        self.spares.push(Spare { vertex: v, job });
    }

    /// Takes a spare on `v` for a new job, and tells whether there was one.
    #[inline]
    pub(super) fn take_spare(&mut self, v: Vertex) -> bool {
        if self.board.agents_on(v) == 0 || self.roles.spares(v) == 0 {
            return false;
        }
        self.roles.remove_spare(v);
        self.spares.pop_if(|last| last.vertex == v);
        true
    }

    /// With entrances spares wait where they are, and no recall follows the last cleaning step.
    #[inline]
    pub(super) fn recall_spares(&mut self, which: Recall) -> Result<(), Diagnostic> {
        if self.spares.is_empty() || self.has_entrances || self.is_all_clean() {
            return Ok(());
        }
        self.recall_listed_spares(which)
    }

    pub(super) fn recall_listed_spares(&mut self, which: Recall) -> Result<(), Diagnostic> {
        let mut kept = 0;
        for index in 0..self.spares.len() {
            let spare = self.spares[index];
            if self.roles.spares(spare.vertex) == 0 {
                continue;
            }
            if which == Recall::Harmless && self.site().holds_back_dirt_alone(spare.vertex) {
                self.spend(1)?;
                self.spares[kept] = spare;
                kept += 1;
                continue;
            }
            self.roles.remove_spare(spare.vertex);
            if self.play(Step::recall(spare.vertex))? {
                return Err(self.recalled(spare.job));
            }
        }
        self.spares.truncate(kept);
        Ok(())
    }

    /// The text that posted the guard or the raw agent on `v`.
    #[inline]
    pub(super) fn poster(&self, v: Vertex) -> Span {
        match self.posted_by.get(v.index()) {
            Some(&[start, end]) => Span { start, end },
            None => Span::default(),
        }
    }

    pub(super) fn set_poster(&mut self, v: Vertex, span: Span) {
        if let Some(poster) = self.posted_by.get_mut(v.index()) {
            *poster = [span.start, span.end];
        }
    }

    /// The text at `span` has run, and earns a warning with this code unless it proves of use.
    pub(super) fn mark_unused(&self, span: Span, code: Code) {
        if !self.varies && self.graph.edge_count() > 0 {
            self.setting.usage.mark_unused(span, code);
        }
    }

    /// Records how many agents are in use at this statement, if someone wants to know.
    #[inline]
    pub(super) fn record_agents(&self) {
        if !self.setting.usage.is_watching() {
            return;
        }
        // Spares that only wait to be fetched are not in use.
        let waiting = if self.has_entrances { self.roles.spare_count() } else { 0 };
        self.setting.usage.record_agents(self.statement, self.board.agents() - waiting);
    }
}
