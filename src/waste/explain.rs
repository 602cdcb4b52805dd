//! The step at which a plan loses the best cost, as a note on its text.

use super::losing::{Inquest, LosingStep, board_after};
use super::outstaying::Outstaying;
use super::reason::Cause;
use super::tuning;
use crate::agents::written_step;
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::{Graph, Vertex};
use crate::lang::run::CompileOptions;
use crate::lang::run::trace::Trace;
use crate::lang::syntax::Plan;
use crate::limits;
use crate::pipeline::compile::{Build, in_case, trace_of_steps};
use crate::pipeline::report::Figures;
use crate::rules::Board;
use crate::solve::SolveOptions;
use crate::solve::budget::Budget;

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
    #[cfg_attr(not(feature = "view"), allow(dead_code))]
    pub sentence: String,
    /// Its first label is in the plan's own text.
    pub diagnostic: Diagnostic,
}

/// For each case of a valid plan, where it wastes an agent. A case has none unless `figures` knows of a
/// cheaper plan for it, and a plan with a `crew` has none. The work ends early if `options.abandoned` is raised.
pub(crate) fn explain(
    plan: &Plan,
    build: &Build<'_>,
    options: &CompileOptions,
    figures: &Figures<'_>,
) -> Vec<Option<Waste>> {
    let cases = 0..build.cases.len();
    let is_wasteful =
        |&case: &usize| plan.crew().is_none() && figures.fewest_known[case] < figures.costs[case];
    let wasteful = cases.clone().filter(is_wasteful).count().max(1);
    let portfolio = SolveOptions {
        effort: Some(tuning::EFFORT_FOR_A_WAY),
        stop: options.abandoned.clone().unwrap_or_default(),
        ..SolveOptions::default()
    };
    let work = tuning::LEAST_WORK.max(tuning::WORK / wasteful as u64);

    let mut edits_left = limits::DIAGNOSTICS;
    let mut waste_in = |case: usize| {
        let graph = build.played_on().case(case).graph().filter(|_| is_wasteful(&case))?;
        let inquest = Inquest {
            graph,
            steps: build.cases[case].answer.steps(),
            agents: figures.fewest_known[case] as u32,
            budget: Budget::new(work, portfolio.seed, &portfolio.stop),
            portfolio: &portfolio,
        };
        let losing = inquest.losing_step()?;
        // Each trial of an edit runs every case.
        let tries_edits = edits_left > 0;
        edits_left = edits_left.saturating_sub(1);
        Some(Explainer { plan, build, options, figures, case, graph, losing }.waste(tries_edits))
    };
    cases.map(&mut waste_in).collect()
}

struct Explainer<'a> {
    plan: &'a Plan,
    build: &'a Build<'a>,
    options: &'a CompileOptions,
    figures: &'a Figures<'a>,
    case: usize,
    graph: &'a Graph,
    losing: LosingStep,
}

impl Explainer<'_> {
    fn waste(&self, tries_edits: bool) -> Waste {
        let Self { plan, build, options, case, .. } = *self;
        let LosingStep { step, is_first, .. } = self.losing;
        let trace = trace_of_steps(plan, build, options, case, step..step + 1);
        let verdict = self.verdict();
        let why = self.why();

        let mut note = self.labelled(Diagnostic::remark(Code::Waste, &verdict), &trace);
        note = with_scope(note, plan, &trace, step).note(&why);
        if !is_first {
            note = note.note("no earlier step could be proved to lose, but one may have");
        }
        let outstaying =
            Outstaying { plan, build, options, case, fewest: self.losing.reason.agents };
        let edit = tries_edits.then(|| outstaying.edit(step)).flatten();
        note = match (self.better_move(), edit) {
            (Some(better), None) => note.help(better),
            (Some(better), edit) => note.note(better).with_tried_edit(&plan.sources, edit),
            (None, edit) => note.with_tried_edit(&plan.sources, edit),
        };

        let doubt = if is_first { "" } else { " An earlier step may have done so." };
        let sentence = format!("{}.{doubt} {}.", capitalised(&verdict), capitalised(&why));
        Waste { step, is_first, sentence, diagnostic: in_case(build.instance, case, note) }
    }

    /// It is called the best only if it meets the checked bound.
    fn verdict(&self) -> String {
        let step = self.losing.step + 1;
        let agents = count(self.losing.reason.agents, "agent");
        let is_proved = self.figures.is_settled(self.case);
        let goal = if is_proved { "the best" } else { "the solver's result" };
        if self.losing.is_first {
            format!("step {step} puts {goal}, {agents}, out of reach")
        } else {
            format!("by step {step} {goal}, {agents}, is out of reach")
        }
    }

    /// A step in a used file is shown with the call in the plan's own text that led there.
    fn labelled(&self, mut note: Diagnostic, trace: &Trace) -> Diagnostic {
        let sources = &self.plan.sources;
        let built = &self.build.cases[self.case];
        let step = self.losing.step;
        let statement = built.origin(step).unwrap_or_default();
        let mut calls = trace.calls(step).map(|(_, place)| place);
        if !sources.in_main(statement)
            && let Some(call) = calls.find(|&place| sources.in_main(place))
        {
            note = note.label(sources, call, format!("this call makes step {}", step + 1));
        }
        let written = written_step(self.graph, built.answer.steps()[step]);
        note.label(sources, statement, format!("step {}: {written}", step + 1))
    }

    fn why(&self) -> String {
        let words = self.losing.reason.words(self.graph);
        if !matches!(self.losing.reason.cause, Cause::TooManyOnTheGraph(_)) {
            return words;
        }
        let steps = self.build.cases[self.case].answer.steps();
        let before = board_after(self.graph, &steps[..self.losing.step]);
        match free_agent(&before, steps[self.losing.step].reaches()) {
            Some(free) => format!("{words}, though {free}"),
            None => words,
        }
    }

    fn better_move(&self) -> Option<String> {
        let edge = self.graph.names.show_path(&self.losing.better?);
        let agents = count(self.losing.reason.agents, "agent");
        Some(format!("before this step, {agents} could still finish, by cleaning {edge} next"))
    }
}

/// Who could have done the work of an agent that comes to `wanted`.
fn free_agent(board: &Board<'_>, wanted: Option<Vertex>) -> Option<String> {
    let names = &board.graph().names;
    let is_idle =
        |&v: &Vertex| Some(v) != wanted && board.agents_on(v) > board.is_frontier(v).into();
    if let Some(v) = names.in_order().find(is_idle) {
        let which = if board.agents_on(v) > 1 { "a second agent" } else { "the agent" };
        return Some(format!("{which} on {} holds back no dirt", names.show(v)));
    }
    let v = names.in_order().find(|&v| board.agents_on(v) > 0 && board.dirty_at(v) == 1)?;
    Some(format!("the agent on {} has one dirty edge left, and could walk it", names.show(v)))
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

fn capitalised(words: &str) -> String {
    let mut words = words.to_owned();
    if let Some(initial) = words.get_mut(..1) {
        initial.make_ascii_uppercase();
    }
    words
}
