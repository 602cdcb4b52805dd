//! Runs of statements to write afresh, from the smallest round a fault to the largest.

use std::ops::Range;

use super::edits::{Edits, carry_over};
use super::intent::{Intent, Moment, NEVER, moment};
use super::statements::{extent, is_action, is_literal_sweep, printed_in, text_of};
use crate::emit::board::DraftBoard;
use crate::emit::cycles::{self, Handover};
use crate::graph::Vertex;
use crate::lang::run::literal_vertex;
use crate::lang::syntax::{Plan, Statement};
use crate::solve::Unfold;

/// The places before a fault at which a new statement alone is tried.
const EARLIER_GAPS: usize = 24;

/// Statements that follow one another in one block.
pub(super) struct Window<'p> {
    /// The `guard` statements whose blocks it is in.
    within: Vec<&'p Statement>,
    /// Its text. If that is empty, it is where a statement starts or ends.
    text: Range<usize>,
    is_after_a_statement: bool,
    /// It must also clean the strays whose deadline is before this moment.
    takes_strays_before: Moment,
}

/// The windows round the statement at `fault`: first in its own block, then in those round that.
pub(super) fn windows<'p>(
    text: &str,
    statements: &'p [Statement],
    fault: usize,
) -> Vec<Window<'p>> {
    let mut levels = Vec::new();
    let mut within = Vec::new();
    let mut block = statements;
    loop {
        let at_or_before = block.iter().rposition(|s| is_action(s) && extent(s).start <= fault);
        let Some(at) = at_or_before.or_else(|| block.iter().position(is_action)) else { break };
        levels.push(windows_in(block, at, &within, fault));
        let statement = &block[at];
        let has_lines = statement.block.is_some() && text[extent(statement)].contains('\n');
        if !has_lines || !is_literal_sweep(statement) || fault <= extent(statement).start {
            break;
        }
        within.push(statement);
        block = statement.body();
    }
    levels.into_iter().rev().flatten().collect()
}

fn windows_in<'p>(
    block: &'p [Statement],
    at: usize,
    within: &[&'p Statement],
    fault: usize,
) -> Vec<Window<'p>> {
    if !is_literal_sweep(&block[at]) {
        return Vec::new();
    }
    // A window never takes in a definition, a loop or a call.
    let is_barrier = |statement: &Statement| !statement.is_layout() && !is_literal_sweep(statement);
    let first = block[..at].iter().rposition(is_barrier).map_or(0, |barrier| barrier + 1);
    let end = block[at..].iter().position(is_barrier).map_or(block.len(), |barrier| at + barrier);
    let actions =
        |range: Range<usize>| block[range].iter().filter(|s| is_literal_sweep(s)).map(extent);
    let before: Vec<Range<usize>> = actions(first..at + 1).rev().collect();
    let after: Vec<Range<usize>> = actions(at..end).collect();

    let window = |text: Range<usize>, is_after_a_statement| Window {
        within: within.to_vec(),
        takes_strays_before: moment(text.end.max(fault + 1)),
        text,
        is_after_a_statement,
    };
    let mut windows = vec![window(after[0].end..after[0].end, true)];
    windows
        .extend(before.iter().take(EARLIER_GAPS).map(|next| window(next.start..next.start, false)));
    // How many statements to take before the fault and after it, growing by about a third.
    let mut reaches = Vec::new();
    let mut radius = 0;
    while radius < 2 * before.len().max(after.len()) {
        let back = radius.min(before.len() - 1);
        let on = radius.min(after.len() - 1);
        for reach in [(0, on), (back, 0), (back.min(1), on), (back, on.min(1)), (back, on)] {
            if !reaches.contains(&reach) {
                reaches.push(reach);
            }
        }
        radius += 1 + radius / 3;
    }
    reaches.sort_by_key(|&(back, on)| back + on);
    windows
        .extend(reaches.iter().map(|&(back, on)| window(before[back].start..after[on].end, false)));
    windows
}

/// A plan with one window written afresh.
pub(super) struct Attempt {
    pub text: String,
    /// The edges that are clean once the window is through.
    pub clean_edges: usize,
}

impl Window<'_> {
    /// There is no attempt if no way is found to do the window's work within the budget.
    pub fn rewrite(
        &self,
        plan: &Plan,
        intent: &Intent<'_>,
        budget: u32,
        unfold: Unfold,
    ) -> Option<Attempt> {
        let text = text_of(plan);
        let graph = intent.graph;
        let start = moment(self.text.start);
        let end = moment(self.text.end);
        let is_dirty: Vec<bool> = intent.cleaned_at.iter().map(|&at| at >= start).collect();
        let mut is_due: Vec<bool> =
            intent.cleaned_at.iter().map(|at| (start..end).contains(at)).collect();
        for strays in
            intent.strays.iter().filter(|strays| strays.deadline < self.takes_strays_before)
        {
            for &edge in &strays.edges {
                is_due[edge] = true;
            }
        }
        let clean_edges = graph.edges().filter(|&edge| !is_dirty[edge] || is_due[edge]).count();

        let claimed = self.within.iter().flat_map(|statement| statement.values());
        let mut fixed: Vec<Vertex> =
            claimed.filter_map(|v| literal_vertex(&graph.names, v)).collect();
        fixed.sort_unstable();
        fixed.dedup();
        fixed.extend(&intent.fixed);
        let guards_at = |now: Moment| -> Vec<Vertex> {
            let stands =
                |v: &Vertex| intent.guarded[*v].start < now && now <= intent.guarded[*v].end;
            graph.names.in_order().filter(stands).collect()
        };
        let handover =
            Handover { guards_before: guards_at(start), guards_after: guards_at(end), fixed };
        let board = DraftBoard::new(graph, &is_dirty, is_due, &handover.fixed);
        // Junctions are tried in the order in which the old text finished them.
        let finished_at = |v| intent.finished_at(v).unwrap_or(NEVER);
        let statements = cycles::rewrite(board, &handover, &finished_at, budget, unfold)?;

        let new = carry_over(&text[self.text.clone()], &printed_in(plan, statements));
        let mut edits = Edits::of(text);
        if new == text[self.text.clone()] {
            return None;
        }
        if self.is_after_a_statement {
            edits.insert_after(self.text.end, &new);
        } else if self.text.is_empty() {
            edits.insert_before(self.text.start, &new);
        } else {
            edits.replace(self.text.clone(), &new);
        }
        Some(Attempt { text: edits.apply(), clean_edges })
    }
}
