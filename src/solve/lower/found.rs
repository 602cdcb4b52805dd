//! A lower bound on a reduced graph, and the way between that graph and the checker's kind.

use crate::proof::{Bundle, MinorRule, Multigraph};
use crate::solve::Witness;
use crate::solve::reduced::{Junction, Reduced};

/// A cost that no layout can beat, and why.
#[derive(Clone, Debug)]
pub(crate) struct Lower {
    pub agents: u32,
    pub witness: Witness<Junction>,
}

impl Lower {
    pub(super) fn of_minor(agents: u32, sets: &[Vec<u32>], rule: MinorRule) -> Self {
        let as_junctions = |set: &Vec<u32>| set.iter().copied().map(Junction::new).collect();
        let sets = sets.iter().map(as_junctions).collect();
        Self { agents, witness: Witness::Minor { sets, rule } }
    }
}

/// The same graph, with the same numbers, as the checker holds it.
pub(super) fn multigraph(graph: &Reduced) -> Multigraph {
    Multigraph::from_rows(graph.junctions().map(|v| {
        let bundles = graph.bundles(v).iter();
        bundles.map(|bundle| Bundle { to: bundle.to().get(), is_exit: bundle.is_exit() })
    }))
}

/// Each node as a set of its own.
pub(super) fn singletons(count: usize) -> Vec<Vec<u32>> {
    (0..count as u32).map(|v| vec![v]).collect()
}
