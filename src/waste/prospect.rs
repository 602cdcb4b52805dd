//! Whether so many agents can finish from a position, without letting dirt back.
//!
//! Only the dirt matters, and the number of agents: one who holds back no dirt can be got to wherever
//! it is wanted. Harmless moves come first, then counting, and then the solvers' exhaustive search.

use super::dirt::Dirt;
use super::reason::{Cause, Reason};
use super::region::RegionSurvey;
use super::tuning;
use crate::graph::Vertex;
use crate::rules::Board;
use crate::solve::SolveOptions;
use crate::solve::budget::Budget;
use crate::solve::connected::Rest;
use crate::solve::finishing::{Finishing, QuietPosition};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Prospect {
    /// With an edge to clean next, unless all are clean.
    Open(Option<[Vertex; 2]>),
    Lost(Reason),
    Unknown,
}

/// With `portfolio`, that search too looks for a way where the exhaustive one runs out of work.
pub(super) fn prospect(
    board: &Board<'_>,
    agents: u32,
    budget: &mut Budget<'_>,
    portfolio: Option<&SolveOptions>,
) -> Prospect {
    let graph = board.graph();
    let lost = |cause, is_further_on| Prospect::Lost(Reason { cause, agents, is_further_on });
    if !board.rules().dirt_may_return && !board.spoiled().is_empty() {
        return lost(Cause::Leaked, false);
    }
    if board.agents() > agents {
        return lost(Cause::TooManyOnTheGraph(board.agents()), false);
    }

    let mut dirt = Dirt::of(board, agents);
    let mut region = RegionSurvey::new(graph);
    dirt.advance(&mut region);
    if let Some(cause) = dirt.deadlock(&mut region) {
        return lost(cause, dirt.first_move.is_some());
    }
    let mut in_whole_tree = None;
    if graph.entrances().is_empty() {
        match dirt.set_whole_trees_aside(&mut region) {
            Ok(first_move) => in_whole_tree = first_move,
            Err(cause) => return lost(cause, false),
        }
    }
    if dirt.dirty_edges == 0 {
        return Prospect::Open(dirt.first_move.or(in_whole_tree));
    }

    match search(QuietPosition { graph, dirty: &dirt.is_dirty }, agents, budget, portfolio) {
        Finishing::By(edge) => Prospect::Open(dirt.first_move.or(Some(edge))),
        Finishing::Impossible => {
            lost(Cause::Exhausted { guards: dirt.guards() }, dirt.first_move.is_some())
        }
        Finishing::Undecided => Prospect::Unknown,
    }
}

fn search(
    position: QuietPosition<'_>,
    agents: u32,
    budget: &mut Budget<'_>,
    portfolio: Option<&SolveOptions>,
) -> Finishing {
    if position.graph.entrances().is_empty() {
        return match (position.decide(agents, budget), portfolio) {
            (Finishing::Undecided, Some(options)) => position.look_for_a_way(agents, options),
            (finishing, _) => finishing,
        };
    }
    let rest = Rest::of(position.graph, position.dirty);
    let most = budget.left() - budget.left() / tuning::SHARES;
    match budget.within(most, |budget| rest.decide(agents, budget)) {
        // What agents who land anywhere cannot do, those who walk in cannot either.
        Finishing::Undecided if position.decide(agents, budget) == Finishing::Impossible => {
            Finishing::Impossible
        }
        finishing => finishing,
    }
}
