//! `--from`: finishes a plan from the position that its author's opening leaves.

use super::job::Job;
use super::onward;
use super::statements::{printed_in, text_of};
use crate::agents::OpeningEnd;
use crate::contest::{Case, CaseBuild};
use crate::diagnostic::Error;
use crate::emit::board::DraftBoard;
use crate::emit::cycles;
use crate::graph::{Graph, Vertex};
use crate::lang::run::CompileOptions;
use crate::lang::syntax::{Kind, Plan, Statement};
use crate::pipeline::compile::build;
use crate::solve::{self, Goal, SolveOptions};

/// The opening's text as it is, and the solver's statements after it.
pub(super) fn finished(opening: &Plan, job: Job<'_>) -> Result<String, Error> {
    let rest = rest(opening, job)?;
    let mut text = text_of(opening).to_owned();
    if !rest.is_empty() {
        text += if text.ends_with('\n') { "" } else { "\n" };
        text += &format!("\n# the solver goes on from here\n{}\n", printed_in(opening, rest));
    }
    Ok(text)
}

/// The statements that finish `opening`. Their headings are blank until they are refreshed.
pub(super) fn rest(opening: &Plan, job: Job<'_>) -> Result<Vec<Statement>, Error> {
    let Job { instance, compiling, solving: options, .. } = job;
    let built = build(opening, instance, &CompileOptions { opening: true, ..compiling.clone() });
    Error::unless_empty(built.errors)?;

    let cases = instance.cases().zip(&built.cases);
    let ways: Vec<Vec<Continuation<'_>>> =
        cases.map(|(case, left)| continuations(case, left)).collect();
    let goals = ways.iter().flatten().map(Continuation::goal).collect();
    let mut found = solve::search(goals, options).into_iter();

    let mut statements = Vec::new();
    for (index, ways) in ways.iter().enumerate() {
        let left = &built.cases[index];
        let ways = ways.iter().zip(found.by_ref()).enumerate();
        let rest = match ways.min_by_key(|(_, (_, found))| found.cost) {
            Some((choice, (way, found))) => {
                let why = "with every guard of the opening kept, it needs more agents";
                let note = (choice > 0).then(|| Statement::comment(why));
                note.into_iter().chain(way.write(&found.order, options)).collect()
            }
            None => match (instance.case(index).graph(), &left.leftovers.search) {
                (Some(graph), Some(end)) => onward::rest(graph, left, end, job)?,
                _ => instance.case(index).finish_by_rule(&left.answer, &left.leftovers.cut),
            },
        };
        if instance.case_count() == 1 {
            statements = rest;
        } else if !rest.is_empty() {
            statements.push(Statement::new(Kind::Case(index as u32 + 1)).with_block(rest));
        }
    }
    Ok(statements)
}

/// One way to go on from an opening: the solver keeps the guards on `kept`, and releases the others.
struct Continuation<'g> {
    graph: &'g Graph,
    position: &'g OpeningEnd,
    kept: &'g [Vertex],
    peak: u32,
}

impl<'g> Continuation<'g> {
    fn goal(&self) -> Goal<'g> {
        Goal::after(self.graph, &self.position.dirty, self.kept, &self.position.raw, self.peak)
    }

    fn write(&self, order: &[Vertex], options: &SolveOptions) -> Vec<Statement> {
        let OpeningEnd { dirty, guards, raw, .. } = self.position;
        let mut board = DraftBoard::new(self.graph, dirty, dirty.clone(), raw);
        for &v in self.kept {
            board.post(v);
        }
        cycles::write_from(board, guards, order, options).with_blank_headings()
    }
}

/// With every guard of the opening kept; and without, if some hold back no dirt yet. There are none
/// with entrances, where `onward` goes on.
fn continuations<'g>(case: Case<'g>, left: &'g CaseBuild) -> Vec<Continuation<'g>> {
    let (Some(graph), Some(position)) = (case.graph(), &left.leftovers.search) else {
        return Vec::new();
    };
    if !graph.entrances().is_empty() {
        return Vec::new();
    }
    let way = |kept| Continuation { graph, position, kept, peak: left.answer.cost() as u32 };
    let is_idle = |&v: &Vertex| graph.links(v).iter().all(|link| position.dirty[link.edge]);
    let mut ways = vec![way(&position.guards)];
    if position.guards.iter().any(is_idle) {
        ways.push(way(&[]));
    }
    ways
}
