//! `land`, `recall` and `move`: single steps, with agents that the author manages.

use super::allocator::Allocator;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::graph::{Graph, Vertex};
use crate::rules::{Action, Illegal, Step};

impl Allocator<'_> {
    pub fn land(
        &mut self,
        vertices: &[Vertex],
        span_of: impl Fn(usize) -> Span,
    ) -> Result<(), Diagnostic> {
        for (index, &v) in vertices.iter().enumerate() {
            self.part = span_of(index);
            self.add_agent(v)?;
            self.hand_to_author(v);
            self.record_agents();
        }
        Ok(())
    }

    pub fn recall(
        &mut self,
        vertices: &[Vertex],
        span_of: impl Fn(usize) -> Span,
    ) -> Result<(), Diagnostic> {
        for (index, &v) in vertices.iter().enumerate() {
            self.part = span_of(index);
            self.take_from_author(v)?;
            if self.play(Step::recall(v))? {
                return Err(self.walked_away());
            }
        }
        Ok(())
    }

    pub fn move_along(
        &mut self,
        path: &[Vertex],
        span_of: impl Fn(usize) -> Span,
    ) -> Result<(), Diagnostic> {
        if path.len() < 2 {
            let written = if path.is_empty() { self.statement } else { span_of(0) };
            return Err(Diagnostic::error(Code::Type, "expected an edge to move along")
                .label(self.setting.sources, written, "")
                .help("a move names both ends: `move a -> b`"));
        }
        for (hop, ends) in path.windows(2).enumerate() {
            let from = ends[0];
            let to = ends[1];
            self.part = span_of(hop).to(span_of(hop + 1));
            if self.graph.edge(from, to).is_none() {
                return Err(self.illegal(Illegal::NoEdge(from, to)));
            }
            self.take_from_author(from)?;
            self.slide(from, to)?;
            self.hand_to_author(to);
        }
        Ok(())
    }

    fn hand_to_author(&mut self, v: Vertex) {
        self.roles.add_raw(v);
        if !self.roles.has_guard(v) {
            self.set_poster(v, self.statement);
        }
    }

    /// Takes one of the author's agents on `v`, or else a spare there. A guard cannot be taken.
    fn take_from_author(&mut self, v: Vertex) -> Result<(), Diagnostic> {
        if self.roles.raw(v) > 0 {
            self.roles.remove_raw(v);
            Ok(())
        } else if self.take_spare(v) {
            Ok(())
        } else {
            Err(self.no_raw_agent(v))
        }
    }
}

/// A step as the raw statement that makes it, for a message.
pub(crate) fn written_step(graph: &Graph, step: Step) -> String {
    match step.action() {
        Action::Land(v) => format!("land {}", graph.names.show(v)),
        Action::Recall(v) => format!("recall {}", graph.names.show(v)),
        Action::Move(from, to) => format!("move {}", graph.names.show_path(&[from, to])),
    }
}
