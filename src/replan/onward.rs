//! Plans the rest of a sweep from entrances: the fewest agents, and then the soonest finish.

use super::job::Job;
use crate::agents::OpeningEnd;
use crate::contest::CaseBuild;
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic};
use crate::emit::board::DraftBoard;
use crate::emit::connected::write_clears;
use crate::graph::{Graph, Vertex};
use crate::lang::syntax::{Expr, Statement, Verb};
use crate::pipeline::entrance::admit_crew;
use crate::solve::SolveOptions;
use crate::solve::connected::Rest;
use crate::solve::crew::{Agenda, Clear, Ladder, MOST_EDGES_TIMED, Network};

/// A sweep that is under way.
pub(super) struct Underway<'a> {
    pub graph: &'a Graph,
    pub opening: Agenda,
    /// Indexed by edge.
    pub dirty: &'a [bool],
    /// The agents that it has taken already, and so has in any case.
    pub agents: u32,
    /// Those among them who are kept for something else to the end.
    pub reserved: u32,
    /// An order of the dirty edges that is worth trying, and may not be walkable.
    pub hint: Option<Vec<Clear>>,
}

impl Underway<'_> {
    /// The dirty edges in the order in which to clear them.
    pub fn order(&self, options: &SolveOptions) -> Result<Vec<Clear>, Diagnostic> {
        if options.crew.is_some() {
            admit_crew(self.graph)?;
        }
        let network = Network::of(self.graph);
        let agents_for = |order: &Vec<Clear>| {
            let at_work = self.opening.agents_after(&network, order).saturating_add(self.reserved);
            at_work.max(self.agents)
        };
        let hint = self.hint.clone().filter(|hint| agents_for(hint) <= self.agents);
        let mut order = hint.unwrap_or_else(|| {
            // With a crew, the time that there is goes to finishing sooner.
            let default_effort = options.crew.and(SolveOptions::default().effort);
            let options =
                SolveOptions { effort: options.effort.or(default_effort), ..options.clone() };
            let enough = self.agents.saturating_sub(self.reserved + self.opening.open_posts());
            let found = Rest::of(self.graph, self.dirty).order(self.graph, enough, &options);
            self.hint.iter().cloned().fold(found, |a, b| std::cmp::min_by_key(a, b, agents_for))
        });

        let fewest = agents_for(&order);
        let crew = options.crew.unwrap_or(fewest);
        if crew < fewest {
            let message = format!(
                "no way was found for a crew of {crew} to hold the clean ground and finish: {} will do",
                count(fewest, "agent")
            );
            let help = format!("try `--crew {fewest}`, or start afresh");
            return Err(Diagnostic::error(Code::OverBudget, message).help(help));
        }
        if options.crew.is_some() || self.graph.edge_count() <= MOST_EDGES_TIMED {
            let ladder = Ladder {
                network: &network,
                opening: &self.opening,
                fewest,
                reserved: self.reserved,
            };
            order = ladder.climb(&order, crew, options).order;
        }
        Ok(order)
    }
}

/// The statements that finish an opening with entrances. Their headings are blank.
pub(super) fn rest(
    graph: &Graph,
    built: &CaseBuild,
    end: &OpeningEnd,
    job: Job<'_>,
) -> Result<Vec<Statement>, Diagnostic> {
    let OpeningEnd { dirty, raw, guards } = end;
    if !dirty.contains(&true) {
        return Ok(Vec::new());
    }
    let opening = built.roster.agenda(graph, built.answer.steps());
    let agents = match built.roster.resumption {
        Some(_) => opening.agents(&Network::of(graph)),
        None => built.answer.cost() as u32,
    };
    let underway =
        Underway { graph, opening, dirty, agents, reserved: raw.len() as u32, hint: None };
    let order = underway.order(job.solving)?;

    let board = DraftBoard::new(graph, dirty, dirty.clone(), raw);
    let mut has_guard = vec![false; graph.vertex_count()];
    for &v in guards.iter().chain(raw) {
        has_guard[v] = true;
    }
    // A guard at an entrance that is still all dirty holds nothing back, and a spare is no guard.
    let idle = guards.iter().copied().filter(|&v| !board.has_guard(v)).collect();
    let unguarded =
        graph.names.in_order().filter(|&v| board.has_guard(v) && !has_guard[v]).collect();
    let mut statements = Vec::new();
    statements.extend(act_on(graph, Verb::Release, idle));
    statements.extend(act_on(graph, Verb::Guard, unguarded));
    let mut draft = write_clears(board, &order, job.solving.unfold);
    draft.put_first(statements);
    Ok(draft.with_blank_headings())
}

/// The statement, unless there are no vertices.
pub(super) fn act_on(graph: &Graph, verb: Verb, vertices: Vec<Vertex>) -> Option<Statement> {
    let named = vertices.iter().map(|&v| Expr::vertex(&graph.names, v));
    (!vertices.is_empty()).then(|| Statement::act(verb, named))
}
