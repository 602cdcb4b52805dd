//! Makes true again what the solver's comments say of a plan's cost and its paragraphs.

use std::collections::HashSet;
use std::ops::Range;

use super::edits::Edits;
use super::solver_comments::{Comment, SolverComments, authors_comments};
use super::statements::extent;
use crate::diagnostic::Span;
use crate::emit::paragraphs;
use crate::graph::Graph;
use crate::lang::syntax::{Kind, Plan, Statement};
use crate::pipeline::compile::Build;
use crate::pipeline::summary::cost_and_bound;
use crate::rules::{Board, Step};
use crate::solve::Bound;

/// A heading keeps its percentage while that is off by no more than this, and one edge's share.
const PERCENT_SLACK: usize = 2;

/// `plan` is valid, and was made from `old`.
pub(super) fn refresh(
    old: &Plan,
    plan: &Plan,
    build: &Build<'_>,
    bounds: &[Bound],
    edits: &mut Edits<'_>,
) {
    // One that is worded as the solver's may have moved to where the solver's stand.
    let authors: HashSet<&str> = authors_comments(old).into_iter().map(|(_, text)| text).collect();
    let instance = build.instance;
    let costs = build.costs();
    let mut refresh = |statements: &[Statement], cases: Range<usize>| {
        let comments = SolverComments::among_all_but(statements, &authors);
        if let Some(comment) = comments.cost {
            let standing =
                cost_and_bound(instance.target, &costs[cases.clone()], &bounds[cases.clone()]);
            edits.replace(extent(comment.statement), &format!("# {standing}"));
        }
        if let ([built], Some(graph)) =
            (&build.cases[cases.clone()], instance.case(cases.start).graph())
        {
            let played = Played { graph, steps: built.answer.steps(), origins: &built.origins };
            refresh_headings(statements, comments, &played, edits);
        }
    };
    refresh(&plan.statements, 0..costs.len());
    for statement in &plan.statements {
        if let Kind::Case(number) = statement.kind {
            refresh(statement.body(), number as usize - 1..number as usize);
        }
    }
}

/// What a plan did in one case.
struct Played<'a> {
    graph: &'a Graph,
    steps: &'a [Step],
    /// The statement behind each run of steps, by the run's first step.
    origins: &'a [(u32, Span)],
}

/// Makes the headings among `statements` say what is now so, and moves the mark of the peak.
fn refresh_headings(
    statements: &[Statement],
    comments: SolverComments<'_>,
    played: &Played<'_>,
    edits: &mut Edits<'_>,
) {
    let SolverComments { headings: mut old, mut peaks, .. } = comments;
    let place = |comment: &Comment<'_>| extent(comment.statement);
    // A repair may have emptied the last paragraphs.
    let end = statements.iter().rfind(|s| !s.is_layout()).map_or(0, |last| extent(last).start);
    while let Some((heading, _)) = old.pop_if(|(heading, _)| place(heading).start >= end) {
        edits.replace(place(&heading), "");
    }
    let offsets: Vec<usize> = old.iter().map(|(heading, _)| place(heading).start).collect();
    let mut new = Vec::new();
    if !old.is_empty() {
        let starts = clean_edges_at(&offsets, statements, played);
        new = paragraphs::headings(played.graph, played.steps, &starts);
    }
    let slack = PERCENT_SLACK + 100 / played.graph.edge_count().max(1);

    for (heading, (comment, stated)) in new.iter().zip(old) {
        let still_holds =
            stated.abs_diff(heading.percent) <= slack && (stated == 0) == (heading.percent == 0);
        let percent = if still_holds { stated } else { heading.percent };
        let mut text = format!("# {}", heading.line(percent));
        if let Some(line) = heading.peak_line().map(|line| format!("# {line}")) {
            let is_there_already = |peak: &Comment<'_>| {
                let gap = edits.text().get(place(&comment).end..place(peak).start);
                peak.text == line && gap.is_some_and(|gap| gap.trim().is_empty())
            };
            match peaks.iter().position(is_there_already) {
                Some(kept) => _ = peaks.remove(kept),
                None => text.extend(["\n", &line]),
            }
        }
        if text != comment.text {
            edits.replace(place(&comment), &text);
        }
    }
    for peak in &peaks {
        edits.replace(place(peak), "");
    }
}

/// How many edges are clean when the plan gets to each of these places between `statements`.
fn clean_edges_at(offsets: &[usize], statements: &[Statement], played: &Played<'_>) -> Vec<usize> {
    let statements: Vec<&Statement> = statements.iter().filter(|s| !s.is_layout()).collect();
    // A step made inside a strategy points at its definition, and so gives no place in the sequence.
    let is_in_line = |span: Span| {
        let before = statements.partition_point(|statement| statement.span.start <= span.start);
        statements[..before].last().is_some_and(|statement| {
            span.start < statement.ending().end && !matches!(statement.kind, Kind::Strategy(_))
        })
    };
    let mut origins = played.origins.iter().filter(|(_, span)| is_in_line(*span)).peekable();
    let mut board = Board::new(played.graph);
    let mut steps_played = 0;
    let mut counts = Vec::with_capacity(offsets.len());
    for &offset in offsets {
        while origins.next_if(|(_, span)| span.range().start < offset).is_some() {}
        let first_step = origins.peek().map_or(played.steps.len(), |&&(step, _)| step as usize);
        for &step in &played.steps[steps_played..first_step] {
            let _ = board.play(step);
        }
        steps_played = first_step;
        counts.push(played.graph.edge_count() - board.dirty_edges());
    }
    counts
}
