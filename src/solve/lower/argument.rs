//! Spells a witness out as the lines of a proof, for the checker or for a file.
//!
//! A witness leaves out the positions of a search and the routes of a congestion bound. They are
//! computed again here, on the very minor that the checker will build, and passed on as they come.
//! So the many searches that end in no bound pay nothing for proofs.

use super::congestion;
use super::exhaustive::{self, Finding};
use super::trace::Trace;
use super::tuning::PROOF_TABLE_BYTES;
use crate::graph::{Graph, NONE, Vertex};
use crate::proof::{Loads, Measure, MinorRule, Multigraph, ReducedGraph};
use crate::solve::budget::Budget;
use crate::solve::{ProofSink, Witness};

/// Gives `out` the body of a case, and tells whether that is whole. It is cut short if the budget
/// runs out, or a search does not end as it did before.
pub(crate) fn write(
    graph: &Graph,
    measure: Measure,
    witness: &Witness,
    out: &mut dyn ProofSink,
    budget: &mut Budget<'_>,
) -> bool {
    let mut writer = ArgumentWriter {
        reduced: ReducedGraph { graph, measure },
        is_named: vec![false; graph.vertex_count()],
        set_of: Vec::new(),
        numbers: Vec::new(),
        out,
    };
    writer.write(witness, budget)
}

struct ArgumentWriter<'a> {
    reduced: ReducedGraph<'a>,
    is_named: Vec<bool>,
    /// Room to number the sets of a minor. Between minors it holds only `NONE`.
    set_of: Vec<u32>,
    /// The numbers of the line that is being made.
    numbers: Vec<i64>,
    out: &'a mut dyn ProofSink,
}

impl ArgumentWriter<'_> {
    fn write(&mut self, witness: &Witness, budget: &mut Budget<'_>) -> bool {
        match witness {
            Witness::Shape => self.end_line("shape"),
            Witness::Connected(refutation) => {
                refutation.write(self.reduced.graph, |word, numbers| self.out.line(word, numbers));
            }
            Witness::Minor { sets, rule } => {
                self.write_sets("set", sets);
                match rule {
                    MinorRule::Degree => self.end_line("degree"),
                    MinorRule::Exhaustion { cost } => {
                        return self.write_search(sets, *cost, budget);
                    }
                    MinorRule::Congestion { sources } => {
                        return self.write_routes(sets, sources, budget);
                    }
                }
            }
            Witness::Crossing { rows, columns } => {
                self.write_sets("row", rows);
                self.write_sets("column", columns);
                self.end_line("crossing");
            }
            Witness::Branches { parts, links } => {
                if !parts.iter().all(|part| self.write(part, budget)) {
                    return false;
                }
                self.numbers.push(parts.len() as i64);
                for &v in links {
                    if !self.is_named[v] {
                        self.name_if_junction(v);
                    }
                }
                self.end_line("branches");
            }
        }
        true
    }

    fn name_if_junction(&mut self, v: Vertex) {
        if self.reduced.is_junction(v) {
            self.is_named[v] = true;
            self.numbers.push(self.reduced.graph.names.judge_number(v));
        }
    }

    fn end_line(&mut self, word: &str) {
        self.out.line(word, &self.numbers);
        self.numbers.clear();
    }

    fn write_sets(&mut self, word: &str, sets: &[Vec<Vertex>]) {
        for set in sets {
            for &v in set {
                self.name_if_junction(v);
            }
            self.end_line(word);
        }
    }

    fn minor(&mut self, sets: &[Vec<Vertex>]) -> Multigraph {
        let reduced = self.reduced;
        let junctions = |set: &Vec<Vertex>| {
            set.iter().filter(|&&v| reduced.is_junction(v)).map(|v| v.get()).collect()
        };
        let sets: Vec<Vec<u32>> = sets.iter().map(junctions).collect();
        self.set_of.resize(reduced.graph.vertex_count(), NONE);
        for (index, set) in (0..).zip(&sets) {
            for &v in set {
                self.set_of[v as usize] = index;
            }
        }
        let minor = reduced.minor(&sets, &self.set_of);
        for &v in sets.iter().flatten() {
            self.set_of[v as usize] = NONE;
        }
        minor
    }

    fn write_search(&mut self, sets: &[Vec<Vertex>], cost: u32, budget: &mut Budget<'_>) -> bool {
        self.out.line("search", &[cost.into()]);
        let search = exhaustive::search(self.minor(sets), None, PROOF_TABLE_BYTES);
        let mut trace = Trace::to(self.out);
        let finding = search.map(|mut search| search.run(cost - 1, budget, &mut trace));
        matches!(finding, Some(Finding::TooFew))
    }

    fn write_routes(&mut self, sets: &[Vec<Vertex>], sources: &[u32], budget: &mut Budget) -> bool {
        self.out.line("routes", &[sources.len() as i64]);
        let minor = self.minor(sets);
        let mut loads = Loads::new(minor.len());
        for &source in sources {
            if !budget.has_work() {
                return false;
            }
            let parents = congestion::send(&minor, source, &mut loads, budget);
            self.numbers.extend(parents.into_iter().map(|parent| parent as i64));
            self.end_line("route");
        }
        true
    }
}
