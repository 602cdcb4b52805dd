//! Plans again from a plan that is there already: `solve --from` and `solve --like`.
//!
//! Invariant: the new text has every comment, definition, loop and call of the old, as code or as a
//! comment. Only the solver's own comments, and statements that do no more than name vertices, are
//! rewritten. `audit` checks that on the final text, so a mistake elsewhere ends in a refusal and
//! not in a loss. Nothing here is trusted to be valid either: every text is compiled.
//!
//! | file | job |
//! |---|---|
//! | `opening` | `--from`: the solver goes on from the position that a plan leaves. |
//! | `after` | `--after`: keeps what a crew has done, and goes on from where it stands. |
//! | `change` | Finds the old graph's passages in the new one. |
//! | `onward` | The rest of a sweep from entrances, for both. |
//! | `like` | `--like`: chooses between the repaired text and the solver's fresh statements. |
//! | `watch` | Keeps the guards who watch the doors. |
//! | `repair`, `trial` | Repairs one fault after another, and compiles each attempt. |
//! | `prune`, `intent`, `window` | What must go, what each statement was for, and what is written instead. |
//! | `statements`, `edits`, `set_aside` | The kinds of statement, and changes of text that keep comments. |
//! | `solver_comments`, `refresh`, `header` | The solver's comments and the header, brought up to date. |
//! | `library` | The public function. |
//! | `job`, `audit` | What is asked for, and the last check. |

mod after;
mod audit;
mod change;
mod edits;
mod header;
mod intent;
mod job;
pub(crate) mod library;
mod like;
mod onward;
mod opening;
mod prune;
mod refresh;
mod repair;
mod set_aside;
mod solver_comments;
mod statements;
mod trial;
mod watch;
mod window;

use std::borrow::Cow;

pub(crate) use after::Interruption;
use edits::Edits;
pub(crate) use header::Header;
use job::Job;
pub(crate) use job::Request;
use statements::{extent, text_of};

use crate::contest::{Case, Instance};
use crate::diagnostic::{Code, Diagnostic, Error};
use crate::lang::syntax::Plan;
use crate::pipeline::bounds::{lower_bounds, lower_bounds_until};
use crate::pipeline::compile::{Compiled, build};
use crate::pipeline::entrance::no_entrance_for_a_crew;
use crate::solve::{Bound, SolveOptions};

/// Up to here a quick search for a bound takes a moment, so it is made even when time is up.
const MOST_EDGES_BOUNDED_LATE: usize = 1_000;

/// What becomes of the old plan.
#[derive(Clone, Copy)]
pub(crate) enum Keep<'a> {
    /// All of it stays, and the solver goes on after it.
    AsOpening,
    /// It was for the graph before a change, and as much of it stays as can.
    WhatStillFits,
    /// A crew has walked a part of it, and that part stays.
    WhatIsDone(Interruption<'a>),
}

/// A new plan that has been compiled.
pub(crate) struct Replanned<'a> {
    /// With the old header, and the solver's comments as they were.
    plan: Plan,
    pub compiled: Compiled<'a>,
    pub bounds: Vec<Bound>,
    /// What was taken for granted.
    pub notes: Vec<Diagnostic>,
}

/// Once `request.solving.stop` is raised, it ends soon with the best plan so far.
pub(crate) fn replan<'a>(
    old: &Plan,
    keep: Keep<'_>,
    instance: &'a Instance,
    request: Request<'_>,
) -> Result<Replanned<'a>, Error> {
    let mut job = Job::new(instance, request);
    let old_crew = old.crew().map(|(crew, _)| crew);
    let has_entrances =
        instance.cases().filter_map(Case::graph).any(|it| !it.entrances().is_empty());
    if request.solving.crew.is_some() && !has_entrances {
        return Err(no_entrance_for_a_crew().into());
    }
    let crew = request.solving.crew.or(old_crew.filter(|_| has_entrances));
    let for_crew = SolveOptions { crew, ..request.solving.clone() };
    let mut notes = Vec::new();
    let (text, bounds) = match keep {
        Keep::AsOpening => {
            job = job.solving_with(&for_crew);
            (opening::finished(&*with_crew(old, crew, job)?, job)?, None)
        }
        Keep::WhatStillFits => {
            job = job.solving_with(&for_crew);
            let old = with_crew(old, crew, job)?;
            if let Some(text) = like::plan_with_watches(&old, crew == old_crew, job) {
                (text, None)
            } else {
                let (text, bounds) = like::plan_like(&old, crew == old_crew, job)?;
                (text, Some(bounds))
            }
        }
        Keep::WhatIsDone(stop) => {
            let graph =
                instance.case(0).graph().filter(|_| has_entrances && instance.case_count() == 1);
            let resumed = after::resumed(stop, graph.ok_or_else(no_entrance_for_a_crew)?, job)?;
            notes = resumed.notes;
            let old = with_crew(old, Some(resumed.crew), job)?;
            (like::plan_instead(&old, resumed.statements, job)?, None)
        }
    };
    let plan = (request.parse)(&text)?;
    let mut built = build(&plan, instance, request.compiling);
    Error::unless_empty(std::mem::take(&mut built.errors))?;
    if matches!(keep, Keep::AsOpening) && text != text_of(old) {
        // What became of the opening's guards was the solver's choice, and no fault of the author's.
        built.warnings.retain(|warning| warning.kind() != Code::IdleGuard);
    }
    if matches!(keep, Keep::WhatStillFits) {
        notes = watch::warnings(old, &plan, job);
    }
    let bounds = bounds.unwrap_or_else(|| quick_bounds(&built.costs(), job));
    Ok(Replanned { plan, compiled: Compiled(built), bounds, notes })
}

/// The plan with this `crew` line, in place of its own or after its header.
fn with_crew<'p>(plan: &'p Plan, crew: Option<u32>, job: Job<'_>) -> Result<Cow<'p, Plan>, Error> {
    let Some(crew) = crew.filter(|&crew| plan.crew().is_none_or(|(own, _)| own != crew)) else {
        return Ok(Cow::Borrowed(plan));
    };
    let line = format!("crew {crew}");
    let mut edits = Edits::of(text_of(plan));
    match (plan.crew(), plan.statements.iter().rfind(|statement| statement.is_header())) {
        (Some((_, own)), _) => edits.rewrite(own.range(), &line),
        (None, Some(last)) => edits.insert_after(extent(last).end, &line),
        (None, None) => edits.replace(0..0, &format!("{line}\n")),
    }
    (job.parse)(&edits.apply()).map(Cow::Owned)
}

/// Bounds for the whole graph, which a search from an opening does not give.
fn quick_bounds(costs: &[u128], job: Job<'_>) -> Vec<Bound> {
    if job.edge_count() <= MOST_EDGES_BOUNDED_LATE {
        return lower_bounds(job.instance, costs);
    }
    lower_bounds_until(job.instance, costs, job.solving.stop.clone())
}

impl Replanned<'_> {
    /// The text to save, and a warning for each statement of `old` that is now a comment.
    pub fn text(
        &self,
        old: &Plan,
        header: &Header<'_>,
    ) -> Result<(String, Vec<Diagnostic>), Error> {
        let mut edits = Edits::of(text_of(&self.plan));
        refresh::refresh(old, &self.plan, &self.compiled.0, &self.bounds, &mut edits);
        header.edit(&self.plan, &mut edits);
        let text = edits.apply();
        let warnings = audit::audit(old, &text, &|statement| header.overrides(statement))?;
        Ok((text, warnings))
    }
}
