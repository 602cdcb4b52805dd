//! Disjoint connected sets of junctions: the nodes of a minor, or rows, or columns.

use super::fault::ProofFault;
use super::reduced::ReducedGraph;
use crate::graph::{NONE, Vertex};

/// Marks the members of a new set that the flood has not found yet.
const UNFOUND: u32 = NONE - 1;

#[derive(Default)]
pub(super) struct Family {
    pub sets: Vec<Vec<u32>>,
    /// The set of each vertex, or `NONE`. It is empty until the first set is added.
    pub set_of: Vec<u32>,
}

impl Family {
    pub fn add(&mut self, reduced: ReducedGraph<'_>, set: Vec<u32>) -> Result<(), ProofFault> {
        self.set_of.resize(reduced.graph.vertex_count(), NONE);
        for &v in &set {
            if self.set_of[v as usize] != NONE {
                return Err(ProofFault::NamedTwice(Vertex::new(v)));
            }
            self.set_of[v as usize] = UNFOUND;
        }
        let mut pending = vec![*set.first().ok_or(ProofFault::SetNotConnected)? as usize];
        let mut found = 0;
        while let Some(v) = pending.pop() {
            if self.set_of[v] == UNFOUND {
                self.set_of[v] = self.sets.len() as u32;
                found += 1;
                pending.extend(reduced.neighbours(v).filter(|&w| self.set_of[w] == UNFOUND));
            }
        }
        if found < set.len() {
            return Err(ProofFault::SetNotConnected);
        }
        self.sets.push(set);
        Ok(())
    }

    /// Gives the sets, and leaves the family empty.
    pub fn take(&mut self) -> Vec<Vec<Vertex>> {
        for &v in self.sets.iter().flatten() {
            self.set_of[v as usize] = NONE;
        }
        let as_vertices = |set: Vec<u32>| set.into_iter().map(Vertex::new).collect();
        self.sets.drain(..).map(as_vertices).collect()
    }
}
