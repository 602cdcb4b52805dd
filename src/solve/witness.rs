//! What a solver's bound rests on, as plain data.

use std::sync::Arc;

use crate::graph::Vertex;
use crate::proof::MinorRule;
use crate::proof::connected::Refutation;

/// The outline of a proof. It leaves out what is long and can be computed again: the positions of
/// an exhaustive search, and the routes of a congestion bound.
///
/// A solver builds it over its own ids `V`, and lifts it to the graph's vertices once.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Witness<V = Vertex> {
    /// The checker sees the bound at a glance: an edge, a cycle or a junction.
    #[default]
    Shape,
    /// Disjoint connected sets of junctions, each contracted to one node of a connected minor.
    Minor { sets: Vec<Vec<V>>, rule: MinorRule },
    /// Disjoint connected rows that each touch as many disjoint connected columns.
    Crossing { rows: Vec<Vec<V>>, columns: Vec<Vec<V>> },
    /// Three or more disjoint parts, and vertices that join them. The writer drops the links that
    /// are no junctions, or that a part names already.
    Branches { parts: Vec<Witness<V>>, links: Vec<V> },
    /// An exhaustive search for agents who come in at entrances.
    Connected(Arc<Refutation>),
}

impl<V: Copy> Witness<V> {
    /// A junction takes two agents, and a vertex has width 0.
    pub fn junction(v: V) -> Self {
        Self::clique([v])
    }

    /// Junctions that are all adjacent.
    pub fn clique(members: impl IntoIterator<Item = V>) -> Self {
        let sets = members.into_iter().map(|v| vec![v]).collect();
        Self::Minor { sets, rule: MinorRule::Degree }
    }

    /// The same witness, with each id replaced by the connected set that it stands for.
    pub fn expanded<W, I: IntoIterator<Item = W>>(
        &self,
        mut expand: impl FnMut(V) -> I,
    ) -> Witness<W> {
        self.with_lists(&mut |list| list.iter().flat_map(|&v| expand(v)).collect())
    }

    /// Recursion is shallow: each level of branches adds one to the bound.
    fn with_lists<W>(&self, change: &mut dyn FnMut(&[V]) -> Vec<W>) -> Witness<W> {
        match self {
            Self::Shape => Witness::Shape,
            Self::Connected(refutation) => Witness::Connected(Arc::clone(refutation)),
            Self::Minor { sets, rule } => Witness::Minor {
                sets: sets.iter().map(|set| change(set)).collect(),
                rule: rule.clone(),
            },
            Self::Crossing { rows, columns } => Witness::Crossing {
                rows: rows.iter().map(|row| change(row)).collect(),
                columns: columns.iter().map(|column| change(column)).collect(),
            },
            Self::Branches { parts, links } => Witness::Branches {
                parts: parts.iter().map(|part| part.with_lists(change)).collect(),
                links: change(links),
            },
        }
    }

    /// Adds every id that the witness names to `all`, some perhaps twice.
    pub fn collect_into(&self, all: &mut Vec<V>) {
        match self {
            Self::Shape | Self::Connected(_) => {}
            Self::Minor { sets, .. } => all.extend(sets.iter().flatten()),
            Self::Crossing { rows, columns } => all.extend(rows.iter().chain(columns).flatten()),
            Self::Branches { parts, links } => {
                for part in parts {
                    part.collect_into(all);
                }
                all.extend(links);
            }
        }
    }
}
