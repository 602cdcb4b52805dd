//! Plans again after the graph has changed, keeping as much of the old text as it can.
//!
//! A fresh solution sets the budget. The old text is mended a few statements at a time. Where that
//! fails, the solver finishes it from the last good statement; and where that costs too much, the
//! fresh statements take the place of the old, under the old comments.

mod mender;
mod trial;

use super::opening;
use super::solve::Solution;
use crate::contest::Instance;
use crate::emit::comments::{carry_over, cost_comment};
use crate::emit::edits::{Edits, changed_lines, extent, printed};
use crate::emit::mend::is_action;
use crate::lang::run::CompileOptions;
use crate::lang::syntax::{Kind, Plan, Statement, Term};
use crate::solve::SolveOptions;
use mender::{Mender, Stuck};
use trial::{Bench, statements_of};

/// What to plan for, and how.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub instance: &'a Instance,
    pub compiling: &'a CompileOptions,
    pub solving: &'a SolveOptions,
    /// Reads a text as if it stood in the old plan's file.
    pub parse: &'a dyn Fn(&str) -> Option<Plan>,
}

/// A plan that costs no more than `fresh` in any case. Its header is the old one, and the comments
/// on its cost and its paragraphs have yet to be refreshed.
pub(crate) fn replan(old: &Plan, fresh: &Solution, job: Job<'_>) -> String {
    let old_text = old.sources.main().map_or("", |main| &main.text);
    let Job { instance, compiling, solving, parse } = job;
    let bench = |budgets| Bench { instance, compiling, parse, budgets };

    // The old plan may have been found with more effort, or more luck.
    let as_stated = stated_budgets(old, fresh);
    let mut mended = None;
    if as_stated != fresh.costs() {
        mended = Mender::new(&bench(&as_stated), solving.unfold).mend(old_text).ok();
    }
    let bench = bench(fresh.costs());
    let mut candidates = Vec::new();
    match mended.map_or_else(|| Mender::new(&bench, solving.unfold).mend(old_text), Ok) {
        Ok(text) => candidates.push(text),
        Err(stuck) => candidates.extend(finished(&stuck, job)),
    }
    candidates.push(with_actions_replaced(old, old_text, fresh.plan()));

    // A solver's plan is in the standard style, and a mended one should stay so.
    let was_formatted = old.to_string() == old_text;
    candidates.sort_by_cached_key(|text| changed_lines(old_text, text));
    let settled = |text: &String| {
        let costs = bench.valid_costs(text)?;
        let text = with_budgets(&parse(text)?, text, &costs, job);
        let plan = parse(&text)?;
        Some(if was_formatted { plan.to_string() } else { text })
    };
    // The old definitions or `use` lines may themselves be at fault.
    let last_resort = || carry_over(old_text, &fresh.plan().to_string()) + "\n";
    candidates.iter().find_map(settled).unwrap_or_else(last_resort)
}

/// The number on an `agents` line.
fn stated_budget(statement: &Statement) -> Option<u128> {
    match &statement.kind {
        Kind::Agents(budget) => match budget.kind {
            Term::Number(agents) => agents.try_into().ok(),
            _ => None,
        },
        _ => None,
    }
}

/// For each case the old budget, where that is below the fresh cost and not proved too low.
fn stated_budgets(old: &Plan, fresh: &Solution) -> Vec<u128> {
    let bounds = fresh.lower_bounds();
    let own = statements_of(old, bounds.len());
    let budget = |case: usize| {
        let stated = own[case].iter().find_map(stated_budget);
        let stated = stated.filter(|&agents| agents >= bounds[case]).unwrap_or(u128::MAX);
        stated.min(fresh.costs()[case])
    };
    (0..bounds.len()).map(budget).collect()
}

/// The text up to the paragraph in which mending failed, finished by the solver.
fn finished(stuck: &Stuck, job: Job<'_>) -> Option<String> {
    let plan = (job.parse)(&stuck.text).filter(|_| job.instance.case_count() == 1)?;
    let at_fault =
        plan.statements.iter().position(|statement| extent(statement).end >= stuck.offset);
    let passed = &plan.statements[..at_fault?];
    let paragraph = passed.iter().rposition(|statement| matches!(statement.kind, Kind::Blank))?;
    let last_kept =
        passed[..paragraph].last().filter(|_| passed[..paragraph].iter().any(is_action))?;
    let (kept, dropped) = stuck.text.split_at(extent(last_kept).end);
    let opening = trial::without_budgets((job.parse)(kept)?);
    let rest = opening::finish(&opening, job.instance, job.compiling, job.solving).ok()?;
    Some(format!("{kept}\n\n{}\n", carry_over(dropped, &printed(rest))))
}

/// The old header, definitions and comments, with the fresh plan's statements.
fn with_actions_replaced(old: &Plan, text: &str, fresh: &Plan) -> String {
    let header_end = fresh.statements.iter().rposition(Statement::is_header).map_or(0, |at| at + 1);
    let new = printed(fresh.statements[header_end..].to_vec());
    let Some(first) = old.statements.iter().position(is_action) else {
        return format!("{}\n\n{}\n", text.trim_end(), new.trim_start());
    };
    // The comments straight above the first statement are about it.
    let is_comment = |s: &&Statement| matches!(s.kind, Kind::Comment { trailing: false, .. });
    let comments = old.statements[..first].iter().rev().take_while(is_comment);
    let opening =
        comments.last().filter(|_| old.statements[..first].iter().any(Statement::is_header));
    let start = extent(opening.unwrap_or(&old.statements[first])).start;

    let mut kept = text[..start].to_owned();
    let mut replaced = Edits::of(text);
    for statement in &old.statements[first..] {
        if !statement.is_layout() && !is_action(statement) {
            kept.extend([&text[extent(statement)], "\n\n"]);
            replaced.replace(extent(statement), "");
        }
    }
    kept + &carry_over(&replaced.apply()[start..], new.trim_start()) + "\n"
}

/// The text with each budget that is too low raised to its cost. A solver's is lowered to it too.
fn with_budgets(plan: &Plan, text: &str, costs: &[u128], job: Job<'_>) -> String {
    let is_a_solvers = cost_comment(&plan.statements).is_some();
    let holds = || super::compile::attempt(plan, job.instance, job.compiling).errors.is_empty();
    let mut edits = Edits::of(text);
    let mut set = |statements: &[Statement], cost: u128| {
        for statement in statements.iter().filter(|s| matches!(s.kind, Kind::Agents(_))) {
            let is_stale = match stated_budget(statement) {
                Some(stated) => stated < cost || (is_a_solvers && stated > cost),
                None => !holds(),
            };
            if is_stale {
                edits.replace(extent(statement), &format!("agents {cost}"));
            }
        }
    };
    set(&plan.statements, costs.iter().copied().max().unwrap_or(0));
    for statement in &plan.statements {
        if let Kind::Case(number) = statement.kind {
            set(statement.body(), costs[number as usize - 1]);
        }
    }
    edits.apply()
}
