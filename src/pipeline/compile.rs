//! Plan to judge output. Each step is played on the trusted board as it is made.
//!
//! `cases` runs a plan and finds its faults. Two passes then improve the messages: `budget` finds how
//! many agents a plan over its budget needs, and `quick_fix` tries each edit before it is proposed.

mod budget;
mod cases;
mod edits;
mod optimum;
mod quick_fix;

use std::io::{self, Write};

#[cfg(any(test, feature = "playground"))]
pub(crate) use budget::stated_budget;
use cases::run_cases;
#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub(crate) use cases::{Build, explain_peak, in_case, trace, trace_of_steps};
#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub(crate) use edits::{edited, without_block};

use super::load::enter_as_planned;
use crate::contest::{Case, Instance};
use crate::diagnostic::{Diagnostic, Error};
use crate::lang::run::CompileOptions;
use crate::lang::syntax::Plan;

/// A judge output that the replayer has accepted.
///
/// ```
/// use dragnet::{CompileOptions, Instance, Plan, ReadOptions};
///
/// let instance = Instance::read("road.in", "3  1 2  2 3", &ReadOptions::default())?;
/// let plan = Plan::parse("road.plan", "sweep 1 -> 2 -> 3\nsweep 2 -> 1")?;
/// let compiled = dragnet::compile(&plan, &instance, &CompileOptions::default())?;
/// assert_eq!(compiled.costs(), [1]);
/// assert_eq!(compiled.warnings()[0].code(), "idle-sweep");
///
/// let mut output = Vec::new();
/// compiled.write(&mut output)?;
/// assert_eq!(output, b"1\n3\nL 1\nM 1 2\nM 2 3\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Compiled<'a>(pub(crate) Build<'a>);

/// Lowers a plan to the output of the instance's judge. The plan's `entrance` lines apply, unless
/// the instance has been given entrances.
///
/// ```
/// use dragnet::{CompileOptions, Instance, Plan, ReadOptions};
///
/// let instance = Instance::read("road.in", "3  1 2  2 3", &ReadOptions::default())?;
/// let plan = Plan::parse("road.plan", "sweep 1 -> 2")?;
/// let error = dragnet::compile(&plan, &instance, &CompileOptions::default()).unwrap_err();
/// assert_eq!(error.diagnostics()[0].message(), "the edge 2 -- 3 is still dirty");
/// # Ok::<(), dragnet::Error>(())
/// ```
///
/// # Errors
/// What is wrong with the plan, if it does not do the whole job within the rules.
pub fn compile<'a>(
    plan: &Plan,
    instance: &'a Instance,
    options: &CompileOptions,
) -> Result<Compiled<'a>, Error> {
    let mut build = build(plan, instance, options);
    Error::unless_empty(std::mem::take(&mut build.errors))?;
    Ok(Compiled(build))
}

impl Compiled<'_> {
    /// For each case: the agents, the longest route, or the sum of distances.
    pub fn costs(&self) -> Vec<u128> {
        self.0.costs()
    }

    /// What is valid in the plan, but probably not meant.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.0.warnings
    }

    /// The lines of the plan's `print` statements.
    pub fn printed(&self) -> &[String] {
        &self.0.printed
    }

    /// Writes the judge output.
    ///
    /// # Errors
    /// Those of `out`.
    pub fn write(&self, out: impl Write) -> io::Result<()> {
        let answers = self.0.instance.cases().zip(self.0.cases.iter().map(|case| &case.answer));
        crate::contest::write_answers(out, self.0.instance.target, answers)
    }
}

/// Compiles a plan for someone who will read its diagnostics. A plan with faults is run again a few
/// times for their sake, so call `attempt` where only the verdict matters.
pub(crate) fn build<'a>(
    plan: &Plan,
    instance: &'a Instance,
    options: &CompileOptions,
) -> Build<'a> {
    with_planned_entrances(plan, instance, |instance| {
        let mut build = run_cases(plan, instance, options);
        if build.errors.is_empty() && build.warnings.is_empty() {
            return build;
        }
        // Statements that were left as text can be run, but only a tree can be searched for further
        // faults, or edited. So every diagnostic comes from a run of the tree.
        let tree = plan.with_whole_tree();
        if let Some(tree) = &tree {
            drop(build);
            build = run_cases(tree, instance, options);
        }
        let plan = tree.as_ref().unwrap_or(plan);
        if plan.sources.main().is_some() {
            budget::explain(plan, &mut build, options);
            quick_fix::try_edits(plan, &mut build, options);
        }
        if let Some(first) = build.errors.first_mut() {
            *first = instance.with_changes_of_reading(first.clone());
        }
        build
    })
}

/// Compiles a plan, and leaves its diagnostics as they were found: their edits have not been tried,
/// and a broken budget is reported at the first agent too many.
pub(crate) fn attempt<'a>(
    plan: &Plan,
    instance: &'a Instance,
    options: &CompileOptions,
) -> Build<'a> {
    with_planned_entrances(plan, instance, |instance| run_cases(plan, instance, options))
}

/// Compiles under the plan's `entrance` lines, unless the instance has entrances of its own. The
/// instance is the caller's, so a copy gets them.
fn with_planned_entrances<'a>(
    plan: &Plan,
    instance: &'a Instance,
    compile: impl Fn(&Instance) -> Build<'_>,
) -> Build<'a> {
    let mut graphs = instance.cases().filter_map(Case::graph);
    if graphs.any(|graph| !graph.entrances().is_empty()) || plan.entrances().is_empty() {
        return compile(instance);
    }
    let mut entered = instance.clone();
    match enter_as_planned(&mut entered, plan) {
        Ok(()) => Build::on_copy(instance, entered, compile),
        Err(error) => Build::unstarted(instance, vec![error]),
    }
}
