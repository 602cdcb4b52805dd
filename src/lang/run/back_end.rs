//! What the interpreter needs from a target.

use super::action::Action;
use super::environment::Environment;
use super::trace::Recorder;
use super::value::Value;
use crate::agents::{Budget, Region};
use crate::diagnostic::{Diagnostic, Span};
use crate::graph::Vertex;
use crate::lang::syntax::{Expr, Query, Word};

/// A query with its arguments, of which there are as many as it takes.
pub(crate) struct Question<'a> {
    pub environment: &'a Environment<'a>,
    pub query: Query,
    pub span: Span,
    pub(super) arguments: &'a [Value],
    pub(super) written: &'a [Expr],
}

impl Question<'_> {
    /// The span of an argument, counted from 0.
    pub fn span_of(&self, argument: usize) -> Span {
        self.written[argument].span
    }

    #[inline]
    pub fn vertex(&self, argument: usize) -> Result<Vertex, Diagnostic> {
        self.environment.vertex(&self.arguments[argument], self.span_of(argument))
    }

    /// The only argument, as any number of vertices.
    pub(super) fn vertices(&self) -> Result<Vec<Vertex>, Diagnostic> {
        let mut vertices = Vec::new();
        self.environment.spread(&self.arguments[0], self.span_of(0), &mut vertices)?;
        Ok(vertices)
    }

    /// The only argument, as two neighbours.
    pub fn edge(&self) -> Result<(Vertex, Vertex), Diagnostic> {
        self.environment.edge(&self.arguments[0], self.span_of(0))
    }

    /// The only argument.
    pub(super) fn region(&self) -> Result<Region, Diagnostic> {
        self.environment.region(&self.arguments[0], self.span_of(0))
    }
}

/// Carries out the statements of one target on one case, and answers its queries. It is given only
/// the verbs, queries and words that the vocabulary lists for that target.
///
/// The methods that do nothing by default serve `guard`, `each`, `agents` and `while`, which have a
/// meaning only where there is a board.
pub(crate) trait BackEnd {
    fn act(&mut self, environment: &Environment<'_>, action: &Action) -> Result<(), Diagnostic>;

    /// Any query about the instance or the board.
    fn answer(&mut self, question: &Question<'_>) -> Result<Value, Diagnostic>;

    /// The value of `vertices`, or of `homes`.
    fn vertices(
        &self,
        environment: &Environment<'_>,
        _word: Word,
    ) -> Result<Vec<Vertex>, Diagnostic> {
        Ok(environment.names.in_order().collect())
    }

    /// A checked lower bound on the agents, and the agents of the best plan that is known.
    fn optimum(&mut self) -> Result<[u32; 2], Diagnostic> {
        Ok([0, u32::MAX])
    }

    fn set_budget(&mut self, _budget: Budget) {}

    /// Carries out `resume`, with each agent's name and place.
    fn resume(&mut self, _line: Span, _standing: Vec<(String, Vertex)>) -> Result<(), Diagnostic> {
        Ok(())
    }

    /// Ends the block of the innermost `guard`, at its closing brace.
    fn end_guard(&mut self, _close: Span) {}

    /// Starts a `sweep … each`, whose path is the action's.
    fn start_walk(&mut self, _action: &Action) -> Result<(), Diagnostic> {
        Ok(())
    }

    /// The next edge off the innermost walk. With `None` that walk is over.
    fn next_branch(&mut self) -> Result<Option<(Vertex, Vertex)>, Diagnostic> {
        Ok(None)
    }

    /// A number that changes whenever anything does that a query could see.
    fn board_version(&self) -> u64 {
        0
    }

    /// The memory that it holds which can outgrow the instance, apart from the steps.
    fn held_bytes(&self) -> usize {
        0
    }

    /// If a trace is wanted: its recorder, and the steps that have been made.
    fn recorder(&mut self) -> Option<(&mut Recorder, usize)> {
        None
    }

    fn enter_strategy(&mut self) {}

    fn leave_strategy(&mut self, _call: Span) {}
}
