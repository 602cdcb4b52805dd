//! For a bound that only a search gives: the furthest that one agent fewer can get.

use super::recording::{Badge, Witness};
use crate::diagnostic::words::count;
use crate::graph::{Graph, Vertex};
use crate::proof::{LastRule, MinorRule};
use crate::rules::Board;
use crate::solve::Bound;
use crate::solve::furthest::furthest;
use crate::view::palette::Tone;

/// With more guards than this, their badges would hide the graph.
const MOST_BADGES: usize = 12;

/// `None` for any other argument, or if no such position is found. The trusted board replays the way
/// there, and all that is said of the position is read from it.
pub(super) fn of(graph: &Graph, bound: &Bound, work: usize) -> Option<Witness> {
    let has_entrances = !graph.entrances().is_empty();
    let (LastRule::Entrances { .. } | LastRule::Minor { rule: MinorRule::Exhaustion { .. }, .. }) =
        bound.checked().last_rule()
    else {
        return None;
    };
    let agents = (bound.value() as usize).checked_sub(1)?;
    let found = furthest(graph, agents, work)?;

    // The steps leave out the walks from the entrances.
    let mut open = graph.clone();
    open.set_entrances(Vec::new());
    let mut board = Board::new(&open);
    if !found.steps.iter().all(|&step| board.play(step).is_ok_and(|leaked| !leaked)) {
        return None;
    }
    let guards: Vec<Vertex> = graph.vertices().filter(|&v| board.agents_on(v) > 0).collect();
    let is_stuck = |&v: &Vertex| board.is_frontier(v) && board.dirty_at(v) >= 2;
    let all_are_stuck = guards.len() == agents && guards.iter().all(is_stuck);
    if guards.is_empty() || !all_are_stuck || board.peak() as usize > agents {
        return None;
    }

    let badge = |v: &Vertex| Badge::on(v.get(), "stuck", 0);
    let tone = |edge| if board.is_dirty(edge) { Tone::Dirty } else { Tone::Clean };
    let crew = count(agents, "agent") + if has_entrances { " from the entrance" } else { "" };
    let reach = if found.is_exact {
        format!("This is the furthest that {crew} can get without letting dirt back")
    } else {
        format!("This is the furthest that a short search got with {crew}")
    };
    Some(Witness {
        words: format!(
            "{reach}. Every agent now guards two or more dirty edges: whichever it took, dirt would \
             come back by another, and nobody is free to help. An exhaustive search shows that all \
             other tries end so too. So it takes {}.",
            count(agents + 1, "agent")
        ),
        tones: graph.edges().map(tone).collect(),
        spots: Vec::new(),
        badges: guards.iter().filter(|_| agents <= MOST_BADGES).map(badge).collect(),
        guards: guards.iter().map(|v| v.get()).collect(),
        legend: vec![(Tone::Dirty, "dirty".to_owned()), (Tone::Clean, "clean".to_owned())],
    })
}
