//! Writes why no fewer agents will do: as a proof, or as a sketch for a picture.

use std::io::{self, Write};
use std::sync::atomic::AtomicBool;

use super::solve::Solution;
use crate::contest::Instance;
use crate::graph::{Graph, NONE, Vertex};
use crate::proof::{LastRule, Measure};
use crate::solve::Bound;
use crate::solve::ProofWriter;
use crate::solve::budget::Budget;
use crate::solve::lower::argument;

impl Solution {
    /// Writes a proof of each case's lower bound, whether or not the plan meets it.
    /// [`verify`](crate::verify) checks it. `instance` must be the one that was solved.
    ///
    /// An exhaustive search is run again for this, so it can take as long as the solving did.
    ///
    /// ```
    /// use dragnet::{Instance, ReadOptions, SolveOptions};
    ///
    /// let ring = Instance::read("ring.txt", "a b\nb c\nc a\n", &ReadOptions::default())?;
    /// let mut proof = Vec::new();
    /// dragnet::solve(&ring, &SolveOptions::default()).write_proof(&ring, &mut proof)?;
    /// assert_eq!(proof, b"dragnet proof 1\ncase 1 needs 2\nshape\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If `out` fails.
    ///
    /// # Panics
    /// It may, if `instance` is another one.
    pub fn write_proof(&self, instance: &Instance, mut out: impl Write) -> io::Result<()> {
        write(instance, Measure::Agents, &self.bounds, &mut out)
    }
}

/// Writes the proof of a solver's bound for each case.
pub(crate) fn write(
    instance: &Instance,
    measure: Measure,
    bounds: &[Bound],
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut writer = ProofWriter::new(out);
    for (index, (case, bound)) in instance.cases().zip(bounds).enumerate() {
        writer.case(index + 1, bound.value());
        if measure == Measure::Pathwidth {
            writer.word("pathwidth");
        }
        let is_whole = match (case.graph(), bound.witness()) {
            (Some(graph), Some(witness)) => {
                let never = AtomicBool::new(false);
                let mut budget = Budget::new(u64::MAX, 0, &never);
                argument::write(graph, measure, witness, &mut writer, &mut budget)
            }
            (Some(_), None) => false,
            (None, _) => {
                writer.word("shape");
                true
            }
        };
        if !is_whole {
            writer.fail("the proof could not be made again; this is a fault in Dragnet");
        }
    }
    writer.finish()
}

/// The last rule of a proof about agents, with the chains within each of its sets filled in, so
/// that it can be drawn.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) fn sketch(graph: &Graph, bound: &Bound) -> LastRule {
    let mut sketch = bound.checked().last_rule().clone();
    match &mut sketch {
        LastRule::Shape | LastRule::Entrances { .. } => {}
        LastRule::Minor { sets, .. } => *sets = with_chains(graph, sets).0,
        LastRule::Crossing { rows, columns } => {
            *rows = with_chains(graph, rows).0;
            *columns = with_chains(graph, columns).0;
        }
        LastRule::Branches { supports, links, .. } => {
            supports.push(std::mem::take(links));
            let (filled, mut between) = with_chains(graph, supports);
            *supports = filled;
            *links = supports.pop().unwrap_or_default();
            links.append(&mut between);
        }
    }
    sketch
}

/// Each set's junctions with the chains that join them, and the chains that join two sets. A
/// junction that is in several sets belongs to the first.
fn with_chains(graph: &Graph, sets: &[Vec<Vertex>]) -> (Vec<Vec<Vertex>>, Vec<Vertex>) {
    let is_junction = |v| Measure::Agents.is_junction(graph, v);
    let mut set_of = vec![NONE; graph.vertex_count()];
    let mut filled = vec![Vec::new(); sets.len()];
    for (index, set) in sets.iter().enumerate() {
        for &v in set {
            if is_junction(v) && set_of[v] == NONE {
                set_of[v] = index as u32;
                filled[index].push(v);
            }
        }
    }
    let mut between = Vec::new();
    for v in graph.vertices().filter(|&v| set_of[v] != NONE) {
        for &first in graph.links(v) {
            let mut chain: Vec<Vertex> = Measure::Agents.chain(graph, first).collect();
            // Each chain is taken from its lower end.
            let Some(end) = chain.pop().filter(|&end| v < end && set_of[end] != NONE) else {
                continue;
            };
            if set_of[end] == set_of[v] {
                filled[set_of[v] as usize].append(&mut chain);
            } else {
                between.append(&mut chain);
            }
        }
    }
    (filled, between)
}
