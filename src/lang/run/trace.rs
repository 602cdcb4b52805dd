//! The calls and variables behind each step of a run.
//!
//! Each call or variable is an [`Entry`] that points to the one around it, so a step's whole scope is
//! one id. Steps in a row share all but their innermost entries. The table therefore grows with the
//! calls and variables that the plan makes, however deep its recursion.

use std::ops::Range;

use crate::diagnostic::Span;
use crate::graph::id_type;
use crate::limits;

id_type! {
    /// An entry, together with all those around it.
    ScopeId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EntryKind {
    /// With the place of the call. Its parameters follow as variables.
    Call(Span),
    Variable,
    LoopVariable,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub outer: Option<ScopeId>,
    pub kind: EntryKind,
    pub name: Box<str>,
    /// A variable's value or a call's arguments, as a plan writes them. A long one is cut short.
    pub value: Box<str>,
    /// The calls in progress, this one among them.
    pub depth: u32,
}

impl Entry {
    /// `descend(4)`, or `next = 8`.
    pub fn text(&self) -> String {
        match self.kind {
            EntryKind::Call(_) => format!("{}({})", self.name, self.value),
            _ => format!("{} = {}", self.name, self.value),
        }
    }
}

/// What was in scope at each step of one case. The statement is in the case's `origins`.
#[derive(Debug, Default)]
pub(crate) struct Trace {
    entries: Vec<Entry>,
    /// The scope of each run of steps, by its first step. The last run has none.
    runs: Vec<(u32, Option<ScopeId>)>,
    /// Each time that a statement acted and made no step: that statement, and the steps so far.
    pub stepless: Vec<(Span, u32)>,
    /// The first step that was left out because the table was full.
    pub cut_at: Option<usize>,
}

impl Trace {
    /// The table that each `ScopeId` is an index into.
    #[cfg_attr(not(feature = "view"), allow(dead_code))]
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// Steps count from 0.
    pub fn scope(&self, step: usize) -> Option<ScopeId> {
        let run = self.runs.partition_point(|&(first, _)| first as usize <= step);
        self.runs[run.checked_sub(1)?].1
    }

    fn outward(&self, step: usize) -> impl Iterator<Item = &Entry> {
        let ids = std::iter::successors(self.scope(step), |id| self.entries[id.index()].outer);
        ids.map(|id| &self.entries[id.index()])
    }

    /// The calls in progress at a step, from the innermost, each with its place.
    pub fn calls(&self, step: usize) -> impl Iterator<Item = (&Entry, Span)> {
        self.outward(step).filter_map(|entry| match entry.kind {
            EntryKind::Call(place) => Some((entry, place)),
            _ => None,
        })
    }

    /// The variables of the innermost call, or outside any call those of the top level. They come in
    /// the order of the text, without those that a later one hides.
    pub fn variables(&self, step: usize) -> Vec<&Entry> {
        let mut variables: Vec<&Entry> = Vec::new();
        for entry in self.outward(step) {
            if matches!(entry.kind, EntryKind::Call(_)) {
                break;
            }
            if variables.iter().all(|inner| inner.name != entry.name) {
                variables.push(entry);
            }
        }
        variables.reverse();
        variables
    }
}

/// Makes a trace while a plan runs.
///
/// Invariant: `chain` is the scope of the last step that was recorded, from the outermost entry. The
/// plan has not been back in any call of a depth below `shallowest` since, so their entries still hold.
pub(crate) struct Recorder {
    trace: Trace,
    wanted: Range<usize>,
    chain: Vec<ScopeId>,
    /// How much of `chain` is known to hold for the step at hand.
    confirmed: usize,
    depth: usize,
    shallowest: usize,
    /// The steps that the plan has made so far.
    steps: usize,
}

impl Recorder {
    /// It keeps the scopes of these steps only.
    pub fn new(wanted: Range<usize>) -> Self {
        let trace = Trace::default();
        Self { trace, wanted, chain: Vec::new(), confirmed: 0, depth: 0, shallowest: 0, steps: 0 }
    }

    pub(super) fn enter_call(&mut self) {
        self.depth += 1;
    }

    pub(super) fn leave_call(&mut self) {
        self.depth -= 1;
        self.shallowest = self.shallowest.min(self.depth);
    }

    /// A statement has acted, and the plan has now made this many steps. If the new ones are wanted,
    /// this gives the depth from which their scope must be told with `add`. `end_run` must follow.
    pub(super) fn start_run(&mut self, statement: Span, steps: usize) -> Option<usize> {
        let first = std::mem::replace(&mut self.steps, steps);
        let has_room = self.trace.stepless.len() < limits::TRACE_ENTRIES;
        if first == steps && has_room && (self.wanted.start..=self.wanted.end).contains(&steps) {
            self.trace.stepless.push((statement, steps as u32));
        }
        if first.max(self.wanted.start) >= steps.min(self.wanted.end) {
            return None;
        }
        self.trace.runs.pop_if(|(start, _)| *start as usize == first);
        self.trace.runs.push((first as u32, None));
        let depth_of = |id: &ScopeId| self.trace.entries[id.index()].depth as usize;
        self.confirmed = self.chain.partition_point(|id| depth_of(id) < self.shallowest);
        Some(self.shallowest)
    }

    /// The next entry inward.
    pub(super) fn add(&mut self, depth: usize, kind: EntryKind, name: &str, value: String) {
        let outer = self.chain[..self.confirmed].last().copied();
        let entry =
            Entry { outer, kind, name: name.into(), value: value.into(), depth: depth as u32 };
        let entries = &mut self.trace.entries;
        if self.chain.get(self.confirmed).is_none_or(|id| entries[id.index()] != entry) {
            self.chain.truncate(self.confirmed);
            self.chain.push(ScopeId::at(entries.len()));
            entries.push(entry);
        }
        self.confirmed += 1;
    }

    pub(super) fn end_run(&mut self) {
        self.chain.truncate(self.confirmed);
        self.shallowest = self.depth;
        let scope = self.chain.last().copied();
        let runs = &mut self.trace.runs;
        let (first, _) = runs.pop().expect("a run has been started");
        if runs.last().is_none_or(|&(_, before)| before != scope) {
            runs.push((first, scope));
        }
        runs.push((self.steps as u32, None));
    }

    /// Ends the trace before the run at hand if the table is full, and tells whether it is.
    pub(super) fn cut_if_full(&mut self) -> bool {
        let is_full = self.trace.entries.len() >= limits::TRACE_ENTRIES;
        if is_full {
            self.trace.cut_at = self.trace.runs.last().map(|&(first, _)| first as usize);
            self.wanted = 0..0;
        }
        is_full
    }

    pub fn finish(self) -> Trace {
        self.trace
    }
}
