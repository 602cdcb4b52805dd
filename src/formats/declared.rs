//! For formats that declare their vertices, and let an edge come before its ends do.

use std::ops::Range;

use foldhash::HashMap;

use super::cases::{Cases, Multiplicity};
use super::scan::wrong;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::words::clip;
use crate::graph::{EdgeFacts, GraphBuilder};

#[derive(Default)]
pub(super) struct Declared {
    pub builder: GraphBuilder,
    /// For each vertex, where an edge first named it, until it is declared.
    undeclared: Vec<Option<Range<usize>>>,
}

impl Declared {
    /// Gives the vertex, and whether it was declared before.
    pub fn declare(&mut self, id: &str) -> (u32, bool) {
        let vertex = self.mention(id, 0..0);
        (vertex, self.undeclared[vertex as usize].take().is_none())
    }

    /// The vertex that an edge at `place` names.
    pub fn mention(&mut self, id: &str, place: Range<usize>) -> u32 {
        let vertex = self.builder.vertex(id);
        if vertex as usize == self.undeclared.len() {
            self.undeclared.push(Some(place));
        }
        vertex
    }

    pub fn finish(self, cases: &mut Cases<'_>, kind: Multiplicity) -> Result<(), Diagnostic> {
        for (vertex, place) in (0..).zip(self.undeclared) {
            if let Some(place) = place {
                let id = clip(self.builder.name(vertex));
                let message = format!("this edge names `{id}`, and no node has that id");
                return Err(wrong(cases.source, place, message));
            }
        }
        cases.add(self.builder, kind)
    }
}

/// In a multigraph, gives an edge with no id or key the key that NetworkX would: how many such edges
/// with the same ends came before it.
#[derive(Default)]
pub(super) struct Keys(HashMap<[u32; 2], u64>);

impl Keys {
    pub fn complete(&mut self, ends: [u32; 2], facts: &mut EdgeFacts) {
        if facts.id.is_none() && facts.key.is_none() {
            let earlier = self.0.entry(ends).or_default();
            facts.key = Some(*earlier);
            *earlier += 1;
        }
    }
}

pub(super) fn declared_twice(id: &str) -> String {
    format!("two nodes have the id `{}`", clip(id))
}
