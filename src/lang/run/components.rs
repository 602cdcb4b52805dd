//! The connected parts among some vertices, in time for those vertices and their edges alone.

use crate::diagnostic::Diagnostic;
use crate::fuel::Fuel;
use crate::graph::{Graph, Vertex};

/// The mark of a vertex that is not in the list, and of one that is but has no part yet.
const OUTSIDE: u32 = u32::MAX;
const UNREACHED: u32 = u32::MAX - 1;

#[derive(Default)]
pub(super) struct Components {
    /// Indexed by vertex: the number of its part. Between calls all are `OUTSIDE`.
    marks: Vec<u32>,
}

impl Components {
    /// Each part is in vertex order, and the parts are in that of their first vertices.
    pub fn among(
        &mut self,
        graph: &Graph,
        mut vertices: Vec<Vertex>,
        fuel: &Fuel,
    ) -> Result<Vec<Vec<Vertex>>, Diagnostic> {
        graph.names.sort(&mut vertices);
        vertices.dedup();
        fuel.spend(vertices.iter().map(|&v| graph.links(v).len()).sum())?;

        self.marks.resize(graph.vertex_count(), OUTSIDE);
        for &v in &vertices {
            self.marks[v] = UNREACHED;
        }
        let mut parts: Vec<Vec<Vertex>> = Vec::new();
        let mut pending = Vec::new();
        for &v in &vertices {
            if self.marks[v] == UNREACHED {
                self.mark_part(graph, v, parts.len() as u32, &mut pending);
                parts.push(Vec::new());
            }
            parts[self.marks[v] as usize].push(v);
        }
        for &v in &vertices {
            self.marks[v] = OUTSIDE;
        }
        Ok(parts)
    }

    fn mark_part(&mut self, graph: &Graph, start: Vertex, part: u32, pending: &mut Vec<Vertex>) {
        self.marks[start] = part;
        pending.push(start);
        while let Some(v) = pending.pop() {
            for link in graph.links(v) {
                if self.marks[link.to] == UNREACHED {
                    self.marks[link.to] = part;
                    pending.push(link.to);
                }
            }
        }
    }
}
