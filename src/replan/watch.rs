//! Keeps the watch on the doors: each `guard` with a block on an entrance.
//!
//! Such a guard may hold back no dirt, so a search for the fewest agents would drop it. Its author
//! wants it all the same, so it stays at the price of more agents, or else draws a warning.

use super::job::Job;
use super::onward::{Underway, act_on};
use super::statements::{is_action, statements_of};
use super::trial::without_budgets;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::emit::board::DraftBoard;
use crate::emit::connected::write_clears;
use crate::graph::Vertex;
use crate::lang::run::literal_vertex;
use crate::lang::syntax::{Kind, Plan, Statement, Verb};
use crate::pipeline::compile::attempt;
use crate::solve::crew::{Agenda, Assignment};

pub(super) struct Watch {
    case: usize,
    door: Vertex,
    /// Whether its block holds all the sweeping.
    pub is_throughout: bool,
    span: Span,
}

/// Those in strategies and loops are left out: there a block is a means of sweeping.
pub(super) fn watches(plan: &Plan, job: Job<'_>) -> Vec<Watch> {
    let mut watches = Vec::new();
    for (case, own) in statements_of(plan, job.instance.case_count()).into_iter().enumerate() {
        let graph = job.instance.case(case).graph();
        let Some(graph) = graph.filter(|graph| !graph.entrances().is_empty()) else { continue };
        let mut posted = None;
        for (guard, is_throughout) in guards_with_blocks(own, true) {
            let named = guard.values().map(|it| literal_vertex(&graph.names, it));
            let is_literal = guard.values().all(|value| value.is_literal());
            let mut doors: Vec<Vertex> = named.flatten().collect();
            if !is_literal {
                doors.extend(posted.get_or_insert_with(|| posts(plan, case, job)).iter());
            }
            doors.retain(|door| graph.entrances().contains(door));
            let watch = |door| Watch { case, door, is_throughout, span: guard.span };
            watches.extend(doors.into_iter().map(watch));
        }
    }
    watches
}

/// Where blocks keep guards, as far as the plan runs. Only the compiler knows what a variable holds.
fn posts(plan: &Plan, case: usize, job: Job<'_>) -> Vec<Vertex> {
    let build = attempt(&without_budgets(plan.clone()), job.instance, job.compiling);
    let posts = build.cases.get(case).into_iter().flat_map(|built| &built.roster.posts);
    let mut vertices: Vec<Vertex> = posts.map(|post| post.vertex).collect();
    vertices.sort_unstable();
    vertices.dedup();
    vertices
}

/// Each with whether it holds all the sweeping. `hold_all` says that of the statements together.
fn guards_with_blocks(statements: &[Statement], hold_all: bool) -> Vec<(&Statement, bool)> {
    let may_sweep = |statement: &&Statement| match statement.kind {
        Kind::Act(Verb::Guard | Verb::Release, _) => statement.block.is_some(),
        _ => is_action(statement),
    };
    let is_throughout = hold_all && statements.iter().filter(may_sweep).count() == 1;
    let mut guards = Vec::new();
    for statement in statements.iter().filter(may_sweep) {
        if matches!(statement.kind, Kind::Act(Verb::Guard, _)) {
            guards.push((statement, is_throughout));
            guards.extend(guards_with_blocks(statement.body(), is_throughout));
        }
    }
    guards
}

/// Those of `old` that the new plan does not keep.
pub(super) fn lost<'w>(old: &'w [Watch], new: &Plan, job: Job<'_>) -> Vec<&'w Watch> {
    let mut kept = watches(new, job);
    let is_lost = |watch: &&Watch| {
        let is_at_its_door = |other: &Watch| (other.case, other.door) == (watch.case, watch.door);
        if kept.iter().any(|other| is_at_its_door(other) && other.is_throughout) {
            return false;
        }
        let namesake = kept.iter().position(is_at_its_door).filter(|_| !watch.is_throughout);
        namesake.map(|index| kept.remove(index)).is_none()
    };
    old.iter().filter(is_lost).collect()
}

pub(super) fn warnings(old: &Plan, new: &Plan, job: Job<'_>) -> Vec<Diagnostic> {
    let warning = |watch: &Watch| {
        let graph = job.instance.case(watch.case).graph()?;
        let door = graph.names.show(watch.door);
        let message = format!("the new plan does not keep this watch on the entrance {door}");
        let help = match job.solving.crew {
            Some(_) => "a larger `--crew` may keep it; or put the guard back by hand",
            None => "put the guard back by hand; one whose block holds the whole sweep is kept",
        };
        let warning = Diagnostic::warning(Code::SetAside, message);
        Some(warning.label(&old.sources, watch.span, "").help(help))
    };
    lost(&watches(old, job), new, job).into_iter().filter_map(warning).collect()
}

/// A fresh sweep, in the block of a guard on each door that was watched throughout. There is none
/// for several cases, or if the crew is too small.
pub(super) fn sweep_under(watches: &[Watch], job: Job<'_>) -> Option<Vec<Statement>> {
    let graph = job.instance.case(0).graph().filter(|_| job.instance.case_count() == 1)?;
    let throughout = watches.iter().filter(|watch| watch.is_throughout);
    let mut doors: Vec<Vertex> = throughout.map(|watch| watch.door).collect();
    graph.names.sort(&mut doors);
    doors.dedup();
    let assignments = doors.iter().copied().map(Assignment::Post).collect();
    let underway = Underway {
        graph,
        opening: Agenda { assignments, ..Agenda::default() },
        dirty: &vec![true; graph.edge_count()],
        agents: 0,
        reserved: 0,
        hint: None,
    };
    let order = underway.order(job.solving).ok()?;
    let sweep = write_clears(DraftBoard::whole(graph), &order, job.solving.unfold);
    Some(match act_on(graph, Verb::Guard, doors) {
        Some(guard) => vec![guard.with_block(sweep.bare)],
        None => sweep.with_blank_headings(),
    })
}
