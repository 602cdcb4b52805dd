//! Carries comments over to new text, and keeps the solver's own comments true.

use std::collections::HashMap;

use super::edits::Edits;
use super::paragraphs::{self, Heading};
use crate::diagnostic::Span;
use crate::graph::Graph;
use crate::lang::syntax::{Kind, Statement};
use crate::rules::{Board, Step};

/// A heading keeps its percentage while that is off by no more than this, and one edge's share.
const PERCENT_SLACK: usize = 2;

/// A line's code and its comment, each without the spaces round it.
fn split_line(line: &str) -> (&str, &str) {
    let mut is_quoted = false;
    let mut is_escaped = false;
    for (offset, character) in line.char_indices() {
        match character {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = is_quoted,
            '"' => is_quoted = !is_quoted,
            '#' if !is_quoted => return (line[..offset].trim(), line[offset..].trim()),
            _ => {}
        }
    }
    (line.trim(), "")
}

/// `new`, with the comments of `old`, which it replaces. A comment stays with its line of code if
/// that is still there, and else keeps its place in proportion. If `new` has paragraphs of its own,
/// the old ones are dropped.
pub(crate) fn carry_over(old: &str, new: &str) -> String {
    let new_lines: Vec<&str> = new.lines().collect();
    let has_paragraphs = new_lines.iter().any(|line| is_generated(line.trim()));
    let old_lines: Vec<(&str, &str)> = old.lines().map(split_line).collect();
    let mut places = HashMap::new();
    for (place, line) in new_lines.iter().enumerate().rev() {
        places.insert(line.trim(), place);
    }
    let old_code = old_lines.iter().filter(|(code, _)| !code.is_empty()).count();
    // No comment may part a statement that goes on over several lines.
    let starts_statement = |place: usize| {
        place == 0
            || !new_lines[place - 1].ends_with([',', '>'])
            || new_lines[place - 1].contains('#')
    };

    let mut above = vec![Vec::new(); new_lines.len() + 1];
    let mut beside = vec![None; new_lines.len()];
    let mut waiting = Vec::new();
    let mut code_seen = 0;
    let mut reached = 0;
    for (code, comment) in old_lines {
        if code.is_empty() {
            if !has_paragraphs || !(comment.is_empty() || is_generated(comment)) {
                waiting.push(comment);
            }
            continue;
        }
        let same = places.get(code).copied().filter(|&place| place >= reached && code != "}");
        let mut place = same.unwrap_or(reached.max(code_seen * new_lines.len() / old_code));
        code_seen += 1;
        match same {
            _ if comment.is_empty() => {}
            Some(place) if beside[place].is_none() => beside[place] = Some(comment),
            _ => waiting.push(comment),
        }
        if !waiting.is_empty() {
            while !starts_statement(place) {
                place -= 1;
            }
            above[place].append(&mut waiting);
            reached = place;
        }
    }
    above[new_lines.len()].append(&mut waiting);

    let mut lines = Vec::new();
    for (place, comments) in above.into_iter().enumerate() {
        let line = new_lines.get(place).copied().unwrap_or_default();
        let indent = &line[..line.len() - line.trim_start().len()];
        lines.extend(
            comments.iter().map(|comment| format!("{indent}{comment}").trim_end().to_owned()),
        );
        match beside.get(place) {
            Some(Some(comment)) => lines.push(format!("{line}  {comment}")),
            Some(None) => lines.push(line.to_owned()),
            None => {}
        }
    }
    lines.join("\n")
}

fn is_generated(comment: &str) -> bool {
    Heading::percent_in(comment).is_some() || Heading::is_peak_line(comment) || is_cost(comment)
}

/// Whether a comment is the one in which `solve` or `lift` says what a plan costs.
fn is_cost(comment: &str) -> bool {
    let Some(text) = comment.strip_prefix("# ") else { return false };
    if text.starts_with("lifted from a judge output") {
        return true;
    }
    let Some((figure, rest)) = text.split_once(", ") else { return false };
    let is_number = |word: &str| word.parse::<u128>().is_ok();
    let is_figure = match figure.split(' ').collect::<Vec<_>>()[..] {
        [number, "agent" | "agents" | "cases"] => is_number(number),
        ["total", number] | ["longest", "route", number] => is_number(number),
        _ => false,
    };
    is_figure && ["proved", "at least", "in all"].iter().any(|start| rest.starts_with(start))
}

fn comment_text(statement: &Statement) -> Option<&str> {
    match &statement.kind {
        Kind::Comment { text, trailing: false } => Some(text),
        _ => None,
    }
}

/// The comment on the cost, among those that open a plan or a case.
pub(crate) fn cost_comment(statements: &[Statement]) -> Option<&Statement> {
    let mut opening = statements.iter().take_while(|statement| statement.is_layout());
    opening.find(|statement| comment_text(statement).is_some_and(is_cost))
}

/// What a plan did in one case.
pub(crate) struct Played<'a> {
    pub graph: &'a Graph,
    pub steps: &'a [Step],
    /// The statement behind each run of steps, by the run's first step.
    pub origins: &'a [(u32, Span)],
}

/// Makes the headings among `statements` say what is now so, and moves the mark of the peak.
pub(crate) fn refresh_headings(
    statements: &[Statement],
    played: &Played<'_>,
    edits: &mut Edits<'_>,
) {
    let comments = || statements.iter().filter_map(|s| Some((s.span.range(), comment_text(s)?)));
    let mut old: Vec<_> = comments()
        .filter_map(|(range, text)| Some((range, text, Heading::percent_in(text)?)))
        .collect();
    // Mending may have emptied the last paragraphs.
    let end = statements.iter().rfind(|s| !s.is_layout()).map_or(0, |last| last.span.range().start);
    while let Some((range, ..)) = old.pop_if(|(range, ..)| range.start > end) {
        edits.replace(range, "");
    }
    if old.is_empty() {
        return;
    }
    let offsets: Vec<usize> = old.iter().map(|(range, ..)| range.start).collect();
    let starts = clean_edges_at(&offsets, statements, played);
    let slack = PERCENT_SLACK + 100 / played.graph.edge_count().max(1);
    let mut peak_lines: Vec<_> =
        comments().filter(|(_, text)| Heading::is_peak_line(text)).collect();

    for (heading, (range, text, stated)) in
        paragraphs::headings(played.graph, played.steps, &starts).iter().zip(old)
    {
        let still_holds =
            stated.abs_diff(heading.percent) <= slack && (stated == 0) == (heading.percent == 0);
        let mut new =
            format!("# {}", heading.line(if still_holds { stated } else { heading.percent }));
        if let Some(line) = heading.peak_line().map(|line| format!("# {line}")) {
            let follows = |(place, old): &(std::ops::Range<usize>, &str)| {
                *old == line
                    && edits
                        .text()
                        .get(range.end..place.start)
                        .is_some_and(|gap| gap.trim().is_empty())
            };
            match peak_lines.iter().position(follows) {
                Some(kept) => drop(peak_lines.remove(kept)),
                None => new.extend(["\n", &line]),
            }
        }
        if new != text {
            edits.replace(range, &new);
        }
    }
    for (range, _) in peak_lines {
        edits.replace(range, "");
    }
}

/// How many edges are clean when the plan gets to each of these places between `statements`.
fn clean_edges_at(offsets: &[usize], statements: &[Statement], played: &Played<'_>) -> Vec<usize> {
    let statements: Vec<&Statement> = statements.iter().filter(|s| !s.is_layout()).collect();
    // The steps of a strategy say nothing of where it was called.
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
