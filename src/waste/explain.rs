//! The step at which a plan or a judge output loses the best cost, as a note on its text.

use super::loss::{Loss, losses};
use super::outstaying::Outstaying;
use crate::contest::Graded;
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::run::CompileOptions;
use crate::lang::run::trace::Trace;
use crate::lang::syntax::Plan;
use crate::limits;
use crate::pipeline::compile::{Build, in_case, trace_of_steps};
use crate::pipeline::report::Figures;

/// The innermost calls that the note shows, besides the outermost.
const SHOWN_CALLS: usize = 3;

/// A step after which the fewest agents that are known to be enough can no longer finish.
#[derive(Clone, Debug)]
pub(crate) struct Waste {
    /// Counted from 0.
    pub step: usize,
    /// Whether it is known that no earlier step was such a one.
    pub is_first: bool,
    /// What the step loses and why, for a reader who sees the position.
    pub sentence: String,
    /// Its first label is in the plan's own text.
    pub diagnostic: Diagnostic,
}

/// For each case of a valid plan, where it wastes an agent. A case has none unless `figures` knows of a
/// cheaper plan for it, and a plan with a `crew` has none. It ends early if `options.abandoned` is raised.
pub(crate) fn explain(
    plan: &Plan,
    build: &Build<'_>,
    options: &CompileOptions,
    figures: &Figures<'_>,
) -> Vec<Option<Waste>> {
    let mut waste = vec![None; build.cases.len()];
    if plan.crew().is_some() {
        return waste;
    }
    let answers = build.cases.iter().map(|case| &case.answer);
    let stop = options.abandoned.clone().unwrap_or_default();
    let explainer = Explainer { plan, build, options };
    for (index, loss) in losses(build.played_on(), answers, figures, &stop).iter().enumerate() {
        // Each trial of an edit runs every case, so only those that will be shown get any.
        waste[loss.case] = Some(explainer.waste(loss, index < limits::DIAGNOSTICS));
    }
    waste
}

/// The notes of `explain`, for a caller who has no figures and may have a wrong plan.
pub(crate) fn notes_on_plan(
    plan: &Plan,
    build: &Build<'_>,
    options: &CompileOptions,
) -> Vec<Diagnostic> {
    if !build.errors.is_empty() || !build.instance.target.is_search() || plan.crew().is_some() {
        return Vec::new();
    }
    let stop = options.abandoned.clone().unwrap_or_default();
    let answers = build.cases.iter().map(|case| &case.answer);
    let figures = Figures::until(build.played_on(), answers, None, &stop).settled(&stop);
    let waste = explain(plan, build, options, &figures).into_iter().flatten();
    waste.take(limits::DIAGNOSTICS).map(|waste| waste.diagnostic).collect()
}

/// The same for a judge output, whose steps have no statements.
pub(crate) fn notes_on_output(graded: &Graded<'_>) -> Vec<Diagnostic> {
    if graded.failure.is_some() {
        return Vec::new();
    }
    let stop = Default::default();
    let figures = Figures::new(graded.instance, &graded.answers, None).settled(&stop);
    let note = |loss: &Loss<'_>| {
        let mut note = Diagnostic::remark(Code::Waste, loss.verdict());
        let mut places = graded.places(loss.case).into_iter();
        if let Some((_, range)) = places.find(|&(step, _)| step == loss.losing.step) {
            note = note.at(&graded.source, range, loss.label());
        }
        in_case(graded.instance, loss.case, loss.with_reasons(note, false))
    };
    let losses = losses(graded.instance, graded.answers.iter(), &figures, &stop);
    losses.iter().take(limits::DIAGNOSTICS).map(note).collect()
}

struct Explainer<'a> {
    plan: &'a Plan,
    build: &'a Build<'a>,
    options: &'a CompileOptions,
}

impl Explainer<'_> {
    fn waste(&self, loss: &Loss<'_>, tries_edits: bool) -> Waste {
        let Self { plan, build, options } = *self;
        let (case, step) = (loss.case, loss.losing.step);
        let trace = trace_of_steps(plan, build, options, case, step..step + 1);
        let outstaying = Outstaying { plan, build, options, case, fewest: loss.fewest() };
        let edit = tries_edits.then(|| outstaying.edit(step)).flatten();

        let note = with_scope(self.labelled(loss, &trace), plan, &trace, step);
        let note = loss.with_reasons(note, edit.is_some()).with_tried_edit(&plan.sources, edit);
        let diagnostic = in_case(build.instance, case, note);
        Waste { step, is_first: loss.losing.is_first, sentence: loss.sentence(), diagnostic }
    }

    /// A step in a used file is shown with the call in the plan's own text that led there.
    fn labelled(&self, loss: &Loss<'_>, trace: &Trace) -> Diagnostic {
        let sources = &self.plan.sources;
        let step = loss.losing.step;
        let statement = self.build.cases[loss.case].origin(step).unwrap_or_default();
        let mut note = Diagnostic::remark(Code::Waste, loss.verdict());
        let mut calls = trace.calls(step).map(|(_, place)| place);
        if !sources.in_main(statement)
            && let Some(call) = calls.find(|&place| sources.in_main(place))
        {
            note = note.label(sources, call, format!("this call makes step {}", step + 1));
        }
        note.label(sources, statement, loss.label())
    }
}

fn with_scope(mut note: Diagnostic, plan: &Plan, trace: &Trace, step: usize) -> Diagnostic {
    let variables = trace.variables(step);
    if !variables.is_empty() {
        let texts: Vec<String> = variables.iter().map(|it| format!("`{}`", it.text())).collect();
        note = note.note(format!("with {}", texts.join(", ")));
    }
    for (index, (call, place)) in trace.calls(step).enumerate() {
        if index < SHOWN_CALLS || call.depth == 1 {
            let place = plan.sources.place(place).unwrap_or_default();
            note = note.note(format!("in `{}`, called at {place}", call.text()));
        } else if index == SHOWN_CALLS {
            note = note.note(format!("… {} …", count(call.depth - 1, "more call")));
        }
    }
    note
}
