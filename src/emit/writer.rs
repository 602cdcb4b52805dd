//! Writes guards and sweeps, and keeps the board in step with what it has written.
//!
//! Invariant: after each sweep, a blockless guard has been written for every vertex between clean
//! and dirty edges. A sweep changes that only at its two ends, provided that the vertices between
//! them have a guard already or no other dirt.

use super::board::DraftBoard;
use super::paragraphs::Draft;
use super::script::Script;
use crate::graph::Vertex;

pub(crate) struct Writer<'g> {
    pub board: DraftBoard<'g>,
    /// The present paragraph.
    pub script: Script<'g>,
    /// The paragraphs before it.
    draft: Draft,
}

impl<'g> Writer<'g> {
    pub fn new(board: DraftBoard<'g>) -> Self {
        Self { script: Script::new(&board.graph.names), board, draft: Draft::default() }
    }

    /// Guards `v`, unless it has a guard or needs none.
    pub fn guard(&mut self, v: Vertex) {
        if self.board.post(v) {
            self.script.guard(v);
        }
    }

    /// Sweeps a path, and guards each end that has dirt left.
    pub fn sweep(&mut self, path: &[Vertex]) {
        let start = path[0];
        if self.board.due_at(start) > 1 {
            self.guard(start);
        }
        self.script.path(path, self.board.is_free_to_walk(start));
        self.board.clean_path(path);
        self.guard(path[path.len() - 1]);
    }

    pub fn start_paragraph(&mut self) {
        self.draft.extend(self.script.take());
        self.draft.start_paragraph(self.board.clean_edges());
    }

    pub fn into_draft(mut self) -> Draft {
        self.draft.extend(self.script.take());
        self.draft
    }
}
