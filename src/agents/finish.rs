//! The end of a plan's run on one case.

use super::allocator::{Allocator, Recall};
use super::roster::Roster;
use crate::diagnostic::words::count;
use crate::diagnostic::{Code, Diagnostic, Sources, Span};
use crate::graph::{Graph, Vertex};
use crate::rules::{Step, Unsearched};
use crate::solve::crew::Network;

/// The position that an opening leaves.
#[derive(Debug)]
pub(crate) struct OpeningEnd {
    /// Indexed by edge.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub dirty: Vec<bool>,
    /// Where the author's own agents stand, a vertex for each.
    pub raw: Vec<Vertex>,
    /// Where a blockless guard stands.
    pub guards: Vec<Vertex>,
}

/// What came of one case.
pub(crate) struct Outcome {
    /// The most agents on the graph at one time.
    pub agents: u32,
    /// After a fault, the last is the one that leaked or went over the budget.
    pub steps: Vec<Step>,
    /// The statement behind each run of steps, by the run's first step.
    pub source_map: Vec<(u32, Span)>,
    pub roster: Roster,
    pub error: Option<Diagnostic>,
    /// A step that let dirt back without stopping the run: the cause of the error, or the first such
    /// step if there is no error.
    pub leak: Option<usize>,
    /// Only of an opening.
    pub position: Option<OpeningEnd>,
}

impl Outcome {
    /// Takes a plan's `crew` line, and finds fault with it if the plan needs more agents.
    pub fn assign_crew(&mut self, graph: &Graph, crew: u32, line: Span, sources: &Sources) {
        self.roster.crew = Some(crew);
        if self.error.is_some() {
            return;
        }
        let needed = match self.roster.resumption {
            Some(_) => self.roster.agenda(graph, &self.steps).agents(&Network::of(graph)),
            None => self.agents,
        };
        if needed > crew {
            let message =
                format!("the plan needs {}, and the crew is {crew}", count(needed, "agent"));
            let help =
                format!("write `crew {needed}`, or plan anew with `dragnet solve --crew {crew}`");
            let error = Diagnostic::error(Code::OverBudget, message).label(sources, line, "");
            self.error = Some(error.help(help));
        }
    }
}

impl Allocator<'_> {
    /// `error` is what stopped the plan, if anything did, and `end` is its last statement. An opening
    /// need not finish the job.
    pub fn finish(mut self, error: Option<Diagnostic>, end: Span, is_opening: bool) -> Outcome {
        let mut error = error.map(|error| self.note_leaks(error));
        let mut leak = None;
        if error.is_none() && !is_opening {
            self.begin(end, false);
            if let Err(fault) = self.visit_lone_vertices() {
                error = Some(fault);
            } else if let Some(unsearched) = Unsearched::on(&self.board) {
                error = Some(self.unfinished(&unsearched, end));
                leak = self.board.lasting_leak();
            } else {
                leak = self.first_leak;
            }
        }
        Outcome {
            position: is_opening.then(|| self.position()),
            agents: self.board.peak(),
            steps: self.steps,
            source_map: self.source_map,
            roster: self.roster,
            error,
            leak,
        }
    }

    /// Where the fugitive can sit on a vertex without edges, one agent visits each of them.
    fn visit_lone_vertices(&mut self) -> Result<(), Diagnostic> {
        if !self.board.rules().visits_lone_vertices || !self.is_all_clean() {
            return Ok(());
        }
        for v in self.board.unvisited_lone_vertices() {
            if !self.has_entrances {
                self.recall_listed_spares(Recall::All)?;
            }
            self.bring_agent(v, Recall::All)?;
            self.make_spare(v, self.statement);
        }
        Ok(())
    }

    fn position(&self) -> OpeningEnd {
        let dirty = self.graph.edges().map(|edge| self.board.is_dirty(edge)).collect();
        let mut position = OpeningEnd { dirty, raw: Vec::new(), guards: Vec::new() };
        for v in self.graph.names.in_order() {
            position.raw.extend(std::iter::repeat_n(v, self.roles.raw(v) as usize));
            if self.roles.is_blockless(v) {
                position.guards.push(v);
            }
        }
        position
    }
}
