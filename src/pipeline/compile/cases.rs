//! Runs a plan on each case of an instance, up to the first fault.

use std::collections::HashMap;
use std::ops::Range;

use super::optimum;
use crate::agents::Breakpoint;
use crate::contest::back_end::{CaseRun, Prepared};
use crate::contest::{Answer, Case, CaseBuild, Finished, Instance, lbm};
use crate::diagnostic::{Code, Diagnostic, Severity, Span};
use crate::lang::run::CompileOptions;
use crate::lang::run::trace::{Recorder, Trace};
use crate::lang::syntax::{Plan, Statement};
use crate::limits;

/// All that came of compiling, whether or not the plan is right.
#[derive(Debug)]
pub(crate) struct Build<'a> {
    pub instance: &'a Instance,
    /// A copy of it with the plan's entrances, if it lacked them.
    entered: Option<Box<Instance>>,
    /// Up to and including the first case that failed. Empty if the plan could not start.
    pub cases: Vec<CaseBuild>,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// With `watch`: the most agents in use at each statement, by the start of its span.
    pub usage: HashMap<u32, u32>,
    /// The lines of its `print` statements.
    pub printed: Vec<String>,
    /// The fuel that was used.
    pub work: u64,
}

impl<'a> Build<'a> {
    /// A plan that could not start.
    pub fn unstarted(instance: &'a Instance, errors: Vec<Diagnostic>) -> Self {
        Self {
            instance,
            entered: None,
            cases: Vec::new(),
            errors,
            warnings: Vec::new(),
            usage: HashMap::new(),
            printed: Vec::new(),
            work: 0,
        }
    }

    /// Compiles on `entered`, a copy of the instance with entrances, and keeps that copy.
    pub(super) fn on_copy(
        instance: &'a Instance,
        entered: Instance,
        compile: impl Fn(&Instance) -> Build<'_>,
    ) -> Self {
        let Build { cases, errors, warnings, usage, printed, work, .. } = compile(&entered);
        let entered = Some(Box::new(entered));
        Self { instance, entered, cases, errors, warnings, usage, printed, work }
    }

    /// The instance with the entrances that the steps keep to.
    pub fn played_on(&self) -> &Instance {
        self.entered.as_deref().unwrap_or(self.instance)
    }

    pub fn costs(&self) -> Vec<u128> {
        self.cases.iter().map(|case| case.answer.cost()).collect()
    }
}

/// Gives the diagnostics as they were found.
pub(super) fn run_cases<'a>(
    plan: &Plan,
    instance: &'a Instance,
    options: &CompileOptions,
) -> Build<'a> {
    let prepared = Prepared::new(plan, instance, options, optimum::find);
    let context = prepared.context();
    let errors = prepared.with_other_faults(&context, 0, prepared.program.errors.clone());
    let mut build = Build::unstarted(instance, errors);
    build.warnings.clone_from(&prepared.program.warnings);

    while build.errors.is_empty() && build.cases.len() < instance.case_count() {
        let case = build.cases.len();
        let CaseRun { mut finished, printed, .. } = prepared.run(&context, case, Breakpoint::None);
        if finished.error.is_some() || build.warnings.len() < limits::DIAGNOSTICS {
            explain_leak(&prepared, case, &mut finished);
        }
        // No judge has a crew, so its limit on steps is not for such a plan.
        if finished.error.is_none() && !options.opening && finished.build.roster.crew.is_none() {
            finished.error = too_many_steps(plan, instance, case, &finished.build.answer);
        }
        if let Some(warning) = finished.warning {
            build.warnings.push(in_case(instance, case, warning));
        }
        if let Some(error) = finished.error {
            let errors = vec![in_case(instance, case, error)];
            build.errors = prepared.with_other_faults(&context, case, errors);
        }
        build.printed.extend(printed);
        build.cases.push(finished.build);
    }

    build.warnings.splice(0..0, context.namesake.get().cloned());
    if build.errors.is_empty() {
        build.warnings.extend(context.usage.warnings(&plan.sources));
    }
    build.warnings.truncate(limits::DIAGNOSTICS);
    build.work = context.fuel.used();
    build.usage = context.usage.into_agents_by_statement();
    build
}

/// Runs a case again, and gives what there is to say at the breakpoint.
fn run_to(prepared: &Prepared<'_>, case: usize, breakpoint: Breakpoint) -> Option<Diagnostic> {
    prepared.run(&prepared.context(), case, breakpoint).finished.error
}

/// Whether a leak matters is known only at the end, so a second run stops there to explain it.
fn explain_leak(prepared: &Prepared<'_>, case: usize, finished: &mut Finished) {
    let Some(step) = finished.leak else { return };
    let Some(leak) = run_to(prepared, case, Breakpoint::Leak(step)) else { return };
    let Some(unfinished) = &finished.error else {
        finished.warning = Some(leak.with_severity(Severity::Warning));
        return;
    };
    finished.error = Some(leak.note(format!("at the end, {}", unfinished.message())));
    if let Answer::Search { steps, .. } = &mut finished.build.answer {
        steps.truncate(step + 1);
    }
}

/// The fault of a right search that is too long for its judge.
fn too_many_steps(
    plan: &Plan,
    instance: &Instance,
    case: usize,
    answer: &Answer,
) -> Option<Diagnostic> {
    let Case::Search(graph) = instance.case(case) else { return None };
    let steps = answer.steps().len();
    let limit = lbm::step_limit(graph, instance.target).filter(|&limit| steps > limit)?;
    let last = plan.statements.iter().rfind(|statement| !statement.is_layout());
    let end = last.map_or(Span::default(), Statement::ending);
    let message = format!("the plan takes {steps} steps, and the judge allows {limit}");
    Some(Diagnostic::error(Code::OverBudget, message).label(&plan.sources, end, ""))
}

/// Says which case a diagnostic is about, if there are several.
pub(crate) fn in_case(instance: &Instance, case: usize, diagnostic: Diagnostic) -> Diagnostic {
    match instance.case_count() {
        1 => diagnostic,
        cases => diagnostic.note(format!("in case {} of {cases}", case + 1)),
    }
}

/// A note on where a valid plan first uses all its agents in a case, and who is busy then.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn explain_peak(
    plan: &Plan,
    build: &Build<'_>,
    options: &CompileOptions,
    case: usize,
) -> Option<Diagnostic> {
    let Answer::Search { agents: agents @ 1.., .. } = build.cases.get(case)?.answer else {
        return None;
    };
    let prepared = Prepared::new(plan, build.played_on(), options, optimum::find);
    let note = run_to(&prepared, case, Breakpoint::Peak(agents))?;
    Some(in_case(build.instance, case, note))
}

/// The calls and variables behind each step that a build has for a case. It runs that case again.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn trace(
    plan: &Plan,
    build: &Build<'_>,
    options: &CompileOptions,
    case: usize,
) -> Trace {
    let steps = build.cases.get(case).map_or(0, |built| built.answer.steps().len());
    trace_of_steps(plan, build, options, case, 0..steps)
}

/// The same, for some of those steps.
pub(crate) fn trace_of_steps(
    plan: &Plan,
    build: &Build<'_>,
    options: &CompileOptions,
    case: usize,
    steps: Range<usize>,
) -> Trace {
    if steps.is_empty() {
        return Trace::default();
    }
    let prepared = Prepared::new(plan, build.played_on(), options, optimum::find);
    let context = prepared.context();
    context.recorder.replace(Some(Recorder::new(steps)));
    prepared.run(&context, case, Breakpoint::None);
    context.recorder.take().map(Recorder::finish).unwrap_or_default()
}
