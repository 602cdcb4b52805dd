//! `check --trace`: each step under its statement.

use std::io::{self, Write};

use crate::agents::written_step;
use crate::diagnostic::words::{clip_to, count, printable};
use crate::diagnostic::{Sources, Span};
use crate::graph::Graph;
use crate::lang::run::CompileOptions;
use crate::lang::run::trace::Trace;
use crate::lang::syntax::Plan;
use crate::limits;
use crate::pipeline::compile::{Build, trace};
use crate::rules::{Board, Step};

/// The innermost calls that a heading names.
const SHOWN_CALLS: usize = 3;
/// The characters of a statement that a heading quotes.
const STATEMENT_WIDTH: usize = 60;

/// Writes the steps of each case, up to the fault if there is one.
pub(super) fn write(
    out: &mut dyn Write,
    plan: &Plan,
    build: &Build<'_>,
    options: &CompileOptions,
) -> io::Result<()> {
    let lines = LineIndex::of(&plan.sources);
    for (case, built) in build.cases.iter().enumerate() {
        let Some(graph) = build.played_on().case(case).graph() else { continue };
        if build.instance.case_count() > 1 {
            writeln!(out, "case {}", case + 1)?;
        }
        let trace = trace(plan, build, options, case);
        let steps = built.answer.steps();
        let width = steps.len().to_string().len() + 2;
        let mut board = Board::new(graph);
        let mut heading = None;
        for (index, &step) in steps.iter().enumerate() {
            if trace.cut_at == Some(index) {
                let most = limits::TRACE_ENTRIES;
                writeln!(out, "… calls and variables stop here, at their limit of {most}")?;
            }
            let origin = (built.origin(index), trace.scope(index));
            if heading.replace(origin) != Some(origin) {
                let statement = origin.0.map(|span| lines.quote(span)).unwrap_or_default();
                writeln!(out, "{}", printable(&(statement + &scope_words(&trace, index))))?;
            }
            writeln!(out, "{:width$}  {}", index + 1, played(graph, &mut board, step))?;
        }
    }
    Ok(())
}

/// `# v = 4, next = 8; in descend(4) in descend(2)`, with the gap before it.
fn scope_words(trace: &Trace, step: usize) -> String {
    let mut parts = Vec::new();
    let variables: Vec<String> = trace.variables(step).iter().map(|entry| entry.text()).collect();
    if !variables.is_empty() {
        parts.push(variables.join(", "));
    }
    if let Some((innermost, _)) = trace.calls(step).next() {
        let shown = trace.calls(step).take(SHOWN_CALLS);
        let mut calls: Vec<String> = shown.map(|(call, _)| call.text()).collect();
        if let more @ 1.. = innermost.depth as usize - calls.len() {
            calls.push(count(more, "more call"));
        }
        parts.push(format!("in {}", calls.join(" in ")));
    }
    if parts.is_empty() { String::new() } else { format!("    # {}", parts.join("; ")) }
}

/// Plays the step, and says what it did and how many agents are then on the graph.
fn played(graph: &Graph, board: &mut Board<'_>, step: Step) -> String {
    let dirty_before = board.dirty_edges();
    let effect = match board.play(step) {
        Ok(true) => ", lets dirt back",
        _ if board.dirty_edges() < dirty_before => ", cleans",
        _ => "",
    };
    let action = format!("{}{effect}", written_step(graph, step));
    format!("{action:<28}  {}", count(board.agents(), "agent"))
}

/// Where each line starts, among the spans of a plan and its files. To count the lines anew for
/// each statement would be quadratic.
struct LineIndex<'a> {
    sources: &'a Sources,
    starts: Vec<usize>,
}

impl<'a> LineIndex<'a> {
    fn of(sources: &'a Sources) -> Self {
        let mut starts = Vec::new();
        for (base, file) in sources.files() {
            starts.push(*base);
            starts.extend(memchr::memchr_iter(b'\n', file.text.as_bytes()).map(|at| base + at + 1));
        }
        Self { sources, starts }
    }

    /// `FILE:LINE: STATEMENT`.
    fn quote(&self, statement: Span) -> String {
        let Some((file, range)) = self.sources.locate(statement) else { return String::new() };
        let lines_before = |offset: usize| self.starts.partition_point(|&start| start <= offset);
        let start = statement.start as usize;
        let line = lines_before(start) - lines_before(start - range.start) + 1;
        let words = file.text[range].split_whitespace().take(STATEMENT_WIDTH);
        let text = clip_to(&words.collect::<Vec<_>>().join(" "), STATEMENT_WIDTH);
        format!("{}:{line}: {text}", file.name)
    }
}
