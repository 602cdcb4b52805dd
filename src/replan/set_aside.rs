//! Turns a statement that cannot stay as code into a comment, under a line that says why.

use std::ops::Range;

use super::edits::Edits;
use super::statements::{Unit, is_definition, is_replaceable, text_of, units};
use super::trial::Trial;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::clip_to;
use crate::lang::syntax::{Kind, Plan, Statement};

/// How the comment that gives the reason starts.
pub(super) const MARK: &str = "# Set aside: ";
const LONGEST_REASON: usize = 200;

/// The comment that is to stand for the code at `range`.
pub(super) fn as_comment(edits: &Edits<'_>, range: Range<usize>, reason: &str) -> String {
    let indent = edits.indent_at(range.start);
    let mut comment = format!("{MARK}{}", clip_to(reason, LONGEST_REASON));
    for line in edits.text()[range].lines() {
        let line = format!("\n# {}", line.strip_prefix(indent).unwrap_or(line));
        comment += line.trim_end();
    }
    comment
}

pub(super) fn set_aside(edits: &mut Edits<'_>, range: Range<usize>, reason: &str) {
    let comment = as_comment(edits, range.clone(), reason);
    edits.replace(range, &comment);
}

/// How many statements a text has set aside.
pub(super) fn count_in(text: &str) -> usize {
    text.matches(MARK).count()
}

/// The unit that an error points at, unless that is in another file.
fn unit_at<'p>(plan: &'p Plan, error: &Diagnostic) -> Option<Unit<'p>> {
    let label = error.labels().first()?;
    let span = plan.sources.span_in(&label.source, label.range.clone())?;
    units(plan).into_iter().find(|unit| unit.text.contains(&span.range().start))
}

fn without(plan: &Plan, unit: Unit<'_>, error: &Diagnostic) -> String {
    let mut edits = Edits::of(text_of(plan));
    set_aside(&mut edits, unit.text, error.message());
    edits.apply()
}

/// The text without the statement that stopped a trial, if no repair round it could help.
pub(super) fn without_broken_statement(trial: &Trial) -> Option<String> {
    let error = trial.error.as_ref().filter(|_| !trial.is_fault_of_search())?;
    let unit = unit_at(&trial.plan, error)?;
    // One that fails while it runs may only have been called with the wrong arguments.
    let is_callee = matches!(unit.head.kind, Kind::Strategy(_) | Kind::Function(_));
    if is_replaceable(unit.head) || unit.head.is_graph() || (is_callee && trial.has_started) {
        return None;
    }
    Some(without(&trial.plan, unit, error))
}

/// The text with one definition or assumption fewer, for a trial whose actions are all the solver's. If the error
/// points at none, it takes the last that could be the cause.
pub(super) fn without_broken_definition(trial: &Trial) -> Option<String> {
    let plan = &trial.plan;
    let error = trial.error.as_ref()?;
    let could_be_the_cause = |unit: &Unit<'_>| match unit.head.kind {
        Kind::Let(_) | Kind::Param(_) | Kind::Assume(_) => trial.has_started,
        Kind::Use(_) => !trial.has_started,
        _ => false,
    };
    let can_go = |head: &Statement| is_definition(head) || matches!(head.kind, Kind::Assume(_));
    let unit = unit_at(plan, error).filter(|unit| can_go(unit.head));
    let unit = unit.or_else(|| units(plan).into_iter().rfind(could_be_the_cause))?;
    Some(without(plan, unit, error))
}
