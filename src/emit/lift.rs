//! Turns a valid judge output back into a plan that costs no more.

use super::board::DraftBoard;
use super::writer::Writer;
use crate::graph::{Graph, Vertex};
use crate::lang::syntax::{Expr, Statement, Verb};
use crate::rules::{Action, Board, Step};

/// `guard` and `sweep` if the steps never let dirt back, and else the steps themselves.
pub(crate) fn search(graph: &Graph, steps: &[Step]) -> Vec<Statement> {
    match cleaning_moves(graph, steps) {
        Some(moves) => guards_and_sweeps(graph, &moves),
        None => raw_steps(graph, steps),
    }
}

/// The moves that clean an edge, unless some edge that had been clean is spoiled.
fn cleaning_moves(graph: &Graph, steps: &[Step]) -> Option<Vec<[Vertex; 2]>> {
    let mut board = Board::new(graph);
    let mut moves = Vec::new();
    for &step in steps {
        let dirty_before = board.dirty_edges();
        board.play(step).ok()?;
        match step.action() {
            _ if board.dirty_edges() > dirty_before => return None,
            Action::Move(from, to) if board.dirty_edges() < dirty_before => moves.push([from, to]),
            _ => {}
        }
    }
    Some(moves)
}

/// Cleans the same edges in the same order. Only vertices between clean and dirty edges get guards,
/// and the output must have had agents on all of those.
fn guards_and_sweeps(graph: &Graph, moves: &[[Vertex; 2]]) -> Vec<Statement> {
    let mut writer = Writer::new(DraftBoard::whole(graph));
    for hop in moves {
        writer.sweep(hop);
    }
    writer.into_draft().bare
}

fn raw_steps(graph: &Graph, steps: &[Step]) -> Vec<Statement> {
    let names = &graph.names;
    let walks_on = |first: &Step, second: &Step| match (first.action(), second.action()) {
        (Action::Move(_, to), Action::Move(from, _)) => to == from,
        _ => false,
    };
    let statement = |run: &[Step]| match run[0].action() {
        Action::Land(v) => Statement::act(Verb::Land, [Expr::vertex(names, v)]),
        Action::Recall(v) => Statement::act(Verb::Recall, [Expr::vertex(names, v)]),
        Action::Move(from, _) => {
            let stops = [from].into_iter().chain(run.iter().filter_map(|step| step.reaches()));
            Statement::act(Verb::Move, [Expr::path(names, stops)])
        }
    };
    let note = Statement::comment("the output lets dirt back, so these are its own steps");
    [note].into_iter().chain(steps.chunk_by(walks_on).map(statement)).collect()
}
