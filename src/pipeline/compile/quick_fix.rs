//! Tries each proposed edit before anyone is told of it.
//!
//! An edit is made to the plan's text, and the result is compiled. It becomes a diagnostic's help only
//! if the fault is gone and no earlier one has come. One that fixes the whole plan is preferred to
//! one that leaves a later fault. If none works, the help stays the general advice that it was.
//!
//! The trials of one plan share an allowance of work, so a large plan gets few, and the first only
//! doubles the time that its error took to find.

use std::ops::Range;

use super::cases::{Build, run_cases};
use super::edits;
use crate::diagnostic::{Code, Diagnostic, Edit, Source, Span};
use crate::lang::run::CompileOptions;
use crate::lang::syntax::Plan;

/// No trial starts after this much fuel has gone into trials: a few tenths of a second.
const ALLOWANCE: u64 = 10_000_000;
/// What parsing a byte of the plan, and setting up a vertex or an edge, cost in units of fuel.
const WORK_PER_BYTE: u64 = 4;
const WORK_PER_VERTEX_OR_EDGE: u64 = 1;

/// How an edit turned out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum FixEffect {
    Fails,
    /// The fault is gone, but there is a later one.
    Helps,
    FixesAll,
}

/// Gives each of the build's diagnostics the help of an edit that works, where there is one.
pub(super) fn try_edits(plan: &Plan, build: &mut Build<'_>, options: &CompileOptions) {
    if build.errors.is_empty() && build.warnings.is_empty() {
        return;
    }
    let options = CompileOptions { watch: false, ..options.clone() };
    let mut trials = FixTrials { plan, original: build, options: &options, work: 0 };
    let errors = build.errors.iter().map(|error| trials.with_best_edit(error)).collect();
    let mut warnings = Vec::new();
    for warning in &build.warnings {
        if matches!(warning.kind(), Code::IdleGuard | Code::IdleSweep) {
            warnings.extend(trials.with_removal(warning));
        } else {
            warnings.push(trials.with_best_edit(warning));
        }
    }
    build.errors = errors;
    build.warnings = warnings;
}

struct FixTrials<'a> {
    plan: &'a Plan,
    original: &'a Build<'a>,
    options: &'a CompileOptions,
    work: u64,
}

impl<'a> FixTrials<'a> {
    /// What the plan compiles to with the edit made. `None` if the allowance is spent, or if the edit
    /// leaves no plan.
    fn run(&mut self, edit: &Edit) -> Option<Build<'a>> {
        if self.work > ALLOWANCE {
            return None;
        }
        let instance = self.original.instance;
        // Comments and blank lines are quick to read, and must not change which edits are tried.
        let lines = self.plan.sources.files().iter().flat_map(|(_, file)| file.text.lines());
        let code = lines.map(str::trim).filter(|line| !line.starts_with('#'));
        let bytes: usize = code.map(str::len).sum();
        let size: usize =
            instance.cases().map(|case| case.vertex_count() + case.edge_count()).sum();
        self.work += WORK_PER_BYTE * bytes as u64 + WORK_PER_VERTEX_OR_EDGE * size as u64;

        let trial = run_cases(&edits::edited(self.plan, edit)?, instance, self.options);
        self.work += trial.work;
        Some(trial)
    }

    fn with_best_edit(&mut self, fault: &Diagnostic) -> Diagnostic {
        let mut fault = fault.clone();
        let mut best = None;
        for edit in fault.take_edits(&self.plan.sources) {
            let effect = match self.run(&edit) {
                Some(trial) => self.judge(&fault, &edit, &trial),
                None => FixEffect::Fails,
            };
            if effect == FixEffect::FixesAll {
                best = Some(edit);
                break;
            }
            if effect == FixEffect::Helps && best.is_none() {
                best = Some(edit);
            }
        }
        fault.with_tried_edit(&self.plan.sources, best)
    }

    /// A guard or a sweep that does nothing of its own may still change who stands where. If the plan
    /// is the worse without it, it is not idle, and there is no warning.
    fn with_removal(&mut self, warning: &Diagnostic) -> Option<Diagnostic> {
        let label = warning.labels().first()?;
        let idle = self.plan.sources.span_in(&label.source, label.range.clone())?;
        let Some(edit) = edits::removal(self.plan, idle) else { return Some(warning.clone()) };
        let Some(trial) = self.run(&edit) else { return Some(warning.clone()) };

        let leaks = |build: &Build<'_>| {
            build.warnings.iter().filter(|warning| warning.kind() == Code::Leak).count()
        };
        let costs_more =
            trial.costs().iter().zip(self.original.costs()).any(|(&new, old)| new > old);
        if !trial.errors.is_empty() || costs_more || leaks(&trial) > leaks(self.original) {
            return None;
        }
        Some(warning.clone().with_tried_edit(&self.plan.sources, Some(edit)))
    }

    fn judge(&self, fault: &Diagnostic, edit: &Edit, trial: &Build<'_>) -> FixEffect {
        let Some(text) = EditedText::new(self.plan, edit) else { return FixEffect::Fails };
        // An error that has become a warning is not gone, nor is a warning that has only moved up.
        let is_still_there = |new: &Diagnostic| {
            let has_moved_up = !fault.is_error() && !text.is_later(new);
            new.kind() == fault.kind() && (text.is_in_cleared_text(new) || has_moved_up)
        };
        if trial.warnings.iter().any(is_still_there) {
            return FixEffect::Fails;
        }
        if trial.errors.is_empty() {
            let warns_alike = trial.warnings.iter().any(|new| new.kind() == fault.kind());
            return if warns_alike { FixEffect::Helps } else { FixEffect::FixesAll };
        }
        if self.original.errors.is_empty() {
            return FixEffect::Fails;
        }

        let is_known = |new: &Diagnostic| {
            let is_another = |old: &&Diagnostic| old.position() != fault.position();
            self.original.errors.iter().filter(is_another).any(|old| says_the_same(old, new))
        };
        let mut new_errors = trial.errors.iter().filter(|new| !is_known(new));
        if new_errors.all(|new| self.comes_later(fault, new, &text, trial)) {
            FixEffect::Helps
        } else {
            FixEffect::Fails
        }
    }

    /// Whether `new`, an error of the trial, is another fault than the one to fix, and a later one.
    fn comes_later(
        &self,
        fault: &Diagnostic,
        new: &Diagnostic,
        text: &EditedText<'_>,
        trial: &Build<'_>,
    ) -> bool {
        let is_same_kind = new.kind() == fault.kind();
        if says_the_same(fault, new) || (is_same_kind && text.is_in_cleared_text(new)) {
            return false;
        }
        let (Some(old_case), Some(new_case)) = (self.original.cases.last(), trial.cases.last())
        else {
            // Whatever is found by running comes after what keeps a plan from starting.
            return !trial.cases.is_empty()
                || (self.original.cases.is_empty() && text.is_later(new));
        };
        if trial.cases.len() != self.original.cases.len() {
            return trial.cases.len() > self.original.cases.len() && !text.is_in_cleared_text(new);
        }
        if new.kind() == Code::Unfinished {
            return !is_same_kind;
        }
        let gets_as_far = new_case.answer.steps().len() >= old_case.answer.steps().len();
        gets_as_far && text.is_later(new)
    }
}

fn says_the_same(one: &Diagnostic, other: &Diagnostic) -> bool {
    one.kind() == other.kind() && one.message() == other.message()
}

/// Where an edit's text stands once the edit is made.
struct EditedText<'a> {
    file: &'a Source,
    /// The replacement, and the text that it was to clear of faults.
    cleared: Range<usize>,
    /// A fault before this offset is an earlier one.
    clear_up_to: usize,
}

impl<'a> EditedText<'a> {
    fn new(plan: &'a Plan, edit: &Edit) -> Option<Self> {
        let (file, replaced) = plan.sources.locate(edit.span)?;
        let file_start = edit.span.start as usize - replaced.start;
        let Span { start, end } = edit.clears;
        let start = (start as usize).checked_sub(file_start)?;
        let mut end = (end as usize).checked_sub(file_start)?;
        if end >= replaced.end {
            end = end - replaced.len() + edit.replacement.len();
        }
        let replacement_end = replaced.start + edit.replacement.len();
        let cleared = if start == end { replaced.start } else { start }..replacement_end.max(end);
        Some(Self { file, cleared, clear_up_to: end })
    }

    /// Where the fault starts, if it is in this file.
    fn offset_of(&self, fault: &Diagnostic) -> Option<usize> {
        let label = fault.labels().first()?;
        (label.source.name == self.file.name).then_some(label.range.start)
    }

    fn is_in_cleared_text(&self, fault: &Diagnostic) -> bool {
        self.offset_of(fault).is_some_and(|offset| self.cleared.contains(&offset))
    }

    /// A fault in another file counts as later, since offsets in two files cannot be compared.
    fn is_later(&self, fault: &Diagnostic) -> bool {
        self.offset_of(fault).is_none_or(|offset| offset >= self.clear_up_to)
    }
}
