//! The next step for someone who plays by hand.
//!
//! The edge to clean next depends on the dirt alone, and each step brings an agent nearer to its
//! start. So following the hints ends the game.
#![cfg_attr(not(any(test, feature = "playground")), allow(dead_code))]

use std::collections::VecDeque;

use super::prospect::{Prospect, prospect};
use super::reason::{Cause, Reason};
use super::tuning;
use crate::graph::Vertex;
use crate::rules::{Board, Step};
use crate::solve::SolveOptions;
use crate::solve::budget::Budget;

/// Whether a position can be finished with so many agents, without letting dirt back from now on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Outlook {
    /// With a step that keeps it so, unless the search is over.
    Open(Option<Step>),
    Lost(Reason),
    Unknown,
}

/// Only the agents that are on the board now count against `agents`, and not its peak.
pub(crate) fn outlook(board: &Board<'_>, agents: u32) -> Outlook {
    let effort = Some(tuning::EFFORT_FOR_A_WAY);
    let options = SolveOptions { effort, threads: 1, ..SolveOptions::default() };
    let mut budget = Budget::new(tuning::HINT_WORK, options.seed, &options.stop);
    let mut unvisited = Vec::new();
    if board.rules().visits_lone_vertices {
        unvisited = board.unvisited_lone_vertices();
    }
    let step = match (prospect(board, agents, &mut budget, Some(&options)), unvisited.first()) {
        (Prospect::Lost(reason), _) => return Outlook::Lost(reason),
        (Prospect::Unknown, _) => return Outlook::Unknown,
        (Prospect::Open(Some(edge)), _) => step_toward(board, agents, edge),
        (Prospect::Open(None), None) => return Outlook::Open(None),
        (Prospect::Open(None), Some(&at)) if agents == 0 => {
            let cause = Cause::HardComponent { at, need: 1 };
            return Outlook::Lost(Reason { cause, agents, is_further_on: false });
        }
        (Prospect::Open(None), Some(&lone)) => fetch(board, agents, lone),
    };
    step.map_or(Outlook::Unknown, |step| Outlook::Open(Some(step)))
}

fn step_toward(board: &Board<'_>, agents: u32, [from, to]: [Vertex; 2]) -> Option<Step> {
    let stays = u32::from(board.dirty_at(from) > 1);
    if board.agents_on(from) > stays {
        return Some(Step::slide(from, to));
    }
    fetch(board, agents, from)
}

/// A step toward having one more agent on `wanted`.
fn fetch(board: &Board<'_>, agents: u32, wanted: Vertex) -> Option<Step> {
    let graph = board.graph();
    let is_idle = |v: Vertex| v != wanted && board.agents_on(v) > u32::from(board.is_frontier(v));
    let has_room = board.agents() < agents;
    if graph.entrances().is_empty() {
        let recall = || graph.names.in_order().find(|&v| is_idle(v)).map(Step::recall);
        return has_room.then(|| Step::land(wanted)).or_else(recall);
    }

    if let Some((idle, next)) = nearest(board, &[wanted], is_idle) {
        return Some(Step::slide(idle, next));
    }
    if has_room {
        let (entrance, _) = nearest(board, &[wanted], |v| board.rules().is_entrance(v))?;
        return Some(Step::land(entrance));
    }
    // No clean way leads here, so someone must leave by another entrance.
    let (idle, next) = nearest(board, graph.entrances(), is_idle)?;
    Some(if idle == next { Step::recall(idle) } else { Step::slide(idle, next) })
}

/// The vertex that passes the test and is nearest to the starts over clean edges, with its neighbour on
/// the way to them. A start is its own such neighbour.
fn nearest(
    board: &Board<'_>,
    starts: &[Vertex],
    passes: impl Fn(Vertex) -> bool,
) -> Option<(Vertex, Vertex)> {
    let graph = board.graph();
    let mut next = vec![Vertex::NONE; graph.vertex_count()];
    let mut queue = VecDeque::from_iter(starts.iter().copied());
    for &start in starts {
        next[start] = start;
    }
    while let Some(v) = queue.pop_front() {
        if passes(v) {
            return Some((v, next[v]));
        }
        for link in graph.links(v) {
            if !board.is_dirty(link.edge) && next[link.to] == Vertex::NONE {
                next[link.to] = v;
                queue.push_back(link.to);
            }
        }
    }
    None
}
