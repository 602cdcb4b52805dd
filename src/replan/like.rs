//! `--like`: plans again after the graph has changed, keeping as much of the old text as it can.
//!
//! A fresh solution sets the budget. The old text is repaired a few statements at a time. Where that
//! fails, the solver finishes it from the last good paragraph; and where that costs too much, the
//! fresh statements take the place of the old, under the old comments.

use super::edits::{Edits, carry_over, changed_lines};
use super::job::Job;
use super::opening;
use super::repair::{Stuck, repair};
use super::set_aside::{self, as_comment, set_aside, without_broken_definition};
use super::solver_comments::{SolverComments, solver_comments};
use super::statements::{
    extent, is_action, is_replaceable, printed_in, stated_budget, statements_of, text_of, units,
};
use super::trial::{ValidText, trial, without_budgets};
use super::watch;
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::lang::syntax::{Kind, Plan, Statement};
use crate::pipeline::compile::attempt;
use crate::pipeline::solve::{Solution, solve_and_compile};
use crate::solve::{Bound, QUICK_EFFORT, Unfold};

/// A plan that costs no more than a fresh one in any case, and the bounds. Its header is the old
/// one, and the comments on its cost and its paragraphs have yet to be refreshed. With a crew it
/// may cost as much as that, and is repaired only if it was made for the same crew.
pub(super) fn plan_like(
    old: &Plan,
    is_same_crew: bool,
    job: Job<'_>,
) -> Result<(String, Vec<Bound>), Error> {
    let mut thorough = job.solving.clone();
    // The shortest plan for a tree defines `clear`, which the old plan may have done already.
    if thorough.unfold == Unfold::Levels(0) && old.strategies().any(|(s, _)| &*s.name == "clear") {
        thorough.unfold = Unfold::Levels(1);
    }
    if !is_same_crew {
        let (fresh, _) = solve_and_compile(job.instance, &thorough)?;
        return Ok((plan_instead(old, actions_of(fresh.plan()), job)?, fresh.bounds));
    }
    // A search may take all the time that there is, so the old text is repaired after a quick one.
    let mut first = thorough.clone();
    if job.has_time_limit {
        first.effort = Some(thorough.effort.unwrap_or(u32::MAX).min(QUICK_EFFORT));
    }
    let (fresh, _) = solve_and_compile(job.instance, &first)?;
    let mut best = fitted(old, &fresh, job.solving_with(&first))?;
    let is_proved = best.costs == fresh.lower_bounds() || thorough.crew.is_some();
    let mut bounds = fresh.bounds;

    if first.effort != thorough.effort && !is_proved && !job.is_stopped() {
        let (fresh, _) = solve_and_compile(job.instance, &thorough)?;
        if fresh.costs().iter().zip(&best.costs).any(|(new, kept)| new < kept) {
            best = fitted(old, &fresh, job.solving_with(&first))?;
        }
        for (bound, later) in bounds.iter_mut().zip(fresh.bounds) {
            if later.value() > bound.value() {
                *bound = later;
            }
        }
    }

    Ok((final_text(old, &best, job)?, bounds))
}

/// A plan that keeps the old one's watch on the doors, though a fresh one may take fewer agents. There
/// is none if the old one watches no door, or no way is found to keep any of its watches.
pub(super) fn plan_with_watches(old: &Plan, is_same_crew: bool, job: Job<'_>) -> Option<String> {
    let watches = watch::watches(old, job);
    if watches.is_empty() {
        return None;
    }
    let most = vec![job.solving.crew.map_or(u128::MAX, u128::from); job.instance.case_count()];
    let for_a_while = watches.iter().filter(|watch| !watch.is_throughout).count();
    // Another crew is best served by another order, but only the old text has a watch for a while.
    let keeps_text = is_same_crew || for_a_while > 0;
    if keeps_text
        && let Some(as_it_is) = trial(text_of(old), &most, job)
        && as_it_is.fault.is_none()
    {
        let valid = ValidText { text: text_of(old).to_owned(), costs: as_it_is.costs };
        return final_text(old, &valid, job).ok();
    }

    // A search may take all the time that there is, and leave none for a repair.
    let mut solving = job.solving.clone();
    if job.has_time_limit && keeps_text {
        solving.effort = Some(solving.effort.unwrap_or(u32::MAX).min(QUICK_EFFORT));
    }
    let rewritten = watch::sweep_under(&watches, job.solving_with(&solving))
        .and_then(|sweep| with_statements(old, sweep, job))
        .and_then(|text| made_valid(text, &most, job));
    let keeps_all = |valid: &ValidText| {
        job.parse(&valid.text).is_some_and(|new| watch::lost(&watches, &new, job).is_empty())
    };
    let repaired = rewritten.as_ref().filter(|_| keeps_text).and_then(|rewritten| {
        let enough = rewritten.costs[0] + for_a_while as u128;
        let budget = job.solving.crew.map_or(enough, u128::from);
        repair(text_of(old), &[budget], job).ok().filter(keeps_all)
    });
    let valid = repaired.or(rewritten.filter(|_| for_a_while < watches.len()))?;
    final_text(old, &valid, job).ok()
}

/// The old header, definitions and comments, with these statements in place of the old actions.
pub(super) fn plan_instead(old: &Plan, new: Vec<Statement>, job: Job<'_>) -> Result<String, Error> {
    let no_budgets = vec![u128::MAX; job.instance.case_count()];
    let valid = with_statements(old, new, job).and_then(|text| made_valid(text, &no_budgets, job));
    final_text(old, &valid.ok_or_else(no_plan)?, job)
}

fn final_text(old: &Plan, valid: &ValidText, job: Job<'_>) -> Result<String, Error> {
    let text = with_budgets(valid, job).ok_or_else(no_plan)?;
    // A solver's plan is in the standard style, and a repaired one should stay so.
    if text != text_of(old) && old.to_string() == text_of(old) {
        return Ok(job.parse(&text).ok_or_else(no_plan)?.to_string());
    }
    Ok(text)
}

fn no_plan() -> Error {
    let message = "no new plan could be made that keeps the old one's text, so nothing is written";
    let help = "`dragnet check` shows what is wrong in the old plan; or solve without `--like`";
    Diagnostic::error(Code::Usage, message).help(help).into()
}

/// The valid text that is nearest to the old one, and costs no more than `fresh`.
fn fitted(old: &Plan, fresh: &Solution, job: Job<'_>) -> Result<ValidText, Error> {
    let old_text = text_of(old);
    let for_crew = job.solving.crew.map(|crew| vec![crew.into(); fresh.costs().len()]);
    let budgets = for_crew.as_deref().unwrap_or(fresh.costs());
    // The old plan may have been found with more effort, or more luck.
    let as_stated = stated_budgets(old, fresh);
    let mut repaired = None;
    if as_stated != budgets && for_crew.is_none() {
        repaired = repair(old_text, &as_stated, job).ok();
    }
    if repaired.is_none() {
        repaired = match repair(old_text, budgets, job) {
            Ok(valid) => Some(valid),
            Err(stuck) => finished(&stuck, job).and_then(|text| made_valid(text, budgets, job)),
        };
    }

    let replaced = with_statements(old, actions_of(fresh.plan()), job);
    let Some(repaired) = repaired else {
        return replaced.and_then(|text| made_valid(text, budgets, job)).ok_or_else(no_plan);
    };
    let distance = |text: &str| (set_aside::count_in(text), changed_lines(old_text, text));
    let to_beat = distance(&repaired.text);
    let replaced = replaced.filter(|text| distance(text) < to_beat);
    let replaced = replaced.and_then(|text| made_valid(text, &repaired.costs, job));
    Ok(replaced.filter(|valid| distance(&valid.text) < to_beat).unwrap_or(repaired))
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

/// Sets aside the definitions that keep a text from compiling, where its actions are known to work.
fn made_valid(mut text: String, budgets: &[u128], job: Job<'_>) -> Option<ValidText> {
    loop {
        let trial = trial(&text, budgets, job)?;
        if trial.fault.is_none() {
            return Some(ValidText { text, costs: trial.costs });
        }
        text = without_broken_definition(&trial)?;
    }
}

/// The text up to the paragraph in which the repair failed, finished by the solver.
fn finished(stuck: &Stuck, job: Job<'_>) -> Option<String> {
    if job.instance.case_count() != 1 || job.is_stopped() {
        return None;
    }
    let plan = job.parse(&stuck.text)?;
    let at_fault = plan.statements.iter().position(|s| extent(s).end >= stuck.offset)?;
    let passed = &plan.statements[..at_fault];
    let paragraph = passed.iter().rposition(|statement| matches!(statement.kind, Kind::Blank))?;
    let kept = &passed[..paragraph];
    if !kept.iter().any(is_action) {
        return None;
    }
    let end = extent(kept.last()?).end;
    let opening = without_budgets(job.parse(&stuck.text[..end])?);
    let rest = opening::rest(&opening, job).ok()?;
    with_actions_replaced(&plan, end, &printed_in(&plan, rest), job)
}

/// All that follows the header of a solver's plan.
fn actions_of(fresh: &Plan) -> Vec<Statement> {
    let header_end = fresh.statements.iter().rposition(Statement::is_header).map_or(0, |at| at + 1);
    fresh.statements[header_end..].to_vec()
}

/// The old header, definitions and comments, with new statements.
fn with_statements(old: &Plan, new: Vec<Statement>, job: Job<'_>) -> Option<String> {
    let new = printed_in(old, new);
    let start = match old.statements.iter().position(is_action) {
        // Comments that open a plan are about all of it.
        Some(first) if old.statements[..first].iter().all(Statement::is_layout) => {
            extent(&old.statements[first]).start
        }
        Some(first) => start_with_comments(&old.statements, first),
        None => text_of(old).trim_end().len(),
    };
    with_actions_replaced(old, start, new.trim_start(), job)
}

/// Where a statement starts, with the comments straight above it, which are about it.
fn start_with_comments(statements: &[Statement], index: usize) -> usize {
    let is_comment = |s: &&Statement| matches!(s.kind, Kind::Comment { trailing: false, .. });
    let comments = statements[..index].iter().rev().take_while(is_comment);
    extent(comments.last().unwrap_or(&statements[index])).start
}

/// The text with `new` in place of the actions from `start` on. The definitions and header lines
/// among those move above `new`, and the comments into it.
fn with_actions_replaced(plan: &Plan, start: usize, new: &str, job: Job<'_>) -> Option<String> {
    let before = text_of(plan)[..start].trim_end_matches([' ', '\t']);
    let start = before.len();
    let plan = job.parse(&with_only_replaceable_actions(plan, start, new))?;
    let statements = &plan.statements;
    let text = text_of(&plan);

    let mut result = before.to_owned();
    if !before.is_empty() && !before.ends_with('\n') {
        result += "\n\n";
    }
    let mut replaced = Edits::of(&text[start..]);
    for (index, statement) in statements.iter().enumerate() {
        if statement.is_layout() || is_action(statement) || extent(statement).start < start {
            continue;
        }
        let last = match statements.get(index + 1) {
            Some(next) if matches!(next.kind, Kind::Comment { trailing: true, .. }) => next,
            _ => statement,
        };
        let moved = start_with_comments(statements, index).max(start)..extent(last).end;
        result.extend([&text[moved.clone()], "\n\n"]);
        replaced.replace(moved.start - start..moved.end - start, "");
    }
    result += &carry_over(replaced.apply().trim(), new);
    Some(format!("{}\n", result.trim_end()))
}

/// From `start` on, drops the solver's comments, and sets aside the loops, the calls and whatever
/// else `new` would not make up for. The text before `start` is unchanged.
fn with_only_replaceable_actions(plan: &Plan, start: usize, new: &str) -> String {
    let text = text_of(plan);
    let mut edits = Edits::of(text);
    for comment in solver_comments(plan) {
        if extent(comment.statement).start >= start {
            edits.replace(extent(comment.statement), "");
        }
    }
    for unit in units(plan) {
        let is_replaced = unit.text.start >= start && (unit.is_in_case || is_action(unit.head));
        if !is_replaced || is_replaceable(unit.head) {
            continue;
        }
        let code = &text[unit.text.clone()];
        if !new.lines().any(|line| line.trim() == code) {
            set_aside(&mut edits, unit.text, "the solver's statements take its place");
        }
    }
    edits.apply()
}

/// The text with each budget that is too low raised to its cost. A solver's is lowered to it too.
fn with_budgets(valid: &ValidText, job: Job<'_>) -> Option<String> {
    let plan = job.parse(&valid.text)?;
    let is_a_solvers = SolverComments::among(&plan.statements).cost.is_some();
    let mut budgets = vec![(&plan.statements[..], valid.costs.iter().copied().max().unwrap_or(0))];
    for statement in &plan.statements {
        if let Kind::Case(number) = statement.kind {
            budgets.push((statement.body(), valid.costs[number as usize - 1]));
        }
    }
    let mut edits = Edits::of(&valid.text);
    let mut worked_out = Vec::new();
    for (statements, cost) in budgets {
        for line in statements.iter().filter(|s| matches!(s.kind, Kind::Agents(_))) {
            match stated_budget(line) {
                Some(stated) if stated < cost || (is_a_solvers && stated > cost) => {
                    edits.rewrite(extent(line), &format!("agents {cost}"));
                }
                Some(_) => {}
                None => worked_out.push((extent(line), cost)),
            }
        }
    }
    if worked_out.is_empty() {
        return Some(edits.apply());
    }
    // Only the compiler can tell whether a budget that is worked out still holds.
    let raised = job.parse(&edits.clone().apply())?;
    if let Some(error) = attempt(&raised, job.instance, job.compiling).errors.first() {
        for (line, cost) in worked_out {
            let comment = as_comment(&edits, line.clone(), error.message());
            edits.replace(line, &format!("{comment}\nagents {cost}"));
        }
    }
    Some(edits.apply())
}
