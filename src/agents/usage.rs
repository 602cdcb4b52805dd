//! What the statements of a plan turned out to do, over all their runs and all cases.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::diagnostic::{Code, Diagnostic, Sources, Span};
use crate::limits;

/// A set of offsets into the plan's own text. Those of other files are never in it.
struct Offsets {
    words: Vec<u64>,
    end: u32,
}

impl Offsets {
    fn below(end: usize) -> Self {
        Self { words: vec![0; end.div_ceil(64)], end: end as u32 }
    }

    fn contains(&self, offset: u32) -> bool {
        offset < self.end && self.words[offset as usize / 64] >> (offset % 64) & 1 == 1
    }

    /// Tells whether the set has grown.
    fn insert(&mut self, offset: u32) -> bool {
        let is_new = offset < self.end && !self.contains(offset);
        if is_new {
            self.words[offset as usize / 64] |= 1 << (offset % 64);
        }
        is_new
    }
}

/// Guards' vertices and sweeps, each known by the offset at which its text starts.
struct Marks {
    has_run: Offsets,
    was_of_use: Offsets,
    /// Each that has run and was not of use at once, with the warning that it would earn.
    doubtful: Vec<(Span, Code)>,
}

/// The most agents in use.
#[derive(Default)]
struct Peaks {
    /// At each statement, by the offset at which it starts.
    by_statement: HashMap<u32, u32>,
    /// The peak so far of each call in progress.
    by_call: Vec<Option<u32>>,
}

pub(crate) struct Usage {
    marks: RefCell<Marks>,
    /// Only with `CompileOptions::watch`.
    peaks: Option<RefCell<Peaks>>,
}

impl Usage {
    /// With `watch`, it also records the agents in use at each statement.
    pub fn new(sources: &Sources, watch: bool) -> Self {
        let length = sources.main().map_or(0, |main| main.text.len());
        let marks = Marks {
            has_run: Offsets::below(length),
            was_of_use: Offsets::below(length),
            doubtful: Vec::new(),
        };
        Self { marks: RefCell::new(marks), peaks: watch.then(RefCell::default) }
    }

    /// The text has run, and earns a warning unless it is marked as used, before or after.
    pub(super) fn mark_unused(&self, span: Span, code: Code) {
        let mut marks = self.marks.borrow_mut();
        if marks.has_run.insert(span.start) {
            marks.doubtful.push((span, code));
        }
    }

    pub(super) fn mark_used(&self, span: Span) {
        let mut marks = self.marks.borrow_mut();
        if marks.was_of_use.insert(span.start) {
            marks.doubtful.pop_if(|(last, _)| last.start == span.start);
        }
    }

    #[inline]
    pub(super) fn is_watching(&self) -> bool {
        self.peaks.is_some()
    }

    pub(super) fn record_agents(&self, statement: Span, agents: u32) {
        let Some(peaks) = &self.peaks else { return };
        let mut peaks = peaks.borrow_mut();
        let most = peaks.by_statement.entry(statement.start).or_default();
        *most = agents.max(*most);
        if let Some(most) = peaks.by_call.last_mut() {
            *most = Some(agents).max(*most);
        }
    }

    pub fn enter_call(&self) {
        if let Some(peaks) = &self.peaks {
            peaks.borrow_mut().by_call.push(None);
        }
    }

    /// A call has used as many agents as the busiest statement that it ran.
    pub fn leave_call(&self, call: Span) {
        let Some(peaks) = &self.peaks else { return };
        let most = peaks.borrow_mut().by_call.pop();
        if let Some(Some(agents)) = most {
            self.record_agents(call, agents);
        }
    }

    /// The most agents in use at each statement, by the offset at which it starts.
    pub fn into_agents_by_statement(self) -> HashMap<u32, u32> {
        self.peaks.map(|peaks| peaks.into_inner().by_statement).unwrap_or_default()
    }

    /// The guards and sweeps that ran and were never of use.
    pub fn warnings(&self, sources: &Sources) -> Vec<Diagnostic> {
        let marks = self.marks.borrow();
        let idle = marks.doubtful.iter().filter(|(span, _)| !marks.was_of_use.contains(span.start));
        let warning = |&(span, code): &(Span, Code)| {
            let (message, label) = match code {
                Code::IdleGuard => {
                    ("this guard protects nothing", "never stands between clean and dirty edges")
                }
                _ => ("this sweep cleans nothing", "it covers no dirty edge"),
            };
            Diagnostic::warning(code, message).label(sources, span, label)
        };
        idle.take(limits::DIAGNOSTICS).map(warning).collect()
    }
}
