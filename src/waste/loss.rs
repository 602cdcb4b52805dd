//! Where each case of an answer loses the best cost, and the words for that.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::losing::{Inquest, LosingStep, board_after};
use super::reason::Cause;
use super::tuning;
use crate::agents::written_step;
use crate::contest::{Answer, Instance};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::count;
use crate::graph::{Graph, Vertex};
use crate::pipeline::report::Figures;
use crate::rules::{Board, Step};
use crate::solve::SolveOptions;
use crate::solve::budget::Budget;

pub(super) struct Loss<'a> {
    pub case: usize,
    graph: &'a Graph,
    steps: &'a [Step],
    pub losing: LosingStep,
    /// Whether the agents that it is compared with meet a checked bound.
    is_of_the_best: bool,
}

/// One for each case of which `figures` knows a cheaper plan.
pub(super) fn losses<'a>(
    instance: &'a Instance,
    answers: impl Iterator<Item = &'a Answer>,
    figures: &Figures<'_>,
    stop: &Arc<AtomicBool>,
) -> Vec<Loss<'a>> {
    let is_beaten = |&(case, _): &(usize, _)| figures.fewest_known[case] < figures.costs[case];
    let beaten: Vec<(usize, &Answer)> = answers.enumerate().filter(is_beaten).collect();
    let cases = beaten.len().max(1);
    let work = tuning::LEAST_WORK.max(tuning::WORK / cases as u64);
    let effort = Some((tuning::EFFORT_FOR_A_WAY as usize).div_ceil(cases) as u32);
    let portfolio = SolveOptions { effort, stop: Arc::clone(stop), ..SolveOptions::default() };

    let loss = |(case, answer): (usize, &'a Answer)| {
        let graph = instance.case(case).graph()?;
        let steps = answer.steps();
        let agents = figures.fewest_known[case] as u32;
        let budget = Budget::new(work, portfolio.seed, stop);
        let losing =
            Inquest { graph, steps, agents, budget, portfolio: &portfolio }.losing_step()?;
        Some(Loss { case, graph, steps, losing, is_of_the_best: figures.is_settled(case) })
    };
    beaten.into_iter().filter_map(loss).collect()
}

impl Loss<'_> {
    /// The agents that are known to be enough.
    pub fn fewest(&self) -> u32 {
        self.losing.reason.agents
    }

    pub fn verdict(&self) -> String {
        let step = self.losing.step + 1;
        let agents = count(self.fewest(), "agent");
        let goal = if self.is_of_the_best { "the best" } else { "the solver's result" };
        if self.losing.is_first {
            format!("step {step} puts {goal}, {agents}, out of reach")
        } else {
            format!("by step {step} {goal}, {agents}, is out of reach")
        }
    }

    pub fn label(&self) -> String {
        let step = self.losing.step;
        format!("step {}: {}", step + 1, written_step(self.graph, self.steps[step]))
    }

    fn why(&self) -> String {
        let words = self.losing.reason.words(self.graph);
        if !matches!(self.losing.reason.cause, Cause::TooManyOnTheGraph(_)) {
            return words;
        }
        let before = board_after(self.graph, &self.steps[..self.losing.step]);
        match free_agent(&before, self.steps[self.losing.step].reaches()) {
            Some(free) => format!("{words}, though {free}"),
            None => words,
        }
    }

    /// Adds the reason, and the move that was better. That is the help, unless there `is_an_edit`.
    pub fn with_reasons(&self, mut note: Diagnostic, is_an_edit: bool) -> Diagnostic {
        note = note.note(self.why());
        if !self.losing.is_first {
            note = note.note("no earlier step could be proved to lose, but one may have");
        }
        let Some(better) = self.losing.better else { return note };
        let better = format!(
            "before this step, {} could still finish, by cleaning {} next",
            count(self.fewest(), "agent"),
            self.graph.names.show_path(&better)
        );
        if is_an_edit { note.note(better) } else { note.help(better) }
    }

    /// The verdict and the reason, as prose.
    pub fn sentence(&self) -> String {
        let doubt = if self.losing.is_first { "" } else { " An earlier step may be the cause." };
        format!("{}.{doubt} {}.", capitalised(self.verdict()), capitalised(self.why()))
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

fn capitalised(mut words: String) -> String {
    if let Some(initial) = words.get_mut(..1) {
        initial.make_ascii_uppercase();
    }
    words
}
