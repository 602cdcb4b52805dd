//! Writes an order of closing junctions as a plan that a person can follow.
//!
//! `tasks` turns the order into closings and whole hanging trees, and `locality` reorders those at
//! no cost in agents. `task_writer` then writes each task, or a run of them as one `enclosure`.
//! `stretch` orders and writes the few tasks between two given positions. All of them count agents
//! by playing each `task` on a `DraftBoard`.

mod enclosure;
mod locality;
mod stretch;
mod task;
mod task_writer;
mod tasks;

use std::collections::HashSet;
use std::sync::atomic::Ordering::Relaxed;

#[cfg_attr(not(feature = "cli"), allow(unused_imports))]
pub(crate) use stretch::{Handover, rewrite};
use task::Task;
use task_writer::TaskWriter;
use tasks::Places;

use super::board::DraftBoard;
use super::paragraphs::Draft;
use crate::graph::{Graph, Vertex};
use crate::solve::SolveOptions;

/// A crew of at most this size is all busy nearly everywhere, so its peak is not singled out.
const SMALL_CREW: u32 = 5;
/// Making a plan readable takes a few microseconds an edge. Once time is up, a larger one goes without.
const MOST_EDGES_POLISHED_LATE: usize = 50_000;

/// The plan that closes the junctions in this order, or in one as cheap.
pub(crate) fn write(graph: &Graph, order: &[Vertex], options: &SolveOptions) -> Draft {
    write_from(DraftBoard::whole(graph), &[], order, options)
}

/// The same, from the board that an opening leaves. Its text has blockless guards on `standing`.
pub(crate) fn write_from(
    board: DraftBoard<'_>,
    standing: &[Vertex],
    order: &[Vertex],
    options: &SolveOptions,
) -> Draft {
    let is_late = options.stop.load(Relaxed) && board.graph.edge_count() > MOST_EDGES_POLISHED_LATE;
    let mut task_writer = if is_late {
        TaskWriter::without_paragraphs(board, options.unfold)
    } else {
        TaskWriter::new(board, options.unfold)
    };
    take_over(&mut task_writer, standing);
    if is_late {
        write_unpolished(&mut task_writer, order);
    } else {
        write_polished(&mut task_writer, order);
    }
    task_writer.writer.into_draft()
}

/// Makes the text's guards those of the board: it releases the others, and guards with the spare
/// agents who hold back dirt. Then each guard who has only one way to go walks on. None of that
/// takes another agent.
fn take_over(task_writer: &mut TaskWriter<'_>, standing: &[Vertex]) {
    let writer = &mut task_writer.writer;
    for &v in standing {
        if !writer.board.has_guard(v) {
            writer.script.release(v);
        }
    }
    if writer.board.guards() == 0 {
        return;
    }
    let mut guards: Vec<Vertex> = writer.board.graph.names.in_order().collect();
    guards.retain(|&v| writer.board.has_guard(v) && !writer.board.is_pinned(v));
    let standing: HashSet<&Vertex> = standing.iter().collect();
    for v in guards.iter().filter(|v| !standing.contains(v)) {
        writer.script.guard(*v);
    }
    while let Some(v) = guards.pop() {
        let board = &task_writer.writer.board;
        if board.is_free_to_walk(v) {
            guards.push(board.chains(v)[0].end);
            task_writer.task(Task::Close(v));
        }
    }
}

/// Closes each junction as the order has it, in one pass.
fn write_unpolished(task_writer: &mut TaskWriter<'_>, order: &[Vertex]) {
    let mut places = Places::new(order);
    while let Some(v) = places.next_on(&task_writer.writer.board) {
        task_writer.task(Task::Close(v));
    }
}

fn write_polished(task_writer: &mut TaskWriter<'_>, order: &[Vertex]) {
    let board = &mut task_writer.writer.board;
    let (mut tasks, agents) = tasks::from_order(board, order);
    // Shorter text costs agents. Spending the last one early would hide where it is really needed.
    let peak = if agents > SMALL_CREW { first_to_need(board, &tasks, agents) } else { 0 };
    let (before, after) = tasks.split_at_mut(peak);
    for (tasks, budget) in [(before, agents.saturating_sub(1)), (after, agents)] {
        locality::improve(&mut task_writer.writer.board, tasks, budget);
        task_writer.write(tasks, budget);
    }
}

/// The index of the first task that takes all the agents.
fn first_to_need(board: &mut DraftBoard<'_>, tasks: &[Task], agents: u32) -> usize {
    let start = board.now();
    let place = tasks.iter().position(|&task| board.play(task) >= agents);
    board.roll_back(start);
    place.unwrap_or(0)
}
