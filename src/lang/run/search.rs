//! The back end of edge search: it hands statements to the agent allocator, and asks it about the board.

use super::action::Action;
use super::back_end::{BackEnd, Question};
use super::environment::Environment;
use super::graph_queries::GraphQueries;
use super::trace::Recorder;
use super::value::Value;
use crate::agents::{Allocator, Budget, Usage, Walk};
use crate::diagnostic::{Diagnostic, Span};
use crate::graph::{Graph, Vertex};
use crate::lang::syntax::{Query, Verb};

/// A `sweep … each` in progress.
struct OpenWalk {
    walk: Walk,
    statement: Span,
    varies: bool,
}

pub(crate) struct Search<'a, 'p> {
    allocator: &'a mut Allocator<'p>,
    usage: &'a Usage,
    queries: GraphQueries<'p>,
    /// The vertices that the open `guard` blocks claim, and where each block's start.
    claims: Vec<Vertex>,
    first_claims: Vec<usize>,
    walks: Vec<OpenWalk>,
    /// Asks the solver, as `BackEnd::optimum` does.
    optimum: &'a dyn Fn() -> [u32; 2],
    recorder: Option<&'a mut Recorder>,
}

impl<'a, 'p> Search<'a, 'p> {
    pub fn new(
        allocator: &'a mut Allocator<'p>,
        graph: &'p Graph,
        usage: &'a Usage,
        optimum: &'a dyn Fn() -> [u32; 2],
    ) -> Self {
        Self {
            allocator,
            usage,
            queries: GraphQueries::new(graph),
            claims: Vec::new(),
            first_claims: Vec::new(),
            walks: Vec::new(),
            optimum,
            recorder: None,
        }
    }

    pub fn recording(self, recorder: Option<&'a mut Recorder>) -> Self {
        Self { recorder, ..self }
    }

    fn guard(&mut self, action: &Action) -> Result<(), Diagnostic> {
        let span_of = |place| action.span_of(place);
        let has_claims = self.allocator.guard(&action.vertices, action.has_block, span_of)?;
        if action.has_block {
            self.first_claims.push(self.claims.len());
            if has_claims {
                self.claims.extend_from_slice(&action.vertices);
            }
        }
        Ok(())
    }
}

impl BackEnd for Search<'_, '_> {
    fn act(&mut self, _: &Environment<'_>, action: &Action) -> Result<(), Diagnostic> {
        let vertices = &action.vertices[..];
        let span_of = |place| action.span_of(place);
        self.allocator.begin(action.span, action.varies());
        match action.verb {
            Verb::Guard => self.guard(action)?,
            Verb::Release => self.allocator.release(vertices, span_of),
            Verb::Sweep => self.allocator.sweep(vertices, span_of)?,
            Verb::Subtree => self.allocator.sweep_subtree(&action.regions, span_of)?,
            Verb::Around => self.allocator.sweep_around(vertices, span_of)?,
            Verb::Land => self.allocator.land(vertices, span_of)?,
            Verb::Recall => self.allocator.recall(vertices, span_of)?,
            Verb::Move => self.allocator.move_along(vertices, span_of)?,
            other => unreachable!("{other:?} is no statement of edge search"),
        }
        Ok(())
    }

    fn answer(&mut self, question: &Question<'_>) -> Result<Value, Diagnostic> {
        Ok(match question.query {
            Query::Dirty => {
                let v = question.vertex(0)?;
                question.environment.fuel.spend(self.queries.graph.links(v).len())?;
                Value::vertices(self.allocator.board().dirty_neighbours(v))
            }
            Query::Guarded => Value::Truth(self.allocator.guarded(question.vertex(0)?)),
            Query::Frontier => Value::vertices(self.allocator.frontier()?),
            Query::Region => Value::vertices(self.allocator.region(question.region()?)?),
            Query::Avenue => Value::vertices(self.allocator.avenue(question.region()?)?),
            Query::Centroid => Value::Vertex(self.allocator.centroid(question.region()?)?),
            _ => self.queries.answer(question)?,
        })
    }

    fn optimum(&mut self) -> Result<[u32; 2], Diagnostic> {
        Ok((self.optimum)())
    }

    fn set_budget(&mut self, budget: Budget) {
        self.allocator.set_budget(budget);
    }

    fn resume(&mut self, line: Span, standing: Vec<(String, Vertex)>) -> Result<(), Diagnostic> {
        self.allocator.begin(line, false);
        self.allocator.resume(standing)
    }

    fn end_guard(&mut self, close: Span) {
        let first = self.first_claims.pop().expect("a guard block is open");
        for v in self.claims.drain(first..) {
            self.allocator.end_claim(v, close);
        }
    }

    fn start_walk(&mut self, action: &Action) -> Result<(), Diagnostic> {
        self.allocator.begin(action.span, action.varies());
        let path = action.vertices.clone();
        let walk = self.allocator.start_walk(path, |place| action.span_of(place))?;
        self.walks.push(OpenWalk { walk, statement: action.span, varies: action.varies() });
        Ok(())
    }

    fn next_branch(&mut self) -> Result<Option<(Vertex, Vertex)>, Diagnostic> {
        let open = self.walks.last_mut().expect("a walk is open");
        self.allocator.begin(open.statement, open.varies);
        let branch = self.allocator.next_branch(&mut open.walk)?;
        if branch.is_none() {
            self.walks.pop();
        }
        Ok(branch)
    }

    fn board_version(&self) -> u64 {
        self.allocator.changes()
    }

    fn held_bytes(&self) -> usize {
        let claims = size_of_val(&self.claims[..]) + size_of_val(&self.first_claims[..]);
        let walks: usize = self.walks.iter().map(|open| open.walk.held_bytes()).sum();
        self.allocator.held_bytes() + claims + walks
    }

    fn recorder(&mut self) -> Option<(&mut Recorder, usize)> {
        Some((self.recorder.as_deref_mut()?, self.allocator.step_count()))
    }

    fn enter_strategy(&mut self) {
        self.usage.enter_call();
        if let Some(recorder) = &mut self.recorder {
            recorder.enter_call();
        }
    }

    fn leave_strategy(&mut self, call: Span) {
        self.usage.leave_call(call);
        if let Some(recorder) = &mut self.recorder {
            recorder.leave_call();
        }
    }
}
