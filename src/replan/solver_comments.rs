//! Tells the comments that `solve` and `lift` write from those of a plan's author.
//!
//! A comment is the solver's only if it stands where the solver puts one, and is worded as the
//! solver's from its first letter to its last. Any other is the author's, and is never changed.
//! Each function that reads a phrase gives the text after it.

use std::collections::HashSet;

use crate::diagnostic::words::clip;
use crate::emit::paragraphs::{NO_GUARDS, NOTHING_CLEAN, PEAK};
use crate::lang::syntax::{Kind, Plan, Statement};
use crate::solve::Argument;

/// The arguments as plans of earlier releases word them.
const FORMER_ARGUMENTS: [&str; 5] = [
    "a spanning tree's number",
    "nothing is searched without an agent",
    "contraction degeneracy",
    "the traffic across any halving",
    "a refuted minor",
];

/// A comment on a line of its own.
#[derive(Clone, Copy)]
pub(super) struct Comment<'p> {
    pub statement: &'p Statement,
    pub text: &'p str,
}

/// The solver's comments in a plan or in a `case`, outside all blocks.
pub(super) struct SolverComments<'p> {
    /// Before the first statement.
    pub cost: Option<Comment<'p>>,
    /// Each with the percentage that it gives.
    pub headings: Vec<(Comment<'p>, usize)>,
    /// There are none without a heading.
    pub peaks: Vec<Comment<'p>>,
}

impl<'p> SolverComments<'p> {
    pub fn among(statements: &'p [Statement]) -> Self {
        Self::among_all_but(statements, &HashSet::new())
    }

    /// Leaves out the comments that are known to be the author's.
    pub fn among_all_but(statements: &'p [Statement], authors: &HashSet<&str>) -> Self {
        let mut found = Self { cost: None, headings: Vec::new(), peaks: Vec::new() };
        let mut is_before_code = true;
        for statement in statements {
            is_before_code &= statement.is_layout();
            let Kind::Comment { text, trailing: false } = &statement.kind else { continue };
            if authors.contains(&**text) {
                continue;
            }
            let comment = Comment { statement, text };
            if is_before_code && found.cost.is_none() && after_cost(text) == Some("") {
                found.cost = Some(comment);
            } else if let Some(percent) = heading_percent(text) {
                found.headings.push((comment, percent));
            } else if after_peak(text) == Some(".") {
                found.peaks.push(comment);
            }
        }
        if found.headings.is_empty() {
            found.peaks.clear();
        }
        found
    }

    fn into_list(self) -> Vec<Comment<'p>> {
        let headings = self.headings.into_iter().map(|(heading, _)| heading);
        self.cost.into_iter().chain(headings).chain(self.peaks).collect()
    }
}

/// All the solver's comments in a plan, in no order.
pub(super) fn solver_comments(plan: &Plan) -> Vec<Comment<'_>> {
    let mut comments = SolverComments::among(&plan.statements).into_list();
    for statement in &plan.statements {
        if let Kind::Case(_) = statement.kind {
            comments.extend(SolverComments::among(statement.body()).into_list());
        }
    }
    comments
}

/// All its other comments, each after its offset.
pub(super) fn authors_comments(plan: &Plan) -> Vec<(usize, &str)> {
    let offset = |comment: &Comment<'_>| comment.statement.span.range().start;
    let solvers: HashSet<usize> = solver_comments(plan).iter().map(offset).collect();
    let mut comments = plan.comments();
    comments.retain(|(offset, _)| !solvers.contains(offset));
    comments
}

/// The percentage in a comment, if it is worded as a heading.
pub(super) fn heading_percent(comment: &str) -> Option<usize> {
    let text = comment.strip_prefix("# ")?;
    let (percent, rest) = match text.strip_prefix(NOTHING_CLEAN) {
        Some(rest) => (0, rest),
        None => {
            let (number, rest) = text.strip_prefix("About ")?.split_once("% clean.")?;
            (number.parse().ok()?, rest)
        }
    };
    let guards = rest.strip_prefix(' ')?;
    (guards == NO_GUARDS || after_guards(guards) == Some(".")).then_some(percent)
}

fn after_any<'t>(text: &'t str, phrases: &[&str]) -> Option<&'t str> {
    phrases.iter().find_map(|phrase| text.strip_prefix(phrase))
}

fn after_number(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    (rest.len() < text.len()).then_some(rest)
}

/// `3 agents`, `total 85` or `longest route 4`.
fn after_figure(text: &str) -> Option<&str> {
    match after_any(text, &["total ", "longest route "]) {
        Some(rest) => after_number(rest),
        None => after_any(after_number(text)?, &[" agents", " agent"]),
    }
}

/// `, proved` or `, at least 7`.
fn after_bound(text: &str) -> Option<&str> {
    match text.strip_prefix(", at least ") {
        Some(rest) => after_number(rest),
        None => text.strip_prefix(", proved"),
    }
}

fn after_cost(comment: &str) -> Option<&str> {
    let text = comment.strip_prefix("# ")?;
    if let Some(figure) = text.strip_prefix("lifted from a judge output: ") {
        return after_figure(figure);
    }
    if let Some(total) = after_number(text).and_then(|rest| rest.strip_prefix(" cases, in all ")) {
        let rest = after_bound(after_figure(total)?)?;
        let rest = rest.strip_prefix(" among plans that never let dirt back").unwrap_or(rest);
        return match rest.strip_prefix(" (") {
            Some(count) => after_number(count)?.strip_prefix(" proved)"),
            None => Some(rest),
        };
    }
    let (argument, rest) = after_bound(after_figure(text)?)?.strip_prefix(" (")?.split_once(')')?;
    let is_known = Argument::ALL.iter().any(|known| known.words() == argument);
    (is_known || FORMER_ARGUMENTS.contains(&argument)).then_some(rest)
}

fn after_peak(comment: &str) -> Option<&str> {
    after_figure(comment.strip_prefix("# ")?.strip_prefix(PEAK)?)
}

/// `Guards on 14, 16 move on to 31; 5, 9 stay`.
fn after_guards(text: &str) -> Option<&str> {
    let rest = match after_any(text, &["Guards on ", "The guard on "]) {
        Some(guards) => {
            let verb = after_names(guards)?;
            match after_any(verb, &[" moves on to ", " move on to "]) {
                Some(places) => after_names(places)?,
                None => after_any(verb, &[" stays", " stay", " finishes", " finish"])?,
            }
        }
        None => text.strip_prefix("No guards yet")?,
    };
    if let Some(places) = after_any(rest, &["; a new one goes to ", "; new ones go to "]) {
        return after_names(places);
    }
    match rest.strip_prefix("; ") {
        Some(guards) => after_any(after_names(guards)?, &[" stays", " stay"]),
        None => Some(rest),
    }
}

/// `3, "south drift" and 4 more`.
fn after_names(text: &str) -> Option<&str> {
    let mut rest = after_name(text)?;
    while let Some(next) = rest.strip_prefix(", ") {
        rest = after_name(next)?;
    }
    match rest.strip_prefix(" and ") {
        Some(count) => after_number(count)?.strip_prefix(" more"),
        None => Some(rest),
    }
}

fn after_name(text: &str) -> Option<&str> {
    if !text.starts_with('"') {
        let is_letter = |c: char| c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii();
        let rest = text.trim_start_matches(is_letter);
        return (rest.len() < text.len()).then_some(rest);
    }
    let mut is_escaped = false;
    let shown = clip(text);
    for (offset, character) in shown.char_indices().skip(1) {
        if character == '"' && !is_escaped {
            return text.strip_prefix(&shown[..=offset]);
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    // A long name is cut short, and so loses its closing quote.
    text.strip_prefix(&shown)
}
