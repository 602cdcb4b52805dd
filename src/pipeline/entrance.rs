//! Solves and bounds a case that has entrances: first the fewest agents, and then the soonest finish.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic};
use crate::emit::board::DraftBoard;
use crate::emit::{self, paragraphs::Draft};
use crate::graph::{Graph, Vertex};
use crate::limits;
use crate::solve::connected::{self, Sweep};
use crate::solve::crew::{Agenda, Climb, Ladder, MOST_EDGES_TIMED, Network, TimeBound};
use crate::solve::{Bound, SolveOptions, Unfold};
use crate::target::Target;

/// A plan for the case, and a bound on the agents. It fails only if `options.crew` cannot be met.
pub(crate) fn solve(
    graph: &Graph,
    target: Target,
    options: &SolveOptions,
) -> Result<(Draft, Bound), Diagnostic> {
    let sweep = match options.crew {
        Some(crew) => sweep_for(graph, target, crew, options)?,
        None => Sweep::find(graph, target, u32::MAX, options),
    };
    let is_timed = graph.edge_count() <= MOST_EDGES_TIMED && options.unfold != Unfold::Levels(0);
    let draft = if is_timed || options.crew.is_some() {
        let crew = options.crew.unwrap_or(sweep.agents);
        let order = climb(&Network::of(graph), &sweep, crew, options).order;
        emit::connected::write_clears(DraftBoard::whole(graph), &order, options.unfold)
    } else {
        emit::connected::write(graph, &sweep.trees, &sweep.duties(graph), options.unfold)
    };
    Ok((draft, sweep.bound))
}

fn climb(network: &Network<'_>, sweep: &Sweep, crew: u32, options: &SolveOptions) -> Climb {
    let ladder = Ladder { network, opening: &Agenda::default(), fewest: sweep.agents, reserved: 0 };
    ladder.climb(&sweep.clears(network.graph), crew, options)
}

/// A sweep that the crew can make. Where the effort has no limit, this takes no more time than it must.
fn sweep_for(
    graph: &Graph,
    target: Target,
    crew: u32,
    options: &SolveOptions,
) -> Result<Sweep, Diagnostic> {
    admit_crew(graph)?;
    let mut limited = options.clone();
    limited.effort = options.effort.or(SolveOptions::default().effort);
    loop {
        let sweep = Sweep::find(graph, target, u32::MAX, &limited);
        let needed = sweep.bound.value() as u32;
        if sweep.agents <= crew {
            return Ok(sweep);
        }
        if needed > crew || options.effort.is_some() || options.stop.load(Relaxed) {
            return Err(too_few(crew, needed, sweep.agents));
        }
        limited.effort = limited.effort.map(|effort| effort.saturating_mul(2));
    }
}

/// Refuses a graph for which no crew can be planned.
pub(crate) fn admit_crew(graph: &Graph) -> Result<(), Diagnostic> {
    if graph.entrances().is_empty() {
        return Err(no_entrance_for_a_crew());
    }
    if graph.edge_count() > limits::CREW_EDGES {
        let (edges, most) = (graph.edge_count(), limits::CREW_EDGES);
        let message =
            format!("the graph has {edges} edges, and a crew is planned on {most} at most");
        return Err(Diagnostic::error(Code::Limit, message).help("leave the crew out"));
    }
    Ok(())
}

pub(crate) fn no_entrance_for_a_crew() -> Diagnostic {
    Diagnostic::error(Code::Usage, "a crew comes in on foot, and this input has no entrance")
        .help("give one with `--entrance VERTEX`, or try `--entrance best`")
}

/// `needed` has been proved, and `enough` has been found.
fn too_few(crew: u32, needed: u32, enough: u32) -> Diagnostic {
    let agents = count(enough, "agent");
    let message = if needed == enough {
        format!("a crew of {crew} is too few: this takes {agents}")
    } else if needed > crew {
        format!("a crew of {crew} is too few: this takes at least {needed}, and {agents} will do")
    } else {
        format!(
            "no plan was found for a crew of {crew}: {agents} will do, and it takes at least {needed}"
        )
    };
    let other_way = if needed > crew { "another entrance" } else { "more `--effort`" };
    Diagnostic::error(Code::OverBudget, message)
        .help(format!("try `--crew {enough}`, or {other_way}"))
}

/// How long a crew takes, in lengths walked.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) struct CrewTime {
    pub duration: f64,
    pub at_least: f64,
}

#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) struct CrewTable {
    /// Each crew, with its time unless no plan was found for so few.
    pub rows: Vec<(u32, Option<CrewTime>)>,
    /// The smallest crew that has a plan, and a bound on that.
    pub fewest: u32,
    pub bound: Bound,
}

/// The times of the plans that `solve` would write for these crews.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn crew_table(
    graph: &Graph,
    target: Target,
    crews: RangeInclusive<u32>,
    options: &SolveOptions,
) -> Result<CrewTable, Diagnostic> {
    let sweep = sweep_for(graph, target, *crews.end(), options)?;
    let network = Network::of(graph);
    let options = SolveOptions { crew: Some(*crews.end()), ..options.clone() };
    let durations = climb(&network, &sweep, *crews.end(), &options).durations;
    let bound = TimeBound::of(&network);
    let time = |crew: u32| {
        let duration = durations[crew.checked_sub(sweep.agents)? as usize] * network.unit;
        Some(CrewTime { duration, at_least: bound.for_crew(crew) * network.unit })
    };
    let rows = crews.map(|crew| (crew, time(crew))).collect();
    Ok(CrewTable { rows, fewest: sweep.agents, bound: sweep.bound })
}

/// The agents that `solve` would take and its bound, with no plan written. The search ends early if
/// the bound reaches `ceiling`, the cost of a plan that the caller has already.
pub(crate) fn figures(
    graph: &Graph,
    target: Target,
    ceiling: u32,
    options: &SolveOptions,
) -> (u32, Bound) {
    let sweep = Sweep::find(graph, target, ceiling, options);
    (sweep.agents, sweep.bound)
}

/// An entrance for each of these components. Unless `stop` is raised, the choice is the same whatever
/// the options of the command, so that `solve` and `replay` agree on it.
pub(crate) fn best_entrances(
    graph: &Graph,
    target: Target,
    components: &[Vec<Vertex>],
    stop: &Arc<AtomicBool>,
) -> Vec<Vertex> {
    let options = SolveOptions { stop: Arc::clone(stop), ..SolveOptions::default() };
    connected::best_entrances(graph, target, components, &options)
}
