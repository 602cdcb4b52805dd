//! The last rule of a proof that was checked: enough to name the argument, and to draw it.

use crate::graph::Vertex;

#[derive(Clone, Debug, Default)]
pub(crate) enum LastRule {
    /// An edge, a cycle or a junction; or the formula of `tour` or `signs`.
    #[default]
    Shape,
    /// Disjoint connected sets of junctions, each contracted to one node of a connected minor.
    Minor { sets: Vec<Vec<Vertex>>, rule: MinorRule },
    /// Disjoint connected rows that each touch as many disjoint connected columns.
    Crossing { rows: Vec<Vec<Vertex>>, columns: Vec<Vec<Vertex>> },
    /// Disjoint branches, what each costs alone, the junctions that join them, and what all cost.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    Branches { supports: Vec<Vec<Vertex>>, costs: Vec<u32>, links: Vec<Vertex>, together: u32 },
    /// An exhaustive search of the component of this entrance.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    Entrances { entrance: Vertex },
}

/// Why every layout of a minor is costly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum MinorRule {
    /// Whichever node comes first has many neighbours.
    Degree,
    /// An exhaustive search finds no layout that costs less than `cost`.
    Exhaustion { cost: u32 },
    /// Each of these nodes in turn sends a message to every node, and no node is passed by many.
    Congestion { sources: Vec<u32> },
}
