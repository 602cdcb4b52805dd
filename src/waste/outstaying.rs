//! A guard with a block stands until the block ends, even when one dirty edge is left and it could
//! walk that itself. This looks for such a guard by trying the plan without its block.

use crate::contest::Answer;
use crate::diagnostic::words::{clip, count};
use crate::diagnostic::{Code, Edit, Span};
use crate::lang::run::CompileOptions;
use crate::lang::syntax::{Kind, Plan, Statement, Verb};
use crate::pipeline::compile::{Build, attempt, edited, trace_of_steps, without_block};
use crate::rules::Action;

/// No trial starts after this much fuel has gone into trials, or after this many.
const ALLOWANCE: u64 = 10_000_000;
const MOST_TRIALS: usize = 8;

pub(super) struct Outstaying<'a> {
    pub plan: &'a Plan,
    pub build: &'a Build<'a>,
    pub options: &'a CompileOptions,
    pub case: usize,
    /// The agents that are known to be enough.
    pub fewest: u32,
}

/// How far a search goes above the fewest agents. The lower, the better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Excess {
    peak: u128,
    /// The moves that are made while the graph holds too many.
    moves: usize,
}

impl Outstaying<'_> {
    /// The edit that does most good, among the blocks that are open at the losing step or at the peak.
    pub fn edit(&self, losing_step: usize) -> Option<Edit> {
        let before = self.excess(self.build);
        let mut best: Option<(Excess, Edit, &Statement)> = None;
        let mut work = 0;
        for guard in self.open_blocks(losing_step) {
            if work > ALLOWANCE {
                break;
            }
            let Some(edit) = without_block(self.plan, guard) else { continue };
            let Some(plan) = edited(self.plan, &edit) else { continue };
            let trial = attempt(&plan, self.build.played_on(), self.options);
            work += trial.work;
            if !self.is_no_worse(&trial) {
                continue;
            }
            let after = self.excess(&trial);
            if after < best.as_ref().map_or(before, |(excess, ..)| *excess) {
                best = Some((after, edit, guard));
            }
        }
        let (after, edit, guard) = best?;
        Some(edit.with_help(self.help(guard, before, after)))
    }

    fn help(&self, guard: &Statement, before: Excess, after: Excess) -> String {
        let sources = &self.plan.sources;
        let (file, range) = sources.locate(guard.span).expect("it has been edited");
        let (line, _) = file.position(range.start);
        let written = clip(file.text[range].trim());
        let effect = if after.peak < before.peak {
            format!("the plan then takes {}", count(after.peak, "agent"))
        } else {
            let moves = count(before.moves - after.moves, "move");
            format!("that frees an agent for {moves}, but the peak stays at {}", after.peak)
        };
        format!(
            "write `{written}` on line {line} with no block, so that it leaves when its job is done: {effect}"
        )
    }

    fn is_no_worse(&self, trial: &Build<'_>) -> bool {
        let leaks = |build: &Build<'_>| {
            build.warnings.iter().filter(|warning| warning.kind() == Code::Leak).count()
        };
        let costs_more = trial.costs().iter().zip(self.build.costs()).any(|(&new, old)| new > old);
        trial.errors.is_empty() && !costs_more && leaks(trial) <= leaks(self.build)
    }

    fn excess(&self, build: &Build<'_>) -> Excess {
        let answer = &build.cases[self.case].answer;
        // With entrances, spare agents stay on the graph, and only the peak tells.
        let graph = build.played_on().case(self.case).graph();
        let has_entrances = graph.is_some_and(|graph| !graph.entrances().is_empty());
        let is_excess = |&(action, agents): &(Action, u32)| {
            !has_entrances && matches!(action, Action::Move(..)) && agents > self.fewest
        };
        Excess { peak: answer.cost(), moves: with_agents(answer).filter(is_excess).count() }
    }

    /// The `guard` statements of the plan's own text whose blocks are open at the losing step or at the
    /// peak, the innermost first.
    fn open_blocks(&self, losing_step: usize) -> Vec<&Statement> {
        let built = &self.build.cases[self.case];
        let is_peak = |(_, agents): (Action, u32)| u128::from(agents) == built.answer.cost();
        let peak = with_agents(&built.answer).position(is_peak);
        let mut guards: Vec<&Statement> = Vec::new();
        for step in [losing_step].into_iter().chain(peak) {
            let trace =
                trace_of_steps(self.plan, self.build, self.options, self.case, step..step + 1);
            let mut places = Vec::from_iter(built.origin(step));
            places.extend(trace.calls(step).map(|(_, place)| place));
            places.dedup();
            for place in places {
                for guard in guards_around(&self.plan.statements, place).into_iter().rev() {
                    if guards.len() < MOST_TRIALS && guards.iter().all(|it| it.span != guard.span) {
                        guards.push(guard);
                    }
                }
            }
        }
        guards
    }
}

/// Each step, with the agents on the graph after it.
fn with_agents(answer: &Answer) -> impl Iterator<Item = (Action, u32)> {
    answer.steps().iter().scan(0, |agents, step| {
        match step.action() {
            Action::Land(_) => *agents += 1,
            Action::Recall(_) => *agents -= 1,
            Action::Move(..) => {}
        }
        Some((step.action(), *agents))
    })
}

/// The `guard` statements with a block that hold the span, the outermost first.
fn guards_around(mut statements: &[Statement], span: Span) -> Vec<&Statement> {
    let holds = |statement: &&Statement| {
        statement.block.is_some()
            && statement.span.start <= span.start
            && span.end <= statement.ending().end
    };
    let mut guards = Vec::new();
    while let Some(statement) = statements.iter().find(holds) {
        if matches!(statement.kind, Kind::Act(Verb::Guard, _)) {
            guards.push(statement);
        }
        statements = statement.body();
    }
    guards
}
