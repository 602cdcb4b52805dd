//! What a plan says to its crew that its steps do not show.

use std::ops::Range;

use crate::graph::Vertex;

/// Empty for a plan without entrances, and for steps that came from no plan.
#[derive(Clone, Debug, Default)]
pub(crate) struct Roster {
    /// The `crew` line.
    pub crew: Option<u32>,
    /// In the order in which they end. Two are nested or apart, and those on one vertex are apart.
    pub posts: Vec<Post>,
    pub resumption: Option<Resumption>,
}

/// A guard with a block, who stands until all the steps of that block are done.
#[derive(Clone, Debug)]
pub(crate) struct Post {
    pub vertex: Vertex,
    pub steps: Range<usize>,
}

/// A `resume` line.
#[derive(Clone, Debug)]
pub(crate) struct Resumption {
    /// The steps above it.
    pub steps_done: usize,
    /// Each agent's name, and where it stands.
    pub stands: Vec<(String, Vertex)>,
}
